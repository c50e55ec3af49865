//! `deckplan plan`.

mod publish;
mod site;

pub use publish::Publish;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Outcome, files, interrupt, output, terminal};
use crate::advice;
use crate::input::WeakDeck;
use crate::optimise::{Alternative, Chooser, Request};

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
    pub time_limit: Option<Duration>,
    /// For the benchmark: choose blocks greedily, in place of the integer program
    #[arg(long, hide = true)]
    greedy: bool,
}

impl Search {
    pub fn request(&self) -> Request {
        let chooser = if self.greedy { Chooser::Greedy } else { Chooser::IntegerProgram };
        Request { seed: self.seed, repeat: self.repeat, chooser, ..Request::default() }
    }
}

pub fn run(args: &Args) -> Outcome {
    let Args { search, publish, site, alternatives: folder } = args;
    let job = match files::job(&search.job, search.stock.as_deref()) {
        Ok(job) => job,
        Err(error) => {
            publish.draw_framing(&error.weak_decks());
            return Err(error.into());
        }
    };
    let site = site.read(&job)?;
    let rest = site.as_ref().map(|site| site.rest(&job, search.stock.is_some())).transpose()?;
    let (planned, offers) = interrupt::watch(search.time_limit, |control| {
        let request = Request { control, ..search.request() };
        let planned = rest.map_or_else(|| advice::plan(&job, &request), |rest| rest.plan(&request));
        let offers = match &planned {
            Ok(plan) if site.is_none() => advice::for_failed_load(plan, &request.control),
            Ok(_) => Vec::new(),
            Err(refusal) => refusal.alternatives.clone(),
        };
        (planned, offers)
    });
    let status = match planned {
        Ok(plan) => publish.run_offering(&plan, &offers),
        Err(refusal) => {
            let weak = job.roof.decks.iter().filter_map(|deck| {
                let (name, survey) = (deck.name.clone(), job.free_edges(deck)?);
                Some(WeakDeck { name, survey, units: job.units })
            });
            publish.draw_framing(&weak.collect::<Vec<_>>());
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
