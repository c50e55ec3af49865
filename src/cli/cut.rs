//! `deckplan cut`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::{Outcome, Status, files, interrupt, output, terminal};
use crate::api::{CutOptions, CutOrder, Format, LengthUnit, Paper, PlanOptions};

/// Make a cut list for given parts, at the least cost or length of stock
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan cut parts.csv stock.csv
  deckplan cut parts.csv stock.csv --keep-from 18in --out shed
  deckplan cut parts.xlsx yard.xlsx --unit mm --kerf 3 --time-limit 30 --json")]
pub struct Args {
    /// A table of length, count and, if wanted, label, size and material; or - for standard input
    parts: PathBuf,
    /// A table of length and, if wanted, count, price, owned, size and material; no count means as
    /// many as are needed
    stock: PathBuf,
    /// The width of a saw cut [default: 1/8in, or 3.2mm for metric parts]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    kerf: Option<String>,
    /// Keep an offcut that is this long or longer [default: 2ft, or 600mm for metric parts]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    keep_from: Option<String>,
    /// The unit of bare numbers and of the JSON: in, ft, mm, cm or m
    #[arg(long)]
    unit: Option<LengthUnit>,
    /// Search for up to this long, in place of the usual amount of work
    #[arg(long, value_name = "SECONDS", value_parser = interrupt::seconds)]
    time_limit: Option<Duration>,
    /// Write the cuts, the shopping list and the leftovers as CSV, and the cutting diagram as PDF,
    /// in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The kinds of file to write, with commas between
    #[arg(
        long,
        requires = "out",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "csv,pdf",
        value_parser = format()
    )]
    formats: Vec<Format>,
    /// letter, tabloid, a4 or a3 [default: letter, or a4 for metric parts]
    #[arg(long, requires = "out")]
    paper: Option<Paper>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

fn format() -> impl TypedValueParser<Value = Format> {
    let csv = PossibleValue::new("csv").help("The cuts, the shopping list and the leftovers");
    PossibleValuesParser::new([csv, PossibleValue::new("pdf").help("The cutting diagram")])
        .map(|name| if name.eq_ignore_ascii_case("csv") { Format::Csv } else { Format::Pdf })
}

pub fn run(args: &Args) -> Outcome {
    let (kerf, keep_from) = (args.kerf.clone(), args.keep_from.clone());
    let options = CutOptions { unit: args.unit, kerf, keep_from };
    let order = CutOrder::read(&files::read(&args.parts)?, &files::read(&args.stock)?, &options)?;
    terminal::note(&order.as_read());
    files::warn(order.warnings());

    let options = args.time_limit.into_iter().fold(PlanOptions::default(), PlanOptions::time_limit);
    let list = match interrupt::watch(options, |options| order.cut(options)) {
        Ok(list) => list,
        Err(refusal) => {
            terminal::show(&refusal.summary(), args.json)?;
            if let Some(out) = args.out.as_ref().filter(|out| out.exists()) {
                files::warn([format!("nothing was written; {} is as it was", out.display())]);
            }
            return Ok(Status::Failed);
        }
    };
    let Some(out) = &args.out else {
        terminal::show(&list.summary(&[], Path::new("")), args.json)?;
        return Ok(Status::Passed);
    };
    let title = args.parts.file_name().filter(|&name| name != "-").unwrap_or_default();
    let made = list.render(&title.to_string_lossy(), &args.formats, args.paper)?;
    let summary = list.summary(&made, out);
    files::warn_of_edited(&output::write(out, "cut", &files::named(made))?);
    terminal::show(&summary, args.json)?;
    Ok(Status::Passed)
}
