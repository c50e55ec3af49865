//! Showing a plan, and making its files. The plan is judged again each time that it is sent.

use axum::Json;
use axum::http::StatusCode;
use axum::response::Response;
use clap::ValueEnum;
use serde::Deserialize;

use super::{Answer, Body, Named, attachment, briefly};
use crate::api::{Format, Input, Paper, Plan, RenderOptions, render};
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
    fn options(&self) -> Answer<RenderOptions> {
        let options = RenderOptions::default().labels(self.labels).pick_list(self.pick_list);
        Ok(match &self.paper {
            Some(id) => options.paper(paper(id)?),
            None => options,
        })
    }
}

/// The plan whose `plan.json` is `text`.
pub fn restore(text: String) -> Answer<Plan> {
    Ok(Plan::open(&Input::new(Plan::FILE_NAME, text))?)
}

pub async fn view(Body(request): Body<OfPlan>) -> Answer {
    briefly(|| Ok(Json(view::plan(&restore(request.plan)?)))).await
}

/// Apart from [`view`], since the whole print pack is laid out to count its pages.
pub async fn brief(Body(request): Body<OfFile>) -> Answer {
    let options = request.options()?;
    briefly(move || Ok(Json(view::brief(&restore(request.plan)?, &options)))).await
}

/// Any one of the files that `deckplan draw` writes.
pub async fn file(Named(wanted): Named, Body(request): Body<OfFile>) -> Answer<Response> {
    let unknown = || {
        let cure = "ask for one that `deckplan plan` writes, such as plan.pdf";
        Failure::new(StatusCode::NOT_FOUND, "a plan has no such file", cure)
    };
    let format = wanted.rsplit_once('.').and_then(|(_, kind)| Format::from_str(kind, false).ok());
    let options = request.options()?.formats([format.ok_or_else(unknown)?]);

    let files = briefly(move || Ok(render(&restore(request.plan)?, &options)?)).await?;
    let found = files.into_iter().find(|file| file.name == wanted);
    found.map(|file| attachment(&file.name, file.bytes)).ok_or_else(unknown)
}

fn paper(id: &str) -> Answer<Paper> {
    id.parse().map_err(|_| {
        let cure = format!("use one of {}", Paper::ALL.map(Paper::id).join(", "));
        Failure::unusable(format!("unknown paper `{id}`"), cure).at("paper")
    })
}
