//! The integer program that decides how often each block of courses is laid, and from which boards.
//!
//! It covers every part with its columns at the least cost, within the counts and the mix, and pays
//! a charge for each distinct cut length. docs/optimiser.md gives it as formulas.

use std::collections::{BTreeMap, BTreeSet};

use good_lp::{Expression, ProblemVariables, variable};

use super::column::{Column, Part, UNUSED, by_priced_rate};
use super::model::{Model, Offer};
use crate::optimise::params::ProgramParams;
use crate::optimise::prices::LEAST_DUALS;
use crate::optimise::problem::{Inventory, Quota, QuotaKind};
use crate::optimise::{Control, solver};
use crate::units::Length;

/// What chooses among the columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chooser {
    #[default]
    IntegerProgram,
    /// The program's warm start alone, so that the benchmark can show what the program adds.
    Greedy,
}

/// How often each column of each part is used.
pub type Uses = Vec<Vec<u32>>;

pub struct Program<'a> {
    pub parts: &'a [Part],
    /// With what the parts may use between them.
    pub quotas: &'a [Quota],
    /// Cut lengths that the rest of the roof has already, and that are therefore free.
    pub free_lengths: &'a BTreeSet<Length>,
    /// The cost of each inch over a quota.
    pub overdraft: f64,
    /// The cost of each distinct cut length.
    pub length_charge: f64,
    pub params: &'a ProgramParams,
    pub control: &'a Control,
}

impl Program<'_> {
    /// Dual prices of the linear relaxation in which each column keeps its own boards. With few
    /// columns they would swing from round to round, so each stays within `step` of its value in
    /// `near`.
    pub fn duals(&self, near: &[f64], step: f64) -> Vec<f64> {
        let mut variables = ProblemVariables::new();
        let (mut objective, mut constraints) = (Expression::default(), Vec::new());
        let mut duals = Vec::new();
        for (quota, &centre) in self.quotas.iter().zip(near) {
            // The beam search cannot price a quota on pieces.
            let most =
                if matches!(quota.kind, QuotaKind::LaidMix(_)) { 0.0 } else { centre + step };
            let dual = variables.add(variable().min((centre - step).max(0.0)).max(most));
            objective.add_mul(quota.allowance + LEAST_DUALS, dual);
            duals.push(dual);
        }
        for (part, offered) in self.parts.iter().zip(self.offered(near, self.params.most_columns)) {
            let rate = variables.add(variable());
            objective.add_mul(-((part.size * part.copies) as f64), rate);
            for column in offered.iter().map(|&index| &part.columns[index]) {
                let size = column.size as f64;
                let priced: Expression =
                    column.usage.iter().zip(&duals).map(|(used, &dual)| used / size * dual).sum();
                constraints.push((rate - priced).leq(column.cost / size));
            }
        }
        match solver::minimise(variables, objective, constraints, 0, self.control) {
            Ok(solved) => duals.iter().map(|&dual| solved[dual].max(0.0)).collect(),
            Err(_) => near.to_vec(),
        }
    }

    /// Ways to cover the parts, each column with its own boards: the cheapest found, and then the
    /// cheapest with its cut lengths charged. They overdraw a quota only where none was found that
    /// does not. There is none if some part cannot be covered.
    pub fn choose(&self, chooser: Chooser, duals: &[f64]) -> Vec<Uses> {
        let Some(greedy) = self.greedy(self.nothing()) else { return Vec::new() };
        if chooser == Chooser::Greedy {
            return vec![greedy];
        }
        let (cheapest, offered) = self.cheapest(greedy, duals);
        // The charges weaken the relaxation, so they are left out until there is a good start.
        let charged = self.whole(&offered, cheapest.clone(), Stage::CutLengths);
        let mut choices = vec![cheapest, charged];
        choices.dedup();
        choices
    }

    /// A way to cover the parts whose pieces are then cut from any boards of `inventory`, at these
    /// `costs`. Its columns' own boards may well overdraw.
    pub fn choose_with_boards(
        &self,
        chooser: Chooser,
        duals: &[f64],
        inventory: &Inventory,
        costs: &[f64],
    ) -> Option<Uses> {
        // Other boards can make good an overdraft, so in the start it costs little.
        let lenient = Self { overdraft: self.params.soft_overdraft, ..*self };
        let greedy = lenient.greedy(self.nothing())?;
        if chooser == Chooser::Greedy {
            return Some(greedy);
        }
        let (start, _) = lenient.cheapest(greedy, duals);
        let offered = self.in_place_of(&start, duals).filter(|_| !inventory.end_matched);
        Some(match offered {
            Some(offered) => self.whole(&offered, start, Stage::Boards(inventory, costs)),
            None => start,
        })
    }

    /// The cheapest found from `start`, and the columns that it was chosen among.
    fn cheapest(&self, start: Uses, duals: &[f64]) -> (Uses, Vec<BTreeSet<usize>>) {
        // Among many columns that are much alike, branching seldom reaches a solution. So only the
        // number of each size is whole at first, and the columns that this uses are then rounded.
        let offered = self.offered(duals, self.params.most_columns);
        let greedy = self.cost(&start).round();
        let has_blocks = self.parts.iter().any(|part| part.size > 1);
        let dived = has_blocks
            .then(|| self.dive(offered.clone()))
            .flatten()
            .filter(|dived| self.cost(dived) < self.cost(&start));
        let start = dived.unwrap_or(start);
        let fractions = self.solve(&offered, &start, Stage::Sizes);
        let mut offered = self.offered(duals, self.params.most_whole_columns);
        for (offered, fractions) in offered.iter_mut().zip(fractions.iter().flatten()) {
            offered.extend((0..fractions.len()).filter(|&index| fractions[index] > UNUSED));
        }
        let cheapest = self.whole(&offered, start, Stage::Columns);
        tracing::debug!(
            parts = self.parts.len(),
            greedy,
            chosen = self.cost(&cheapest).round(),
            "integer program"
        );
        (cheapest, offered)
    }

    /// Rounds the linear relaxation a step at a time, solving it again after each, and finishes
    /// every step greedily. Gives the cheapest of those finishes.
    fn dive(&self, mut offered: Vec<BTreeSet<usize>>) -> Option<Uses> {
        let (mut fixed, mut finishes) = (self.nothing(), Vec::new());
        for step in 0..self.params.dive_steps {
            let Some(fractions) = self.solve(&offered, &fixed, Stage::Fractions) else { break };
            let before = fixed.clone();
            let parts = self.parts.iter().zip(fractions).zip(&mut offered).zip(&mut fixed);
            for (((part, fractions), offered), fixed) in parts {
                if step == 0 {
                    let boundary = part.main_boundary(&fractions);
                    offered.retain(|&index| Some(part.columns[index].boundary) == boundary);
                } else {
                    part.round(&fractions, fixed);
                }
            }
            if step > 0 && fixed == before {
                break;
            }
            finishes.extend(self.greedy(fixed.clone()));
        }
        finishes.into_iter().min_by(|a, b| self.cost(a).total_cmp(&self.cost(b)))
    }

    fn nothing(&self) -> Uses {
        self.parts.iter().map(|part| vec![0; part.columns.len()]).collect()
    }

    /// The best columns of each kind that `start` uses, while their lengths are not too many.
    /// `None` if those of `start` are.
    fn in_place_of(&self, start: &Uses, duals: &[f64]) -> Option<Vec<BTreeSet<usize>>> {
        let (mut lengths, mut candidates) = (BTreeSet::new(), Vec::new());
        for (number, (part, start)) in self.parts.iter().zip(start).enumerate() {
            let used = part.columns.iter().zip(start).filter(|&(_, &count)| count > 0);
            let mut ranks = BTreeMap::new();
            for (column, _) in used {
                lengths.extend(column.pieces.keys().copied());
                ranks.insert(column.kind(), 0);
            }
            for index in by_priced_rate(&part.columns, duals) {
                let Some(rank) = ranks.get_mut(&part.columns[index].kind()) else { continue };
                *rank += 1;
                candidates.push((*rank, number, index));
            }
        }
        candidates.sort_unstable();
        let mut offered = vec![BTreeSet::new(); self.parts.len()];
        let has_room = lengths.len() <= self.params.most_lengths;
        for (_, number, index) in candidates.into_iter().take(self.params.most_board_columns) {
            lengths.extend(self.parts[number].columns[index].pieces.keys().copied());
            if lengths.len() <= self.params.most_lengths {
                offered[number].insert(index);
            }
        }
        has_room.then_some(offered)
    }

    /// Goes on `from` some uses. It takes the parts in turn, and each time the column that costs least for its size, with any
    /// overdraft that it causes if all the rest keep to their shares.
    fn greedy(&self, from: Uses) -> Option<Uses> {
        let mut used = vec![0.0; self.quotas.len()];
        for (part, uses) in self.parts.iter().zip(&from) {
            let open = part.left_by(uses) as f64 / part.size as f64;
            add(&mut used, &part.share, part.copies as f64 * open);
            for (column, &count) in part.columns.iter().zip(uses) {
                add(&mut used, &column.usage, part.copies as f64 * f64::from(count));
            }
        }
        let cover = |(part, mut uses): (&Part, Vec<u32>)| {
            let mut left = part.left_by(&uses);
            let mut boundary =
                uses.iter().position(|&count| count > 0).map(|index| part.columns[index].boundary);
            let sizes: BTreeSet<_> = part.columns.iter().map(|c| (c.boundary, c.size)).collect();
            while left > 0 {
                let after = |column: &Column| {
                    let mut after = used.clone();
                    add(&mut after, &column.usage, part.copies as f64);
                    let covered = (part.copies * column.size) as f64 / part.size as f64;
                    add(&mut after, &part.share, -covered);
                    after
                };
                let rate = |column: &Column| {
                    let overdraft =
                        self.overdraft_cost(&after(column)) - self.overdraft_cost(&used);
                    (column.cost + overdraft / part.copies as f64) / column.size as f64
                };
                let can_go_on = |column: &Column, rest| {
                    let next =
                        sizes.range((column.boundary, 1)..=(column.boundary, rest)).next_back();
                    next.is_some_and(|&(_, size)| size == rest || rest > column.size)
                };
                let fits = |column: &Column| {
                    boundary.is_none_or(|boundary| boundary == column.boundary)
                        && (column.size == left
                            || column.size < left
                                && !column.is_last
                                && can_go_on(column, left - column.size))
                };
                let fitting = part.columns.iter().enumerate().filter(|(_, column)| fits(column));
                let rates = fitting.map(|(index, column)| (rate(column), index));
                let (_, index) = rates.min_by(|a, b| a.0.total_cmp(&b.0))?;
                let column = &part.columns[index];
                (used, boundary) = (after(column), Some(column.boundary));
                uses[index] += 1;
                left -= column.size;
            }
            Some(uses)
        };
        self.parts.iter().zip(from).map(cover).collect()
    }

    /// A solution in whole numbers, or `start` if there is none. The solver works to a tolerance.
    fn whole(&self, offered: &[BTreeSet<usize>], start: Uses, stage: Stage) -> Uses {
        let round =
            |counts: Vec<f64>| counts.into_iter().map(|count| count.round() as u32).collect();
        let uses =
            self.solve(offered, &start, stage).map(|all| all.into_iter().map(round).collect());
        let covers =
            |uses: &Uses| self.parts.iter().zip(uses).all(|(part, uses)| part.is_covered_by(uses));
        uses.filter(covers).unwrap_or(start)
    }

    /// The count of each column in the best solution found among those `offered` and those of
    /// `start`.
    fn solve(
        &self,
        offered: &[BTreeSet<usize>],
        start: &Uses,
        stage: Stage,
    ) -> Option<Vec<Vec<f64>>> {
        let mut model = Model::default();
        let mut offers = Vec::new();
        let cost: fn(&Column) -> f64 = match stage {
            Stage::Boards(..) => |column| column.charges,
            _ => |column| column.cost,
        };
        for (number, ((part, offered), start)) in
            self.parts.iter().zip(offered).zip(start).enumerate()
        {
            let indices =
                (0..start.len()).filter(|index| start[*index] > 0 || offered.contains(index));
            let offer = |index: usize| {
                let (column, start) = (&part.columns[index], start[index]);
                let count = variable().max(column.most_uses(part));
                let count = model.variables.add(match stage {
                    Stage::Fractions => count.min(start),
                    Stage::Sizes => count.min(0).initial(start),
                    _ => count.min(0).initial(start).integer(),
                });
                Offer { place: (number, index), part, column, count, start }
            };
            let of_part: Vec<_> = indices.map(offer).collect();
            model.cover(part, &of_part, cost, !matches!(stage, Stage::Fractions));
            offers.extend(of_part);
        }
        let (used, nodes) = match stage {
            Stage::Boards(inventory, costs) => {
                (model.cut_pieces(&offers, inventory, costs), self.params.board_nodes)
            }
            _ => (Model::usage(&offers, self.quotas.len()), self.params.nodes),
        };
        model.keep_quotas(used, self.quotas, self.overdraft);
        if matches!(stage, Stage::CutLengths | Stage::Boards(..)) {
            model.charge_cut_lengths(&offers, self.free_lengths, self.length_charge);
        }
        let Model { variables, objective, constraints } = model;
        let solved =
            solver::minimise(variables, objective, constraints, nodes, self.control).ok()?;
        let mut counts: Vec<_> =
            self.parts.iter().map(|part| vec![0.0; part.columns.len()]).collect();
        for Offer { place: (part, index), count, .. } in offers {
            counts[part][index] = solved[count];
        }
        Some(counts)
    }

    /// About `most` columns in all: those of each part that cost least at `duals`. Beside them is
    /// the best of every other size for their boundaries, so that a deck of any width can be made
    /// up.
    fn offered(&self, duals: &[f64], most: usize) -> Vec<BTreeSet<usize>> {
        let of_part = |part: &Part| {
            let ranked = by_priced_rate(&part.columns, duals);
            let best = &ranked[..ranked.len().min(most.div_ceil(self.parts.len()))];
            let boundaries: BTreeSet<_> = best.iter().map(|&i| part.columns[i].boundary).collect();
            let mut kinds = BTreeSet::new();
            let others = ranked.iter().filter(|&&index| {
                let column = &part.columns[index];
                boundaries.contains(&column.boundary) && kinds.insert(column.kind())
            });
            others.chain(best).copied().collect()
        };
        self.parts.iter().map(of_part).collect()
    }

    fn overdraft_cost(&self, used: &[f64]) -> f64 {
        let excess = self.quotas.iter().zip(used).map(|(quota, &used)| quota.excess(used));
        self.overdraft * excess.sum::<f64>()
    }

    /// With its overdraft.
    fn cost(&self, uses: &Uses) -> f64 {
        let (mut cost, mut used) = (0.0, vec![0.0; self.quotas.len()]);
        for (part, uses) in self.parts.iter().zip(uses) {
            for (column, &count) in part.columns.iter().zip(uses) {
                let times = part.copies as f64 * f64::from(count);
                cost += times * column.cost;
                add(&mut used, &column.usage, times);
            }
        }
        cost + self.overdraft_cost(&used)
    }
}

/// The program is solved in stages, each with more of it in force.
#[derive(Clone, Copy)]
enum Stage<'a> {
    /// The linear relaxation, with at least the counts of the start.
    Fractions,
    /// The number of columns of each size is whole.
    Sizes,
    /// So is the number of each column.
    Columns,
    /// Cut lengths are charged too.
    CutLengths,
    /// Cut lengths are charged, and the pieces are cut from any boards of this inventory, at these
    /// costs.
    Boards(&'a Inventory, &'a [f64]),
}

fn add(sum: &mut [f64], more: &[f64], times: f64) {
    sum.iter_mut().zip(more).for_each(|(sum, more)| *sum += times * more);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::SearchParams;

    /// It uses so much of the one quota, and has these cut lengths in inches.
    fn column(size: usize, cost: f64, usage: f64, cut_lengths: &[i64]) -> Column {
        Column {
            size,
            boundary: 0,
            is_last: false,
            cost,
            charges: 0.0,
            usage: vec![usage],
            cut_lengths: cut_lengths.iter().copied().map(Length::inches).collect(),
            pieces: BTreeMap::new(),
            boards_of_three_or_more: Vec::new(),
        }
    }

    /// The greedy choice and the program's, for parts of one `size`, with a quota of 1.
    fn choices(size: usize, parts: &[&[Column]]) -> [Uses; 2] {
        let part = |columns: &&[Column]| Part {
            size,
            copies: 1,
            share: vec![0.0],
            columns: columns.to_vec(),
        };
        let program = Program {
            parts: &parts.iter().map(part).collect::<Vec<_>>(),
            quotas: &[Quota { kind: QuotaKind::Count(0), allowance: 1.0 }],
            free_lengths: &BTreeSet::new(),
            overdraft: 1000.0,
            length_charge: 1.0,
            params: &SearchParams::DEFAULT.program,
            control: &Control::default(),
        };
        [Chooser::Greedy, Chooser::IntegerProgram]
            .map(|chooser| program.choose(chooser, &[0.0]).pop().unwrap())
    }

    #[test]
    fn a_scarce_board_goes_to_the_part_that_gains_most_by_it() {
        let [little, much] =
            [90.0, 50.0].map(|cost| [column(1, 100.0, 0.0, &[]), column(1, cost, 1.0, &[])]);
        assert_eq!(choices(1, &[&little, &much]), [[[0, 1], [1, 0]], [[1, 0], [0, 1]]]);
    }

    #[test]
    fn blocks_make_up_the_width_with_one_boundary() {
        let tail = Column { is_last: true, ..column(2, 260.0, 0.0, &[]) };
        // It would end the deck cheaply, but cannot follow the others.
        let other = Column { boundary: 1, is_last: true, ..column(2, 199.0, 0.0, &[]) };
        let blocks = [column(5, 490.0, 0.0, &[]), column(4, 400.0, 0.0, &[]), tail, other];
        assert_eq!(choices(12, &[&blocks]), [[[2, 0, 1, 0]], [[0, 3, 0, 0]]]);
    }

    #[test]
    fn a_cut_length_is_paid_for_once() {
        let first = [column(1, 100.0, 0.0, &[50, 60])];
        let second = [column(1, 100.0, 0.0, &[70, 80]), column(1, 100.5, 0.0, &[50, 60])];
        let [greedy, chosen] = choices(1, &[&first, &second]);
        assert_eq!([&greedy[1], &chosen[1]], [&[1, 0], &[0, 1]]);
    }
}
