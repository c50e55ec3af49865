//! The pipeline from a job to a judged plan; the only maker of a verified plan.

mod best;
mod compare;
mod economy;
mod id;
mod kept;
mod make;
mod quote;
pub mod random;
mod replan;
mod split;
mod takeoff;
#[cfg(test)]
mod tests;
mod top_up;
mod verdict;
mod verify;
mod waste;

pub use compare::{Variant, compare};
pub use economy::Economy;
pub use kept::Kept;
pub use make::make;
pub use quote::{Area, Item, ItemKind, Quote, SizeOrder};
pub use replan::{Rest, Site};
pub use takeoff::*;
pub use top_up::TopUp;
pub use verdict::Verdict;
pub use verify::Rejected;
pub use waste::{HighWaste, Remedy};

use self::random::{Delivery, Lot};
use crate::job::Job;
use crate::model::Layup;
use crate::rules::Judgement;
use crate::structure::LoadCheck;

/// A layup that has been judged, with its load check and all that is counted from it.
///
/// Every course that deckplan planned meets the rules in force. The load may still fail, and
/// courses that were laid beforehand may be in breach: see [`Plan::passes`].
#[derive(Clone, Debug)]
pub struct Plan {
    id: String,
    job: Job,
    layup: Layup,
    kept: Kept,
    judgement: Judgement,
    loads: LoadCheck,
    verdict: Verdict,
    economy: Economy,
    takeoff: Takeoff,
    /// The random lengths of which the stock is a delivery.
    lots: Vec<Lot>,
}

impl Plan {
    /// Eight characters that change with the job or the layup, to tell revisions apart.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The job. Where courses were already laid, its stock is what remained.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// Whether no rule is broken and no load check fails.
    pub fn passes(&self) -> bool {
        self.verdict.passes()
    }

    /// The load check of this layup.
    pub fn loads(&self) -> &LoadCheck {
        &self.loads
    }

    /// What the judge found.
    pub fn judgement(&self) -> &Judgement {
        &self.judgement
    }

    pub(crate) fn layup(&self) -> &Layup {
        &self.layup
    }

    pub(crate) fn kept(&self) -> &Kept {
        &self.kept
    }

    pub(crate) fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    pub(crate) fn economy(&self) -> &Economy {
        &self.economy
    }

    pub(crate) fn lots(&self) -> &[Lot] {
        &self.lots
    }

    /// Each lot that has come, held against its order.
    pub(crate) fn deliveries(&self) -> impl Iterator<Item = (&Lot, Delivery)> {
        let lots = self.lots.iter().filter(|_| !self.job.stock.is_trial());
        lots.map(|lot| (lot, Delivery::of(lot, &self.job)))
    }

    /// This plan as that of a delivery of `lots`.
    pub(crate) fn with_lots(mut self, lots: Vec<Lot>) -> Self {
        let order = Order::new(&self.job, &self.layup, &lots);
        self.takeoff.left_over = order.left_over(&self.job, &self.layup, &self.takeoff.cuts);
        self.takeoff.order = order;
        Self { lots, ..self }
    }

    pub(crate) fn takeoff(&self) -> &Takeoff {
        &self.takeoff
    }
}
