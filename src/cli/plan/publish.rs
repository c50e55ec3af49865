//! Writes a plan's files and prints its summary, for `plan` and `draw`.

use std::path::PathBuf;

use crate::api::{self, Alternative, Format, Paper, Plan, Refusal, RenderOptions, Summary};
use crate::cli::files::{named, warn, warn_of_edited};
use crate::cli::output::{self, Stale};
use crate::cli::{Outcome, Status, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Publish {
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
    /// The kinds of file to write, with commas between [default: json,svg,pdf,csv,xlsx,html]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    formats: Option<Vec<Format>>,
    /// letter, tabloid, a4 or a3 [default: letter, or a4 for a metric job]
    #[arg(long)]
    paper: Option<Paper>,
    /// Add sheets of piece labels
    #[arg(long)]
    labels: bool,
    /// Add a pick list, by bundle in laying order
    #[arg(long)]
    pick_list: bool,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
}

impl Publish {
    /// With the `alternatives` to a plan that fails its load.
    pub fn run(&self, plan: &Plan, alternatives: &[Alternative]) -> Outcome {
        let options = RenderOptions::default().labels(self.labels).pick_list(self.pick_list);
        let options = self.formats.iter().cloned().fold(options, RenderOptions::formats);
        let files = api::render(plan, &self.paper.into_iter().fold(options, RenderOptions::paper))?;
        let summary = plan.summary(&files, &self.out, alternatives);
        let left_out: Vec<_> = files.iter().flat_map(|file| file.left_out.clone()).collect();
        let stale = Stale::AllIfChanged(Plan::FILE_NAME);
        warn_of_edited(&output::replace(&self.out, "plan", &named(files), stale)?);
        warn(left_out);
        self.draw_framing(None);
        terminal::show(&summary, self.json)?;
        Ok(Status::of(plan.passes()))
    }

    /// Saves the drawing of weak framing, in place of any from before. A failure to write it must
    /// not hide the fault that it illustrates.
    pub fn draw_framing(&self, svg: Option<String>) {
        const NAME: &str = "framing.svg";
        let (is_drawn, path) = (svg.is_some(), self.out.join(NAME));
        if !is_drawn && !path.exists() {
            return;
        }
        let file = svg.map(|svg| (NAME.to_owned(), svg.into_bytes()));
        match output::write(&self.out, "framing", file.as_slice()) {
            Ok(_) if is_drawn => {
                terminal::note(&format!("The framing is drawn in {}", path.display()))
            }
            Ok(edited) => warn_of_edited(&edited),
            Err(error) => terminal::note(&error),
        }
    }

    pub fn reject(&self, breaches: &Summary) -> Outcome {
        terminal::show(breaches, self.json)?;
        terminal::note(&"The stored plan breaks its rules, so nothing was written.");
        Ok(Status::Failed)
    }

    pub fn refuse(&self, refusal: &Refusal) -> Outcome {
        terminal::show(&refusal.summary(), self.json)?;
        if self.out.join(Plan::FILE_NAME).exists() {
            let out = self.out.display();
            terminal::note(&format!("warning: nothing was written; {out} holds an earlier plan"));
        }
        Ok(Status::Failed)
    }
}
