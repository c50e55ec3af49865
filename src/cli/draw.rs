//! `deckplan draw`.

use std::path::PathBuf;

use super::plan::Publish;
use super::{Outcome, files};
use crate::api::{OpenError, Plan};

/// Judge a stored plan again and write its files, without planning
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan draw out/plan.json --paper a3
  deckplan draw out/plan.json --formats pdf,dxf --labels --out shop")]
pub struct Args {
    /// A plan.json that deckplan wrote
    plan: PathBuf,
    #[command(flatten)]
    publish: Publish,
}

pub fn run(args: &Args) -> Outcome {
    match Plan::open(&files::read(&args.plan)?) {
        Ok(plan) => {
            files::warn(plan.warnings());
            args.publish.run(&plan, &[])
        }
        Err(OpenError::Unreadable(error)) => Err(error.into()),
        Err(OpenError::Breached(breaches)) => args.publish.reject(&breaches),
    }
}
