//! Warnings about a frame that can be decked, but that its designer should look at again.

use super::table::DeckTable;
use crate::input::Problems;
use crate::model::{Chosen, Deck, Decking, MemberId, Passage, Roof};
use crate::rules::{RuleSet, free_edges};
use crate::units::{Length, Units};

/// How far a joint between courses may open at the top of a curved deck. No source gives a figure;
/// this leaves most of a tongue in its groove.
const WIDEST_GAP: Length = Length::from_ticks(Length::inches(1).ticks() / 8);

/// Said once of a wing, however many of its planes it is true of.
const LONG_OVERHANG: &str = "an overhang is longer than the rules allow for a cantilever, which bars \
    controlled random and intermixed pieces there; with any other layup, the load check decides";

/// `tables` has the table that each deck comes from.
pub fn warn(
    roof: &Roof,
    rules: &RuleSet,
    tables: &[&DeckTable],
    units: Units,
    problems: &mut Problems,
) {
    for (deck, table) in roof.decks.iter().zip(tables) {
        let key = table.key.clone();
        for passage in deck.shape.passages() {
            problems.warn(&key, passes_through(deck, &passage, units));
        }
        if let Some(warning) = too_tight(deck, &deck.decking, units) {
            problems.warn(&key, warning);
        }
        if deck.shape.listed.is_empty() {
            continue;
        }
        match free_edges(rules, deck) {
            // The best layup is chosen among those that the overhang allows.
            Some(_) if table.is_of_wing && deck.chosen != Chosen::ByJob => {}
            Some(_) if table.is_of_wing => problems.warn(&key, LONG_OVERHANG),
            Some(survey) => {
                let advice = survey.advice(units).map(|advice| format!("; {advice}"));
                problems.warn(&key, survey.findings(units) + &advice.unwrap_or_default());
            }
            None => {}
        }
        let bearing = deck.bearing_members();
        let idle = deck.members.iter().enumerate().filter(|(index, member)| {
            let is_header = member.runs_with_the_courses() || !deck.shape.turn.keeps_to_x();
            !is_header
                && !member.presumed
                && !table.is_of_wing
                && !bearing.contains(&MemberId(*index))
        });
        for (_, member) in idle {
            problems.warn(&key, format!("no course rests on {}; check its ends", member.title()));
        }
        if deck.presumes_members() {
            let message = "the courses run at an angle, so each side that they end on is taken to \
                           have a member under it; if one is free, list the deck's members";
            problems.warn(&key, message);
        }
    }
}

fn passes_through(
    deck: &Deck,
    Passage { member, opening, ends }: &Passage,
    units: Units,
) -> String {
    let [from, to] = ends.map(|end| deck.shape.place(end, units));
    format!(
        "{} passes through opening {} of `{}`, from {from} to {to}. Unless it is to stay in the \
         open, end it at both places on a header, carried by the members on either side",
        member.title(),
        opening + 1,
        deck.name,
    )
}

/// Flat boards on a curve open at the top by their thickness times the angle between them.
fn too_tight(deck: &Deck, decking: &Decking, units: Units) -> Option<String> {
    let radius = deck.shape.radius?;
    let per_gap = decking.net_thickness.as_inches() / WIDEST_GAP.as_inches();
    let least = decking.face.scaled(per_gap);
    let [face, widest, least_text, radius_text, gap] =
        [decking.face, radius.scaled(1.0 / per_gap), least, radius, WIDEST_GAP]
            .map(|length| units.length(length.round_to(deck.shape.step)));
    (radius < least).then(|| {
        format!(
            "a face of {face} is too wide for a radius of {radius_text}: the joints between courses \
             open by more than {gap}. Use a face of at most {widest}, thinner decking, or a radius \
             of {least_text} or more"
        )
    })
}
