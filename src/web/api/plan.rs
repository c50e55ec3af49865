//! Showing a plan, and making its files. The plan is judged again each time that it is sent.

use axum::Json;
use axum::http::StatusCode;
use axum::response::Response;
use clap::ValueEnum;
use serde::Deserialize;

use super::{Answer, Body, Named, attachment, briefly};
use crate::input::{File, stored};
use crate::plan::Plan;
use crate::report::sheets::{self, Paper};
use crate::report::{self, Format, Options, PLAN_FILE};
use crate::web::{Failure, view};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfPlan {
    plan: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfFile {
    plan: String,
    paper: Option<String>,
    #[serde(default)]
    labels: bool,
    #[serde(default)]
    pick_list: bool,
}

impl OfFile {
    fn sheets(&self) -> Answer<sheets::Options> {
        let paper = self.paper.as_deref().map(paper).transpose()?;
        Ok(sheets::Options { paper, labels: self.labels, pick_list: self.pick_list })
    }
}

/// The plan whose `plan.json` is `text`.
pub fn restore(text: String) -> Answer<Plan> {
    Ok(stored::plan(&File::new(PLAN_FILE, text))?)
}

pub async fn view(Body(request): Body<OfPlan>) -> Answer {
    briefly(|| Ok(Json(view::plan(&restore(request.plan)?)))).await
}

/// Apart from [`view`], since the whole print pack is laid out to count its pages.
pub async fn brief(Body(request): Body<OfFile>) -> Answer {
    let options = request.sheets()?;
    briefly(move || Ok(Json(view::brief(&restore(request.plan)?, &options)))).await
}

/// Any one of the files that `deckplan draw` writes.
pub async fn file(Named(wanted): Named, Body(request): Body<OfFile>) -> Answer<Response> {
    let unknown = || {
        let cure = "ask for one that `deckplan plan` writes, such as plan.pdf";
        Failure::new(StatusCode::NOT_FOUND, "a plan has no such file", cure)
    };
    let format = wanted.rsplit_once('.').and_then(|(_, kind)| Format::from_str(kind, false).ok());
    let mut options = Options { formats: vec![format.ok_or_else(unknown)?], ..Options::default() };
    options.sheets = request.sheets()?;

    let files = briefly(move || {
        report::files(&restore(request.plan)?, &options).map_err(|error| {
            let why = std::error::Error::source(&error).map(ToString::to_string);
            let message = format!("the file cannot be made: {}", why.unwrap_or_default());
            Failure::unusable(message, "download another kind")
        })
    });
    let found = files.await?.files.into_iter().find(|(name, _)| *name == wanted);
    found.map(|(name, bytes)| attachment(&name, bytes)).ok_or_else(unknown)
}

fn paper(id: &str) -> Answer<Paper> {
    id.parse().map_err(|_| {
        let cure = format!("use one of {}", Paper::ALL.map(Paper::id).join(", "));
        Failure::unusable(format!("unknown paper `{id}`"), cure).at("paper")
    })
}
