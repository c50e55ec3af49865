//! Planning, re-planning and comparing: the work that takes long enough to watch and to cancel.

use std::sync::Arc;
use std::time::Duration;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::plan::restore;
use super::{Answer, Body, JobTable, Named, Upload, briefly, read_job};
use crate::advice;
use crate::input::{self, stored};
use crate::job::Job;
use crate::optimise::{Alternative, Refusal, Request};
use crate::plan::{self, Plan, Site};
use crate::report::lists;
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
    let time_limit = time_limit.map(Duration::from_secs);
    let job = briefly(|| read_delivered(job, ordered)).await?;

    let id = tasks.start(move |control| {
        let mut request = Request { seed, repeat, control, ..Request::default() };
        if let Some(compare) = compare {
            let sizes = matches!(compare, Compare::Sizes);
            let alternatives = plan::compare(&job, &request, sizes, time_limit);
            return Ok(json!({ "comparison": view::comparison(&job, &alternatives) }));
        }
        if let Some(limit) = time_limit {
            request.control = request.control.limited_to(limit);
        }
        match site {
            Some(site) => site.plan_the_rest(job, &request),
            None => {
                let planned = advice::plan(&job, &request);
                let offers =
                    planned.as_ref().map(|plan| advice::for_failed_load(plan, &request.control));
                let offers = offers.unwrap_or_default();
                outcome(planned, &offers)
            }
        }
    })?;
    Ok((StatusCode::ACCEPTED, Json(json!({ "id": id }))))
}

/// As `deckplan plan --stock` reads a job of random lengths and its tally.
fn read_delivered(table: JobTable, ordered: Option<Vec<Value>>) -> Answer<Job> {
    let mut job = read_job(table.clone())?;
    if let Some(rows) = ordered.filter(|_| !job.stock.has_random()) {
        let mut as_ordered = table;
        as_ordered.insert("stock".to_owned(), rows.into());
        let stock = read_job(as_ordered).map_err(|failure| failure.at("ordered"))?.stock;
        job.on_order = stock.has_random().then_some(stock);
    }
    Ok(job)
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
    fn plan_the_rest(self, mut job: Job, request: &Request) -> Answer<Value> {
        let drawn = input::File::new("the earlier plan", self.earlier.as_str());
        let earlier = restore(self.earlier).map_err(|failure| failure.at("site"))?;
        let (laid, key) = match self.laid {
            Some(table) => (table.into_file()?, "site.laid"),
            None => (drawn, "site"),
        };
        let read = if stored::is_plan(&laid) { stored::layup } else { input::layup::read };
        let laid = read(&laid, &job).map_err(|error| Failure::from(error).at(key))?;
        let mut culled = Vec::new();
        if let Some(tally) = self.culled {
            let tally = input::culled::read(&tally.into_file()?, &job)
                .map_err(|error| Failure::from(error).at("site.culled"))?;
            job.warnings.extend(tally.notes);
            culled = tally.rows;
        }
        let (through, recounted) = (self.through, self.recounted);
        let site = Site { laid, through, earlier: Some(&earlier), recounted, culled };
        outcome(site.rest(&job)?.plan(request), &[])
    }
}

fn outcome(planned: Result<Plan, Refusal>, alternatives: &[Alternative]) -> Answer<Value> {
    let plan = match planned {
        Ok(plan) => plan,
        Err(refusal) => return Ok(json!({ "refusal": view::refusal(&refusal) })),
    };
    let bytes = lists::json::stored(&plan)
        .map_err(|error| Failure::unusable(error.to_string(), "plan the job again"))?;
    Ok(
        json!({ "plan": String::from_utf8_lossy(&bytes), "warnings": plan.job().warnings, "alternatives": view::alternatives(alternatives) }),
    )
}
