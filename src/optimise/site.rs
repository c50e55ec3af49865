//! `[site]`: the simplest plan with room for error, for little more than the least waste.

use fastrand::Rng;

use super::draft::Ranked;
use super::prices::Prices;
use super::problem::LayupProblem;
use super::refusal::Failure;
use super::search::{Planner, SitePlan};
use super::twins::Twins;
use super::{Progress, Request, Setting, Solution, least_waste};
use crate::job::Job;
use crate::model::Allowances;
use crate::units::Length;

/// `job` as it would be with no `[site]`.
pub fn without_site(job: &Job, site: Allowances) -> Job {
    let margin = if job.margin == site.tolerance { Length::ZERO } else { job.margin };
    Job { site: None, margin, ..job.clone() }
}

pub fn attempt(job: &Job, site: Allowances, request: &Request) -> Result<Solution, Failure> {
    request.control.report(Progress { stage: "least waste", done: 0.0, gap: None });
    let least = match least_waste(&without_site(job, site), &request.briefly()) {
        // Sawing short saves kerfs, and no more than that.
        Err(failure @ (Failure::NoStock | Failure::Refused(_) | Failure::Footage { .. })) => {
            return Err(failure);
        }
        least => least.ok(),
    };
    let (merged, twins) = Twins::merged(job, &request.laid);
    let Setting { mut cut_list, problem, .. } = Setting::new(&merged, request)?;
    let (fixed, mut repeats) = (cut_list.cost(job), true);
    if !problem.strips.is_empty() {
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
        Self { problem, request, prices, simplicity, fixed, least, plans: Vec::new() }
    }

    /// Tries one charge for cut lengths after another, until a plan meets every aim. If none is
    /// cheap enough, a plan that keeps only the room for error is added.
    fn best(mut self) -> Result<SitePlan, Failure> {
        let (problem, control, prices) = (self.problem, &self.request.control, self.prices.clone());
        let mut planner = Planner::new(problem, &prices, 0, self.request);
        let first = planner.first_sweep().unwrap_or_default();
        let (attempts, mut rng) = (problem.params.site.attempts, Rng::with_seed(self.request.seed));
        for (index, (times, shared)) in attempts.into_iter().enumerate() {
            let done = (index + 1) as f64 / (attempts.len() + 1) as f64;
            control.report(Progress { stage: "few cut lengths", done, gap: None });
            let found = planner.site_plans(times * self.length_charge(), shared, &mut rng);
            self.add(found);
            let meets_aims = |plan| Misses { repeat: false, ..self.misses(plan, self.least) };
            let is_met = self.plans.iter().any(|plan| meets_aims(plan) == Misses::default());
            if is_met && !control.has_deadline() || control.should_stop() {
                break;
            }
        }
        let mut failure = Failure::Stuck;
        if self.plans.iter().all(|plan| self.misses(plan, self.least).cost) {
            let plans = planner.run(first, self.request.seed, |_| 0);
            if let Some(plan) = plans.best().cloned() {
                failure = plan.draft.overdrawn(problem).map_or(failure, Failure::Overdrawn);
                self.add([SitePlan { plan, repeats: false, has_starters: false }]);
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
        let cost = (self.fixed + found.plan.score.cost) as f64;
        let lengths: Vec<_> = found.plan.draft.cut_lengths(self.problem).into_iter().collect();
        Misses {
            repeat: self.request.repeat && !found.repeats,
            cost: least.is_some_and(|least| cost > least as f64 * (1.0 + self.simplicity)),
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

    /// The cost in whole inches, with the charges for cut lengths and for distinct courses.
    fn charged(&self, plan: &Ranked) -> i64 {
        let boards: f64 = plan.draft.boards.iter().map(|&supply| self.prices.costs[supply]).sum();
        let courses = self.problem.params.site.course_share * plan.score.distinct_courses as f64;
        let lengths = plan.draft.cut_lengths(self.problem).len() as f64;
        (boards + self.length_charge() * (lengths + courses)).round() as i64
    }
}
