//! Long boards over as many bays as they reach, with every joint on a member. It is not one of AITC
//! 112's layups, and takes none of their values: each piece is analysed as the beam that it is. So
//! the stagger carries no load, and serves to tie the members together.

use super::joints_on_supports::require_inner;
use super::{Check, LaidDeck, Record, Rule, Terms, Test, phrase, stagger};
use crate::model::Arrangement;

pub const CHECK: Check = Check {
    rule: Rule::OnSupports,
    layups: &[Arrangement::OnSupports],
    statement: |terms| {
        Some(phrase!(
            "Every joint is on an inner support, and {} or more from those in adjacent courses",
            terms.stagger_on_supports()
        ))
    },
    tests: &[Test::Deck(check)],
};

fn check(laid: &LaidDeck, terms: &Terms, record: &mut Record) {
    for run in laid.runs() {
        require_inner(laid.deck, run, "in this layup", record);
    }
    stagger::require(laid, terms, terms.stagger_on_supports(), record);
}
