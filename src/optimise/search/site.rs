//! Plans for a crew: a few blocks that share a few cut lengths, and one sweep for what they leave.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rayon::prelude::*;

use super::pool::Pool;
use super::{Planner, seed};
use crate::optimise::beam::{LengthCharge, Search, Task, groups};
use crate::optimise::draft::{Draft, Patch, Ranked};
use crate::optimise::problem::LayupProblem;

/// A plan, and what a crew would notice of it.
pub struct SitePlan {
    pub plan: Ranked,
    /// Each deck that can repeat is one block throughout.
    pub repeats: bool,
    /// Each first course has its joints on supports, where the boards allow.
    pub has_starters: bool,
}

/// Strips that are yet to be laid, in decks that are laid alike.
struct Gap {
    /// In the first of those decks.
    strips: Vec<usize>,
    /// How many strips further on each deck lies.
    shifts: Vec<usize>,
}

impl Planner<'_> {
    /// Plans in which each cut length has been charged `each` inches. Decks that are alike are
    /// laid alike if they are `shared`.
    pub fn site_plans(&mut self, each: f64, shared: bool, rng: &mut Rng) -> Vec<SitePlan> {
        let (problem, params) = (self.problem, &self.problem.params.site);
        (self.lengths, self.shares_layups) =
            (Some(LengthCharge { known: BTreeSet::new(), each }), shared);
        let work = problem.params.work.search;
        let starting = problem.with_starters();
        let is_counted = problem.inventory.supplies.iter().any(|supply| supply.count.is_some());
        let heads = [
            Some(0),
            starting.as_ref().map(|_| params.starter_courses),
            is_counted.then_some(params.counted_courses),
        ];
        let heads: Vec<_> = heads.into_iter().flatten().collect();
        let in_blocks = self.site_blocks(&heads, self.share(work, params.blocks), rng);

        let in_blocks =
            in_blocks.into_iter().map(|(draft, repeats)| (draft, repeats, params.heads));
        let starts: Vec<_> =
            in_blocks.chain([(Draft::empty(problem), false, params.sweeps)]).collect();
        let seed = seed(rng);
        let finish = |(draft, repeats, share): (Draft, bool, u64)| {
            let finish = |on| self.finish(on, draft.clone(), self.share(work, share), seed);
            let draft = starting.as_ref().and_then(finish).or_else(|| finish(problem))?;
            let is_on_supports = |strip: usize| {
                let joints = draft.strips[strip].iter().rev().skip(1);
                joints.map(|piece| piece.end).all(|x| problem.domain(strip).is_support(x))
            };
            let has_starters = problem.starter_strips().all(is_on_supports);
            Some(SitePlan { plan: Ranked::new(problem, draft), repeats, has_starters })
        };
        starts.into_par_iter().filter_map(finish).collect()
    }

    /// Sweeps the strips that `draft` leaves, from the boards that it leaves. Decks with the most
    /// copies go first, since they have the least choice of boards.
    fn finish(
        &self,
        problem: &LayupProblem,
        mut draft: Draft,
        work: u64,
        seed: u64,
    ) -> Option<Draft> {
        let mut by_copies = BTreeMap::<usize, Vec<Gap>>::new();
        for gap in self.gaps(&draft) {
            by_copies.entry(gap.shifts.len()).or_default().push(gap);
        }
        let rounds = by_copies.len() as u64;
        for (copies, gaps) in by_copies.into_iter().rev() {
            let strips: Vec<_> = gaps.iter().flat_map(|gap| &gap.strips).copied().collect();
            let patch = self.lay_gaps(problem, &draft, &strips, copies, work / rounds, seed)?;
            let shifts: BTreeMap<_, _> =
                gaps.iter().flat_map(|gap| gap.strips.iter().map(|&s| (s, &gap.shifts))).collect();
            let copy = |copy: usize| {
                let strips = patch.strips.iter();
                let strips = strips.map(|(s, placed)| (s + shifts[s][copy], placed.clone()));
                Patch { strips: strips.collect(), ..patch.clone() }
            };
            draft = draft.patched(&(0..copies).map(copy).collect::<Vec<_>>());
        }
        Some(draft)
    }

    fn gaps(&self, draft: &Draft) -> Vec<Gap> {
        let problem = self.problem;
        let pools = Pool::for_decks(problem);
        let sets = pools.iter().flat_map(|pool| pool.decks_laid_alike(problem, self.shares_layups));
        let gap = |decks: Vec<usize>| {
            let first = problem.decks[decks[0]].strips.clone();
            let shifts = decks.iter().map(|&deck| problem.decks[deck].strips.start - first.start);
            let shifts = shifts.collect();
            Gap { strips: first.filter(|&s| draft.strips[s].is_empty()).collect(), shifts }
        };
        sets.map(gap).filter(|gap| !gap.strips.is_empty()).collect()
    }

    /// The best of several searches for `strips`, which will be laid so many `copies` times.
    fn lay_gaps(
        &self,
        problem: &LayupProblem,
        draft: &Draft,
        strips: &[usize],
        copies: usize,
        work: u64,
        seed: u64,
    ) -> Option<Patch> {
        let each = self.lengths.as_ref().map_or(0.0, |lengths| lengths.each);
        let lengths = LengthCharge { known: draft.cut_lengths(problem), each };
        let length = problem.length_of(strips.iter().copied());
        let unlaid = (0..draft.strips.len()).filter(|&strip| draft.strips[strip].is_empty());
        let share = length.as_inches() / problem.length_of(unlaid).as_inches();
        let mut quotas = problem.inventory.quotas.clone();
        for (quota, used) in quotas.iter_mut().zip(draft.usage(problem)) {
            quota.allowance = (quota.allowance - used) * share;
        }

        let mut sweeps = self.sweeps();
        sweeps.truncate((work / self.least_work(length)).max(1) as usize);
        let width = self.width(length * sweeps.len() as i64, work);
        let found = sweeps.par_iter().enumerate().flat_map_iter(|(index, sweep)| {
            let mut strips = strips.to_vec();
            if sweep.backwards {
                strips.reverse();
            }
            let closing = problem.params.beam.closing_courses;
            let task =
                Task::within(problem, draft, &groups(problem, &strips, sweep.abreast, closing));
            let task = Task { quotas: quotas.clone(), uses: copies as f64, ..task };
            let search = Search::new(problem, self.prices, &task, sweep.weights);
            let search = search.charged(Some(&lengths));
            search.run(width, self.state_work, seed + index as u64, self.control).patches
        });
        let cost = |patch: &Patch| {
            let boards: f64 = patch.boards.iter().map(|&supply| self.prices.costs[supply]).sum();
            let over = quotas.iter().zip(patch.usage(problem)).map(|(q, used)| q.excess(used));
            let new_lengths = patch.cut_lengths(problem).difference(&lengths.known).count();
            (boards + self.prices.overdraft * over.sum::<f64>()) * copies as f64
                + each * new_lengths as f64
        };
        let found: Vec<_> = found.map(|patch| (cost(&patch), patch)).collect();
        found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, patch)| patch)
    }
}
