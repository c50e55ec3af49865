//! The flags of a re-plan, and the files that they name.

use std::error::Error;
use std::path::PathBuf;

use crate::api::{Job, Plan, Replan};
use crate::cli::files;

#[derive(clap::Args)]
#[group(id = "site")]
#[command(next_help_heading = "Re-planning a roof that is part laid")]
pub struct Args {
    /// What is on the roof: a plan.json, or a table of piece lengths by course. With --stock, that
    /// tally is taken as what now remains
    #[arg(long, value_name = "LAYUP")]
    laid: Option<PathBuf>,
    /// The last course laid on each deck, with commas between [default: all that --laid holds]
    #[arg(long, value_name = "COURSE", value_delimiter = ',', requires = "laid")]
    through: Option<Vec<usize>>,
    /// The plan whose order was delivered [default: --laid, where that is a plan]
    #[arg(long, value_name = "PLAN", requires = "laid")]
    earlier: Option<PathBuf>,
    /// A tally of the boards that cannot be used
    #[arg(long, value_name = "TALLY", requires = "laid")]
    culled: Option<PathBuf>,
}

impl Args {
    /// `None` where this is no re-plan.
    pub fn read(&self, job: &Job) -> Result<Option<Replan>, Box<dyn Error>> {
        let Some(path) = &self.laid else { return Ok(None) };
        let laid = files::read(path)?;
        let mut replan = Replan::new(job, &laid)?.through(self.through.clone());
        let earlier = match &self.earlier {
            Some(path) => Some(files::read(path)?),
            None => laid.is_plan().then_some(laid),
        };
        replan = replan.earlier(earlier.as_ref().map(Plan::open).transpose()?);
        if let Some(path) = &self.culled {
            replan = replan.culled(&files::read(path)?)?;
        }
        Ok(Some(replan))
    }
}
