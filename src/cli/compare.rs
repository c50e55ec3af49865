//! `deckplan compare`.

use super::plan::Search;
use super::{Outcome, Status, files, interrupt, terminal};
use crate::api;

/// Set the layups that fit a job side by side: material, cost, waste, saw cuts and load
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan compare job.toml
  deckplan compare job.toml --sizes --json")]
pub struct Args {
    #[command(flatten)]
    search: Search,
    /// Try every size of the product too
    #[arg(long)]
    sizes: bool,
    /// Print the comparison as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let search = &args.search;
    let job = files::job(&search.job, search.stock.as_deref())?;
    let comparison =
        interrupt::watch(search.options(), |options| api::compare(&job, options, args.sizes));
    terminal::show(&comparison.summary(), args.json)?;
    Ok(Status::of(comparison.any_passes()))
}
