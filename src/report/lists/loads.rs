//! A load check as text.

mod json;
pub mod span_table;
pub mod tables;

pub use json::{json, worked_json};

use super::words::{columns, printable};
use crate::structure::{Calculation, DeckCheck, Figures, LivePattern, LoadCheck, Step, Verdict};
use crate::units::Units;

/// The verdict with the design load against the allowable; and sentences on the limit that governs,
/// and on any reasons and remedies.
pub fn in_brief(deck: &DeckCheck, units: Units) -> (String, Vec<String>) {
    let mut headline = format!("load {}", deck.verdict.title());
    let mut details = Vec::new();
    // Figures that leave out a required check must not be read as the deck's.
    if let Some(figures) = deck.figures.as_ref().filter(|_| deck.verdict != Verdict::Withheld) {
        headline += &format!("; {}", figures.in_brief(units));
        let most = figures.governing();
        details.push(format!(
            "At the design load, {} governs, at {} of its limit ({}, {}).",
            most.limit.title(),
            most.percent(),
            most.combination,
            most.place
        ));
    }
    details.extend(deck.reasons.iter().chain(&deck.remedies).cloned());
    (headline, details)
}

/// The result for each deck; with `worked`, its calculation too.
pub fn text(check: &LoadCheck, units: Units, worked: bool) -> String {
    let mut blocks = Vec::new();
    for (index, deck) in check.decks.iter().enumerate() {
        let name = printable(&deck.name);
        let title = format!("{name}: load {}", deck.verdict.title());
        if let Some(other) = check.decks[..index].iter().find(|other| other.is_like(deck)) {
            blocks.push(format!("{title}\n  The same as {}.", printable(&other.name)));
            continue;
        }
        blocks.push(format!("{title}{}", sentences(deck.reasons.iter().chain(&deck.remedies))));
        blocks.extend(deck.figures.iter().flat_map(|figures| results(figures, units)));
        if !deck.notes.is_empty() {
            blocks.push(format!("  Notes{}", sentences(&deck.notes)));
        }
        if worked {
            blocks.extend(calculation(&deck.calculation));
        }
    }
    blocks.push(check.omissions.sentences().join("\n"));
    blocks.join("\n\n")
}

fn sentences<'a>(each: impl IntoIterator<Item = &'a String>) -> String {
    each.into_iter().flat_map(|sentence| ["\n  ".to_owned(), printable(sentence)]).collect()
}

fn results(figures: &Figures, units: Units) -> Vec<String> {
    let heading = format!("Uniform and normal to the deck, for {}", figures.combination);
    let allowable = format!("Allowable total load, set by {}", figures.allowable_by.title());
    let differs = figures.pattern == LivePattern::ByCode;
    let alone = |what| format!("{what} alone{}", if differs { ", on every span" } else { "" });
    let mut loads = vec![
        ("Design load, with own weight".to_owned(), figures.design_uniform),
        (allowable, figures.allowable_total),
        ("Allowable applied load".to_owned(), figures.allowable_applied),
        (alone("Total, by bending"), figures.bending),
        (alone("Total, by deflection"), figures.deflection_total),
        (alone("Live part, by deflection"), figures.deflection_live),
    ];
    if figures.has_local_load() {
        loads.insert(1, ("The same, under the heaviest local load".to_owned(), figures.design));
    }
    let loads: Vec<_> =
        loads.into_iter().map(|(what, load)| [what, units.pressure(load)]).collect();
    let checks = tables::checks(figures, units).into_iter().map(|check| {
        let remark = match check.fails {
            true => "FAILS",
            false if check.governs => "governs",
            false => "",
        };
        [check.what, check.used, check.combination, check.place, remark.to_owned()]
    });
    let supports = tables::Reactions::of(figures, units);
    let mut blocks = vec![
        columns([&heading, "Load"], 1..2, &loads),
        columns(["Limit", "Used", "Under", "Where", ""], 1..2, &checks.collect::<Vec<_>>()),
        supports.text(),
    ];
    let slope = tables::down_slope(figures, units);
    blocks.extend(slope.map(|words| format!("  Down the slope{}", sentences(&words))));
    blocks
}

fn calculation(calculation: &Calculation) -> impl Iterator<Item = String> {
    let line = |step: &Step| {
        let clause =
            if step.clause.is_empty() { String::new() } else { format!("  [{}]", step.clause) };
        format!("  {}{}{clause}", step.lead(), step.result)
    };
    calculation.sections.iter().map(move |section| {
        let lines: Vec<_> = section.steps.iter().map(line).collect();
        format!("  {}{}", section.title, sentences(&lines))
    })
}
