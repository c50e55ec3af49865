//! Finds the cheapest legal layup, and proves how cheap one can be.

mod assemble;
mod beam;
mod bound;
mod control;
pub mod cutting;
mod draft;
mod first_legal;
mod graph;
mod knapsack;
mod packing;
mod params;
mod prescribed;
mod prices;
mod problem;
mod refusal;
mod search;
mod site;
mod solver;
#[cfg(test)]
mod tests;
mod twins;

pub use control::{Control, Progress};
pub use first_legal::first_legal;
pub use params::SearchParams;
pub use refusal::{Alternative, Refusal};
pub use search::Chooser;

use self::assemble::CutList;
use self::bound::Bound;
use self::prices::Prices;
use self::problem::{LayupProblem, Supply};
use self::refusal::Failure;
use self::search::Planner;
use crate::job::Job;
use crate::model::Layup;

/// What is asked of the search.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub seed: u64,
    /// At most twelve distinct courses to a deck, in a repeating order.
    pub repeat: bool,
    /// The first courses of each deck, already laid and to be kept. They take nothing from the
    /// job's stock, which is what remains. Their boards, where known, count in the length mix.
    pub laid: Layup,
    pub control: Control,
    pub params: SearchParams,
    pub chooser: Chooser,
}

impl Request {
    /// For a plan that is only compared with: it neither takes up a time limit nor reports.
    fn briefly(&self) -> Self {
        Self { control: self.control.for_step(), repeat: false, ..self.clone() }
    }
}

/// A layup, not yet judged. Every new piece has its board and offset, and every new board its row.
/// The laid pieces and their boards come first, unchanged.
#[derive(Clone, Debug)]
pub struct Solution {
    pub layup: Layup,
    /// The sum of [`crate::model::Stock::cost`] over the new boards.
    pub objective: i64,
    /// No legal plan has a lower objective.
    pub lower_bound: i64,
    /// The objective of the best repeating plan found.
    pub repeating: Option<i64>,
    /// The objective of the best plan found, repeating or not.
    pub free: i64,
    /// Under `[site]`, the objective of the best plan found without it.
    pub least_waste: Option<i64>,
    pub stopped_early: bool,
}

/// The cheapest legal layup that can be found.
pub fn lay(job: &Job, request: &Request) -> Result<Solution, Refusal> {
    attempt(job, request).map_err(|failure| {
        let mut refusal = Refusal::explain(job, request, failure);
        let plain = job.site.map(|allowances| site::without_site(job, allowances));
        if plain.is_some_and(|plain| least_waste(&plain, &request.briefly()).is_ok()) {
            refusal.impossible = false;
            refusal.reason += " Without [site] there is a plan, with no room for error.";
        }
        refusal
    })
}

fn attempt(job: &Job, request: &Request) -> Result<Solution, Failure> {
    match job.site {
        Some(allowances) => site::attempt(job, allowances, request),
        None => least_waste(job, request),
    }
}

/// A job with its prescribed decks cut, and the rest set out for the search.
struct Setting {
    cut_list: CutList,
    /// No legal plan of the whole job costs less.
    least: i64,
    problem: LayupProblem,
}

impl Setting {
    fn new(job: &Job, request: &Request, ceiling: Option<i64>) -> Result<Self, Failure> {
        let Request { laid, params, .. } = request;
        let (limits, supplies) = (job.rules.limits(&job.roof), Supply::list(&job.stock));
        let (cut_list, least) = prescribed::cut(job, &limits, request, &supplies, ceiling)?;
        let keep_from = limits.minimum_length.map_or(job.stock.keep_from, |least| least.length);
        // A crew uses its offcuts on the deck that they come from.
        let handed_on = if job.site.is_some() { 0 } else { params.prescribed.most_remainders };
        let remaining = cut_list.remaining(job, &supplies, keep_from, handed_on);
        let problem = LayupProblem::new(job, &limits, remaining, laid, params);
        Ok(Self { cut_list, least, problem })
    }
}

fn least_waste(job: &Job, request: &Request) -> Result<Solution, Failure> {
    let Request { laid, control, .. } = request;
    let limits = job.rules.limits(&job.roof);
    let supplies = Supply::list(&job.stock);
    let longest = supplies.iter().map(|supply| supply.usable).max().ok_or(Failure::NoStock)?;
    // Slow on a large hip, so it is looked into only when something is amiss.
    let too_short = || refusal::out_of_reach(job, &limits, request, longest).map(Failure::Refused);
    let bound = Bound::new(job, &limits, request, supplies);
    let bound = bound.map_err(|failure| too_short().unwrap_or(failure))?;

    let Setting { mut cut_list, least, problem } = Setting::new(job, request, None)?;
    let fixed = cut_list.cost(job);
    let mut lower_bound = bound.by_footage().max(least);
    tracing::info!(
        strips = problem.strips.len(),
        distinct = problem.domains.len(),
        fixed,
        lower_bound,
        "set out"
    );
    let (mut free, mut repeating) = (fixed, Some(fixed));
    if !problem.strips.is_empty() {
        let prices = Prices::new(&problem, control);
        let mut planner = Planner::new(&problem, &prices, lower_bound - fixed, request);
        let first = planner.first_sweep();
        if let Some(failure) = first.is_none().then(too_short).flatten() {
            return Err(failure);
        }
        let plans = planner.run(first.unwrap_or_default(), request.seed, |cost| {
            lower_bound = lower_bound.max(bound.by_values(&prices, fixed + cost));
            lower_bound - fixed
        });
        let best = plans.simplest(&problem, &prices).ok_or(Failure::Stuck)?;
        if let Some(quota) = best.draft.overdrawn(&problem) {
            return Err(Failure::Overdrawn(quota));
        }
        let pattern = plans.repeating.as_ref().filter(|plan| plan.is_legal());
        (free, repeating) = (fixed + best.score.cost, pattern.map(|plan| fixed + plan.score.cost));
        cut_list.add_draft(&problem, &pattern.filter(|_| request.repeat).unwrap_or(best).draft);
    }
    debug_assert!(lower_bound <= free, "a plan of {free} beats the bound of {lower_bound}");
    Ok(Solution {
        objective: cut_list.cost(job),
        layup: cut_list.into_layup(job, laid),
        // A bound that a plan beats is wrong, and nothing is claimed from it.
        lower_bound: if lower_bound <= free { lower_bound } else { 0 },
        repeating,
        free,
        least_waste: None,
        stopped_early: control.should_stop() && free > lower_bound,
    })
}
