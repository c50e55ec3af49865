//! An order of random lengths in words: how much, why, and whether the load that came is it.

use serde_json::{Value, json};

use super::words::{counted, grouped, lineal, money};
use crate::job::Job;
use crate::plan::Plan;
use crate::plan::random::words::{band, boards, bound, faults, share};
use crate::plan::random::{Boards, Cause, Delivery, LongBoards, Lot, length_of};
use crate::units::{Length, Rate};

/// Topics and clauses, for each lot that is still to be ordered.
pub fn findings(plan: &Plan) -> Vec<(&'static str, String)> {
    let job = plan.job();
    let of_lot = |lot: &Lot| {
        [
            ("Random", footage(lot, job)),
            ("Trials", trials(lot)),
            ("Governs", cause(lot, job)),
            ("Mix", mix(lot, job)),
            ("Chosen", long_boards(lot, job)),
        ]
    };
    plan.lots().iter().filter(|_| job.stock.is_trial()).flat_map(of_lot).collect()
}

fn sized(lot: &Lot, job: &Job, words: String) -> String {
    job.roof.label_if_several(lot.decking).map(|size| size + ": ").unwrap_or_default() + &words
}

fn footage(lot: &Lot, job: &Job) -> String {
    if lot.footage == Length::ZERO {
        return sized(lot, job, "none is needed: the job's other boards are enough".to_owned());
    }
    let rows = job.stock.rows.iter().filter(|row| row.decking == lot.decking);
    let is_alone = rows.into_iter().all(|row| row.random.is_some());
    let with = if is_alone { "which is" } else { "which with the other boards is" };
    let (footage, over) = (lineal(job.units, lot.footage), share(lot.over));
    sized(lot, job, format!("{footage} before culls, {with} {over} over the length laid"))
}

fn trials(lot: &Lot) -> String {
    let sample =
        lot.sampled.map(|courses| format!(", each on a sample of {}", counted(courses, "course")));
    let (laid, tried) = (lot.laid, lot.tried);
    format!(
        "{laid} of {tried} trial deliveries were laid within the rules{}",
        sample.unwrap_or_default()
    )
}

fn cause(lot: &Lot, job: &Job) -> String {
    let sawn = share(lot.sawn_off);
    match &lot.cause {
        Cause::LeastAllowance => {
            format!("the least allowance that is made; the trials sawed off {sawn} on average")
        }
        Cause::Mix(limit) => format!(
            "the rules' length mix: the boards used must be {} {}, and from less some loads cannot make that",
            bound(limit),
            band(limit, job.units),
        ),
        Cause::LongBoards => {
            let is_matched = job.roof.decking_of(lot.decking).end_matched;
            let why =
                if is_matched { "; end-matched boards are sawn only on a support" } else { "" };
            format!(
                "the long boards: from less they run out in some loads, and short ones are left{why}"
            )
        }
        Cause::Offcuts => {
            format!("the offcuts: the trials sawed off {sawn} on average, and the worst more")
        }
    }
}

/// "2% at 6 ft, 5% at 8 ft".
pub fn shares(lot: &Lot, job: &Job) -> String {
    let shares = lot.mix.0.iter().filter(|&&(_, share)| share > 0.0);
    let shares =
        shares.map(|&(length, own)| format!("{} at {}", share(own), job.units.board(length)));
    shares.collect::<Vec<_>>().join(", ")
}

fn mix(lot: &Lot, job: &Job) -> String {
    let shares = shares(lot, job);
    if lot.is_assumed {
        format!(
            "ASSUMED, as the job gives none: an unfavourable one of {shares}. The footage holds \
             only if the mill keeps to the limits in the purchase order line"
        )
    } else {
        format!("the supplier's, by footage: {shares}")
    }
}

fn long_boards(lot: &Lot, job: &Job) -> String {
    let units = job.units;
    match &lot.long_boards {
        LongBoards::NotTried => {
            "the lot is too little over for chosen long boards to pay".to_owned()
        }
        LongBoards::NoGain => {
            "chosen long boards beside the lot were tried, and save too little".to_owned()
        }
        LongBoards::Advised { footage, boards } => advice(lot, job, *footage, boards),
        LongBoards::Ordered { alone } => {
            let alone = alone
                .map_or("no footage of the lot alone passed the trials".to_owned(), |alone| {
                    format!("that is cheaper than {} of the lot alone", lineal(units, alone))
                });
            format!("the order has chosen boards, {}: {alone}", boards(&lot.beside, units))
        }
    }
}

/// The price of `chosen` boards is not known, so this gives the most at which they pay.
fn advice(lot: &Lot, job: &Job, footage: Length, chosen: &Boards) -> String {
    let (displaced, added) = (lot.footage - footage, length_of(chosen).max(Length::TICK));
    let times = displaced.as_feet() / added.as_feet();
    let premium = format!("{}% over", grouped(((times - 1.0) * 100.0).floor(), 0));
    let price = match lot.rate {
        Some(rate) => {
            format!("{}, which is {premium}", unit_price(rate.times(times).in_hundredths(), job))
        }
        None => premium,
    };
    format!(
        "{} beside only {} of the lot also passed the trials, and is {} less in all. That is \
         CHEAPER if those boards cost under {price} the lot's price",
        boards(chosen, job.units),
        lineal(job.units, footage),
        lineal(job.units, displaced - added),
    )
}

/// "$2.10/LF".
pub fn unit_price(rate: Rate, job: &Job) -> String {
    format!("{}/{}", job.currency.with(grouped(rate.amount(), rate.decimals())), rate.per.symbol())
}

/// For each lot that has come, whether it is what was ordered, and a clause that says so.
pub fn deliveries(plan: &Plan) -> Vec<(bool, String)> {
    let job = plan.job();
    let words = |(lot, delivery): (&Lot, Delivery)| {
        let [came, ordered] =
            [delivery.came, delivery.ordered].map(|length| lineal(job.units, length));
        let verdict = match delivery.faults.is_empty() {
            true => "the load is what was ordered".to_owned(),
            false => format!("the load is NOT WHAT WAS ORDERED: {}", faults(&delivery, job.units)),
        };
        let volume = job.roof.decking_of(lot.decking).volume();
        let worth = lot.rate.filter(|_| lot.beside.is_empty()).map(|rate| {
            let cost = job.currency.with(money(rate.cost(delivery.came, volume)));
            format!("; at {} that is {cost}", unit_price(rate, job))
        });
        let words = format!(
            "{verdict}. For an order of {ordered}, {came} came{}",
            worth.unwrap_or_default()
        );
        (delivery.faults.is_empty(), sized(lot, job, words))
    };
    plan.deliveries().map(words).collect()
}

/// The same as data; null where no load has come.
pub fn delivery_json(plan: &Plan) -> Value {
    let job = plan.job();
    let lot = |(lot, delivery): (&Lot, Delivery)| {
        json!({
            "size": job.roof.label(lot.decking),
            "as_ordered": delivery.faults.is_empty(),
            "ordered_m": delivery.ordered.as_mm() / 1000.0,
            "came_m": delivery.came.as_mm() / 1000.0,
            "differences": Some(faults(&delivery, job.units)).filter(|words| !words.is_empty()),
        })
    };
    let lots: Vec<_> = plan.deliveries().map(lot).collect();
    let as_ordered = plan.deliveries().all(|(_, delivery)| delivery.faults.is_empty());
    if lots.is_empty() { Value::Null } else { json!({ "as_ordered": as_ordered, "lots": lots }) }
}
