//! Planning, re-planning and comparing: the work that takes long enough to watch and to cancel.

use std::sync::Arc;
use std::time::Duration;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::plan::restore;
use super::{Answer, Body, JobTable, Named, Upload, briefly};
use crate::api::{self, Format, Input, InputError, Job, Plan, RenderOptions, Replan};
use crate::web::tasks::Status;
use crate::web::{Failure, Tasks, view};

const MOST_SECONDS: u64 = 600;

/// The fields are the flags of `deckplan plan` and `deckplan compare`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Search {
    job: JobTable,
    #[serde(default)]
    repeat: bool,
    #[serde(default)]
    seed: u64,
    time_limit: Option<u64>,
    compare: Option<Compare>,
    site: Option<OnSite>,
    /// The rows of random lengths that were ordered, where the job's stock is the load that came.
    ordered: Option<Vec<Value>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Compare {
    Layups,
    /// Each layup in each size.
    Sizes,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OnSite {
    /// The text of the plan whose order was delivered.
    earlier: String,
    through: Option<Vec<usize>>,
    /// The courses as they were really laid, where that is not as drawn.
    laid: Option<Upload>,
    culled: Option<Upload>,
    #[serde(default)]
    recounted: bool,
}

pub async fn start(
    State(tasks): State<Arc<Tasks>>,
    Body(search): Body<Search>,
) -> Answer<(StatusCode, Json<Value>)> {
    let Search { job, repeat, seed, time_limit, compare, site, ordered } = search;
    if time_limit.is_some_and(|seconds| !(1..=MOST_SECONDS).contains(&seconds)) {
        let cure = format!("give from 1 to {MOST_SECONDS} seconds, or none");
        return Err(Failure::unusable("the time limit is out of range", cure).at("time_limit"));
    }
    if compare.is_some() && site.is_some() {
        return Err(Failure::unusable("a roof that is part laid is not compared", "leave one out"));
    }
    let job = briefly(|| read_delivered(job, ordered)).await?;

    let id = tasks.start(move |watched| {
        let mut options = watched.seed(seed).repeat(repeat);
        if let Some(seconds) = time_limit {
            options = options.time_limit(Duration::from_secs(seconds));
        }
        if let Some(compare) = compare {
            let comparison = api::compare(&job, &options, matches!(compare, Compare::Sizes));
            return Ok(json!({ "comparison": view::comparison(&comparison) }));
        }
        let is_whole_roof = site.is_none();
        let planned = match site {
            Some(site) => site.replan(&job)?.rest().map_err(refused_at("site"))?.plan(&options),
            None => api::plan(&job, &options),
        };
        let plan = match planned {
            Ok(plan) => plan,
            Err(refusal) => return Ok(json!({ "refusal": view::refusal(&refusal) })),
        };
        let alternatives = if is_whole_roof { plan.alternatives(&options) } else { Vec::new() };
        Ok(json!({
            "plan": stored(&plan)?,
            "warnings": plan.warnings().collect::<Value>(),
            "alternatives": view::alternatives(&alternatives),
        }))
    })?;
    Ok((StatusCode::ACCEPTED, Json(json!({ "id": id }))))
}

/// As `deckplan plan --stock` reads a job of random lengths and its tally.
fn read_delivered(mut table: JobTable, ordered: Option<Vec<Value>>) -> Answer<Job> {
    let job = Job::from_keys(&table, None)?;
    let Some(rows) = ordered else { return Ok(job) };
    table.insert("stock".to_owned(), rows.into());
    Ok(job.delivered_for(&Job::from_keys(&table, None).map_err(refused_at("ordered"))?))
}

pub async fn watch(State(tasks): State<Arc<Tasks>>, Named(id): Named) -> Answer {
    match tasks.watch(&id).await {
        Some(Status::Finished(outcome)) => Ok(Json(Value::clone(&*outcome?))),
        Some(Status::Working(now)) => {
            let progress = json!({ "stage": now.stage, "done": now.done, "gap": now.gap });
            Ok(Json(json!({ "progress": progress })))
        }
        None => {
            let message = "planning was cancelled, or the page was closed";
            Err(Failure::new(StatusCode::NOT_FOUND, message, "plan again"))
        }
    }
}

pub async fn cancel(State(tasks): State<Arc<Tasks>>, Named(id): Named) -> StatusCode {
    tasks.cancel(&id);
    StatusCode::NO_CONTENT
}

impl OnSite {
    fn replan(self, job: &Job) -> Answer<Replan> {
        let drawn = Input::new("the earlier plan", self.earlier.as_str());
        let earlier = restore(self.earlier).map_err(|failure| failure.at("site"))?;
        let mut replan = match self.laid {
            Some(table) => Replan::new(job, &table.into_input()?).map_err(refused_at("site.laid")),
            None => Replan::new(job, &drawn).map_err(refused_at("site")),
        }?;
        if let Some(tally) = self.culled {
            replan = replan.culled(&tally.into_input()?).map_err(refused_at("site.culled"))?;
        }
        Ok(replan.through(self.through).earlier(Some(earlier)).recounted(self.recounted))
    }
}

fn refused_at(key: &'static str) -> impl Fn(InputError) -> Failure {
    move |error| Failure::from(error).at(key)
}

/// The text of its `plan.json`.
fn stored(plan: &Plan) -> Answer<String> {
    let files = api::render(plan, &RenderOptions::default().formats([Format::Json]))?;
    let stored = files.iter().filter(|file| file.name == Plan::FILE_NAME);
    Ok(stored.map(|file| String::from_utf8_lossy(&file.bytes)).collect())
}
