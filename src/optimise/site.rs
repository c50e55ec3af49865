//! `[site]`: the simplest plan with room for error, for little more than the least waste.

use fastrand::Rng;

use super::draft::{Ranked, waiting};
use super::prices::Prices;
use super::problem::LayupProblem;
use super::refusal::Failure;
use super::search::{Planner, SitePlan};
use super::twins::Twins;
use super::{Progress, Request, SearchParams, Setting, Solution, least_waste};
use crate::job::Job;
use crate::model::Allowances;
use crate::units::Length;

/// `job` as it would be with no `[site]`.
pub fn without_site(job: &Job, site: Allowances) -> Job {
    let margin = if job.margin == site.tolerance { Length::ZERO } else { job.margin };
    Job { site: None, margin, ..job.clone() }
}

pub fn attempt(job: &Job, site: Allowances, request: &Request) -> Result<Solution, Failure> {
    request.control.report(Progress::at("least waste", 0.0));
    let least = match least_waste(&without_site(job, site), &request.briefly()) {
        // Sawing short saves kerfs, and no more than that.
        Err(failure @ (Failure::NoStock | Failure::Refused(_) | Failure::Footage { .. })) => {
            return Err(failure);
        }
        least => least.ok(),
    };
    let (merged, twins) = Twins::merged(job, &request.laid);
    let most = least.as_ref().map(|least| ceiling(least.objective, site.simplicity));
    let Setting { mut cut_list, mut problem, .. } = Setting::new(&merged, request, most)?;
    let (fixed, mut repeats) = (cut_list.cost(job), true);
    if !problem.strips.is_empty() {
        if problem.is_tight() {
            let SearchParams { beam, site, .. } = &mut problem.params;
            (beam.count_penalty, site.carry_charge) = (site.using_up_penalty, site.using_up_carry);
        }
        let least = least.as_ref().map(|least| least.objective);
        let best = Choice::new(&problem, site, fixed, least, request).best()?;
        cut_list.add_draft(&problem, &best.plan.draft);
        repeats = best.repeats;
    }
    let objective = cut_list.cost(job);
    let mut layup = cut_list.into_layup(&merged, &request.laid);
    twins.restore(&mut layup);
    // The bound takes no piece to be sawn short.
    let is_bounded = layup.pieces().all(|piece| piece.short == Length::ZERO);
    Ok(Solution {
        layup,
        objective,
        lower_bound: least.as_ref().filter(|_| is_bounded).map_or(0, |least| least.lower_bound),
        repeating: repeats.then_some(objective),
        free: objective,
        least_waste: least.map(|least| least.objective),
        stopped_early: request.control.should_stop(),
    })
}

/// The most that a simple plan may cost.
fn ceiling(least: i64, simplicity: f64) -> i64 {
    (least as f64 * (1.0 + simplicity)) as i64
}

/// The legal plans found so far, and what they are chosen by.
struct Choice<'a> {
    problem: &'a LayupProblem,
    request: &'a Request,
    prices: Prices,
    simplicity: f64,
    /// The cost of the prescribed decks.
    fixed: i64,
    /// Of the whole job with no `[site]`.
    least: Option<i64>,
    plans: Vec<SitePlan>,
}

/// What a plan misses, the gravest first. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Misses {
    repeat: bool,
    cost: bool,
    few_lengths: bool,
    distinct_lengths: bool,
    starters: bool,
}

impl<'a> Choice<'a> {
    fn new(
        problem: &'a LayupProblem,
        site: Allowances,
        fixed: i64,
        least: Option<i64>,
        request: &'a Request,
    ) -> Self {
        let (prices, simplicity) = (Prices::new(problem, &request.control), site.simplicity);
        let prices = if problem.is_tight() { prices.for_using_up(problem) } else { prices };
        Self { problem, request, prices, simplicity, fixed, least, plans: Vec::new() }
    }

    /// Tries one charge for cut lengths after another, until a plan meets every aim. If none is
    /// cheap enough, a plan that keeps only the room for error is added.
    fn best(mut self) -> Result<SitePlan, Failure> {
        let (problem, control, prices) = (self.problem, &self.request.control, self.prices.clone());
        let mut planner = Planner::new(problem, &prices, 0, self.request);
        let first = planner.first_sweep().unwrap_or_default();
        let (params, mut rng) = (&problem.params.site, Rng::with_seed(self.request.seed));
        let share = if problem.is_tight() { params.using_up_share } else { 1.0 };
        let (mut charge, mut shared, mut swept) = (share * self.length_charge(), true, None);
        let mut has_legal_blocks = false;
        for attempt in 1.. {
            let done = attempt.min(params.attempts) as f64 / (params.attempts + 1) as f64;
            control.report(Progress::at("few cut lengths", done));
            let planner = planner.for_crew(charge, shared);
            // Blocks that could not keep to tight stock once seldom can later.
            if attempt == 1 || !problem.is_tight() || has_legal_blocks {
                let before = self.plans.len();
                self.add(planner.site_plans_of_blocks(&mut rng));
                has_legal_blocks |= self.plans.len() > before;
            }
            if !self.meets_aims() {
                let found = planner.site_plan_by_sweep(swept.as_ref(), &mut rng);
                swept = found.as_ref().map(|found| found.plan.draft.clone());
                self.add(found);
            }
            let attempts = params.attempts + usize::from(problem.is_tight());
            let goes_on = control.has_deadline() || !self.meets_aims() && attempt < attempts;
            if !goes_on || control.should_stop() {
                break;
            }
            let step = if attempt < params.attempts { params.charge_step } else { 1.0 };
            match self.least_misses() {
                None => shared = false,
                Some(Misses { cost: true, .. }) => (charge, shared) = (charge / step, attempt == 1),
                Some(_) => charge *= step,
            }
        }
        let for_crew = planner.for_crew(charge, shared);
        self.lay_windows(&for_crew, &mut rng);
        let mut failure = Failure::Stuck;
        if self.plans.iter().all(|plan| self.misses(plan, self.least).cost) {
            let plans = planner.run(first, self.request.seed, |_| 0);
            if let Some(plan) = plans.best().cloned() {
                failure = plan.draft.overdrawn(problem).map_or(failure, Failure::Overdrawn);
                self.add([SitePlan { plan, repeats: false, has_starters: false }]);
                self.lay_windows(&for_crew, &mut rng);
            }
        }

        // Where the room for error alone costs too much, simplicity is priced from there.
        let is_met = self.plans.iter().any(|plan| !self.misses(plan, self.least).cost);
        let cheapest = self.plans.iter().map(|plan| self.fixed + plan.plan.score.cost).min();
        let least = self.least.filter(|_| is_met).or(cheapest);
        let plans = std::mem::take(&mut self.plans).into_iter();
        let ranked =
            plans.map(|plan| ((self.misses(&plan, least), self.charged(&plan.plan)), plan));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, plan)| plan).ok_or(failure)
    }

    /// Where no plan is both cheap and simple enough, lays windows of the simplest that is cheap
    /// enough, and then of the cheapest that is simple enough.
    fn lay_windows(&mut self, planner: &Planner, rng: &mut Rng) {
        let Some(least) = self.least else { return };
        let ceiling = ceiling(least, self.simplicity) - self.fixed;
        let most = self.problem.params.site.most_cut_lengths;
        let dear = |plan: &Ranked| (plan.score.cost - ceiling).max(0);
        let many = |plan: &Ranked| plan.draft.cut_lengths(self.problem).len().max(most);
        let plans = self.plans.iter().map(|found| &found.plan);
        let cheap = plans.clone().min_by_key(|plan| (dear(plan), many(plan)));
        let simple = plans.min_by_key(|plan| (many(plan), dear(plan)));
        let mut starts: Vec<_> = cheap.into_iter().chain(simple).cloned().collect();
        starts.dedup_by(|a, b| a.draft == b.draft);
        for start in starts {
            let is_met = |misses| Misses { starters: false, ..misses } == Misses::default();
            if !self.least_misses().is_some_and(is_met) {
                self.add(planner.site_plan_by_windows(start, ceiling, rng));
            }
        }
    }

    /// What the best plan so far misses. Whether it repeats is left out: more tries seldom help.
    fn least_misses(&self) -> Option<Misses> {
        self.plans
            .iter()
            .map(|plan| Misses { repeat: false, ..self.misses(plan, self.least) })
            .min()
    }

    fn meets_aims(&self) -> bool {
        self.least_misses() == Some(Misses::default())
    }

    fn add(&mut self, plans: impl IntoIterator<Item = SitePlan>) {
        for found in plans {
            let Ranked { draft, score } = &found.plan;
            tracing::debug!(
                legal = found.plan.is_legal(),
                cost = self.fixed + score.cost,
                self.least,
                cut_lengths = draft.cut_lengths(self.problem).len(),
                score.distinct_courses,
                found.has_starters,
                "for a crew"
            );
            self.plans.extend(found.plan.is_legal().then_some(found));
        }
    }

    fn misses(&self, found: &SitePlan, least: Option<i64>) -> Misses {
        let params = &self.problem.params.site;
        let cost = self.fixed + found.plan.score.cost;
        let lengths: Vec<_> = found.plan.draft.cut_lengths(self.problem).into_iter().collect();
        Misses {
            repeat: self.request.repeat && !found.repeats,
            cost: least.is_some_and(|least| cost > ceiling(least, self.simplicity)),
            few_lengths: lengths.len() > params.most_cut_lengths,
            distinct_lengths: (lengths.array_windows())
                .any(|&[shorter, longer]| longer - shorter <= params.mistakable_within),
            starters: !found.has_starters,
        }
    }

    /// Inches for one cut length.
    fn length_charge(&self) -> f64 {
        self.problem.params.site.length_share * self.problem.length().as_inches()
    }

    /// The cost in whole inches, with the charges for cut lengths, distinct courses and offcuts.
    fn charged(&self, plan: &Ranked) -> i64 {
        let boards: f64 = plan.draft.boards.iter().map(|&supply| self.prices.costs[supply]).sum();
        let courses = self.problem.params.site.course_share * plan.score.distinct_courses as f64;
        let lengths = plan.draft.cut_lengths(self.problem).len() as f64;
        let waits = waiting(self.problem, plan.draft.pieces(self.problem)) as f64;
        let carrying = self.problem.params.site.carry_charge * waits;
        (boards + carrying + self.length_charge() * (lengths + courses)).round() as i64
    }
}
