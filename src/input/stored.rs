//! A stored `plan.json`: deckplan's own, or the bare pieces that another tool wrote.

mod chosen;
mod file;
mod layup;
mod lots;
mod restore;
mod snap;

pub use file::*;
pub use lots::RandomOrderFile;
pub use restore::{Unfit, carries_job, plan};

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::document::make_whole;
use super::{File, InputError, Problem, Source};
use crate::job::Job;
use crate::model::{DeckingId, Layup};
use snap::Snap;

const PLAN_AGAIN: &str = "plan the job again, or judge this layup with `deckplan check`";

/// Whether `file` is JSON, and so a plan rather than a table.
pub fn is_plan(file: &File) -> bool {
    Source::decode(file).is_ok_and(|source| source.text.trim_start().starts_with('{'))
}

/// The pieces of a plan file as they stand on `job`'s roof, with one entry for each of its decks.
/// Nothing is judged. Courses that the file lacks are left out.
pub fn layup(file: &File, job: &Job) -> Result<Layup, InputError> {
    Ok(layup_and_draws(file, job)?.0)
}

/// The same, and for each board that is drawn from stock, its decking. In a re-plan, some are laid
/// already, or are what is left of those.
pub fn layup_and_draws(
    file: &File,
    job: &Job,
) -> Result<(Layup, Vec<Option<DeckingId>>), InputError> {
    let stored = parse(file)?;
    let layup = layup::read(&stored, job).map_err(|problem| problem.in_file(&file.name))?;
    let is_replan = stored.decks.iter().any(|deck| deck.laid.is_some());
    let draws = |board: &BoardFile| !board.remainder && (board.row.is_some() || !is_replan);
    let ids: Vec<_> = job.roof.deckings().iter().map(|decking| decking.id).collect();
    let decking = |(board, laid_in): (&BoardFile, Option<DeckingId>)| {
        let is_named =
            |&id: &_| board.size.as_ref().is_some_and(|size| *size == job.roof.label(id));
        draws(board).then(|| ids.iter().copied().find(is_named).or(laid_in).unwrap_or_default())
    };
    let drawn =
        stored.boards.iter().zip(job.roof.deckings_of_boards(&layup)).map(decking).collect();
    Ok((layup, drawn))
}

/// Where `job` leaves a deck's layup to the planner, takes the one that the plan file names.
pub fn adopt_layups(file: &File, job: &mut Job) -> Result<(), InputError> {
    chosen::adopt(&parse(file)?, job).map_err(|problem| problem.in_file(&file.name).into())
}

fn parse(file: &File) -> Result<PlanFile, InputError> {
    /// Read alone first, since a newer format may have changed everything else.
    #[derive(Deserialize)]
    struct Version {
        #[serde(default, deserialize_with = "whole")]
        format: Option<u64>,
    }

    let source = Source::decode(file)?;
    match deserialize::<Version>(&source)?.format {
        None | Some(FORMAT) => deserialize(&source),
        Some(format) => {
            let version = env!("CARGO_PKG_VERSION");
            let message = format!(
                "the plan is in format {format}, and deckplan {version} reads format {FORMAT}"
            );
            let cure = "install a newer deckplan, or plan the job again with this one";
            Err(fault("format", message, cure).in_file(&file.name).into())
        }
    }
}

fn deserialize<T: DeserializeOwned>(source: &Source) -> Result<T, InputError> {
    let refuse = |key: Option<String>, error: &serde_json::Error| {
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(what, _)| what);
        let cure = "a plan needs `unit` and `decks`, each with `courses` of `pieces` that have a \
                    `start` and an `end`";
        let line = source.line(error.line());
        let at = (line.start + error.column().saturating_sub(1)).min(line.end);
        let mut problem = Problem::new(message, cure).at(source, at..at + 1);
        problem.key = key;
        InputError::from(problem)
    };
    let mut json = serde_json::Deserializer::from_str(&source.text);
    let read = serde_path_to_error::deserialize(&mut json).map_err(|error| {
        let key = error.path().iter().next().map(|_| error.path().to_string());
        refuse(key.filter(|_| error.inner().is_data()), error.inner())
    })?;
    json.end().map_err(|error| refuse(None, &error))?;
    Ok(read)
}

/// A whole number, which some tools write as `1.0`.
fn whole<'de, D: Deserializer<'de>, T: DeserializeOwned>(from: D) -> Result<T, D::Error> {
    let mut value = Value::deserialize(from)?;
    make_whole(&mut value);
    T::deserialize(value).map_err(D::Error::custom)
}

impl PlanFile {
    fn snap(&self, job: &Job) -> Snap {
        Snap { unit: self.unit.one(), units: job.units, own: self.job.is_some() }
    }
}

fn fault(key: impl Into<String>, message: impl Into<String>, cure: &str) -> Box<Problem> {
    let mut problem = Problem::new(message, cure);
    problem.key = Some(key.into());
    Box::new(problem)
}
