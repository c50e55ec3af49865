//! What to do when a job gives no plan, or fails its load: jobs that are like it and pass.
//!
//! Each is the job's own document with a few keys changed. It is read and planned as the user's
//! copy would be, so nothing is offered on trust.

mod change;
mod offer;
mod resize;
mod search;

use crate::job::Job;
use crate::optimise::{Alternative, Control, Progress, Refusal, Request};
use crate::plan::{self, Plan, TopUp};
use search::Search;

const STAGE: &str = "looking for what would pass";

/// Plans `job`. A refusal comes with its alternatives.
pub fn plan(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    plan::make(job, request).map_err(|refusal| advised(job, request, refusal))
}

/// The alternatives to a `plan` whose load does not pass; none for one that does.
pub fn for_failed_load(plan: &Plan, control: &Control) -> Vec<Alternative> {
    if plan.passes() {
        return Vec::new();
    }
    control.report(Progress::at(STAGE, 1.0));
    Search::after(plan, control.for_sequel()).map(|search| search.run()).unwrap_or_default()
}

fn advised(job: &Job, request: &Request, mut refusal: Refusal) -> Refusal {
    let was_stopped = !refusal.impossible && request.control.should_stop();
    if was_stopped || job.stock.rows.is_empty() {
        return refusal;
    }
    request.control.report(Progress::at(STAGE, 1.0));
    let control = request.control.for_sequel();
    refusal.alternatives = Search::after_refusal(job, control.clone()).run();
    let mut cures: Vec<_> = refusal.alternatives.iter().map(|one| one.summary.clone()).collect();
    if cures.is_empty() && !control.should_stop() {
        cures.extend(TopUp::cure(job, &Request { control, ..Request::default() }));
        cures.push(
            "Shorten the spans or the overhangs, or add supports: no other layup, length or size \
             that was tried gives a plan that passes."
                .to_owned(),
        );
    }
    // Advice on the frame comes first, and advice on the search last.
    let place = if refusal.impossible { refusal.cures.len() } else { 0 };
    refusal.cures.splice(place..place, cures);
    refusal
}
