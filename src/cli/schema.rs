//! `deckplan schema`.

use super::{Outcome, Status, terminal};
use crate::api::{Job, Plan};

/// Print the JSON Schema of a job or a plan, for editors and scripts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deckplan schema job > job.schema.json")]
pub struct Args {
    /// The file to describe
    #[arg(value_enum, default_value_t = Kind::Job)]
    of: Kind,
    /// Changes nothing: a schema is always JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Job,
    Plan,
}

pub fn run(args: &Args) -> Outcome {
    terminal::print(&match args.of {
        Kind::Job => Job::schema(),
        Kind::Plan => Plan::schema(),
    })?;
    Ok(Status::Passed)
}
