//! The pick list: pieces gathered into lifts, in laying order.

use std::ops::Range;

use super::{MarkId, Marks, Quantity};
use crate::model::Roof;
use crate::plan::Kept;

/// What a site forklift sets on a roof in one lift. One course is never split, whatever it weighs.
const HEAVIEST_POUNDS: f64 = 2000.0;

/// The pieces for some successive courses of one deck.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub deck: usize,
    pub courses: Range<usize>,
    /// Each mark and its count, in the order that they are first laid.
    pub marks: Vec<(MarkId, usize)>,
    pub quantity: Quantity,
}

pub(super) fn bundles(roof: &Roof, kept: &Kept, marks: &Marks) -> Vec<Bundle> {
    let mut bundles: Vec<Bundle> = Vec::new();
    for (deck, courses) in roof.decks.iter().map(|deck| deck.courses.len()).enumerate() {
        for course in kept.courses_of(deck)..courses {
            let ids = marks.of_course(deck, course);
            let lineal = ids.iter().map(|&id| marks[id].form.length).sum();
            let with_course = |so_far: Quantity| {
                Quantity::of(
                    &roof.decks[deck].decking,
                    so_far.pieces + ids.len(),
                    so_far.lineal + lineal,
                )
            };
            let open = bundles.pop_if(|bundle| {
                bundle.deck == deck && with_course(bundle.quantity).pounds <= HEAVIEST_POUNDS
            });
            let mut bundle = open.unwrap_or_else(|| Bundle {
                deck,
                courses: course..course,
                marks: Vec::new(),
                quantity: Quantity::default(),
            });
            bundle.courses.end = course + 1;
            bundle.quantity = with_course(bundle.quantity);
            for &id in ids {
                match bundle.marks.iter_mut().find(|(mark, _)| *mark == id) {
                    Some((_, count)) => *count += 1,
                    None => bundle.marks.push((id, 1)),
                }
            }
            bundles.push(bundle);
        }
    }
    bundles
}
