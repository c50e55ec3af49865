//! One job in each layup.

use super::{Job, PlanOptions, Summary};
use crate::plan::{self, Variant};
use crate::report::lists::comparison;

/// The material, cost, waste, saw cuts and load of each way to build a job.
#[derive(Clone, Debug)]
pub struct Comparison<'a> {
    pub(crate) job: &'a crate::job::Job,
    pub(crate) variants: Vec<Variant>,
}

/// Plans `job` in each of the five layups; with `sizes`, in each size of its product too. A time
/// limit is for each plan.
pub fn compare<'a>(job: &'a Job, options: &PlanOptions, sizes: bool) -> Comparison<'a> {
    let job = &job.0.job;
    Comparison { job, variants: plan::compare(job, &options.request, sizes, options.time_limit) }
}

impl Comparison<'_> {
    /// Whether any of them has a plan whose load does not fail.
    pub fn any_passes(&self) -> bool {
        self.variants.iter().any(Variant::passes)
    }

    /// A row for each.
    pub fn summary(&self) -> Summary {
        let text = comparison::text(self.job, &self.variants);
        Summary { text, data: comparison::json(&self.variants) }
    }
}
