//! Writing a job from models and drawings.

use axum::Json;
use serde::Deserialize;
use serde_json::json;

use super::{Answer, Body, Upload, briefly};
use crate::api::{self, Eave, Framing, ImportOptions};
use crate::input::{Document, File};
use crate::units::{Length, LengthUnit, ParseError, Quantity, Slope};
use crate::web::Failure;
use crate::web::wording::for_the_page;

/// The largest request. Models are larger than anything else that is sent.
pub const MOST_BYTES: usize = 96 << 20;

/// The files, and the flags of `deckplan import`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OfFiles {
    files: Vec<Upload>,
    on: Option<Framing>,
    spacing: Option<String>,
    add_members: bool,
    metric: Option<bool>,
    include: Vec<String>,
    exclude: Vec<String>,
    slope: Option<String>,
    eave: Option<Eave>,
    drawing_unit: Option<String>,
    outline_layers: Vec<String>,
    member_layers: Vec<String>,
    opening_layers: Vec<String>,
}

pub async fn import(Body(request): Body<OfFiles>) -> Answer {
    briefly(move || {
        let slope = measure("slope", request.slope, Slope::parse)?;
        let unit = measure("drawing_unit", request.drawing_unit, str::parse::<LengthUnit>)?;
        let options = ImportOptions::default()
            .on(request.on)
            .spacing(measure("spacing", request.spacing, Length::parse)?)
            .add_members(request.add_members)
            .metric(request.metric)
            .include(request.include)
            .exclude(request.exclude)
            .slope_deg(slope.map(|slope| slope.0.atan().to_degrees()))
            .eave(request.eave)
            .drawing_unit(unit.map(LengthUnit::length))
            .outline_layers(request.outline_layers)
            .member_layers(request.member_layers)
            .opening_layers(request.opening_layers);
        let files =
            request.files.into_iter().map(Upload::into_input).collect::<Answer<Vec<_>>>()?;
        let files: Vec<_> = files.iter().map(|file| (file.name(), file.bytes())).collect();
        let mut import = api::import(&files, &options)?;
        import.to_settle.iter_mut().for_each(|text| *text = for_the_page(text));
        let mut answer = json!(import);
        answer["document"] = Document::parse(&File::new("job", import.job))?.value;
        Ok(Json(answer))
    })
    .await
}

/// Reads a field of the request. One that is blank is not given.
fn measure<T>(
    key: &str,
    text: Option<String>,
    parse: fn(&str) -> Result<T, ParseError>,
) -> Answer<Option<T>> {
    let parsed = text.filter(|text| !text.trim().is_empty()).map(|text| parse(&text)).transpose();
    parsed.map_err(|error| Failure::unusable(error.message, error.cure).at(key))
}
