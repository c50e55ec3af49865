//! `deckplan check`.

use std::path::PathBuf;

use super::drawings::Drawings;
use super::{Outcome, Status, files, terminal};
use crate::api::Inspection;

/// Judge a layup from anywhere against the job's rules
///
/// Reports every breach, and exits 1 if there is one. The load is checked by `deckplan load`.
/// With --out, the layup is drawn with its breaches marked, as SVG and PDF.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deckplan check chapel.toml out/plan.json
  deckplan check chapel.toml as-laid.csv --so-far --out marked")]
pub struct Args {
    /// The job file
    job: PathBuf,
    /// A plan.json, or a table with a row of piece lengths for each course; - for standard input
    layup: PathBuf,
    /// The layup is only the first courses: the rest, and the length mix, are not held against it
    #[arg(long)]
    so_far: bool,
    /// Count a plan's boards against this tally, in place of the job's stock
    #[arg(long, value_name = "TALLY")]
    stock: Option<PathBuf>,
    #[command(flatten)]
    drawings: Drawings,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let job = files::job(&args.job, args.stock.as_deref())?;
    let inspect = if args.so_far { Inspection::so_far } else { Inspection::of };
    let inspection = inspect(&job, &files::read(&args.layup)?)?;
    let check = inspection.check();
    files::warn(&check.warnings);
    terminal::note(&format!("Read {}.", inspection.as_read()));
    args.drawings.write("check", |paper| inspection.render(paper))?;
    terminal::show(&inspection.summary(), args.json)?;
    Ok(Status::of(check.passes()))
}
