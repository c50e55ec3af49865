//! One job in each layup, and in each size: the question behind a quote.

use std::time::Duration;

use super::{Plan, Quantity, Verdict, make};
use crate::job::Job;
use crate::model::{Arrangement, Chosen, StockRow};
use crate::optimise::{Progress, Refusal, Request};
use crate::structure::{Design, Figures};
use crate::units::Money;

/// One way to build a job.
#[derive(Clone, Debug)]
pub struct Variant {
    /// As the job's `size` key spells it.
    pub size: String,
    /// Of every deck; `None` for the job's own mix of layups.
    pub arrangement: Option<Arrangement>,
    /// Those are left to the planner, on every deck.
    pub is_best: bool,
    /// This is the job as it is written.
    pub as_written: bool,
    pub outcome: Result<Outline, Refusal>,
}

impl Variant {
    /// Whether there is a plan, and its load does not fail.
    pub fn passes(&self) -> bool {
        self.outcome.as_ref().is_ok_and(|plan| plan.verdict.passes())
    }
}

/// The figures of a plan that bear on the choice.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The boards to buy, spares included.
    pub bought: Quantity,
    /// Only in the job's own size, since its prices are for that.
    pub cost: Option<Money>,
    pub waste: f64,
    pub saw_cuts: usize,
    /// Of the deck that is nearest its limit.
    pub loads: Option<Figures>,
    pub verdict: Verdict,
    pub stopped_early: bool,
}

impl From<Plan> for Outline {
    fn from(plan: Plan) -> Self {
        let decks = plan.loads.decks.iter().map(|deck| deck.figures.as_ref());
        let weakest = decks.collect::<Option<Vec<_>>>().and_then(|decks| {
            decks.into_iter().max_by(|a, b| a.governing().ratio.total_cmp(&b.governing().ratio))
        });
        Self {
            bought: plan.takeoff.order.bought.total,
            cost: plan.takeoff.order.bought.cost,
            waste: plan.takeoff.waste(),
            saw_cuts: plan.takeoff.cuts.saw_cuts(),
            loads: weakest.cloned(),
            stopped_early: plan.economy.stopped_early,
            verdict: plan.verdict,
        }
    }
}

/// Plans `job` in each of the five layups; with `sizes`, and only one decking, in each size of its product too.
/// `time_limit` is for each.
pub fn compare(
    job: &Job,
    request: &Request,
    sizes: bool,
    time_limit: Option<Duration>,
) -> Vec<Variant> {
    let first = job.roof.decks.first().map(|deck| deck.arrangement);
    let own = first.filter(|&first| job.roof.decks.iter().all(|deck| deck.arrangement == first));
    let own = own.filter(|_| job.open_decks().next().is_none());
    let standard = Arrangement::AITC.map(Some);
    let other = (!standard.contains(&own)).then_some(own);
    let arrangements: Vec<_> = other.into_iter().chain(standard).collect();
    let designs = if sizes && !job.has_several_deckings() {
        job.design.in_each_size()
    } else {
        vec![job.design.clone()]
    };

    let (mut alternatives, count) = (Vec::new(), designs.len() * arrangements.len());
    for design in designs {
        let size = design.size_name();
        let own_size = size == job.design.size_name();
        let sized = if own_size { Ok(job.clone()) } else { resized(job, design) };
        for &arrangement in &arrangements {
            let (whole, before) = (request.control.clone(), alternatives.len() as f64);
            let mut control = request.control.clone().watched_by(move |now| {
                let stage = arrangement.map_or("the job's own layups", Arrangement::title);
                whole.report(Progress { stage, done: (before + now.done) / count as f64, ..now });
            });
            if let Some(limit) = time_limit {
                control = control.limited_to(limit);
            }
            let outcome = sized.clone().and_then(|mut job| {
                job.on_order = None;
                for deck in &mut job.roof.decks {
                    if let Some(arrangement) = arrangement {
                        (deck.arrangement, deck.chosen) = (arrangement, Chosen::ByJob);
                    }
                }
                make(&job, &Request { control, ..request.clone() }).map(Outline::from)
            });
            let as_written = own_size && arrangement == own;
            alternatives.push(Variant {
                size: size.clone(),
                arrangement,
                is_best: arrangement.is_none() && job.open_decks().count() == job.roof.decks.len(),
                as_written,
                outcome,
            });
        }
    }
    alternatives
}

/// `job` in another size. Its stock is of its own size, so only the lengths carry over.
fn resized(job: &Job, design: Design) -> Result<Job, Refusal> {
    let mut job = job.clone();
    let decking = design.materials[0].decking();
    if !job.rules.covers(decking.size.thickness) {
        let (rules, inches) = (job.rules.title(), decking.size.thickness);
        let reason = format!("{rules} does not cover {inches} in decking.");
        return Err(Refusal::impossible(reason));
    }
    for deck in &mut job.roof.decks {
        deck.decking = decking.clone();
        deck.courses = deck
            .shape
            .courses(decking.face)
            .map_err(|error| Refusal::impossible(format!("{}: {error}", deck.name)))?;
    }
    let rows = &mut job.stock.rows;
    rows.retain(|row| decking.longest_board.is_none_or(|longest| row.length <= longest));
    for row in rows.iter_mut() {
        *row = StockRow { count: None, price: None, rate: None, owned: false, ..*row };
    }
    rows.sort_by_key(|row| (row.length, row.actual));
    rows.dedup();
    job.roof.decking = decking;
    job.design = design;
    Ok(job)
}
