//! Plans for a crew: a few blocks that share a few cut lengths, and one sweep for what they leave.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rayon::prelude::*;

use super::pool::{Pool, is_repeatable};
use super::{Planner, seed};
use crate::optimise::beam::{LengthCharge, Search, Task, groups};
use crate::optimise::draft::{Draft, Patch, Ranked};
use crate::optimise::problem::{LayupProblem, OpenDeck};
use crate::units::Length;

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
    /// Starts afresh, with a charge of `each` inches for a cut length. Decks that are alike are
    /// laid alike if they are `shared`.
    pub fn for_crew(&self, each: f64, shared: bool) -> Self {
        let lengths = Some(LengthCharge { known: BTreeSet::new(), each });
        Self { lengths, shares_layups: shared, ..self.clone() }
    }

    /// Plans in which blocks cover the decks that can repeat. Where no starter course leads into
    /// them, each block begins with one.
    pub fn site_plans_of_blocks(&self, rng: &mut Rng) -> Vec<SitePlan> {
        let starting = self.problem.with_starters();
        let mut planner = self.clone();
        if let (Some(starting), Some(lengths)) = (&starting, &mut planner.lengths) {
            lengths.known = self.starter_lengths(starting, seed(rng));
        }
        let mut plans = self.headed_blocks(&planner, starting.as_ref(), rng);
        if let Some(problem) = &starting
            && !plans.is_empty()
            && plans.iter().all(|found| !found.has_starters)
        {
            plans.extend(self.headed_blocks(&Planner { problem, ..planner }, Some(problem), rng));
        }
        if !plans.iter().any(|found| found.has_starters && found.plan.is_legal()) {
            let nearest = plans.iter().min_by_key(|found| (!found.has_starters, found.plan.score));
            plans.extend(nearest.map(|found| self.within_stock(found.plan.clone(), rng)));
        }
        plans
    }

    /// The blocks that `planner` finds, with and without their first courses laid again as the
    /// `starting` problem has them, and with the other decks swept.
    fn headed_blocks(
        &self,
        planner: &Planner,
        starting: Option<&LayupProblem>,
        rng: &mut Rng,
    ) -> Vec<SitePlan> {
        let (problem, params) = (self.problem, &self.problem.params.site);
        let work = problem.params.work.search;
        let found = planner.site_blocks(self.share(work, params.blocks), rng);
        let [repeating, free] = [found.repeating, found.free].map(Ranked::best);
        let free = free.filter(|free| repeating.as_ref().is_none_or(|one| free.score < one.score));

        let mut starts: Vec<(Draft, bool)> = Vec::new();
        for (plan, repeats) in [(repeating, true), (free, false)] {
            let Some(Ranked { draft, .. }) = plan else { continue };
            let headless = params.heads.map(|courses| (self.without_heads(&draft, courses), false));
            for start in [(draft, repeats)].into_iter().chain(headless) {
                if starts.iter().all(|(known, _)| *known != start.0) {
                    starts.push(start);
                }
            }
        }
        let seed = seed(rng);
        let complete = |(draft, repeats): (Draft, bool)| {
            let is_head = |deck: &OpenDeck| draft.strips[deck.strips.start].is_empty();
            let (heads, others): (Vec<_>, Vec<_>) =
                problem.decks.iter().filter(|deck| is_head(deck)).partition(|d| is_repeatable(d));
            let work = self.share(work, if others.is_empty() { params.head } else { params.sweep });
            let finish = |on| self.finish(on, draft.clone(), work, seed);
            let started = starting.and_then(finish);
            Some((started.or_else(|| heads.is_empty().then(|| finish(problem))?)?, repeats))
        };
        let drafts = starts.into_par_iter().filter_map(complete);
        drafts.map(|(draft, repeats)| self.site_plan(draft, repeats)).collect()
    }

    /// A plan in which no course need be like another. A sweep cannot tell which cut lengths will
    /// repay their charge, so those that served an `earlier` one most are free.
    pub fn site_plan_by_sweep(&self, earlier: Option<&Draft>, rng: &mut Rng) -> Option<SitePlan> {
        let (problem, seed, mut planner) = (self.problem, seed(rng), self.clone());
        if let Some((earlier, lengths)) = earlier.zip(planner.lengths.as_mut()) {
            let mut counts = earlier.commonest_cuts(problem);
            counts.truncate(problem.params.site.carried_lengths);
            lengths.known = counts.into_iter().map(|(length, _)| length).collect();
        }
        let work = self.share(problem.params.work.search, problem.params.site.sweep);
        let finish = |on| planner.finish(on, Draft::empty(problem), work, seed);
        let draft =
            problem.with_starters().as_ref().and_then(finish).or_else(|| finish(problem))?;
        Some(self.within_stock(Ranked::new(problem, draft), rng))
    }

    pub(super) fn site_plan(&self, draft: Draft, repeats: bool) -> SitePlan {
        let has_starters =
            self.problem.starter_strips().all(|strip| self.is_started(&draft, strip));
        SitePlan { plan: Ranked::new(self.problem, draft), repeats, has_starters }
    }

    /// Whether `strip` has all its joints on supports.
    fn is_started(&self, draft: &Draft, strip: usize) -> bool {
        let mut joints = draft.strips[strip].iter().rev().skip(1);
        joints.all(|piece| self.problem.domain(strip).is_support(piece.end))
    }

    /// The cut lengths of the starter courses alone, which the blocks may as well share.
    fn starter_lengths(&self, starting: &LayupProblem, seed: u64) -> BTreeSet<Length> {
        let empty = Draft::empty(starting);
        let firsts: BTreeSet<_> = self.gaps(&empty).iter().map(|gap| gap.strips[0]).collect();
        let repeats = |&strip: &usize| is_repeatable(&starting.decks[starting.strips[strip].deck]);
        let strips: Vec<_> =
            starting.starter_strips().filter(repeats).filter(|s| firsts.contains(s)).collect();
        let work = self.least_work(starting.length_of(strips.iter().copied()));
        let lay = || self.lay_gaps(starting, &empty, &strips, 1, work, seed);
        let patch = (!strips.is_empty()).then(lay).flatten();
        patch.map(|patch| patch.cut_lengths(starting)).unwrap_or_default()
    }

    /// `draft`, less the first few `courses` of each deck that lacks a starter course, and as many
    /// more as share boards with them.
    fn without_heads(&self, draft: &Draft, courses: usize) -> Draft {
        let (problem, mut draft) = (self.problem, draft.clone());
        let on_board = draft.by_board(problem);
        for first in problem.starter_strips() {
            if self.is_started(&draft, first) {
                continue;
            }
            let last = problem.decks[problem.strips[first].deck].strips.end - 1;
            let (mut strip, mut until) = (first, last.min(first + courses - 1));
            while strip <= until {
                for piece in std::mem::take(&mut draft.strips[strip]) {
                    until = on_board[piece.board].iter().map(|p| p.strip).fold(until, usize::max);
                }
                strip += 1;
            }
        }
        draft.renumbered()
    }

    /// Lays windows of `plan` again for as long as it overdraws the counts or the mix.
    fn within_stock(&self, mut plan: Ranked, rng: &mut Rng) -> SitePlan {
        let starting = self.problem.with_starters().filter(|on| plan.draft.keeps_to_domains(on));
        let problem = starting.as_ref().unwrap_or(self.problem);
        let (params, mut planner) = (&problem.params, Planner { problem, ..self.clone() });
        let work = self.share(params.work.search, params.site.windows);
        for sweep in self.sweeps().into_iter().cycle().take(params.site.window_passes) {
            if plan.is_legal() || !plan.draft.keeps_to_domains(problem) {
                break;
            }
            planner.lengths.iter_mut().for_each(|all| all.known = plan.draft.cut_lengths(problem));
            plan = planner.lay_windows_again(plan, sweep.weights, work, seed(rng));
            tracing::debug!(excess = plan.score.excess.as_inches(), "windows");
        }
        self.site_plan(plan.draft, false)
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
        let mut lengths = self.lengths.clone()?;
        lengths.known.extend(draft.cut_lengths(problem));
        let length = problem.length_of(strips.iter().copied());
        let unlaid = (0..draft.strips.len()).filter(|&strip| draft.strips[strip].is_empty());
        let share = length.as_inches() / problem.length_of(unlaid).as_inches();
        let mut quotas = problem.inventory.quotas.clone();
        for (quota, used) in quotas.iter_mut().zip(draft.usage(problem)) {
            quota.allowance = (quota.allowance - used) * share;
        }

        let mut sweeps = self.sweeps();
        // A few courses that must meet others on both sides are best laid all abreast.
        if strips.len() <= problem.params.blocks.most_abreast {
            sweeps.iter_mut().step_by(2).for_each(|sweep| sweep.abreast = strips.len());
        }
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
                + lengths.each * new_lengths as f64
        };
        let found: Vec<_> = found.map(|patch| (cost(&patch), patch)).collect();
        found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, patch)| patch)
    }
}
