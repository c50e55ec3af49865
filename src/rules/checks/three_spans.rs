//! A layup with joints between supports relies on continuity, so it needs three spans or more.

use super::{CONTINUOUS, Check, Place, Record, Rule, Terms, Test, phrase};
use crate::model::Deck;

pub const CHECK: Check = Check {
    rule: Rule::ThreeSpans,
    layups: CONTINUOUS,
    statement: |terms| Some(phrase!("The deck has {} spans or more", terms.three_spans?.fewest)),
    tests: &[Test::Shape(check)],
};

fn check(deck: &Deck, terms: &Terms, record: &mut Record) {
    let fewest = terms.fewest_spans();
    let spans = deck.runs().map(|run| run.spans().len()).max().unwrap_or_default();
    record.at_least(Place::default(), [spans, fewest], || {
        let fitting = match spans {
            1 => "`simple-span`",
            _ => "`two-span-continuous`, `combination` or `simple-span`",
        };
        phrase!(
            "a {} layup needs {} spans or more, and this deck has {}; a `layup` of {} would fit its frame",
            deck.arrangement.title(),
            fewest,
            spans,
            fitting
        )
    });
}
