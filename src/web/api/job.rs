//! Opening, checking and saving a job, and reading a tally for it.

use axum::Json;
use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::response::Response;
use serde::Deserialize;
use serde_json::json;

use super::{Answer, Body, JobTable, Upload, attachment, briefly, read_job};
use crate::input::{self, Document, File, NoFiles, Source, stored};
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

/// A file's keys, all of them, whether or not they make a sound job: the form is where to mend it.
pub async fn open(bytes: Result<Bytes, BytesRejection>) -> Answer {
    let bytes = bytes.map_err(|why| Failure::unread(why.status(), why.body_text()))?;
    briefly(move || {
        let file = File::new("file", bytes);
        Ok(Json(if stored::carries_job(&file) {
            let document = stored::plan(&file)?.job().document.clone();
            json!({ "document": document, "plan": Source::decode(&file)?.text })
        } else {
            json!({ "document": Document::parse(&file)?.value, "plan": null })
        }))
    })
    .await
}

pub async fn check(Body(request): Body<OfJob>) -> Answer {
    briefly(|| {
        let document = Document::from_value("job", request.job.into());
        let reading = input::job::read(&document, None, &NoFiles)?;
        let keyed = reading.keyed_warnings.iter();
        let keyed = keyed.map(|(key, message)| json!({ "key": key.path(), "message": message }));
        let mut answer = view::job(&reading.job);
        answer["keyed_warnings"] = keyed.collect();
        Ok(Json(answer))
    })
    .await
}

/// A tally as the rows of a job's `stock`.
pub async fn tally(Body(request): Body<OfTally>) -> Answer {
    briefly(|| {
        let mut job = request.job;
        // Faults in the stock that is to be replaced are beside the point.
        job.remove("stock");
        let known = read_job(job.clone())?.warnings;
        let (document, tally) = (Document::from_value("job", job.into()), request.tally);
        let reading = input::job::read(&document, Some(&tally.into_file()?), &NoFiles)
            .map_err(|error| Failure::from(error).at("tally"))?;
        let notes: Vec<_> = reading.job.warnings.iter().filter(|w| !known.contains(w)).collect();
        let stock = &reading.job.document["stock"];
        Ok(Json(json!({ "stock": stock, "echo": reading.echo, "notes": notes })))
    })
    .await
}

/// An unfinished job is saved as it is.
pub async fn save(Body(request): Body<OfJob>) -> Answer<Response> {
    let text = briefly(|| Ok(Document::from_value("job", request.job.into()).to_toml()?)).await?;
    Ok(attachment("job.toml", text.into_bytes()))
}
