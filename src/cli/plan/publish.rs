//! Writes a plan's files and prints its summary, for `plan` and `draw`.

use std::path::PathBuf;

use crate::cli::files::{warn, warn_of_edited};
use crate::cli::output::{self, Stale};
use crate::cli::{Outcome, Status, terminal};
use crate::input::WeakDeck;
use crate::optimise::{Alternative, Refusal};
use crate::plan::{Plan, Rejected};
use crate::report::lists::words::printable;
use crate::report::lists::{findings, json, summary};
use crate::report::sheets::{self, Paper};
use crate::report::{self, Format, Options, PLAN_FILE, Report};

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
    pub fn run(&self, plan: &Plan) -> Outcome {
        self.run_offering(plan, &[])
    }

    /// With the `alternatives` to a plan that fails its load.
    pub fn run_offering(&self, plan: &Plan, alternatives: &[Alternative]) -> Outcome {
        let mut options = Options::default();
        options.formats = self.formats.clone().unwrap_or(options.formats);
        options.sheets.paper = self.paper;
        options.sheets.labels = self.labels;
        options.sheets.pick_list = self.pick_list;
        let Report { files, left_out } = report::files(plan, &options)?;
        let stale = Stale::AllIfChanged(PLAN_FILE);
        warn_of_edited(&output::replace(&self.out, "plan", &files, stale)?);
        warn(&left_out);

        self.draw_framing(&[]);

        let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
        if self.json {
            let mut report = json::report(plan, &names);
            report["left_out"] = left_out.into();
            report["alternatives"] = json::alternatives(alternatives);
            terminal::print_json(&report)?;
        } else {
            terminal::print(&summary::text(plan, Some(&self.written(names))))?;
            if !alternatives.is_empty() {
                let line = |one: &Alternative| format!("\n  - {}", printable(&one.summary));
                let lines: String = alternatives.iter().map(line).collect();
                terminal::print(&format_args!("\nWhat would pass:{lines}"))?;
            }
        }
        Ok(if plan.passes() { Status::Passed } else { Status::Failed })
    }

    /// Draws where listed members leave `decks` too little to rest on, in place of any such drawing
    /// from before. A failure to write it must not hide the fault that it illustrates.
    pub fn draw_framing(&self, decks: &[WeakDeck]) {
        const NAME: &str = "framing.svg";
        let is_drawn = decks.iter().any(|deck| !deck.survey.shape.listed.is_empty());
        let path = self.out.join(NAME);
        if !is_drawn && !path.exists() {
            return;
        }
        let file = is_drawn.then(|| (NAME.to_owned(), sheets::weak_decks(decks).into_bytes()));
        match output::write(&self.out, "framing", file.as_slice()) {
            Ok(_) if is_drawn => {
                terminal::note(&format!("The framing is drawn in {}", path.display()))
            }
            Ok(edited) => warn_of_edited(&edited),
            Err(error) => terminal::note(&error),
        }
    }

    fn written(&self, names: Vec<&str>) -> String {
        let (sheets, mut others): (Vec<_>, Vec<_>) =
            names.into_iter().partition(|name| name.ends_with(".svg"));
        let counted = format!("{} SVG sheets", sheets.len());
        others.extend((!sheets.is_empty()).then_some(counted.as_str()));
        format!("in {}: {}", self.out.display(), others.join(", "))
    }

    pub fn reject(&self, Rejected { job, judgement }: &Rejected) -> Outcome {
        if self.json {
            terminal::print_json(&findings::json(job, judgement))?;
        } else {
            terminal::print(&findings::text(job, judgement))?;
        }
        terminal::note(&"The stored plan breaks its rules, so nothing was written.");
        Ok(Status::Failed)
    }

    pub fn refuse(&self, refusal: &Refusal) -> Outcome {
        if self.json {
            terminal::print_json(&serde_json::json!({ "refusal": json::refusal(refusal) }))?;
        } else {
            terminal::print(refusal)?;
        }
        if self.out.join(PLAN_FILE).exists() {
            let out = self.out.display();
            terminal::note(&format!("warning: nothing was written; {out} holds an earlier plan"));
        }
        Ok(Status::Failed)
    }
}
