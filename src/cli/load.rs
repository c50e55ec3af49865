//! `deckplan load`.

use std::path::PathBuf;

use super::drawings::Drawings;
use super::{Outcome, Status, files, terminal};
use crate::api::Calculation;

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
    let calculation = Calculation::of(&job);
    args.drawings.write("load", |paper| calculation.render(paper))?;
    terminal::show(&calculation.summary(args.calculation), args.json)?;
    Ok(Status::of(calculation.passes()))
}
