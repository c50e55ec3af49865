//! `deckplan table`.

use super::{Outcome, Status, terminal};
use crate::api::{self, Length, LoadDuration, SpanTables, TableOptions};
use crate::input::job::design::DeflectionLimit;
use crate::model::Arrangement;
use crate::units::Quantity;

/// Print span tables for a product
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan table --species DF-L --grade select --size 3x6 --duration snow
  deckplan table lock-deck --spans 10ft,12ft,14ft --csv
  deckplan table interlock --toml > ours.toml")]
pub struct Args {
    /// sawn, lock-deck, interlock, filler-king, nordic-lam, or a product file
    #[arg(default_value = "sawn")]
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
    #[arg(long, value_parser = Arrangement::AITC.map(Arrangement::id))]
    layup: Option<String>,
    /// Such as 8ft,10ft,12ft [default: to suit the thickness]
    #[arg(long, value_delimiter = ',', value_parser = Length::parse)]
    spans: Vec<Length>,
    /// The load that sets the duration factor
    #[arg(long, value_enum, default_value_t = LoadDuration::Live)]
    duration: LoadDuration,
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

pub fn run(args: Args) -> Outcome {
    if args.toml {
        terminal::print(&api::product_text(&args.product)?.trim_end())?;
        return Ok(Status::Passed);
    }
    let tables = SpanTables::new(&TableOptions {
        product: Some(args.product),
        size: args.size,
        species: args.species,
        grade: args.grade,
        fb: args.fb,
        e: args.e,
        moisture: args.moisture,
        layup: args.layup,
        spans: args.spans,
        duration: args.duration,
        total_deflection: Some(args.total_deflection.0),
        live_deflection: Some(args.live_deflection.0),
        metric: args.metric,
    })?;
    if args.csv {
        terminal::print(&String::from_utf8(tables.csv()?)?.trim_end())?;
    } else {
        terminal::show(&tables.summary(), args.json)?;
    }
    Ok(Status::Passed)
}
