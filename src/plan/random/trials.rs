//! Trial deliveries, and the search for the least order from which nearly all can be laid.

use std::cmp::Reverse;

use fastrand::Rng;
use rayon::prelude::*;

use super::mix::{Mix, holds, mill_limits, rule_limits};
use super::sample::{self, laid_length};
use crate::job::Job;
use crate::model::{Arrangement, Deck, Layup, StockRow};
use crate::optimise::{Control, Progress};
use crate::plan::split;
use crate::rules::{MixLimit, Share};
use crate::units::Length;

/// An order is accepted if all but `MOST_MISSED` of `DELIVERIES` fresh ones can be laid. One that
/// is good only 95 times in 100 passes that test less than 4 times in 100.
const DELIVERIES: usize = 100;
const MOST_MISSED: usize = 1;
/// How many are tried at once, in turn. An order that is too small is seen to be so at little
/// cost, and the result does not depend on the number of cores.
const BATCHES: [usize; 8] = [2, 4, 8, 12, 14, 20, 20, 20];
/// Of a larger roof, about this much is laid in each trial: the first where an order is so tight
/// that a board or two matters, and otherwise the second. Limit: an answer in seconds.
const SAMPLES: [Length; 2] = [Length::feet(4_000), Length::feet(2_000)];

/// An order to try, for the whole roof.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// Of random lengths.
    pub footage: Length,
    /// The other boards.
    pub beside: Vec<StockRow>,
    /// It is the lot alone, and very little over the roof.
    pub is_tight: bool,
}

/// One delivery, and the layup that was found for it and passed the judge.
pub struct Trial {
    /// The rows of the lot, and then those beside it.
    pub rows: Vec<StockRow>,
    /// The length that was to be laid.
    pub laid: Length,
    pub layup: Option<Layup>,
}

/// An order that passed.
pub struct Accepted {
    pub order: Candidate,
    /// All of its deliveries.
    pub trials: Vec<Trial>,
    /// Deliveries that could not be laid, from the last order that failed.
    pub missed_before: Vec<Trial>,
}

/// Lays deliveries of one lot on one roof.
pub struct Trials {
    /// Of one decking, with its layups settled.
    pub whole: Job,
    /// The same job, with each of the [`SAMPLES`] of its roof.
    parts: [Job; 2],
    /// A row for each length of `mix`.
    pub lot: Vec<StockRow>,
    pub mix: Mix,
    /// The supplier gives no mix.
    pub is_assumed: bool,
    /// Every delivery meets these.
    held_to: Vec<MixLimit>,
}

impl Trials {
    pub fn new(job: Job) -> Self {
        let lot: Vec<_> =
            job.stock.rows.iter().filter(|row| row.random.is_some()).cloned().collect();
        let stated = Mix::stated(&lot);
        let is_assumed = stated.is_none();
        let mut held_to = if is_assumed { mill_limits(&job) } else { Vec::new() };
        let lengths = lot.iter().map(|row| row.length);
        let mix = stated.unwrap_or_else(|| Mix::unfavourable(lengths, &held_to));
        held_to.retain(|limit| mix.meets(limit));
        let parts =
            SAMPLES.map(|length| Job { roof: sample::of_roof(&job.roof, length), ..job.clone() });
        Self { whole: job, parts, lot, mix, is_assumed, held_to }
    }

    /// Of the whole roof.
    pub fn laid(&self) -> Length {
        laid_length(&self.whole.roof)
    }

    /// What `order` is tried on.
    pub fn part(&self, order: &Candidate) -> &Job {
        &self.parts[usize::from(!order.is_tight)]
    }

    /// The first of `orders`, which are ever more generous, that passes. Each is tried on
    /// deliveries of its own, so that none is picked for having suited the deliveries.
    pub fn least(
        &self,
        orders: &[Candidate],
        stage: &'static str,
        control: &Control,
    ) -> Option<Accepted> {
        let (mut rng, mut missed_before) = (Rng::with_seed(0), Vec::new());
        control.report(Progress::at(stage, 0.0));

        // Bisection, on the worst few deliveries, passes over the orders that are too small.
        let (mut low, mut high, mut next) = (0, orders.len(), 0);
        while low < high {
            let worst = &self.worst_first(&orders[next], &mut rng)[..BATCHES[0]];
            match missed(self.lay_each(&orders[next], worst, control)) {
                all if all.len() == worst.len() => (low, missed_before) = (next + 1, all),
                _ => high = next,
            }
            next = low.midpoint(high).min(4 * low);
        }

        let mut done = 0.1;
        for order in &orders[low..] {
            let (deliveries, before) = (self.worst_first(order, &mut rng), done);
            let mut trials = Vec::new();
            let passes = BATCHES.iter().all(|&count| {
                trials.extend(self.lay_each(order, &deliveries[trials.len()..][..count], control));
                done = before + (1.0 - before) * trials.len() as f64 / (DELIVERIES + 1) as f64;
                control.report(Progress::at(stage, done));
                trials.iter().filter(|trial| trial.layup.is_none()).count() <= MOST_MISSED
            });
            tracing::info!(feet = order.footage.as_feet(), tried = trials.len(), passes, "{stage}");
            if control.should_stop() {
                break;
            } else if passes {
                return Some(Accepted { order: order.clone(), trials, missed_before });
            }
            missed_before = missed(trials);
        }
        None
    }

    /// The deliveries that an order is tested on, those with the most boards first.
    pub fn worst_first(&self, order: &Candidate, rng: &mut Rng) -> Vec<Vec<StockRow>> {
        let mut deliveries: Vec<_> = (0..DELIVERIES).map(|_| self.delivery(order, rng)).collect();
        deliveries.sort_by_cached_key(|rows| {
            Reverse(rows.iter().filter_map(|row| row.count).map(u64::from).sum::<u64>())
        });
        deliveries
    }

    /// For the whole roof.
    pub fn delivery(&self, order: &Candidate, rng: &mut Rng) -> Vec<StockRow> {
        let counts = self.mix.draw(order.footage, &self.held_to, rng);
        let lot = self.lot.iter().zip(counts);
        let lot = lot.map(|(row, count)| StockRow { count: Some(count), ..*row });
        lot.chain(order.beside.iter().cloned()).collect()
    }

    fn lay_each(
        &self,
        order: &Candidate,
        deliveries: &[Vec<StockRow>],
        control: &Control,
    ) -> Vec<Trial> {
        deliveries.par_iter().map(|rows| self.lay_part(order, rows, control)).collect()
    }

    /// Lays the sample of the roof from its share of a delivery.
    pub fn lay_part(&self, order: &Candidate, delivery: &[StockRow], control: &Control) -> Trial {
        let part = self.part(order);
        let share = laid_length(&part.roof).as_feet() / self.laid().as_feet();
        Trial::of(part, sample::of_stock(delivery, share), control)
    }
}

impl Trial {
    pub fn of(job: &Job, rows: Vec<StockRow>, control: &Control) -> Self {
        let is_random = |deck: &Deck| deck.arrangement == Arrangement::ControlledRandom;
        let (laid, limits) = (laid_length(&job.roof), rule_limits(job));
        // The search is slow to find out what a sum shows.
        if job.roof.decks.iter().all(is_random)
            && limits.iter().any(|limit| lacks(&rows, limit, laid))
        {
            return Self { rows, laid, layup: None };
        }
        let job = paid_for(job, &rows);
        let layup = split::first_legal(&job, control).filter(|layup| job.judge(layup).passes());
        Self { rows, laid, layup }
    }

    /// The length of the boards that the layup draws.
    pub fn drawn(&self) -> Option<Length> {
        Some(self.layup.as_ref()?.boards.iter().map(|board| board.length).sum())
    }
}

/// `job` with `rows` for its stock. A delivery is paid for whole, so only its lengths matter.
pub fn paid_for(job: &Job, rows: &[StockRow]) -> Job {
    let mut job = job.clone();
    job.stock.rows = rows.to_vec();
    if rows.iter().all(|row| row.count.is_some()) {
        job.stock.rows.iter_mut().for_each(|row| (row.price, row.owned) = (None, false));
    }
    job
}

/// Whether `rows` have too little of the right lengths for `drawn` of them to meet `limit`.
pub fn lacks(rows: &[StockRow], limit: &MixLimit, drawn: Length) -> bool {
    let (share, is_wanted) = match limit.share {
        Share::AtLeast(least) => (least, true),
        Share::AtMost(most) => (1.0 - most, false),
    };
    let right = rows.iter().filter(|row| holds(limit, row.length) == is_wanted);
    right.clone().all(|row| row.count.is_some()) && footage(right) < drawn.scaled(share)
}

/// Of the counted `rows`.
pub fn footage<'a>(rows: impl IntoIterator<Item = &'a StockRow>) -> Length {
    rows.into_iter().map(|row| row.length * i64::from(row.count.unwrap_or(0))).sum()
}

fn missed(mut trials: Vec<Trial>) -> Vec<Trial> {
    trials.retain(|trial| trial.layup.is_none());
    trials
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_that_is_good_only_95_times_in_100_seldom_passes() {
        assert_eq!(BATCHES.iter().sum::<usize>(), DELIVERIES);
        let (mut chance, mut exactly) = (0.0, 0.95_f64.powi(DELIVERIES as i32));
        for missed in 0..=MOST_MISSED {
            chance += exactly;
            exactly *= (DELIVERIES - missed) as f64 / (missed + 1) as f64 * 0.05 / 0.95;
        }
        assert!(chance < 0.04, "{chance}");
    }
}
