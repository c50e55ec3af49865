//! The roof's geometry, to draw and to drag. It is given for as much of a job as can be read, so
//! that the roof shows before its decking is chosen, and stays while one wing is at fault.

use std::collections::BTreeSet;

use axum::Json;
use serde::Deserialize;
use serde_json::{Value, json};

use super::job::OfJob;
use super::{Answer, Body, JobTable, briefly};
use crate::input::{self, Document, File, Key};
use crate::job::Job;
use crate::report::sheets;
use crate::units::{Angle, Coordinate, Quantity, Slope, Units};
use crate::web::{Failure, view};

/// The lists of a job that say where its roof is.
const LISTS: [&str; 3] = ["wing", "opening", "deck"];
/// Leaving out one table may put others at fault, as a wing does its chimney.
const MOST_TRIES: usize = 4;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfLength {
    length: String,
}

pub async fn layout(Body(request): Body<OfJob>) -> Answer {
    briefly(|| {
        let whole = request.job;
        let measured =
            LISTS.map(|list| (list.to_owned(), measured(list, &items(&whole, list).into())));
        let (mut planes, mut corners) = (Vec::new(), Vec::new());
        if let Some((job, parts)) = drawable(&whole)? {
            (planes, corners) = (view::planes(&job), sheets::corner_views(&job));
            for (plane, pointer) in planes.iter_mut().zip(&job.tables) {
                let part = parts.iter().find(|part| part.key_among(&parts).pointer() == *pointer);
                plane["key"] = json!(part.map(|part| Key::new(part.list).index(part.index).path()));
            }
        }
        let measured = JobTable::from_iter(measured);
        Ok(Json(json!({ "planes": planes, "corners": corners, "measured": measured })))
    })
    .await
}

/// Reads one length, which may be negative.
pub async fn length(Body(request): Body<OfLength>) -> Answer {
    let Coordinate(length) = Coordinate::parse(&request.length)
        .map_err(|error| Failure::unusable(error.message, error.cure).at("length"))?;
    Ok(Json(json!({ "inches": length.as_inches() })))
}

/// One wing, opening or deck.
struct Part {
    list: &'static str,
    /// In the job as it was sent.
    index: usize,
    table: Value,
}

impl Part {
    /// In a job that has only these `parts`.
    fn key_among(&self, parts: &[Self]) -> Key {
        let before = parts.iter().filter(|part| part.list == self.list && part.index < self.index);
        Key::new(self.list).index(before.count())
    }
}

fn items(job: &JobTable, list: &str) -> Vec<Value> {
    job.get(list).and_then(Value::as_array).cloned().unwrap_or_default()
}

/// The job, or else its roof alone, in a stand-in decking and without the tables that are at fault.
fn drawable(whole: &JobTable) -> Answer<Option<(Job, Vec<Part>)>> {
    let part =
        |list| (0..).zip(items(whole, list)).map(move |(index, table)| Part { list, index, table });
    let mut parts: Vec<_> = LISTS.into_iter().flat_map(part).collect();
    if let Ok(job) = input::job::from_document("job", whole.clone().into()) {
        return Ok(Some((job, parts)));
    }

    let starter = Document::parse(&File::new("starter", input::job::starter(Units::Imperial)))?;
    for table in parts.iter_mut().filter_map(|part| part.table.as_object_mut()) {
        table.retain(|key, _| !["decking", "loads", "layup", "first_course"].contains(&&**key));
    }
    for _ in 0..MOST_TRIES {
        let mut roof = json!({ "decking": starter.value["decking"] });
        for list in LISTS {
            let tables = parts.iter().filter(|part| part.list == list);
            roof[list] = tables.map(|part| part.table.clone()).collect();
        }
        let faults: Vec<_> = match input::job::from_document("job", roof) {
            Ok(job) => return Ok(Some((job, parts))),
            Err(error) => error.problems.into_iter().filter_map(|problem| problem.key).collect(),
        };
        parts = without(parts, &faults);
    }
    Ok(None)
}

/// A deck whose only fault is in an opening loses its openings, and stays.
fn without(parts: Vec<Part>, faults: &[String]) -> Vec<Part> {
    let keys: Vec<_> = parts.iter().map(|part| part.key_among(&parts).path()).collect();
    let sound = |(mut part, key): (Part, String)| {
        let own = faults.iter().filter_map(|fault| fault.strip_prefix(&key));
        let in_opening: BTreeSet<_> = own.map(|rest| rest.starts_with(".opening")).collect();
        if in_opening.contains(&true) {
            part.table.as_object_mut()?.remove("opening");
        }
        (!in_opening.contains(&false)).then_some(part)
    };
    parts.into_iter().zip(keys).filter_map(sound).collect()
}

/// `value` with its lengths in inches, its pitches as rise over run, and its angles in degrees.
/// All else is null.
fn measured(key: &str, value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(|item| measured(key, item)).collect(),
        Value::Object(table) => {
            table.iter().map(|(key, value)| (key.clone(), measured(key, value))).collect()
        }
        Value::String(text) => json!(match key {
            "slope" => Slope::parse(text).ok().map(|slope| slope.0),
            "angle" => Angle::parse(text).ok().map(|angle| angle.0),
            _ => Coordinate::parse(text).ok().map(|at| at.0.as_inches()),
        }),
        _ => Value::Null,
    }
}
