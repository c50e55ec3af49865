//! A load check as JSON.

use serde_json::{Map, Value, json};

use crate::model::{Deck, Roof};
use crate::structure::{
    DeckCheck, Figures, LivePattern, LoadCheck, SupportLoad, Utilisation, Verdict,
};
use crate::units::{Pressure, Units};

/// Loads are in psf and lb/ft whatever the job's units, as their names say; `x` is in `unit`.
pub fn json(check: &LoadCheck, roof: &Roof, units: Units) -> Value {
    let decks = check.decks.iter().zip(&roof.decks);
    let decks: Vec<_> = decks.map(|(check, deck)| deck_json(check, deck, units)).collect();
    json!({
        "unit": units.symbol(),
        "verdict": check.verdict().id(),
        "passes": check.passes(),
        "decks": decks,
        "not_checked": check.omissions.sentences(),
    })
}

/// The same, with each deck's calculation.
pub fn worked_json(check: &LoadCheck, roof: &Roof, units: Units) -> Value {
    let mut document = json(check, roof, units);
    for (index, deck) in check.decks.iter().enumerate() {
        document["decks"][index]["calculation"] = json!(deck.calculation.sections);
    }
    document
}

fn deck_json(deck: &DeckCheck, plane: &Deck, units: Units) -> Value {
    let figures = deck.figures.as_ref();
    let psf = |load: fn(&Figures) -> Pressure| figures.map(|figures| rounded(load(figures).0));
    let utilisations = figures.iter().flat_map(|figures| &figures.utilisations).map(utilisation);
    let supports = figures.iter().flat_map(|figures| &figures.supports);
    let supports = supports.map(|load| support(load, units));
    json!({
        "name": deck.name,
        "area_m2": rounded(plane.area_m2()),
        "slope_deg": rounded(plane.slope_degrees()),
        "bending_psf": psf(|figures| figures.bending),
        "deflection_total_psf": psf(|figures| figures.deflection_total),
        "deflection_live_psf": psf(|figures| figures.deflection_live),
        "passes": deck.verdict.passes(),
        "confirmed": deck.verdict == Verdict::Confirmed,
        "verdict": deck.verdict.id(),
        "combination": figures.map(|figures| &figures.combination),
        "design_psf": psf(|figures| figures.design),
        "design_uniform_psf": psf(|figures| figures.design_uniform),
        "allowable_total_psf": psf(|figures| figures.allowable_total),
        "allowable_applied_psf": psf(|figures| figures.allowable_applied),
        "allowable_by": figures.map(|figures| figures.allowable_by.id()),
        "governs": figures.map(|figures| figures.governing().limit.id()),
        "utilisations": utilisations.collect::<Vec<_>>(),
        "supports": supports.collect::<Vec<_>>(),
        "alternate_spans": figures.map(|figures| figures.pattern != LivePattern::EverySpan),
        "roof_minimum": figures.and_then(roof_minimum),
        "long_term": figures.and_then(long_term),
        "hold_down": figures.and_then(hold_down),
        "withdrawal": figures.and_then(withdrawal),
        "down_slope": figures.and_then(down_slope),
        "reasons": deck.reasons,
        "remedies": deck.remedies,
        "notes": deck.notes,
    })
}

fn utilisation(used: &Utilisation) -> Value {
    json!({
        "limit": used.limit.id(),
        "ratio": rounded(used.ratio),
        "combination": used.combination,
        "place": used.place,
    })
}

fn support(load: &SupportLoad, units: Units) -> Value {
    let cases = load.cases.iter().map(|(case, reaction)| {
        let parts = json!({
            "normal_plf": rounded(reaction.normal.0),
            "vertical_plf": rounded(reaction.vertical.0),
            "horizontal_plf": rounded(reaction.horizontal.0),
        });
        (case.id().to_owned(), parts)
    });
    json!({
        "name": load.name,
        "x": load.x.map(|x| units.number(x)),
        "dead_plf": rounded(load.dead.0),
        "total_plf": rounded(load.total.0),
        "uplift_plf": rounded(load.uplift.0),
        "cases": cases.collect::<Map<_, _>>(),
    })
}

fn roof_minimum(figures: &Figures) -> Option<Value> {
    let least = figures.roof_minimum.as_ref()?;
    let mut fields = utilisation(&least.used);
    fields["roof_live_psf"] = json!(rounded(least.load.0));
    Some(fields)
}

fn long_term(figures: &Figures) -> Option<Value> {
    let sag = figures.long_term.as_ref()?;
    Some(json!({
        "deflection_in": rounded(sag.inches),
        "span_ratio": rounded(sag.span_ratio),
        "creep_factor": sag.creep,
        "combination": sag.combination,
        "place": sag.place,
    }))
}

fn hold_down(figures: &Figures) -> Option<Value> {
    let hold_down = figures.hold_down.as_ref()?;
    Some(json!({
        "pull_plf": rounded(hold_down.pull.0),
        "pull_lb": rounded(hold_down.on_piece.0),
        "combination": hold_down.combination,
        "place": hold_down.place,
    }))
}

fn withdrawal(figures: &Figures) -> Option<Value> {
    let withdrawal = figures.withdrawal.as_ref()?;
    Some(json!({
        "pull_lb": rounded(withdrawal.pull.0),
        "allowable_lb": withdrawal.fastening.as_ref().map(|held| rounded(held.allowable().0)),
        "ratio": withdrawal.ratio().map(rounded),
        "combination": withdrawal.combination,
        "place": withdrawal.place,
    }))
}

fn down_slope(figures: &Figures) -> Option<Value> {
    let slope = figures.down_slope.as_ref()?;
    Some(json!({
        "load_psf": rounded(slope.load.0),
        "force_lb": rounded(slope.force.0),
        "combination": slope.combination,
        "overlay": slope.overlay,
    }))
}

/// Four decimals are more than the sources know, and hide the last bits of the arithmetic.
pub(super) fn rounded(number: f64) -> f64 {
    (number * 1e4).round() / 1e4 + 0.0
}
