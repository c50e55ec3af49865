//! What the integer program chooses among.
//!
//! The roof is in *parts* that do not touch: decks, or windows within them. Each has *columns*:
//! some courses, with the boards that they draw.

use std::collections::{BTreeMap, BTreeSet};

use crate::optimise::draft::{Patch, waiting};
use crate::optimise::problem::LayupProblem;
use crate::units::Length;

/// A count that is smaller than this is rounding error.
pub const UNUSED: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Column {
    /// How much of its part one use covers.
    pub size: usize,
    /// Columns can follow each other only if they have the same.
    pub boundary: usize,
    /// Nothing can follow it.
    pub is_last: bool,
    /// In inches: its own boards, and the `charges`.
    pub cost: f64,
    /// For its saw cuts and flaws.
    pub charges: f64,
    /// Of each quota.
    pub usage: Vec<f64>,
    pub cut_lengths: BTreeSet<Length>,
    /// How many it has of each length, cut or not.
    pub pieces: BTreeMap<Length, f64>,
    /// The pieces of each of its boards that gives more than two.
    pub boards_of_three_or_more: Vec<Vec<Length>>,
}

impl Column {
    /// `patch` as the whole of a part of size 1.
    pub fn whole(problem: &LayupProblem, costs: &[f64], patch: &Patch) -> Self {
        let params = &problem.params.program;
        let cuts = patch.cut_pieces(problem).count();
        let boards: f64 = patch.boards.iter().map(|&supply| costs[supply]).sum();
        let charges =
            params.saw_cut_charge * cuts as f64 + params.flaw_charge * patch.flaws() as f64;
        let waits = if problem.is_for_crew { waiting(problem, patch.pieces(problem)) } else { 0 };
        let charges = charges + problem.params.site.carry_charge * waits as f64;
        let (mut pieces, mut by_board) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
        for piece in patch.pieces(problem) {
            *pieces.entry(piece.cut).or_default() += 1.0;
            by_board.entry(piece.board).or_default().push(piece.cut);
        }
        Self {
            size: 1,
            boundary: 0,
            is_last: true,
            cost: boards + charges,
            charges,
            usage: patch.usage(problem),
            cut_lengths: patch.cut_lengths(problem),
            pieces,
            boards_of_three_or_more: by_board
                .into_values()
                .filter(|pieces| pieces.len() > 2)
                .collect(),
        }
    }

    /// This, so many `times`, as the whole of a part of size 1.
    pub fn repeated(&self, times: f64) -> Self {
        Self {
            size: 1,
            boundary: 0,
            is_last: true,
            cost: self.cost * times,
            charges: self.charges * times,
            usage: self.usage.iter().map(|used| used * times).collect(),
            pieces: self.pieces.iter().map(|(&length, count)| (length, count * times)).collect(),
            ..self.clone()
        }
    }

    /// Adds the `start` of the same block.
    pub fn add(&mut self, start: &Self) {
        self.cost += start.cost;
        self.charges += start.charges;
        self.usage.iter_mut().zip(&start.usage).for_each(|(used, more)| *used += more);
        start
            .pieces
            .iter()
            .for_each(|(&length, more)| *self.pieces.entry(length).or_default() += more);
    }

    /// Columns of one kind can take each other's place in a part.
    pub fn kind(&self) -> (usize, usize, bool) {
        (self.boundary, self.size, self.is_last)
    }

    pub fn most_uses(&self, part: &Part) -> f64 {
        (part.size / self.size).min(if self.is_last { 1 } else { usize::MAX }) as f64
    }

    /// The cost of each unit of its size, with its use of the quotas priced at `duals`.
    pub fn priced_rate(&self, duals: &[f64]) -> f64 {
        let quotas: f64 = self.usage.iter().zip(duals).map(|(used, dual)| used * dual).sum();
        (self.cost + quotas) / self.size as f64
    }
}

#[derive(Clone, Debug)]
pub struct Part {
    /// What the sizes of its columns must add up to.
    pub size: usize,
    /// How many parts are alike, and are laid alike.
    pub copies: usize,
    /// What one copy is expected to use of each quota.
    pub share: Vec<f64>,
    pub columns: Vec<Column>,
}

impl Part {
    /// How much of it `uses` leave to cover.
    pub fn left_by(&self, uses: &[u32]) -> usize {
        self.size
            - self
                .columns
                .iter()
                .zip(uses)
                .map(|(column, &count)| column.size * count as usize)
                .sum::<usize>()
    }

    /// The boundary that covers most of it in these `fractions` of its columns.
    pub fn main_boundary(&self, fractions: &[f64]) -> Option<usize> {
        let mut covered = BTreeMap::<usize, f64>::new();
        for (column, fraction) in self.columns.iter().zip(fractions) {
            *covered.entry(column.boundary).or_default() += column.size as f64 * fraction;
        }
        covered.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(boundary, _)| boundary)
    }

    /// Raises `fixed` towards the `fractions` of its columns: by half the whole numbers between them,
    /// or else by one of the column that is nearest the next. A column that nothing can follow is
    /// taken only to finish the part.
    pub fn round(&self, fractions: &[f64], fixed: &mut [u32]) {
        let mut open: Vec<_> =
            (0..fixed.len()).map(|i| (fractions[i] - f64::from(fixed[i]), i)).collect();
        open.retain(|&(more, _)| more > UNUSED);
        open.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut is_first = true;
        for (more, index) in open {
            let (column, left) = (&self.columns[index], self.left_by(fixed));
            let most =
                if column.is_last { usize::from(column.size == left) } else { left / column.size };
            let count = (more as usize).div_ceil(2).max(usize::from(is_first)).min(most);
            fixed[index] += count as u32;
            is_first &= count == 0;
        }
    }

    pub fn is_covered_by(&self, uses: &[u32]) -> bool {
        let used = || self.columns.iter().zip(uses).filter(|&(_, &count)| count > 0);
        used().map(|(column, &count)| column.size * count as usize).sum::<usize>() == self.size
            && used().filter(|(column, _)| column.is_last).map(|(_, count)| count).sum::<u32>() <= 1
            && used().map(|(column, _)| column.boundary).collect::<BTreeSet<_>>().len() == 1
    }
}

/// The indices of the `columns`, the cheapest at `duals` first.
pub fn by_priced_rate<'a>(
    columns: impl IntoIterator<Item = &'a Column>,
    duals: &[f64],
) -> Vec<usize> {
    let rates: Vec<_> = columns.into_iter().map(|column| column.priced_rate(duals)).collect();
    let mut indices: Vec<_> = (0..rates.len()).collect();
    indices.sort_by(|&a, &b| rates[a].total_cmp(&rates[b]));
    indices
}
