//! A layup as the searches hold it, and how two are ranked.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::problem::{Ends, LayupProblem, QuotaKind};
use crate::units::Length;

/// The most distinct courses in a pattern that a crew can keep in its head, as `--repeat` promises.
pub const LONGEST_PERIOD: usize = 12;

/// A piece, which starts where the one before it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub end: Length,
    /// An index into [`Draft::boards`].
    pub board: usize,
    /// How many preferences, as opposed to rules, the piece offends.
    pub flaws: u8,
}

/// A piece with all that the saw needs to know of it.
#[derive(Clone, Copy, Debug)]
pub struct Sawn {
    pub strip: usize,
    pub index: usize,
    pub start: Length,
    /// Along its course.
    pub length: Length,
    /// What it takes from its board.
    pub cut: Length,
    /// The length that the saw is set to, unless it is cut in place.
    pub marked: Option<Length>,
    pub needs: Ends,
    pub board: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// By the problem's strips; empty where one is not laid yet.
    pub strips: Vec<Vec<Placed>>,
    /// The supply that each board is drawn from.
    pub boards: Vec<usize>,
}

/// New pieces for some strips of a draft.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    /// A board below `first_board` is one of the draft's; the others are `boards`, in order.
    pub strips: Vec<(usize, Vec<Placed>)>,
    pub first_board: usize,
    pub boards: Vec<usize>,
}

/// Lower is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// By how much the counts and the mix are overdrawn. Zero in a legal plan.
    pub excess: Length,
    pub cost: i64,
    pub drawn: Length,
    pub saw_cuts: usize,
    /// Decks with more distinct courses than a pattern may have.
    pub irregular: usize,
    pub cut_lengths: usize,
    pub flaws: usize,
    pub distinct_courses: usize,
}

/// The pieces of one strip.
pub fn sawn<'a>(
    problem: &'a LayupProblem,
    strip: usize,
    placed: &'a [Placed],
) -> impl Iterator<Item = Sawn> {
    let domain = problem.domain(strip);
    placed.iter().enumerate().map(move |(index, &Placed { end, board, .. })| {
        let start = index.checked_sub(1).map_or(domain.start, |before| placed[before].end);
        let needs = domain.ends_needed(start, end, problem.inventory.end_matched);
        Sawn {
            strip,
            index,
            start,
            length: end - start,
            cut: domain.cut_length(start, end),
            marked: domain.marked_length(start, end),
            needs,
            board,
        }
    })
}

impl Patch {
    pub fn pieces<'a>(&'a self, problem: &'a LayupProblem) -> impl Iterator<Item = Sawn> {
        self.strips.iter().flat_map(|(strip, placed)| sawn(problem, *strip, placed))
    }

    pub fn usage(&self, problem: &LayupProblem) -> Vec<f64> {
        problem
            .inventory
            .usage(self.boards.iter().copied(), self.pieces(problem).map(|piece| piece.length))
    }

    /// The pieces that are not a whole board.
    pub fn cut_pieces<'a>(&'a self, problem: &'a LayupProblem) -> impl Iterator<Item = Sawn> {
        self.pieces(problem).filter(|piece| {
            let supply = piece.board.checked_sub(self.first_board).map(|own| self.boards[own]);
            supply.is_none_or(|supply| !is_whole(problem, supply, piece))
        })
    }

    pub fn cut_lengths(&self, problem: &LayupProblem) -> BTreeSet<Length> {
        self.cut_pieces(problem).filter_map(|piece| piece.marked).collect()
    }

    pub fn flaws(&self) -> usize {
        self.strips.iter().flat_map(|(_, placed)| placed).map(|p| usize::from(p.flaws)).sum()
    }
}

impl Draft {
    pub fn empty(problem: &LayupProblem) -> Self {
        Self { strips: vec![Vec::new(); problem.strips.len()], boards: Vec::new() }
    }

    pub fn pieces<'a>(&'a self, problem: &'a LayupProblem) -> impl Iterator<Item = Sawn> {
        self.strips.iter().enumerate().flat_map(|(strip, placed)| sawn(problem, strip, placed))
    }

    /// The pieces cut from each board.
    pub fn by_board(&self, problem: &LayupProblem) -> Vec<Vec<Sawn>> {
        let mut boards = vec![Vec::new(); self.boards.len()];
        for piece in self.pieces(problem) {
            boards[piece.board].push(piece);
        }
        boards
    }

    pub fn usage(&self, problem: &LayupProblem) -> Vec<f64> {
        problem
            .inventory
            .usage(self.boards.iter().copied(), self.pieces(problem).map(|piece| piece.length))
    }

    pub fn cut_lengths(&self, problem: &LayupProblem) -> BTreeSet<Length> {
        self.cuts_by_length(problem).into_keys().collect()
    }

    /// How many pieces are sawn to each length, but for those that are cut in place.
    fn cuts_by_length(&self, problem: &LayupProblem) -> BTreeMap<Length, usize> {
        let mut counts = BTreeMap::new();
        let is_sawn = |piece: &Sawn| !is_whole(problem, self.boards[piece.board], piece);
        for length in self.pieces(problem).filter(is_sawn).filter_map(|piece| piece.marked) {
            *counts.entry(length).or_default() += 1;
        }
        counts
    }

    /// The same, the commonest length first.
    pub fn commonest_cuts(&self, problem: &LayupProblem) -> Vec<(Length, usize)> {
        let mut counts: Vec<_> = self.cuts_by_length(problem).into_iter().collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        counts
    }

    /// Whether each strip is covered, with every joint where its domain allows one.
    pub fn keeps_to_domains(&self, problem: &LayupProblem) -> bool {
        self.strips.iter().enumerate().all(|(strip, placed)| {
            let domain = problem.domain(strip);
            placed.split_last().is_some_and(|(last, others)| {
                last.end == domain.end && others.iter().all(|p| domain.allowed.contains(p.end))
            })
        })
    }

    /// The first quota that this draft is over.
    pub fn overdrawn(&self, problem: &LayupProblem) -> Option<QuotaKind> {
        let mut quotas = problem.inventory.quotas.iter().zip(self.usage(problem));
        quotas.find(|(quota, used)| quota.excess(*used) > 0.0).map(|(quota, _)| quota.kind)
    }

    pub fn patched<'a>(&self, patches: impl IntoIterator<Item = &'a Patch>) -> Self {
        let mut draft = self.clone();
        for patch in patches {
            let first = draft.boards.len();
            draft.boards.extend(&patch.boards);
            let renumber = |piece: &Placed| match piece.board.checked_sub(patch.first_board) {
                Some(own) => Placed { board: first + own, ..*piece },
                None => *piece,
            };
            for (strip, placed) in &patch.strips {
                draft.strips[*strip] = placed.iter().map(renumber).collect();
            }
        }
        draft.renumbered()
    }

    /// Numbers the boards in laying order, and drops those that give no piece.
    pub fn renumbered(mut self) -> Self {
        let mut numbers = vec![None; self.boards.len()];
        let mut boards = Vec::new();
        for piece in self.strips.iter_mut().flatten() {
            piece.board = *numbers[piece.board].get_or_insert_with(|| {
                boards.push(self.boards[piece.board]);
                boards.len() - 1
            });
        }
        Self { boards, ..self }
    }

    pub fn score(&self, problem: &LayupProblem) -> Score {
        let inventory = &problem.inventory;
        let excess = inventory
            .quotas
            .iter()
            .zip(self.usage(problem))
            .map(|(quota, used)| quota.excess(used));
        let excess: f64 = excess.sum();
        let supplies = || self.boards.iter().map(|&supply| &inventory.supplies[supply]);
        let mut flaws = self.strips.iter().flatten().map(|piece| usize::from(piece.flaws)).sum();
        let (mut saw_cuts, mut cut_lengths) = (0, BTreeSet::new());
        for (supply, pieces) in supplies().zip(self.by_board(problem)) {
            let spare = supply.usable + inventory.kerf - taken(problem, &pieces);
            debug_assert!(spare >= Length::ZERO, "a board gives more than its length");
            let cuts = pieces.len() - usize::from(spare == Length::ZERO);
            if cuts > 0 {
                cut_lengths.extend(pieces.iter().filter_map(|piece| piece.marked));
            }
            saw_cuts += cuts;
            flaws += usize::from(Length::ZERO < spare && spare < problem.params.crew.thinnest_trim);
        }
        let distinct: Vec<usize> = (problem.decks.iter())
            .map(|deck| {
                let joints =
                    |placed: &Vec<Placed>| placed.iter().map(|p| p.end).collect::<Vec<_>>();
                self.strips[deck.strips.clone()].iter().map(joints).collect::<BTreeSet<_>>().len()
            })
            .collect();
        Score {
            excess: Length::from_ticks((excess * Length::inches(1).ticks() as f64).ceil() as i64),
            cost: supplies().map(|supply| supply.cost).sum(),
            drawn: supplies().map(|supply| supply.length).sum(),
            saw_cuts,
            irregular: distinct.iter().filter(|&&count| count > LONGEST_PERIOD).count(),
            cut_lengths: cut_lengths.len(),
            flaws,
            distinct_courses: distinct.iter().sum(),
        }
    }
}

/// Whether `piece` is a whole board of `supply`. To a crew, one with trimmed ends is not.
fn is_whole(problem: &LayupProblem, supply: usize, piece: &Sawn) -> bool {
    let supply = &problem.inventory.supplies[supply];
    supply.usable == piece.cut && (supply.ends == Ends::BOTH || !problem.is_for_crew)
}

/// The courses that the offcuts of `pieces` wait, in all, beyond the next course.
pub fn waiting(problem: &LayupProblem, pieces: impl Iterator<Item = Sawn>) -> usize {
    let mut last = BTreeMap::new();
    let wait = |piece: Sawn| {
        let course = problem.strips[piece.strip].course;
        last.insert(piece.board, course).map_or(0, |last| last.abs_diff(course).saturating_sub(1))
    };
    pieces.map(wait).sum()
}

/// The length of `pieces`, each with a kerf.
pub fn taken<'a>(problem: &LayupProblem, pieces: impl IntoIterator<Item = &'a Sawn>) -> Length {
    pieces.into_iter().map(|piece| piece.cut + problem.inventory.kerf).sum()
}

/// A draft with its score.
#[derive(Clone, Debug)]
pub struct Ranked {
    pub draft: Draft,
    pub score: Score,
}

impl Ranked {
    pub fn new(problem: &LayupProblem, draft: Draft) -> Self {
        Self { score: draft.score(problem), draft }
    }

    pub fn is_legal(&self) -> bool {
        self.score.excess == Length::ZERO
    }

    /// The first of the best.
    pub fn best(drafts: impl IntoIterator<Item = Self>) -> Option<Self> {
        drafts.into_iter().min_by_key(|ranked| ranked.score)
    }
}
