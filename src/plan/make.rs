//! From a job to its plan, one decking at a time.

use super::split::Draft;
use super::verify::judged;
use super::{Economy, Plan, random};
use crate::job::Job;
use crate::optimise::{Refusal, Request};

/// Plans `job`. A layup that breaks a rule is never returned; one that fails its load is, and
/// says so.
pub fn make(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    if !job.has_several_deckings() {
        return random::make(job, request);
    }
    let (mut settled, mut plans) = (job.clone(), Vec::new());
    let count = job.roof.deckings().len();
    for (index, part) in job.parts().iter().enumerate() {
        let control = request.control.for_part(index, count);
        let request = Request { laid: part.of(&request.laid), control, ..request.clone() };
        let plan = random::make(&part.job, &request).map_err(|refusal| {
            let size = job.roof.label(part.job.roof.decking.id);
            Refusal { reason: format!("In the {size} decking: {}", refusal.reason), ..refusal }
        })?;
        for (&index, deck) in part.decks.iter().zip(&plan.job.roof.decks) {
            settled.roof.decks[index] = deck.clone();
        }
        settled.warnings.extend_from_slice(&plan.job.warnings[job.warnings.len()..]);
        plans.push(plan);
    }
    if job.stock.has_random() {
        // Trial deliveries take the place of the random lengths.
        let rows = plans.iter().flat_map(|plan| plan.job.stock.rows.clone());
        settled.stock.rows = rows.collect();
    }

    let (mut layup, mut lots) = (request.laid.clone(), Vec::new());
    let economy = plans.iter().map(|plan| plan.economy).reduce(Economy::plus).unwrap_or_default();
    for (part, plan) in settled.parts().iter().zip(plans) {
        part.put(plan.layup, &mut layup, request.laid.boards.len());
        lots.extend(plan.lots);
    }
    Ok(judged(&settled, Draft { layup, economy }, request)?.with_lots(lots))
}
