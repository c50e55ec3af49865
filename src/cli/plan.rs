//! `deckplan plan`.

mod publish;
mod site;

pub use publish::Publish;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Outcome, files, interrupt, output, terminal};
use crate::api::{self, Alternative, PlanOptions, Replan};

/// Plan a job: a legal layup, an order, a cut list, drawings and the load check
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan plan job.toml
  deckplan plan job.toml --stock tally.xlsx --repeat --paper tabloid --out chapel
  deckplan plan job.toml --laid out/plan.json --through 24,0 --culled culls.txt --out rest")]
pub struct Args {
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    publish: Publish,
    #[command(flatten)]
    site: site::Args,
    /// Where there is no plan or the load fails, save each job that is offered in this folder
    #[arg(long, value_name = "DIR", conflicts_with = "laid", help_heading = "Output")]
    alternatives: Option<PathBuf>,
}

/// What is to be planned, and how.
#[derive(clap::Args)]
pub struct Search {
    /// The job file
    pub job: PathBuf,
    /// A tally to use in place of the job's stock: a spreadsheet, text, or - for standard input
    #[arg(long, value_name = "TALLY")]
    pub stock: Option<PathBuf>,
    /// Lay at most 12 distinct courses to a deck, in a repeating order
    #[arg(long)]
    repeat: bool,
    /// Try another search; the same job and seed always give the same plan
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Search for up to this long for a plan, in place of the usual amount of work
    #[arg(long, value_name = "SECONDS", value_parser = interrupt::seconds)]
    time_limit: Option<Duration>,
    /// For the benchmark: choose blocks greedily, in place of the integer program
    #[arg(long, hide = true)]
    greedy: bool,
}

impl Search {
    pub fn options(&self) -> PlanOptions {
        let options = PlanOptions::default().seed(self.seed).repeat(self.repeat);
        self.time_limit.into_iter().fold(options.greedy(self.greedy), PlanOptions::time_limit)
    }
}

pub fn run(args: &Args) -> Outcome {
    let Args { search, publish, site, alternatives: folder } = args;
    let job = files::job(&search.job, search.stock.as_deref())
        .inspect_err(|error| publish.draw_framing(error.weak_framing()))?;
    let replan = site.read(&job)?.map(|replan| replan.recounted(search.stock.is_some()));
    let rest = replan.as_ref().map(Replan::rest).transpose()?;
    files::warn(rest.iter().flat_map(|rest| rest.warnings()));
    let (planned, offers) = interrupt::watch(search.options(), |options| {
        let planned = rest.map_or_else(|| api::plan(&job, options), |rest| rest.plan(options));
        let offers = match &planned {
            Ok(plan) if replan.is_none() => plan.alternatives(options),
            Ok(_) => Vec::new(),
            Err(refusal) => refusal.alternatives.clone(),
        };
        (planned, offers)
    });
    let status = match planned {
        Ok(plan) => publish.run(&plan, &offers),
        Err(refusal) => {
            publish.draw_framing(job.weak_framing());
            publish.refuse(&refusal)
        }
    }?;
    save(&offers, folder.as_deref())?;
    Ok(status)
}

/// Writes each job that is offered into `folder`, or else says how to have that done.
fn save(offers: &[Alternative], folder: Option<&Path>) -> Result<(), Box<dyn Error>> {
    match folder {
        _ if offers.is_empty() => {}
        None => terminal::note(&"To save these as jobs, plan again with --alternatives DIR."),
        Some(folder) => {
            let file = |(number, offer): (usize, &Alternative)| {
                (format!("alternative-{number}.toml"), offer.toml.clone().into_bytes())
            };
            let jobs: Vec<_> = (1..).zip(offers).map(file).collect();
            files::warn_of_edited(&output::write(folder, "alternatives", &jobs)?);
            let names: Vec<_> = jobs.iter().map(|(name, _)| name.as_str()).collect();
            terminal::note(&format!(
                "Saved in {}, in that order: {}",
                folder.display(),
                names.join(", ")
            ));
        }
    }
    Ok(())
}
