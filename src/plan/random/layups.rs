//! Settles how each deck is laid, before the trials.

use fastrand::Rng;

use super::trials::{Trial, Trials, paid_for};
use crate::job::Job;
use crate::model::Arrangement;
use crate::optimise::{Control, Refusal, Request, SearchParams};
use crate::plan::split::Draft;
use crate::plan::verify::judged;
use crate::plan::{Economy, Plan, best};

/// The shares over the roof's length at which a poor delivery is planned, in turn. A layup that needs
/// more of the lot than another costs more, however little of it is drawn.
const ALLOWANCES: [f64; 4] = [0.02, 0.06, 0.2, GENEROUS];
const GENEROUS: f64 = 0.7;
/// Its place among a hundred, the worst first.
const POOR: usize = 4;
/// Per cent of the usual work, for each.
const EFFORT: u64 = 8;

/// `job`, with a layup for each deck that leaves it to the planner, and with the pieces on
/// supports as long as the load needs.
pub fn settled(job: &Job, control: &Control) -> Result<Job, Refusal> {
    let mut job = job.clone();
    if job.open_decks().next().is_some() {
        job.roof = chosen(&job, control)?.job.roof;
    }
    if job.roof.decks.iter().any(|deck| deck.arrangement == Arrangement::OnSupports) {
        let mut stiffer = job.clone();
        stiffer.rules.fewest_bays = 2;
        let [usual, other] = [&job, &stiffer].map(|laid| {
            let trials = Trials::new(laid.clone());
            let order = trials.order(GENEROUS, trials.counted());
            let trial = Trial::of(laid, trials.delivery(&order, &mut Rng::with_seed(0)), control);
            let draft = Draft { layup: trial.layup?, economy: Economy::default() };
            let plan = judged(&paid_for(&job, &trial.rows), draft, &Request::default()).ok()?;
            Some(plan.loads.shortfall())
        });
        if usual.zip(other).is_some_and(|(usual, other)| other < usual) {
            return Ok(stiffer);
        }
    }
    Ok(job)
}

/// The plan with the soundest load, from the least of the lot that gives it.
fn chosen(job: &Job, control: &Control) -> Result<Plan, Refusal> {
    let params = SearchParams::DEFAULT.scaled(EFFORT);
    let request = Request { control: control.for_step(), params, ..Request::default() };
    // The choice is the same with no search for few cut lengths, which is slow.
    let job = &Job { site: None, ..job.clone() };
    let (trials, mut soundest) = (Trials::new(job.clone()), None::<Plan>);
    for over in ALLOWANCES {
        let order = trials.order(over, trials.counted());
        let rows = trials.worst_first(&order, &mut Rng::with_seed(0)).swap_remove(POOR);
        match best::make(&paid_for(job, &rows), &request) {
            Ok(plan) if plan.verdict.is_clean() => return Ok(plan),
            Ok(plan) => {
                let plans = soundest.into_iter().chain([plan]);
                soundest = plans.min_by_key(|plan| plan.loads.shortfall());
            }
            Err(_) => {}
        }
    }
    soundest.map_or_else(|| best::make(job, &request), Ok)
}
