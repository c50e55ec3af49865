//! `deckplan decks`.

use std::path::PathBuf;

use super::{Outcome, Status, files, new, terminal};
use crate::api::PlainDecks;

/// Write a job again with a plain deck for each plane of its wings, to edit where the framing differs
///
/// Every other key is kept, but comments are not. Files that the job names are looked for from its
/// folder, so save the new job beside the old.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deckplan decks house.toml --out house-decks.toml")]
pub struct Args {
    /// The job file
    job: PathBuf,
    /// The file to create; without one, the job is printed
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write JSON in place of TOML
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let plain = PlainDecks::of(&files::read(&args.job)?)?;
    files::warn(&plain.warnings);
    let text = if args.json { plain.json } else { plain.toml };
    match args.out.as_deref().filter(|&path| path != "-") {
        Some(path) => new::save(path, &text)?,
        None => terminal::print(&text.trim_end())?,
    }
    Ok(Status::Passed)
}
