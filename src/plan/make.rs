//! From a job to its plan, one decking at a time.

use super::split::{Draft, in_parts};
use super::verify::judged;
use super::{Plan, best};
use crate::job::Job;
use crate::optimise::{Refusal, Request};

/// Plans `job`. A layup that breaks a rule is never returned; one that fails its load is, and
/// says so.
pub fn make(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    if !job.has_several_deckings() {
        return best::make(job, request);
    }
    let mut settled = job.clone();
    let draft = in_parts(job.parts(), request, |part, request| {
        let plan = best::make(&part.job, request).map_err(|refusal| {
            let size = job.roof.label(part.job.roof.decking.id);
            Refusal { reason: format!("In the {size} decking: {}", refusal.reason), ..refusal }
        })?;
        for (&index, deck) in part.decks.iter().zip(plan.job.roof.decks) {
            settled.roof.decks[index] = deck;
        }
        Ok(Draft { layup: plan.layup, economy: plan.economy })
    })?;
    judged(&settled, draft, request)
}
