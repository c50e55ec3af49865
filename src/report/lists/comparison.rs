//! The ways to build a job, side by side.

use serde_json::{Value, json};

use super::json::refusal;
use super::quote::total;
use super::words::{columns, grouped, money, percent, printable, volume, volume_heading};
use crate::job::Job;
use crate::model::{Arrangement, Chosen};
use crate::plan::Variant;

fn layup(alternative: &Variant) -> &'static str {
    alternative
        .arrangement
        .map_or(if alternative.is_best { Chosen::BEST } else { "mixed" }, Arrangement::id)
}

pub fn text(job: &Job, alternatives: &[Variant]) -> String {
    let units = job.units;
    let (mut rows, mut unfit, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for alternative in alternatives {
        let star = if alternative.as_written { " *" } else { "" };
        let (size, layup) = (alternative.size.clone(), format!("{}{star}", layup(alternative)));
        let quote = match &alternative.outcome {
            Ok(quote) => quote,
            Err(refusal) => {
                let unsure = if refusal.impossible { "" } else { " (one may exist)" };
                unfit.push(printable(&format!("  {size} {layup}{unsure}: {}", refusal.reason)));
                continue;
            }
        };
        let loads = quote.loads.as_ref().map(|loads| {
            let [design, allowable] =
                [loads.design, loads.allowable_total].map(|load| units.pressure(load));
            [design, allowable, loads.allowable_by.title().to_owned()]
        });
        let [design, allowable, set_by] = loads.unwrap_or_default();
        rows.push([
            size,
            layup,
            grouped(quote.bought.pieces as f64, 0),
            volume(units, &quote.bought),
            quote.cost.map(|cost| job.currency.with(money(cost))).unwrap_or_default(),
            percent(quote.waste),
            grouped(quote.saw_cuts as f64, 0),
            design,
            allowable,
            set_by,
            quote.verdict.load.title().to_owned(),
        ]);
        if !quote.verdict.waivers.is_empty() {
            notes.push(format!("Rules {}.", quote.verdict.rules_title()));
        }
        if quote.stopped_early {
            notes.push("A search stopped early, so cheaper plans may exist.".to_owned());
        }
    }
    if alternatives.iter().any(|alternative| alternative.size != job.design.size_name()) {
        notes.push("Other sizes take the job's lengths, unpriced and in any number.".to_owned());
    }
    if job.has_several_deckings() {
        notes.push("A job in several sizes is compared in those sizes only.".to_owned());
    }
    notes.push("* is the job as written. Boards are those to buy.".to_owned());
    notes.sort();
    notes.dedup();

    let volume = volume_heading(units);
    let headings = [
        "Size",
        "Layup",
        "Boards",
        volume,
        "Cost",
        "Waste",
        "Saw cuts",
        "Design",
        "Allowable",
        "Set by",
        "Load",
    ];
    let mut blocks = vec![printable(&format!("{}: {}", job.name, job.roof.material()))];
    blocks.extend((!rows.is_empty()).then(|| columns(headings, 2..9, &rows)));
    blocks.extend((!unfit.is_empty()).then(|| format!("No plan\n{}", unfit.join("\n"))));
    blocks.push(notes.join("\n"));
    blocks.join("\n\n")
}

pub fn json(alternatives: &[Variant]) -> Value {
    let entry = |alternative: &Variant| {
        let quote = alternative.outcome.as_ref().ok().map(|quote| {
            json!({
                "order": total(&quote.bought, quote.cost),
                "waste": quote.waste,
                "saw_cuts": quote.saw_cuts,
                "allowable_psf": quote.loads.as_ref().map(|loads| loads.allowable_total.0),
            "allowable_by": quote.loads.as_ref().map(|loads| loads.allowable_by.id()),
                "design_psf": quote.loads.as_ref().map(|loads| loads.design.0),
                "verdict": quote.verdict.to_string(),
                "confirmed": quote.verdict.is_clean(),
                "stopped_early": quote.stopped_early,
            })
        });
        json!({
            "size": alternative.size,
            "layup": layup(alternative),
            "as_written": alternative.as_written,
            "passes": alternative.passes(),
            "plan": quote,
            "refusal": alternative.outcome.as_ref().err().map(refusal),
        })
    };
    json!({ "alternatives": alternatives.iter().map(entry).collect::<Value>() })
}
