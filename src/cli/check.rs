//! `deckplan check`.

use std::path::PathBuf;

use super::drawings::Drawings;
use super::{Outcome, Status, files, terminal};
use crate::input;
use crate::report::lists::findings;
use crate::report::lists::words::counted;
use crate::report::sheets;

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
    let mut job = files::job(&args.job, args.stock.as_deref())?;
    let (layup, warnings) = input::layup::to_judge(&files::read(&args.layup)?, &mut job)?;
    files::warn(&warnings);
    let courses = layup.decks.iter().flat_map(|deck| &deck.courses).filter(|laid| !laid.is_empty());
    let read = [counted(courses.count(), "course"), counted(layup.pieces().count(), "piece")];
    terminal::note(&format!("Read {}.", read.join(" and ")));
    let judgement = if args.so_far { job.judge_so_far(&layup) } else { job.judge(&layup) };

    if args.drawings.are_wanted() {
        let pack = sheets::breaches(&job, &layup, &judgement, args.drawings.paper);
        let mut drawn = vec![("check.pdf".to_owned(), pack.pdf()?)];
        // The prefix keeps them apart from a plan's own sheets in the same folder.
        let svgs = pack.svgs().into_iter();
        drawn.extend(svgs.map(|svg| (format!("check-{}", svg.file_name), svg.text.into_bytes())));
        args.drawings.write("check", &drawn)?;
    }
    if args.json {
        terminal::print_json(&findings::json(&job, &judgement))?;
    } else {
        terminal::print(&findings::text(&job, &judgement))?;
    }
    Ok(if judgement.passes() { Status::Passed } else { Status::Failed })
}
