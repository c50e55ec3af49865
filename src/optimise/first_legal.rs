//! Whether a roof can be laid from its stock at all: the first legal layup, with no bound, no
//! improvement and no search for few cut lengths. The job's room for error is kept.

use super::prices::Prices;
use super::problem::Supply;
use super::search::Planner;
use super::{Control, Request, SearchParams, Setting};
use crate::job::Job;
use crate::model::Layup;

/// A layup that is not yet judged. `None` does not prove that there is none.
pub fn first_legal(job: &Job, control: &Control) -> Option<Layup> {
    let params = SearchParams::DEFAULT.scaled(SearchParams::DEFAULT.first_legal.prescribed);
    let request = Request { control: control.for_step(), params, ..Request::default() };
    Supply::list(&job.stock).first()?;
    let Setting { mut cut_list, problem, .. } = Setting::new(job, &request, None).ok()?;
    if !problem.strips.is_empty() {
        problem.inventory.supplies.first()?;
        let prices = Prices::new(&problem, &request.control);
        cut_list.add_draft(&problem, &Planner::new(&problem, &prices, 0, &request).first_legal()?);
    }
    Some(cut_list.into_layup(job, &request.laid))
}
