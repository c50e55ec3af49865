//! `deckplan rules`.

use std::path::Path;

use super::{Outcome, Status, files, terminal};
use crate::api::{self, Input};

/// Print the rules of a rule set, or those in force for a job
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deckplan rules
  deckplan rules cwc --metric
  deckplan rules chapel.toml
  deckplan rules aitc-112 --toml > ours.toml")]
pub struct Args {
    /// A built-in set (aitc-112, ibc-2021, lock-deck, cwc, nordic), a rule file or a job
    #[arg(value_name = "SET|FILE", default_value = "aitc-112")]
    source: String,
    /// Print a built-in set's file, to copy and edit
    #[arg(long, conflicts_with_all = ["json", "metric"])]
    toml: bool,
    /// Print a set's lengths in millimetres; a job has its own units
    #[arg(long)]
    metric: bool,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let source = args.source.as_str();
    if args.toml {
        terminal::print(&api::rule_set_text(source)?.trim_end())?;
        return Ok(Status::Passed);
    }
    let is_built_in = api::rule_set_text(source).is_ok();
    let rules = if !is_built_in && Input::read(source).is_ok_and(|file| file.is_job()) {
        files::job(Path::new(source), None)?.rules()
    } else {
        api::rule_set(source, args.metric)?
    };
    terminal::show(&rules, args.json)?;
    Ok(Status::Passed)
}
