//! `deckplan compare`.

use super::plan::Search;
use super::{Outcome, Status, files, interrupt, terminal};
use crate::optimise::Request;
use crate::plan::{self, Variant};
use crate::report::lists::comparison;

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
    let alternatives = interrupt::watch(None, |control| {
        let request = Request { control, ..search.request() };
        plan::compare(&job, &request, args.sizes, search.time_limit)
    });
    if args.json {
        terminal::print_json(&comparison::json(&alternatives))?;
    } else {
        terminal::print(&comparison::text(&job, &alternatives))?;
    }
    Ok(if alternatives.iter().any(Variant::passes) { Status::Passed } else { Status::Failed })
}
