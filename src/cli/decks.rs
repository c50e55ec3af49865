//! `deckplan decks`.

use std::path::PathBuf;

use super::{Outcome, Status, files, new, terminal};
use crate::input::{Document, job};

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
    let (plain, warnings) = job::as_plain_decks(&Document::parse(&files::read(&args.job)?)?)?;
    files::warn(&warnings);
    let text = if args.json { format!("{:#}\n", plain.value) } else { plain.to_toml()? };
    match args.out.as_deref().filter(|&path| path != "-") {
        Some(path) => new::save(path, &text)?,
        None => terminal::print(&text.trim_end())?,
    }
    Ok(Status::Passed)
}
