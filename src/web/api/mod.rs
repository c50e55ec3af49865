//! The routes under `/api/v1`.

mod choices;
mod import;
mod job;
mod layout;
mod plan;
mod search;

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, FromRequest, FromRequestParts, Path, Request};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::Semaphore;

use super::{Failure, Tasks};
use crate::api::Input;

/// The largest request.
const MOST_BYTES: usize = 16 << 20;

type Answer<T = Json<Value>> = Result<T, Failure>;

pub fn routes(tasks: Arc<Tasks>) -> Router {
    Router::new()
        .route("/choices", get(choices::choices))
        .route("/open", post(job::open))
        .route("/check", post(job::check))
        .route("/layout", post(layout::layout))
        .route("/length", post(layout::length))
        .route("/tally", post(job::tally))
        .route("/import", post(import::import).layer(DefaultBodyLimit::max(import::MOST_BYTES)))
        .route("/tasks", post(search::start))
        .route("/tasks/{id}", get(search::watch).delete(search::cancel))
        .route("/view", post(plan::view))
        .route("/brief", post(plan::brief))
        .route("/files/job.toml", post(job::save))
        .route("/files/{name}", post(plan::file))
        .layer(DefaultBodyLimit::max(MOST_BYTES))
        .with_state(tasks)
}

/// A JSON body, refused in the same form as everything else.
struct Body<T>(T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Body<T> {
    type Rejection = Failure;

    async fn from_request(request: Request, state: &S) -> Answer<Self> {
        Ok(Self(Json::from_request(request, state).await?.0))
    }
}

/// The name or id that ends a route. One that is not UTF-8 is refused as any unknown one is.
struct Named(String);

impl<S: Send + Sync> FromRequestParts<S> for Named {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Answer<Self> {
        let cure = "encode the name as UTF-8";
        let unknown = |_| Failure::new(StatusCode::NOT_FOUND, "nothing has this name", cure);
        Ok(Self(Path::from_request_parts(parts, state).await.map_err(unknown)?.0))
    }
}

/// A file within a request. Its name is only what messages call it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Upload {
    name: String,
    text: Option<String>,
    bytes: Option<Vec<u8>>,
}

impl Upload {
    fn into_input(self) -> Answer<Input> {
        match (self.text, self.bytes) {
            (Some(text), None) => Ok(Input::new(self.name, text)),
            (None, Some(bytes)) => Ok(Input::new(self.name, bytes)),
            _ => Err(Failure::unusable("a file has either `text` or `bytes`", "give one of them")),
        }
    }
}

/// A job as a request carries it: always a table, so that it can be indexed.
type JobTable = serde_json::Map<String, Value>;

/// Does work that ends by itself, a few at a time, away from the thread that answers requests.
async fn briefly<T: Send + 'static>(
    work: impl FnOnce() -> Answer<T> + Send + 'static,
) -> Answer<T> {
    static TURNS: Semaphore = Semaphore::const_new(4);
    let turn = TURNS.acquire().await;
    // The turn goes with the work, which outlives a request that is dropped.
    let work = move || {
        let _turn = turn;
        work()
    };
    tokio::task::spawn_blocking(work).await?
}

/// `name` must be one of deckplan's own, never a request's.
fn attachment(name: &str, bytes: Vec<u8>) -> Response {
    let kind = if name.ends_with(".pdf") { "application/pdf" } else { "application/octet-stream" };
    let headers =
        [(header::CONTENT_TYPE, kind.to_owned()), (header::CONTENT_DISPOSITION, disposition(name))];
    (headers, bytes).into_response()
}

/// A header holds only ASCII, so any other name is given again, encoded (RFC 6266, 4.3).
fn disposition(name: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.');
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !"-.".contains(c), "_");
    let mut header = format!("attachment; filename=\"{plain}\"");
    if plain != name {
        header += &format!("; filename*=UTF-8''{}", utf8_percent_encode(name, ESCAPED));
    }
    header
}
