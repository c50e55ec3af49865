//! `layup = "best"`: for each deck, the cheapest layup whose load is confirmed, and of those that
//! are close in cost, the simplest to lay.
//!
//! Each kind of deck is planned alone in each layup. Decks share boards and offcuts, so the whole
//! roof is then planned with those choices, and with each layup that would suit many of its decks.

mod reason;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::split::cost_with_no_waste;
use super::verify::as_arranged;
use super::{Economy, Plan};
use crate::job::Job;
use crate::model::{Arrangement, Chosen};
use crate::optimise::{Progress, Refusal, Request, SearchParams};
use crate::structure::{Shortfall, Verdict};

/// A simpler layup is worth this share more. It is about the spread between two searches.
const CLOSE: f64 = 0.01;

/// Decks waste more alone than together. So a layup is tried on the whole roof if, deck by deck,
/// it costs no more than this share over the best.
const WORTH_TRYING: f64 = 0.06;

const CONFIRMED: Shortfall = Shortfall::Passes(Verdict::Confirmed);

/// What bears on the choice between two plans of the same decks.
#[derive(Clone, Copy, Debug)]
struct Merit {
    shortfall: Shortfall,
    cost: Cost,
    /// The share that `[site]` still allows for simplicity, or [`CLOSE`] without it.
    unspent: f64,
    labour: Labour,
}

/// Boards from the yard cost nothing, so plans that buy none are told apart by what they draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Cost {
    Drawn(i64),
    Bought(i64),
}

/// The less the simpler, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Labour {
    /// Under `[site]`, it has too many cut lengths, or carries offcuts from deck to deck.
    misses_site_aims: bool,
    /// A joint between supports has to be placed from the schedule.
    decks_jointed_in_bays: usize,
    pieces_and_cuts: usize,
    /// An inspector knows AITC's own layups.
    decks_by_analysis: usize,
}

impl Cost {
    /// By what share it exceeds `other`.
    fn over(self, other: Self) -> f64 {
        match (self, other) {
            (Self::Drawn(own), Self::Drawn(other)) | (Self::Bought(own), Self::Bought(other)) => {
                own as f64 / other.max(1) as f64 - 1.0
            }
            (Self::Drawn(_), Self::Bought(_)) => -1.0,
            (Self::Bought(_), Self::Drawn(_)) => f64::INFINITY,
        }
    }

    fn bought(self) -> i64 {
        if let Self::Bought(cost) = self { cost } else { 0 }
    }
}

impl Merit {
    fn of(plan: &Plan) -> Self {
        let decks = |is: fn(Arrangement) -> bool| {
            plan.job.roof.decks.iter().filter(|deck| is(deck.arrangement)).count()
        };
        // Some of what `[site]` allows for simplicity is already spent within the layup.
        let Economy { objective, least_waste, .. } = plan.economy;
        let spent = Cost::Bought(objective).over(Cost::Bought(least_waste.unwrap_or(objective)));
        let unspent = plan.job.site.map_or(CLOSE, |site| site.simplicity - spent.max(0.0));
        Self {
            unspent: unspent.max(0.0),
            shortfall: plan.loads.shortfall(),
            cost: match objective {
                0 => Cost::Drawn(plan.takeoff.drawn.ticks()),
                objective => Cost::Bought(objective),
            },
            labour: Labour {
                misses_site_aims: plan.job.site.is_some() && misses_site_aims(plan),
                decks_jointed_in_bays: decks(Arrangement::has_joints_in_bays),
                pieces_and_cuts: plan.layup.pieces().count() + plan.takeoff.cuts.saw_cuts(),
                decks_by_analysis: decks(|layup| layup == Arrangement::OnSupports),
            },
        }
    }
}

fn misses_site_aims(plan: &Plan) -> bool {
    let mut deck_of = BTreeMap::new();
    let shares_boards = plan.layup.decks.iter().enumerate().any(|(index, deck)| {
        let mut boards = deck.courses.iter().flatten().filter_map(|piece| piece.board);
        boards.any(|board| *deck_of.entry(board).or_insert(index) != index)
    });
    shares_boards || plan.takeoff.marks.cut_lengths() > SearchParams::DEFAULT.site.most_cut_lengths
}

/// The index of the best of `merits`.
fn best_of(merits: &[Merit]) -> Option<usize> {
    let cheapest = merits.iter().min_by_key(|merit| (merit.shortfall, merit.cost))?;
    let is_close = |merit: &Merit| {
        let alone_meets_aims = cheapest.labour.misses_site_aims && !merit.labour.misses_site_aims;
        let leeway = if alone_meets_aims { cheapest.unspent } else { cheapest.unspent.min(CLOSE) };
        merit.shortfall == cheapest.shortfall && merit.cost.over(cheapest.cost) <= leeway
    };
    let near = merits.iter().enumerate().filter(|(_, merit)| is_close(merit));
    near.min_by_key(|(_, merit)| (merit.labour, merit.cost)).map(|(index, _)| index)
}

/// Decks that are alike, and how they fared alone.
struct Kind {
    decks: Vec<usize>,
    /// Each arrangement that could be laid.
    trials: Vec<(Arrangement, Merit)>,
    /// Some were not tried, since the best wastes next to nothing.
    cut_short: bool,
    best: Option<(Arrangement, Merit)>,
}

impl Kind {
    /// Also gives the plan of the best arrangement.
    fn tried(job: &Job, decks: Vec<usize>, request: &Request) -> (Self, Option<Plan>) {
        let part = job.part(decks);
        let request = Request { laid: part.of(&request.laid), ..request.clone() };
        let has_inner_supports = part.job.roof.decks[0].runs().any(|run| run.spans().len() > 1);
        let plans_of = |in_bays: bool| -> Vec<Plan> {
            let wanted =
                Arrangement::ALL.into_par_iter().filter(|one| one.has_joints_in_bays() == in_bays);
            let wanted = wanted.filter(|&one| has_inner_supports || one == Arrangement::SimpleSpan);
            let plan = |arrangement| {
                let mut job = part.job.clone();
                job.roof.decks.iter_mut().for_each(|deck| deck.arrangement = arrangement);
                as_arranged(&job, &request).ok()
            };
            wanted.filter_map(plan).collect()
        };
        let (mut plans, close) = (plans_of(false), close(job));
        let least = Cost::Bought(cost_with_no_waste(&part.job, &request.laid));
        let cut_short = plans.iter().map(Merit::of).any(|merit| {
            merit.shortfall == CONFIRMED
                && merit.cost.bought() > 0
                && merit.cost.over(least) <= close
        });
        // Counted boards may serve each deck alone, and yet not the whole roof.
        let is_alone = part.decks.len() == job.roof.decks.len();
        let cut_short = cut_short && (is_alone || !job.stock.has_counts());
        if !cut_short {
            plans.extend(plans_of(true));
        }
        let merits: Vec<_> = plans.iter().map(Merit::of).collect();
        let best = best_of(&merits);
        let arrangements = plans.iter().map(|plan| plan.job.roof.decks[0].arrangement);
        let trials: Vec<_> = arrangements.zip(merits).collect();
        let kind =
            Self { decks: part.decks, best: best.map(|best| trials[best]), trials, cut_short };
        (kind, best.map(|best| plans.swap_remove(best)))
    }

    /// The trial of `wanted` if that carries the load as well as any, or else the best.
    fn preferring(&self, wanted: Option<Arrangement>) -> Option<(Arrangement, Merit)> {
        let best = self.best?;
        let is_it = |trial: &&(Arrangement, Merit)| {
            Some(trial.0) == wanted && trial.1.shortfall == best.1.shortfall
        };
        Some(self.trials.iter().find(is_it).copied().unwrap_or(best))
    }
}

/// The share that a simpler layup may cost over the cheapest.
fn close(job: &Job) -> f64 {
    job.site.map_or(CLOSE, |site| site.simplicity.min(CLOSE))
}

/// Plans a job of one decking, choosing the layup of each deck that leaves it to the planner.
pub fn make(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    let alike = alike(job);
    if alike.is_empty() {
        return as_arranged(job, request);
    }
    let step = Request { control: request.control.for_step(), ..request.clone() };
    let is_one_kind = alike[0].len() == job.roof.decks.len();
    let effort = if is_one_kind { 100 } else { request.params.work.feasibility };
    let trial = Request { params: request.params.scaled(effort), ..step.clone() };
    let (count, mut kinds, mut last) = (alike.len(), Vec::new(), None);
    for decks in alike {
        let done = kinds.len() as f64 / (count + 1) as f64;
        request.control.report(Progress::at("choosing the layup", done));
        let (kind, plan) = Kind::tried(job, decks, &trial);
        kinds.push(kind);
        last = plan;
    }
    let mut plan = match last.filter(|_| is_one_kind) {
        Some(plan) => plan,
        None => whole_roof(job, &kinds, &step)?,
    };
    if request.control.has_deadline() && !plan.economy.is_optimal() {
        let longer = as_arranged(&plan.job, request).ok();
        let rank = |plan: &Plan| (plan.loads.shortfall(), plan.economy.objective);
        plan = longer.filter(|longer| rank(longer) <= rank(&plan)).unwrap_or(plan);
    }
    for kind in &kinds {
        let why = reason::of(kind, plan.job.roof.decks[kind.decks[0]].arrangement, close(job));
        for &deck in &kind.decks {
            plan.job.roof.decks[deck].chosen = Chosen::AsBest { why: Some(why.clone()) };
        }
    }
    Ok(plan)
}

/// The decks that are left to the planner, gathered into those that would be planned alike.
fn alike(job: &Job) -> Vec<Vec<usize>> {
    let all_that_counts = |index: usize| {
        let (deck, loads) = (&job.roof.decks[index], &job.design.loads[index]);
        (&deck.shape, deck.slope, deck.direction, deck.overlay, loads)
    };
    let mut kinds: Vec<Vec<usize>> = Vec::new();
    for deck in job.open_decks() {
        match kinds.iter_mut().find(|kind| all_that_counts(kind[0]) == all_that_counts(deck)) {
            Some(kind) => kind.push(deck),
            None => kinds.push(vec![deck]),
        }
    }
    kinds
}

/// The best plan of all the decks together.
fn whole_roof(job: &Job, kinds: &[Kind], request: &Request) -> Result<Plan, Refusal> {
    let plan = |choice: &Vec<Arrangement>| {
        let mut job = job.clone();
        for (kind, &arrangement) in kinds.iter().zip(choice) {
            kind.decks.iter().for_each(|&deck| job.roof.decks[deck].arrangement = arrangement);
        }
        as_arranged(&job, request)
    };
    let mut choices: Vec<(Vec<Arrangement>, i64)> = Vec::new();
    for wanted in [None].into_iter().chain(Arrangement::ALL.map(Some)) {
        let trials: Vec<_> = kinds.iter().map(|kind| kind.preferring(wanted)).collect();
        // Simple spans ask the least of a deck and its boards, so their refusal says the most.
        let choice =
            trials.iter().map(|trial| trial.map_or(Arrangement::SimpleSpan, |trial| trial.0));
        let choice: Vec<_> = choice.collect();
        if choices.iter().all(|(other, _)| *other != choice) {
            choices
                .push((choice, trials.iter().flatten().map(|trial| trial.1.cost.bought()).sum()));
        }
    }
    let first = plan(&choices[0].0);
    if let Some(kind) = kinds.iter().find(|kind| kind.best.is_none()) {
        return first.map_err(|refusal| reason::of_refusal(job, kind, refusal));
    }
    let expected = kinds.iter().filter_map(|kind| Some(kind.best?.1.shortfall)).max();
    let is_sound = first.as_ref().is_ok_and(|plan| Some(plan.loads.shortfall()) <= expected);
    let is_counted = job.stock.has_counts();
    let most = choices[0].1 as f64 * (1.0 + WORTH_TRYING);
    let rivals =
        choices[1..].par_iter().filter(|(_, cost)| !is_sound || is_counted || *cost as f64 <= most);
    let rivals: Vec<_> = rivals.filter_map(|(choice, _)| plan(choice).ok()).collect();
    let (first, refusal) = match first {
        Ok(plan) => (Some(plan), None),
        Err(refusal) => (None, Some(refusal)),
    };
    let mut plans: Vec<_> = first.into_iter().chain(rivals).collect();
    let merits: Vec<_> = plans.iter().map(Merit::of).collect();
    match (best_of(&merits), refusal) {
        (Some(best), _) => Ok(plans.swap_remove(best)),
        (None, refusal) => {
            Err(Refusal { impossible: false, ..refusal.expect("no plan, so a refusal") })
        }
    }
}
