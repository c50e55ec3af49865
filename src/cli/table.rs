//! `deckplan table`.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Outcome, Status, terminal};
use crate::disk::Folder;
use crate::input::job::design::{DeckingFile, DeflectionLimit};
use crate::input::{Document, InputError, Problems, Typed};
use crate::model::Arrangement;
use crate::report::lists::loads::span_table;
use crate::structure::{DeflectionLimits, Duration, Material, Product, SpanTable};
use crate::units::{Length, Quantity, Units};

/// Print span tables for a product
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan table --species DF-L --grade select --size 3x6 --duration snow
  deckplan table lock-deck --spans 10ft,12ft,14ft --csv
  deckplan table interlock --toml > ours.toml")]
pub struct Args {
    /// sawn, lock-deck, interlock, filler-king, nordic-lam, or a product file
    #[arg(default_value = Product::DEFAULT)]
    product: String,
    /// Such as 3x6 [default: each thickness]
    #[arg(long)]
    size: Option<String>,
    /// [default: each one]
    #[arg(long)]
    species: Option<String>,
    /// [default: each one]
    #[arg(long)]
    grade: Option<String>,
    /// Your own bending value, such as 1650psi
    #[arg(long, value_name = "STRESS")]
    fb: Option<String>,
    /// Your own modulus of elasticity, such as 1700ksi
    #[arg(long, value_name = "STRESS")]
    e: Option<String>,
    /// dry, wet or 15%
    #[arg(long)]
    moisture: Option<String>,
    /// [default: each one that the product has values for]
    #[arg(long, value_parser = layup())]
    layup: Option<Arrangement>,
    /// Such as 8ft,10ft,12ft [default: to suit the thickness]
    #[arg(long, value_delimiter = ',', value_parser = span)]
    spans: Vec<Length>,
    /// The load that sets the duration factor
    #[arg(long, value_enum, default_value_t = Load::Live)]
    duration: Load,
    #[arg(long, value_name = "LIMIT", default_value = "L/180", value_parser = DeflectionLimit::parse)]
    total_deflection: DeflectionLimit,
    #[arg(long, value_name = "LIMIT", default_value = "L/240", value_parser = DeflectionLimit::parse)]
    live_deflection: DeflectionLimit,
    /// Use millimetres and kPa
    #[arg(long)]
    metric: bool,
    /// Print CSV
    #[arg(long, group = "form")]
    csv: bool,
    /// Print one JSON document
    #[arg(long, group = "form")]
    json: bool,
    /// Print a built-in product's file, to start your own from
    #[arg(long, group = "form")]
    toml: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Load {
    Dead,
    Live,
    Snow,
    RoofLive,
    Wind,
}

fn layup() -> impl TypedValueParser<Value = Arrangement> {
    let named = |id: String| Arrangement::AITC.into_iter().find(|layup| layup.id() == id);
    PossibleValuesParser::new(Arrangement::AITC.map(Arrangement::id))
        .map(move |id| named(id).unwrap_or_default())
}

fn span(text: &str) -> Result<Length, String> {
    match Length::parse(text) {
        Ok(Length::ZERO) => Err("give a span greater than zero".to_owned()),
        other => other.map_err(|error| error.to_string()),
    }
}

pub fn run(args: &Args) -> Outcome {
    if args.toml {
        let ids = Product::built_in_ids().collect::<Vec<_>>().join(", ");
        let text = Product::built_in_text(&args.product);
        terminal::print(&text.ok_or(format!("error: --toml takes one of {ids}"))?.trim_end())?;
        return Ok(Status::Passed);
    }
    let units = if args.metric { Units::Metric } else { Units::Imperial };
    let tables: Vec<_> = args.materials()?.iter().map(|each| args.table(each, units)).collect();
    if tables.iter().all(|table| table.rows.is_empty()) {
        return Err("error: this product has no values for that layup on those spans".into());
    }
    if args.json {
        terminal::print_json(&span_table::json(&tables, units))?;
    } else if args.csv {
        terminal::print(&String::from_utf8(span_table::csv(&tables, units)?)?.trim_end())?;
    } else {
        terminal::print(&span_table::text(&tables, units))?;
    }
    Ok(Status::Passed)
}

impl Args {
    fn materials(&self) -> Result<Vec<Material>, InputError> {
        let decking = DeckingFile {
            product: Some(self.product.as_str().into()),
            size: self.size.clone(),
            species: self.species.clone(),
            grade: self.grade.clone(),
            fb: self.fb.as_ref().map(Typed::new),
            e: self.e.as_ref().map(Typed::new),
            moisture: self.moisture.clone(),
            ..DeckingFile::default()
        };
        let mut problems = Problems::default();
        let materials = decking.matching(&Folder(Path::new("")), &mut problems);
        Document::from_value("", serde_json::Value::Null).finish(materials, problems)
    }

    fn table(&self, material: &Material, units: Units) -> SpanTable {
        let duration = match self.duration {
            Load::Dead => Duration::Permanent,
            Load::Live => Duration::Normal,
            Load::Snow => Duration::Snow,
            Load::RoofLive => Duration::RoofLive,
            Load::Wind => Duration::Wind,
        };
        let limits =
            DeflectionLimits { live: self.live_deflection.0, total: self.total_deflection.0 };
        let spans = if self.spans.is_empty() {
            SpanTable::usual_spans(material, units)
        } else {
            self.spans.clone()
        };
        let mut table = SpanTable::of(material, &spans, duration, limits);
        table.rows.retain(|row| self.layup.is_none_or(|layup| row.layup == layup));
        table
    }
}
