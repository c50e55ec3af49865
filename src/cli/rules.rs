//! `deckplan rules`.

use std::path::Path;

use super::{Outcome, Status, files, terminal};
use crate::input::job::rules::{cure, from_file, is_path};
use crate::input::{Document, InputError};
use crate::report::lists::findings::provisions::Listing;
use crate::rules::RuleSet;
use crate::units::Units;

/// Print the rules of a rule set, or those in force for a job
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deckplan rules
  deckplan rules cwc --metric
  deckplan rules chapel.toml
  deckplan rules aitc-112 --toml > ours.toml")]
pub struct Args {
    /// A built-in set (aitc-112, ibc-2021, lock-deck, cwc, nordic), a rule file or a job
    #[arg(value_name = "SET|FILE", default_value = RuleSet::BUILT_IN[0].0)]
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
    let unknown =
        || InputError::new(source, format!("`{source}` is no built-in rule set"), cure(source));
    if args.toml {
        terminal::print(&RuleSet::built_in_text(source).ok_or_else(unknown)?.trim_end())?;
        return Ok(Status::Passed);
    }

    let set = if is_path(source) {
        let file = files::read(Path::new(source))?;
        if is_job(&Document::parse(&file)?) {
            return print(&Listing::of_job(&files::job(Path::new(source), None)?), args);
        }
        from_file(&file)?.0
    } else {
        RuleSet::built_in(source).ok_or_else(unknown)?
    };
    print(&Listing::of_set(&set, if args.metric { Units::Metric } else { Units::Imperial }), args)
}

/// Every job has its decking, and no rule file has.
fn is_job(document: &Document) -> bool {
    ["decking", "deck", "wing"].iter().any(|key| document.value.get(key).is_some())
}

fn print(listing: &Listing, args: &Args) -> Outcome {
    if args.json {
        terminal::print_json(&listing.json())?;
    } else {
        terminal::print(&listing.text())?;
    }
    Ok(Status::Passed)
}
