//! Random lengths: how much to order when the mill chooses the boards, and whether what came is
//! what was ordered. The optimiser only ever sees counted deliveries.

mod delivery;
mod layups;
mod lot;
mod mix;
mod orders;
mod sample;
mod trials;
pub mod words;

pub use delivery::{Delivery, Fault};
pub use lot::{Boards, Cause, LongBoards, Lot, length_of};
pub use mix::Mix;

use fastrand::Rng;

use self::trials::{Accepted, Candidate, Trial, Trials};
use super::split::Draft;
use super::verify::{as_arranged, judged};
use super::{Economy, Plan, best};
use crate::job::Job;
use crate::model::StockRow;
use crate::optimise::{Control, Progress, Refusal, Request};
use crate::units::{Length, Money, Units};

/// Chosen boards are advised if they save this share of the roof's length.
const LEAST_GAIN: f64 = 0.01;
/// Deliveries that are tried for the sheets. Each is laid some 95 times in 100.
const MOST_FOR_SHEETS: usize = 5;

/// Plans a job of one decking. Random lengths that are yet to be ordered give the plan of a trial
/// delivery. Otherwise the job's stock is planned, and held against any lot that is on order.
pub fn make(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    if job.stock.has_random() {
        return of_trial(job, request);
    }
    let Some(on_order) = &job.on_order else { return best::make(job, request) };
    let plan = best::make(job, request);
    let ordered = Job { stock: on_order.clone(), on_order: None, ..job.clone() };
    let lot = order(&ordered, false, &request.control.without_deadline()).map(|found| found.lot);
    match (plan, lot) {
        (Ok(plan), Ok(lot)) => Ok(plan.with_lots(vec![lot])),
        (Ok(mut plan), Err(_)) => {
            let warning = "the load was not held against the order, since no footage of the job's \
                           random lengths was found to do";
            plan.job.warnings.push(warning.to_owned());
            Ok(plan)
        }
        (Err(refusal), Ok(lot)) => {
            let reason = format!("{} {}", refusal.reason, against_order(&lot, job));
            Err(Refusal { reason, ..refusal })
        }
        (refused, _) => refused,
    }
}

/// For a load that cannot be laid.
fn against_order(lot: &Lot, job: &Job) -> String {
    let delivery = Delivery::of(lot, job);
    match delivery.faults.is_empty() {
        true => "The load is what was ordered.".to_owned(),
        false => {
            format!("The load is not what was ordered: {}.", words::faults(&delivery, job.units))
        }
    }
}

/// An order that passed its trials.
struct Found {
    trials: Trials,
    order: Candidate,
    lot: Lot,
}

/// The cheapest order found. With `advise`, boards that the job does not offer are tried too.
fn order(job: &Job, advise: bool, control: &Control) -> Result<Found, Refusal> {
    control.report(Progress::at("trial deliveries", 0.0));
    let step = Request { control: control.for_step(), ..Request::default() };
    let trials = Trials::new(layups::settled(job, control)?);
    let can_be_laid = trials.whole.survey().is_empty();
    let alone = can_be_laid
        .then(|| trials.least(&trials.lot_alone(), "trial deliveries", &control.for_part(0, 2)))
        .flatten();

    let rows = job.stock.rows.iter();
    let listed: Vec<_> =
        rows.filter(|row| row.random.is_none() && row.count.is_none()).cloned().collect();
    let over = alone.as_ref().map_or(f64::INFINITY, |alone| trials.over(&alone.order));
    let is_tried = can_be_laid && over > orders::TIGHT && (advise || !listed.is_empty());
    let chosen = is_tried.then(|| {
        let offered =
            if listed.is_empty() { for_sale(&trials, alone.is_none()) } else { listed.clone() };
        let mut orders = trials.with_chosen(&offered, control);
        orders.retain(|order| match &alone {
            Some(alone) if job.stock.is_priced() && !listed.is_empty() => {
                cost(&trials, order) < cost(&trials, &alone.order)
            }
            _ => trials.over(order) <= over - LEAST_GAIN,
        });
        trials.least(&orders, "trials with chosen boards", &control.for_part(1, 2))
    });
    if control.should_stop() {
        let reason = "The trial deliveries were stopped before they showed how much to order.";
        return Err(not_found(reason, None));
    }

    let added = |with: &Accepted| lot::boards(&with.order.beside[trials.counted().len()..]);
    let (accepted, long_boards) = match (alone, chosen.flatten()) {
        (alone, Some(with)) if !listed.is_empty() => {
            (with, LongBoards::Ordered { alone: alone.map(|alone| alone.order.footage) })
        }
        (Some(alone), Some(with)) => {
            (alone, LongBoards::Advised { footage: with.order.footage, boards: added(&with) })
        }
        (Some(alone), None) => {
            (alone, if is_tried { LongBoards::NoGain } else { LongBoards::NotTried })
        }
        (None, with) => {
            // With any number of each length, the planner can say what else is in the way.
            let mut refusal = as_arranged(&trials.whole, &step).err().unwrap_or_else(|| {
                let reason = "These lengths can be laid if they are chosen, but not from random \
                              lengths in this mix: nearly twice the roof's length was tried.";
                let cure = "Order chosen lengths: list each under [[stock]], in place of `random`.";
                not_found(reason, Some(cure))
            });
            let cure = with.map(|with| {
                let (boards, lot) = (added(&with), job.units.lineal(with.order.footage));
                let boards = words::boards(&boards, job.units);
                format!("Add chosen boards under [[stock]]: {boards}, beside {lot} of the random lengths, passed the trials.")
            });
            refusal.cures.splice(..0, cure);
            return Err(refusal);
        }
    };
    let lot = Lot::new(&trials, &accepted, long_boards);
    Ok(Found { trials, order: accepted.order, lot })
}

/// The boards that the mill of the lot could be asked for: its longest; any of its lengths, for a
/// deck whose pieces are prescribed; and longer ones, where the lot alone is `no_use`.
fn for_sale(trials: &Trials, no_use: bool) -> Vec<StockRow> {
    let Job { roof, units, .. } = &trials.whole;
    let is_prescribed = roof.decks.iter().any(|deck| !deck.arrangement.has_joints_in_bays());
    let lot = &trials.lot[if is_prescribed { 0 } else { trials.lot.len() - 1 }..];
    let usual = if *units == Units::Imperial { Length::feet(20) } else { Length::mm(6000) };
    let is_made = roof.decking.longest_board.is_none_or(|longest| usual <= longest);
    let longer = (no_use && is_made && usual > trials.mix.range()[1]).then_some(usual);
    let lengths = lot.iter().map(|row| row.length).chain(longer);
    lengths.map(|length| StockRow { decking: roof.decking.id, ..StockRow::of(length) }).collect()
}

fn cost(trials: &Trials, order: &Candidate) -> Money {
    let volume = trials.whole.roof.decking.volume();
    let lot = trials.lot[0].rate.map(|rate| rate.cost(order.footage, volume)).unwrap_or_default();
    let each = |row: &StockRow| row.price.unwrap_or_default().0 * i64::from(row.count.unwrap_or(0));
    Money(lot.0 + order.beside.iter().map(each).sum::<i64>())
}

/// The order for `job`, and the first layup found for one delivery of it on the whole roof.
fn of_trial(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    let control = request.control.without_deadline();
    let Found { trials, order, lot } = self::order(job, true, &control)?;
    control.report(Progress::at("the sheets' trial delivery", 1.0));
    // The trials may have been held to longer pieces than the job's rules ask for.
    let mut shown = Job { roof: trials.whole.roof.clone(), ..job.clone() };
    let mut rng = Rng::with_seed(request.seed);
    for _ in 0..MOST_FOR_SHEETS {
        shown.stock.rows = trials.delivery(&order, &mut rng);
        let is_empty = order.footage == Length::ZERO;
        shown.stock.rows.retain(|row| row.count != Some(0) || is_empty);
        if let Some(layup) = Trial::of(&trials.whole, shown.stock.rows.clone(), &control).layup {
            let draft = Draft { layup, economy: Economy::default() };
            return Ok(judged(&shown, draft, request)?.with_lots(vec![lot]));
        }
    }
    let reason = format!(
        "{} of random lengths passed the trials, but no delivery of it was then laid on the whole roof.",
        job.units.lineal(lot.footage)
    );
    Err(not_found(&reason, Some("Try another seed.")))
}

fn not_found(reason: &str, cure: Option<&str>) -> Refusal {
    let cures = cure.into_iter().map(str::to_owned).collect();
    Refusal { impossible: false, cures, ..Refusal::impossible(reason) }
}
