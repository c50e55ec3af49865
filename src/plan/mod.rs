//! The pipeline from a job to a judged plan; the only maker of a verified plan.

mod best;
mod compare;
mod economy;
mod id;
mod kept;
mod make;
mod replan;
mod split;
mod takeoff;
#[cfg(test)]
mod tests;
mod top_up;
mod verdict;
mod verify;
mod waste;

pub use compare::{Alternative, compare};
pub use economy::Economy;
pub use kept::Kept;
pub use make::make;
pub use replan::{Rest, Site, SiteError};
pub use takeoff::*;
pub use top_up::TopUp;
pub use verdict::Verdict;
pub use verify::Rejected;
pub use waste::{HighWaste, Remedy};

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

    pub(crate) fn takeoff(&self) -> &Takeoff {
        &self.takeoff
    }
}
