//! What the trials found: how much of a lot to order, and why.

use super::mix::{Mix, mill_limits, rule_limits};
use super::sample::laid_length;
use super::trials::{Accepted, Trial, Trials, footage, lacks};
use crate::job::Job;
use crate::model::{Deck, DeckingId, StockRow};
use crate::rules::MixLimit;
use crate::units::{Length, Rate};

/// So many boards of each length.
pub type Boards = Vec<(Length, u32)>;

/// The order for one decking's random lengths.
#[derive(Clone, Debug, PartialEq)]
pub struct Lot {
    pub decking: DeckingId,
    /// Before any allowance for culls.
    pub footage: Length,
    pub mix: Mix,
    /// The supplier gives no mix, so an unfavourable one is assumed.
    pub is_assumed: bool,
    /// What the purchase order holds the mill to.
    pub terms: Vec<MixLimit>,
    pub rate: Option<Rate>,
    /// Chosen boards that are bought with it.
    pub beside: Boards,
    /// By what share the lot and all the boards beside it exceed the roof's length.
    pub over: f64,
    /// Trial deliveries of this order, and how many of them were laid.
    pub tried: usize,
    pub laid: usize,
    /// How many courses each was laid on, where that was not the whole roof.
    pub sampled: Option<usize>,
    /// The mean length that the trials sawed to waste, as a share of the roof's.
    pub sawn_off: f64,
    pub cause: Cause,
    pub long_boards: LongBoards,
}

/// Why no less will do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// No less was tried.
    LeastAllowance,
    /// From less, some deliveries cannot meet this limit of the rules.
    Mix(MixLimit),
    /// The long boards run out, and short ones are left.
    LongBoards,
    /// The lengths do not come out of the boards without waste.
    Offcuts,
}

/// Whether chosen boards beside the lot are cheaper than the lot alone.
#[derive(Clone, Debug, PartialEq)]
pub enum LongBoards {
    /// The lot is so little over the roof that nothing worth the trouble can be saved.
    NotTried,
    NoGain,
    /// This much of the lot would do, with these boards, which the job does not offer.
    Advised {
        footage: Length,
        boards: Boards,
    },
    /// The order has them. The lot alone would be this long, if any length of it will do.
    Ordered {
        alone: Option<Length>,
    },
}

impl Lot {
    pub(super) fn new(trials: &Trials, accepted: &Accepted, long_boards: LongBoards) -> Self {
        let (job, order) = (&trials.whole, &accepted.order);
        let part = &trials.part(order).roof;
        let span = job.roof.decks.iter().map(Deck::longest_span).max().unwrap_or_default();
        let drawn: Vec<_> = accepted.trials.iter().filter_map(Trial::drawn).collect();
        let mean = drawn.iter().map(|length| length.as_feet()).sum::<f64>() / drawn.len() as f64;
        let sawn_off = (mean / laid_length(part).as_feet() - 1.0).max(0.0);
        let courses = part.decks.iter().map(|deck| deck.courses.len()).sum();
        Self {
            decking: job.roof.decking.id,
            footage: order.footage,
            mix: trials.mix.clone(),
            is_assumed: trials.is_assumed,
            terms: trials.mix.terms(&mill_limits(job), span, order.footage),
            rate: trials.lot.first().and_then(|row| row.rate),
            beside: boards(order.beside.iter().filter(|row| !row.owned)),
            over: trials.over(order),
            tried: accepted.trials.len(),
            laid: drawn.len(),
            sampled: (laid_length(part) < trials.laid()).then_some(courses),
            sawn_off,
            cause: cause(trials, accepted, sawn_off),
            long_boards,
        }
    }

    /// The share of the trial deliveries that were laid.
    pub fn confidence(&self) -> f64 {
        self.laid as f64 / self.tried as f64
    }

    /// More of the lot, to stand in for the share `cull` of all that is bought.
    pub fn spares(&self, job: &Job) -> Length {
        let (cull, step) = (job.stock.cull, job.units.ordering_step());
        let bought = self.footage + length_of(&self.beside);
        if self.footage == Length::ZERO { Length::ZERO } else { bought.scaled(cull).ceil_to(step) }
    }
}

pub(super) fn boards<'a>(rows: impl IntoIterator<Item = &'a StockRow>) -> Boards {
    rows.into_iter().filter_map(|row| Some((row.length, row.count?))).collect()
}

pub fn length_of(boards: &Boards) -> Length {
    boards.iter().map(|&(length, count)| length * i64::from(count)).sum()
}

fn cause(trials: &Trials, accepted: &Accepted, sawn_off: f64) -> Cause {
    let cannot_meet = |limit: &MixLimit, trial: &Trial| {
        let drawn = trial.laid.scaled(1.0 + sawn_off);
        // A delivery that is simply too short misses every limit.
        lacks(&trial.rows, limit, drawn) && footage(&trial.rows) >= drawn
    };
    let missed = &accepted.missed_before;
    let is_cause = |limit: &MixLimit| {
        2 * missed.iter().filter(|trial| cannot_meet(limit, trial)).count() >= missed.len()
    };
    match rule_limits(&trials.whole).into_iter().find(is_cause) {
        _ if missed.is_empty() => Cause::LeastAllowance,
        Some(limit) => Cause::Mix(limit),
        // A delivery with few long boards wastes more than the mean, but not three times as much.
        None if trials.over(&accepted.order) > 3.0 * sawn_off => Cause::LongBoards,
        None => Cause::Offcuts,
    }
}
