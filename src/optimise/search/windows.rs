//! Large neighbourhood search: takes up *windows* of a few courses here and there, and lays them
//! again.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rayon::prelude::*;

use super::Planner;
use super::column::{Column, Part};
use crate::optimise::beam::{Offcut, Quotas, Task, groups};
use crate::optimise::draft::{Draft, Patch, Placed, Ranked, Sawn, taken};
use crate::optimise::params::Weights;
use crate::optimise::prices::Prices;
use crate::optimise::problem::{Ends, LayupProblem};

/// A window's strips as they are laid now, and the task of laying them again.
struct Window {
    present: Patch,
    task: Task,
}

impl Planner<'_> {
    /// One pass over the roof. Each window is laid again at the dual prices, and the integer
    /// program picks one layup for each, so that one window may use the boards that another gives
    /// up.
    pub(super) fn lay_windows_again(
        &mut self,
        plan: Ranked,
        weights: Weights,
        work: u64,
        seed: u64,
    ) -> Ranked {
        // A window that is laid again gives a crew more courses to learn.
        let charge = self.lengths.as_ref().map_or(0.0, |lengths| lengths.each);
        let charge = charge * self.problem.params.site.course_share;
        let surcharge = |patch: &Patch, is_new: bool| match is_new {
            true => charge * patch.strips.len() as f64,
            false => 0.0,
        };
        let relaid = Ranked::best(self.relaid(&plan.draft, weights, work, seed, &surcharge));
        relaid.filter(|relaid| relaid.score <= plan.score).unwrap_or(plan)
    }

    /// The program's choices from one such pass. `surcharge` gives the inches to add to a window's
    /// layup, and is told whether that is a new one.
    pub(super) fn relaid(
        &mut self,
        draft: &Draft,
        weights: Weights,
        work: u64,
        seed: u64,
        surcharge: &dyn Fn(&Patch, bool) -> f64,
    ) -> Vec<Ranked> {
        let problem = self.problem;
        let places = places(problem, &mut Rng::with_seed(seed));
        let mut windows = open(problem, draft, &places);
        let mut quotas = problem.inventory.quotas.clone();
        quotas
            .iter_mut()
            .zip(draft.usage(problem))
            .for_each(|(quota, used)| quota.allowance -= used);
        let spare = quotas.clone();
        for window in &mut windows {
            for (index, used) in window.present.usage(problem).into_iter().enumerate() {
                window.task.quotas[index].allowance = used + spare[index].allowance;
                quotas[index].allowance += used;
            }
        }

        let prices = Prices::at(problem, &self.prices.costs, &self.duals);
        let width = self.width(windows.iter().map(|window| window.task.length).sum(), work);
        let binding = windows.len() as f64 * problem.params.program.binding_share;
        let layups: Vec<Vec<_>> = (windows.into_par_iter().enumerate())
            .map(|(index, Window { present, task })| {
                // Some keep within the quotas by themselves, so that a gain needs no partner.
                let task = task.keeping(if (index as f64) < binding {
                    Quotas::Binding
                } else {
                    Quotas::Priced
                });
                let found =
                    self.beam((problem, &prices), &task, weights, width, seed + index as u64);
                [present].into_iter().chain(found.patches).collect()
            })
            .collect();
        let part = |layups: &Vec<Patch>| {
            let column = |(index, patch)| {
                let mut column = Column::whole(problem, &self.prices.costs, patch);
                column.cost += surcharge(patch, index > 0);
                column
            };
            let columns = layups.iter().enumerate().map(column).collect();
            Part { size: 1, copies: 1, share: layups[0].usage(problem), columns }
        };
        let parts: Vec<_> = layups.iter().map(part).collect();
        let opened: BTreeSet<_> = places.into_iter().flatten().collect();
        let staying = draft.pieces(problem).filter(|piece| !opened.contains(&piece.strip));
        let free_lengths = staying.filter_map(|piece| piece.marked).collect();

        let program = self.program(&parts, &quotas, &free_lengths);
        let duals = program.duals(&self.duals, problem.params.blocks.dual_step);
        let relaid = program.choose(self.chooser, &duals).into_iter().map(|uses| {
            let chosen =
                layups.iter().flatten().zip(uses.iter().flatten()).filter(|&(_, &uses)| uses > 0);
            Ranked::new(problem, draft.patched(chosen.map(|(patch, _)| patch)))
        });
        let relaid = relaid.collect();
        self.duals = duals;
        relaid
    }
}

/// Stretches of strips, far enough apart that none concerns another.
fn places(problem: &LayupProblem, rng: &mut Rng) -> Vec<Vec<usize>> {
    let apart = problem.reach().max(if problem.may_float() { problem.float_reach() } else { 0 });
    let (mut places, params) = (Vec::new(), &problem.params.windows);
    for deck in &problem.decks {
        let mut first = deck.strips.start;
        let mut size = rng.usize(1..=params.most_strips);
        while first < deck.strips.end {
            let end = deck.strips.end.min(first + size);
            let mut strips: Vec<_> = (first..end).collect();
            if rng.bool() {
                strips.reverse();
            }
            places.push(strips);
            first = problem.near(end - 1, apart).fold(end - 1, usize::max) + 1;
            size = rng.usize(params.least_strips..=params.most_strips);
        }
    }
    rng.shuffle(&mut places);
    places.truncate(params.most_windows);
    places
}

/// Takes up the strips of each of `places`. A board that lay wholly within one goes back to the
/// inventory; of any other, the window gets its own pieces' length back as an offcut.
fn open(problem: &LayupProblem, draft: &Draft, places: &[Vec<usize>]) -> Vec<Window> {
    let on_board = draft.by_board(problem);
    let strips_of = |board: usize| {
        let strips = on_board[board].iter().map(|piece| piece.strip as u32);
        [strips.clone().min(), strips.max()].map(Option::unwrap_or_default)
    };
    let offcut = |board: usize, staying: &[&Sawn]| {
        let supply = &problem.inventory.supplies[draft.boards[board]];
        let ends = staying.iter().fold(supply.ends, |ends, piece| ends.less(piece.needs));
        Offcut {
            room: supply.usable - taken(problem, staying.iter().copied()),
            board,
            ends,
            supply: None,
            strips: strips_of(board),
        }
    };
    // What is spare on a board can be given to one window only.
    let mut claimed = vec![false; draft.boards.len()];
    let mut windows = Vec::new();
    for strips in places {
        let mut task = Task::within(
            problem,
            draft,
            &groups(problem, strips, 1, problem.params.beam.closing_courses),
        );
        let mut present = Patch { strips: vec![], first_board: task.first_board, boards: vec![] };
        let mut release = |board: usize| {
            let (own, staying): (Vec<_>, Vec<_>) =
                on_board[board].iter().partition(|piece| strips.contains(&piece.strip));
            let was_claimed = std::mem::replace(&mut claimed[board], true);
            if staying.is_empty() {
                present.boards.push(draft.boards[board]);
                return task.first_board + present.boards.len() - 1;
            }
            task.offcuts.push(match was_claimed {
                true => Offcut {
                    room: taken(problem, own.iter().copied()) - problem.inventory.kerf,
                    board,
                    supply: None,
                    strips: strips_of(board),
                    ends: Ends::BOTH
                        .less(own.iter().fold(Ends::BOTH, |ends, piece| ends.less(piece.needs))),
                },
                false => offcut(board, &staying),
            });
            board
        };
        let mut numbers = BTreeMap::new();
        let mut renumber = |piece: &Placed| Placed {
            board: *numbers.entry(piece.board).or_insert_with(|| release(piece.board)),
            ..*piece
        };
        let pieces = strips
            .iter()
            .map(|&strip| (strip, draft.strips[strip].iter().map(&mut renumber).collect()));
        present.strips = pieces.collect();
        windows.push(Window { present, task });
    }

    // Long offcuts that the plan throws away are shared out.
    let shortest = problem.least_piece();
    let unclaimed = (0..draft.boards.len()).filter(|&board| !claimed[board]);
    let spare = unclaimed.map(|board| offcut(board, &on_board[board].iter().collect::<Vec<_>>()));
    let takers =
        (0..windows.len()).cycle().take(windows.len() * problem.params.windows.spare_offcuts);
    for (offcut, taker) in spare.filter(|offcut| offcut.room >= shortest).zip(takers) {
        windows[taker].task.offcuts.push(offcut);
    }
    windows
}
