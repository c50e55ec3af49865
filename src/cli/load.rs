//! `deckplan load`.

use std::path::PathBuf;

use super::drawings::Drawings;
use super::{Outcome, Status, files, terminal};
use crate::report::lists::loads;
use crate::report::sheets;

/// Check a job's loads, without planning it or needing stock
///
/// With --out, the calculation sheets and their diagrams are written to calculation.pdf, after the
/// roof plan if the job has wings or placed decks.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan load job.toml
  deckplan load job.toml --calculation
  deckplan load job.toml --out calc --paper a4")]
pub struct Args {
    /// The job file
    job: PathBuf,
    /// Show each formula with its numbers
    #[arg(long)]
    calculation: bool,
    #[command(flatten)]
    drawings: Drawings,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let job = files::job(&args.job, None)?;
    let check = job.check_before_laying();
    if args.drawings.are_wanted() {
        let pdf = sheets::calculation(&job, &check, args.drawings.paper).pdf()?;
        args.drawings.write("load", &[("calculation.pdf".to_owned(), pdf)])?;
    }
    match (args.json, args.calculation) {
        (true, true) => terminal::print_json(&loads::worked_json(&check, &job.roof, job.units))?,
        (true, false) => terminal::print_json(&loads::json(&check, &job.roof, job.units))?,
        (false, worked) => terminal::print(&loads::text(&check, job.units, worked))?,
    }
    Ok(if check.passes() { Status::Passed } else { Status::Failed })
}
