//! The order of the searches, and the work that each is given.

mod blocks;
mod column;
mod first_legal;
mod model;
mod pool;
mod program;
mod repack;
mod site;
mod site_windows;
mod sweeps;
mod windows;

use std::collections::BTreeSet;

use fastrand::Rng;
pub use program::Chooser;
use rayon::prelude::*;
pub use site::SitePlan;

use self::column::Part;
use self::pool::is_repeatable;
use self::program::Program;
use self::sweeps::Sweep;
use super::beam::{Found, LengthCharge, Search, Task, buckets, groups};
use super::draft::{Draft, LONGEST_PERIOD, Ranked};
use super::params::Weights;
use super::prices::Prices;
use super::problem::{LayupProblem, Quota};
use super::{Control, Progress, Request};
use crate::units::Length;

/// The best plans so far. Either may overdraw the stock or miss the mix.
#[derive(Debug, Default)]
pub struct Plans {
    pub free: Option<Ranked>,
    pub repeating: Option<Ranked>,
    /// Legal plans of blocks, which may cost more than those and have fewer cut lengths.
    simple: Vec<Ranked>,
}

impl Plans {
    pub fn best(&self) -> Option<&Ranked> {
        self.repeating.iter().chain(&self.free).min_by_key(|plan| plan.score)
    }

    /// The best, once each plan that is as cheap or is near the bound is charged for its cut
    /// lengths.
    pub fn simplest(&self, problem: &LayupProblem, prices: &Prices) -> Option<&Ranked> {
        let charged = |plan: &Ranked| {
            let boards: f64 = plan.draft.boards.iter().map(|&supply| prices.costs[supply]).sum();
            boards + problem.params.program.cut_length_charge * plan.score.cut_lengths as f64
        };
        let plans = self.best().into_iter().chain(&self.simple);
        plans.reduce(|best, plan| if charged(plan) < charged(best) { plan } else { best })
    }

    fn legal_cost(&self) -> Option<i64> {
        self.best().filter(|plan| plan.is_legal()).map(|plan| plan.score.cost)
    }
}

/// What one round's first searches hand on to its last.
#[derive(Default)]
struct Candidates {
    /// Something may be left to gain.
    may_improve: bool,
    /// The sets that did best in sweeps, if there were any.
    weights: Vec<Weights>,
    /// Plans made of blocks, each of which may be the best once it is cut again.
    free: Vec<Ranked>,
    repeating: Vec<Ranked>,
}

#[derive(Clone)]
pub struct Planner<'a> {
    problem: &'a LayupProblem,
    /// Their unit is that of every cost here.
    prices: &'a Prices,
    control: &'a Control,
    chooser: Chooser,
    /// No plan costs less.
    bound: i64,
    /// The latest dual prices of the quotas.
    duals: Vec<f64>,
    /// The steps that one state of a beam takes on this roof, once they are measured.
    state_work: u64,
    /// Given in a plan for a crew.
    lengths: Option<LengthCharge>,
    /// Decks that are alike are laid alike.
    shares_layups: bool,
}

impl<'a> Planner<'a> {
    pub fn new(
        problem: &'a LayupProblem,
        prices: &'a Prices,
        bound: i64,
        request: &'a Request,
    ) -> Self {
        let Request { control, chooser, .. } = request;
        let duals = prices.duals.clone();
        Self {
            problem,
            prices,
            control,
            chooser: *chooser,
            bound,
            duals,
            state_work: u64::MAX,
            lengths: None,
            shares_layups: problem.decks.len() > problem.params.blocks.most_separate_decks,
        }
    }

    /// A first narrow search, which measures what a state costs here and gives an early plan. Of a
    /// very large roof that can be laid in blocks, it lays only the start. `None` if it is stuck.
    pub fn first_sweep(&mut self) -> Option<Plans> {
        let (problem, params) = (self.problem, &self.problem.params);
        let (weights, width) = (params.weights.even_mix, params.beam.least_width);
        let is_sampled = problem.strips.len() > params.work.most_courses
            && problem.decks.iter().all(|deck| deck.uniform);
        let (plans, spent, length) = if is_sampled {
            let strips: Vec<_> = (0..params.work.usual_courses).collect();
            let task =
                Task::within(problem, &Draft::empty(problem), &groups(problem, &strips, 1, 0));
            let found = self.beam((problem, self.prices), &task, weights, width, 0);
            (found.patches.first().map(|_| Plans::default()), found.work, task.length)
        } else {
            let sweep = Sweep { weights, abreast: 1, backwards: false };
            let (free, spent) = self.sweep(self.prices, sweep, width, 0);
            (
                free.map(|free| Plans { free: Some(free), ..Plans::default() }),
                spent,
                problem.length(),
            )
        };
        let states = buckets(length, &params.beam) * width as u64;
        self.state_work = (spent / states).max(params.beam.least_state_work);
        plans
    }

    /// Does one round of work, or with a time limit ever longer ones until the time is up.
    /// `tighten` is given the cost of an early plan, and gives a better bound.
    pub fn run(
        mut self,
        mut plans: Plans,
        seed: u64,
        tighten: impl FnOnce(i64) -> i64 + Send,
    ) -> Plans {
        let (mut rng, params) = (Rng::with_seed(seed), &self.problem.params.work);
        let (mut growth, mut tighten) = (1, Some(tighten));
        let mut tightened = |cost: Option<i64>| Some(tighten.take_if(|_| cost.is_some())?(cost?));
        for round in 0.. {
            let (work, cost) = (params.search * growth, plans.legal_cost());
            let search = || {
                let candidates = self.explore(&mut plans, work, &mut rng);
                self.improve(&mut plans, candidates, work, &mut rng);
            };
            // The bound takes one core, and the search leaves one idle much of the time.
            let ((), bound) = rayon::join(search, || tightened(cost));
            self.bound = bound.or_else(|| tightened(plans.legal_cost())).unwrap_or(self.bound);
            self.report("last improvements", 1.0, &plans);
            let goes_on = match plans.legal_cost() {
                Some(cost) => self.control.has_deadline() && cost > self.bound,
                None => self.control.has_deadline() || round == 0,
            };
            if !goes_on || self.control.should_stop() {
                break;
            }
            growth = (2 * growth).min(params.most_growth);
        }
        if self.problem.decks.iter().all(|deck| deck.uniform && deck.strips.len() <= LONGEST_PERIOD)
        {
            plans.repeating.clone_from(&plans.free);
        }
        let cheapest = plans.legal_cost();
        plans.simple.retain(|plan| Some(plan.score.cost) == cheapest || self.is_near_bound(plan));
        plans
    }

    /// Whether `plan` is proved to be so near the best that its cut lengths matter more.
    fn is_near_bound(&self, plan: &Ranked) -> bool {
        let share = self.problem.params.program.most_for_fewer_lengths;
        (plan.score.cost - self.bound) as f64 <= share * self.bound as f64
    }

    /// Makes new plans, from blocks and by sweeps.
    fn explore(&mut self, plans: &mut Plans, work: u64, rng: &mut Rng) -> Candidates {
        let (problem, params) = (self.problem, &self.problem.params.work);
        let mut candidates = Candidates::default();
        self.report("repeating patterns", 0.0, plans);
        if let Some((found, duals)) = self.blocks(self.share(work, params.blocks), rng) {
            keep_better(&mut plans.repeating, Ranked::best(found.repeating.iter().cloned()));
            (candidates.free, candidates.repeating, self.duals) =
                (found.free, found.repeating, duals);
        }
        if plans.best().is_some_and(|plan| self.cannot_improve(plan)) {
            return Candidates::default();
        }

        // Sweeps take longer the more courses there are, so a large roof goes without them once its
        // blocks are near the bound.
        let is_enough = |plan: &Ranked| plan.is_legal() && self.is_near_bound(plan);
        if problem.courses() > params.usual_courses
            && candidates.free.iter().chain(&candidates.repeating).any(is_enough)
        {
            return Candidates { may_improve: true, ..candidates };
        }

        self.report("trial layups", 0.2, plans);
        let prices = self.prices;
        let mut sweeps = self.sweeps();
        let has_plan = plans.legal_cost().is_some() || candidates.free.iter().any(Ranked::is_legal);
        // A roof with no plan yet is swept, whatever that takes.
        let least = if has_plan {
            0
        } else {
            params.wide_sweep_count as u64 * self.least_work(problem.length())
        };
        let trials = self.share(work, params.trial_sweeps).max(least);
        keep_better(&mut plans.free, self.best_sweep(prices, &mut sweeps, trials, seed(rng)));

        self.report("full layups", 0.35, plans);
        sweeps.truncate(params.wide_sweep_count);
        let proved = plans.best().is_some_and(|plan| self.meets_bound(plan));
        let unspent = if problem.decks.iter().any(is_repeatable) { 0 } else { params.blocks };
        let wide = self.share(
            work,
            if proved { params.wide_sweeps_if_proved } else { params.wide_sweeps + unspent },
        );
        keep_better(&mut plans.free, self.best_sweep(prices, &mut sweeps, wide, seed(rng)));
        Candidates {
            may_improve: true,
            weights: sweeps.iter().map(|sweep| sweep.weights).collect(),
            ..candidates
        }
    }

    /// Improves the plans in hand, by cutting them again and by windows.
    fn improve(&mut self, plans: &mut Plans, candidates: Candidates, work: u64, rng: &mut Rng) {
        let (problem, params) = (self.problem, &self.problem.params);
        if !candidates.may_improve {
            return;
        }
        self.report("cut lists", 0.75, plans);
        let free = plans.free.take().into_iter().chain(candidates.free).map(|plan| (false, plan));
        let all: Vec<_> =
            free.chain(candidates.repeating.into_iter().map(|plan| (true, plan))).collect();
        let steps = params.work.repack / all.len().max(1) as u64;
        let all: Vec<_> = all
            .into_par_iter()
            .map(|(repeats, plan)| (repeats, self.repack(plan, steps)))
            .collect();
        // Windows keep the ties where the problem has them, and a block may put them elsewhere.
        let mut start = None;
        for (repeats, plan) in all {
            tracing::debug!(
                repeats,
                legal = plan.is_legal(),
                plan.score.cost,
                plan.score.cut_lengths,
                "cut again"
            );
            if plan.is_legal()
                && plans.simple.iter().all(|known| {
                    plan.score.cost < known.score.cost
                        || plan.score.cut_lengths < known.score.cut_lengths
                })
            {
                plans.simple.push(plan.clone());
            }
            keep_better(&mut start, plan.draft.keeps_to_domains(problem).then(|| plan.clone()));
            keep_better(if repeats { &mut plans.repeating } else { &mut plans.free }, Some(plan));
        }

        let Some(mut plan) = start else { return };
        let passes = params.windows.passes;
        let work = self.share(work, params.work.windows) / passes;
        for (pass, &weights) in (0..passes).zip(candidates.weights.iter().cycle()) {
            self.report("last improvements", 0.85 + 0.15 * pass as f64 / passes as f64, plans);
            if self.cannot_improve(&plan) || self.control.should_stop() {
                break;
            }
            plan = self.lay_windows_again(plan, weights, work, seed(rng));
            keep_better(&mut plans.free, Some(plan.clone()));
        }
    }

    /// So many per cent of `work`, and more for a large roof.
    fn share(&self, work: u64, percent: u64) -> u64 {
        let params = &self.problem.params.work;
        let courses = self.problem.courses().clamp(params.usual_courses, params.most_courses);
        work / 100 * percent / params.usual_courses as u64 * courses as u64
    }

    fn beam(
        &self,
        (problem, prices): (&LayupProblem, &Prices),
        task: &Task,
        weights: Weights,
        width: usize,
        seed: u64,
    ) -> Found {
        let search = Search::new(problem, prices, task, weights).charged(self.lengths.as_ref());
        search.run(width, self.state_work, seed, self.control)
    }

    fn program<'p>(
        &'p self,
        parts: &'p [Part],
        quotas: &'p [Quota],
        free_lengths: &'p BTreeSet<Length>,
    ) -> Program<'p> {
        let Self { prices, control, .. } = *self;
        Program {
            parts,
            quotas,
            free_lengths,
            overdraft: prices.overdraft,
            length_charge: (self.lengths.as_ref())
                .map_or(self.problem.params.program.cut_length_charge, |lengths| lengths.each),
            params: &self.problem.params.program,
            control,
        }
    }

    /// The weights that go by waste, as suits this stock.
    fn plain_weights(&self) -> Weights {
        let sets = &self.problem.params.weights;
        let is_counted =
            self.problem.inventory.supplies.iter().all(|supply| supply.count.is_some());
        if is_counted { sets.short_first } else { sets.least_waste }
    }

    /// The width of beam that lays `length` for about `work`.
    fn width(&self, length: Length, work: u64) -> usize {
        let params = &self.problem.params.beam;
        let width = work / (buckets(length, params) * self.state_work);
        (width as usize).clamp(params.least_width, params.most_width)
    }

    /// The work of laying `length` with the narrowest beam.
    fn least_work(&self, length: Length) -> u64 {
        let params = &self.problem.params.beam;
        buckets(length, params) * self.state_work * params.least_width as u64
    }

    fn meets_bound(&self, plan: &Ranked) -> bool {
        debug_assert!(!plan.is_legal() || plan.score.cost >= self.bound, "a plan beats the bound");
        plan.is_legal() && plan.score.cost <= self.bound
    }

    /// Whether nothing that matters is left to gain.
    fn cannot_improve(&self, plan: &Ranked) -> bool {
        self.meets_bound(plan) && plan.score.saw_cuts == 0
    }

    fn report(&self, stage: &'static str, done: f64, plans: &Plans) {
        let cost = plans.legal_cost();
        let gap = cost.map(|cost| (cost - self.bound) as f64 / self.bound.max(1) as f64);
        tracing::info!(cost, bound = self.bound, "{stage}");
        self.control.report(Progress { stage, done, gap });
    }
}

/// Small enough that each of several searches can add its own number to it.
fn seed(rng: &mut Rng) -> u64 {
    rng.u32(..).into()
}

fn keep_better(best: &mut Option<Ranked>, other: Option<Ranked>) {
    *best = Ranked::best(other.into_iter().chain(best.take()));
}
