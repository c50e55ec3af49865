//! Joints in adjacent courses are kept apart, so that each is bridged by whole wood on both sides.

use super::{Check, LaidDeck, Place, RANDOM, Record, Rule, Terms, Test, phrase};
use crate::units::Length;

pub const CHECK: Check = Check {
    rule: Rule::Stagger,
    layups: RANDOM,
    statement: |terms| {
        Some(phrase!("Joints in adjacent courses are {} apart or more", terms.stagger?.least))
    },
    tests: &[Test::Deck(check)],
};

fn check(laid: &LaidDeck, terms: &Terms, record: &mut Record) {
    if let Some(table) = terms.stagger {
        require(laid, terms, table.least, record);
    }
}

/// Records each joint that is nearer than `least` to one in the course before.
pub fn require(laid: &LaidDeck, terms: &Terms, least: Length, record: &mut Record) {
    for (course, joint, apart) in distances(laid, terms, 1) {
        record.at_least(Place::at(course, joint), [apart, least], || {
            phrase!("the joint is {} from one in course {}; the least is {}", apart, course, least)
        });
    }
}

/// Each joint after its course, with how far it is from the nearest in a run `back` courses
/// before. Two short runs have their joints on supports, and owe each other nothing.
pub fn distances(
    laid: &LaidDeck,
    terms: &Terms,
    back: usize,
) -> impl Iterator<Item = (usize, Length, Length)> {
    let pairs = laid.pairs(back).filter(|(_, a, b)| !(a.is_short(terms) && b.is_short(terms)));
    pairs.flat_map(|(course, run, earlier)| {
        run.sawn.iter().filter_map(move |&x| Some((course, x, earlier.nearest_joint(x)?)))
    })
}
