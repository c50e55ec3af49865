//! Planning the rest of a roof that is part laid.

use super::{Input, InputError, Job, Plan, PlanOptions, Problem, Refusal};
use crate::input::{self, stored};
use crate::model::{Layup, StockRow};
use crate::plan::{self, Site};

/// How things stand on a roof that is part laid.
#[derive(Clone, Debug)]
pub struct Replan {
    job: crate::job::Job,
    /// How many of the job's warnings it had before.
    known_warnings: usize,
    laid: Layup,
    through: Option<Vec<usize>>,
    earlier: Option<Plan>,
    culled: Vec<StockRow>,
    recounted: bool,
}

impl Replan {
    /// `laid` is what is on the roof: a `plan.json`, or a table of piece lengths by course.
    pub fn new(job: &Job, laid: &Input) -> Result<Self, InputError> {
        let job = job.0.job.clone();
        let read = if stored::is_plan(&laid.file) { stored::layup } else { input::layup::read };
        Ok(Self {
            laid: read(&laid.file, &job)?,
            known_warnings: job.warnings.len(),
            job,
            through: None,
            earlier: None,
            culled: Vec::new(),
            recounted: false,
        })
    }

    /// The last course laid on each deck. By default, all that were given.
    #[must_use]
    pub fn through(self, courses: Option<Vec<usize>>) -> Self {
        Self { through: courses, ..self }
    }

    /// The plan whose order was delivered. Its boards are taken to be on site.
    #[must_use]
    pub fn earlier(self, plan: Option<Plan>) -> Self {
        Self { earlier: plan, ..self }
    }

    /// The job's stock is what now remains, so nothing is deducted for the laid courses.
    #[must_use]
    pub fn recounted(self, recounted: bool) -> Self {
        Self { recounted, ..self }
    }

    /// Takes a `tally` of the boards that cannot be used out of the stock.
    pub fn culled(mut self, tally: &Input) -> Result<Self, InputError> {
        let tally = input::culled::read(&tally.file, &self.job)?;
        self.job.warnings.extend(tally.notes);
        self.culled.extend(tally.rows);
        Ok(self)
    }

    /// Works out what is still to be laid, and from which boards.
    pub fn rest(&self) -> Result<Rest<'_>, InputError> {
        let site = Site {
            laid: self.laid.clone(),
            through: self.through.clone(),
            earlier: self.earlier.as_ref().map(|plan| &plan.0),
            recounted: self.recounted,
            culled: self.culled.clone(),
        };
        let rest = site.rest(&self.job).map_err(|error| Problem::new(error.message, error.cure))?;
        Ok(Rest { rest, known_warnings: self.known_warnings })
    }
}

/// The courses to be kept, and the stock that remains.
#[derive(Clone, Debug)]
pub struct Rest<'a> {
    rest: plan::Rest<'a>,
    known_warnings: usize,
}

impl Rest<'_> {
    /// What had to be estimated, beyond [`Job::warnings`]. Show these to the user.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.rest.job().warnings.iter().skip(self.known_warnings).map(String::as_str)
    }

    /// Judges what is laid, keeps it and plans the rest.
    pub fn plan(&self, options: &PlanOptions) -> Result<Plan, Refusal> {
        self.rest.plan(&options.request()).map(Plan)
    }
}
