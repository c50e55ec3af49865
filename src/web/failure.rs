//! How a request is refused: always a status, and problems that each have a cure.

use axum::Json;
use axum::extract::rejection::JsonRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::json;
use tokio::task::JoinError;

use super::wording::for_the_page;
use crate::api::{InputError, OpenError, Problem, ReportError};
use crate::report::sheets;

#[derive(Clone, Debug)]
pub struct Failure {
    status: StatusCode,
    error: InputError,
}

impl Failure {
    pub fn new(status: StatusCode, message: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { status, error: Problem::new(message, cure).into() }
    }

    /// The request is well formed, but what it holds cannot be used.
    pub fn unusable(message: impl Into<String>, cure: impl Into<String>) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, message, cure)
    }

    /// Lays every problem at one field of the request.
    pub fn at(mut self, key: &str) -> Self {
        for problem in &mut self.error.problems {
            problem.key = Some(key.to_owned());
        }
        self
    }

    /// A body that could not be read, for the reason that axum gives.
    pub fn unread(status: StatusCode, reason: String) -> Self {
        if status == StatusCode::PAYLOAD_TOO_LARGE {
            let cure = "check that it is the right file, or use the command line";
            return Self::new(status, "this is too large for the page", cure);
        }
        Self::new(status, reason, "send what the manual gives for this route")
    }
}

impl IntoResponse for Failure {
    fn into_response(mut self) -> Response {
        for problem in &mut self.error.problems {
            problem.message = for_the_page(&problem.message);
            problem.cure = for_the_page(&problem.cure);
        }
        let mut answer = json!(self.error);
        let weak = self.error.weak_decks();
        if !weak.is_empty() {
            answer["problems"][0]["sketch"] = sheets::weak_decks(&weak).into();
        }
        (self.status, Json(answer)).into_response()
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self { status: StatusCode::UNPROCESSABLE_ENTITY, error }
    }
}

impl From<OpenError> for Failure {
    fn from(error: OpenError) -> Self {
        let breaches = match error {
            OpenError::Unreadable(error) => return error.into(),
            OpenError::Breached(breaches) => json!(breaches),
        };
        let first = &breaches["findings"][0];
        let place = match (first["deck"].as_str(), first["course"].as_u64()) {
            (Some(deck), Some(course)) => format!(" in course {course} of {deck}"),
            _ => String::new(),
        };
        let breach = first["message"].as_str().unwrap_or_default();
        Self::unusable(
            format!("the plan breaks its rules{place}: {breach}"),
            "plan the job again; `deckplan draw` lists every breach",
        )
    }
}

impl From<ReportError> for Failure {
    fn from(error: ReportError) -> Self {
        let why = std::error::Error::source(&error).map(ToString::to_string).unwrap_or_default();
        Self::unusable(format!("the file cannot be made: {why}"), "download another kind")
    }
}

impl From<JsonRejection> for Failure {
    fn from(rejection: JsonRejection) -> Self {
        Self::unread(rejection.status(), rejection.body_text())
    }
}

/// The work panicked. Only its own request is lost.
impl From<JoinError> for Failure {
    fn from(_: JoinError) -> Self {
        let cure = "save the job, and report it with what the terminal shows";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "deckplan has an internal error", cure)
    }
}
