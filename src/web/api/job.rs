//! Opening, checking and saving a job, and reading a tally for it.

use axum::Json;
use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::response::Response;
use serde::Deserialize;
use serde_json::json;

use super::{Answer, Body, JobTable, Upload, attachment, briefly};
use crate::api::{Input, Job, Plan};
use crate::input::{Document, Source};
use crate::web::{Failure, view};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfJob {
    pub job: JobTable,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfTally {
    job: JobTable,
    tally: Upload,
}

/// A file's keys, all of them, whether or not they make a sound job: the form is where to fix it.
pub async fn open(bytes: Result<Bytes, BytesRejection>) -> Answer {
    let bytes = bytes.map_err(|why| Failure::unread(why.status(), why.body_text()))?;
    briefly(move || {
        let input = Input::new("file", bytes);
        Ok(Json(if input.is_plan() {
            let document = Plan::open(&input)?.0.job().document.clone();
            json!({ "document": document, "plan": Source::decode(&input.file)?.text })
        } else {
            json!({ "document": Document::parse(&input.file)?.value, "plan": null })
        }))
    })
    .await
}

pub async fn check(Body(request): Body<OfJob>) -> Answer {
    briefly(move || Ok(Json(view::job(&Job::from_keys(&request.job, None)?)))).await
}

/// A tally as the rows of a job's `stock`.
pub async fn tally(Body(request): Body<OfTally>) -> Answer {
    briefly(|| {
        let mut job = request.job;
        // Faults in the stock that is to be replaced are beside the point.
        job.remove("stock");
        let before = Job::from_keys(&job, None)?;
        let after = Job::from_keys(&job, Some(&request.tally.into_input()?))
            .map_err(|error| Failure::from(error).at("tally"))?;
        let is_new = |warning: &&str| before.warnings().all(|known| known != *warning);
        let notes: Vec<_> = after.warnings().filter(is_new).collect();
        let stock = &after.0.job.document["stock"];
        Ok(Json(json!({ "stock": stock, "echo": after.tally_as_read(), "notes": notes })))
    })
    .await
}

/// An unfinished job is saved as it is.
pub async fn save(Body(request): Body<OfJob>) -> Answer<Response> {
    let text = briefly(|| Ok(Document::from_value("job", request.job.into()).to_toml()?)).await?;
    Ok(attachment("job.toml", text.into_bytes()))
}
