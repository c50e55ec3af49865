//! What a check leaves to the engineer of record.

use super::figures::Figures;
use super::loads::{Extra, LoadCase, Loads};
use super::material::Material;
use super::pattern::LivePattern;
use crate::model::Deck;

/// Whatever the job says.
const NEVER: [&str; 7] = [
    "diaphragm action",
    "vibration",
    "fire",
    "rain",
    "ponding",
    "earthquake",
    "the supports themselves",
];

/// What is not checked on one deck or more, but that the job could have checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Omissions(Vec<Omission>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Omission {
    topic: &'static str,
    sentence: &'static str,
}

impl Omissions {
    /// `materials`, `loads` and `figures` are in the order of the `decks`.
    pub(super) fn of<'a>(
        decks: &[Deck],
        materials: &[Material],
        loads: &[Loads],
        figures: impl Iterator<Item = Option<&'a Figures>>,
    ) -> Self {
        let any = |has: fn(&Loads) -> bool| loads.iter().any(has);
        let lacks_width = |deck: &Deck| {
            deck.bearing_members().into_iter().any(|id| deck.member(id).width.is_none())
        };
        let each = [
            (
                materials.iter().any(|material| material.fv().is_none()),
                "shear",
                "Shear is not checked: no value is published for it here. Give `fv` to check it.",
            ),
            (
                decks.iter().any(lacks_width),
                "bearing",
                "Bearing is not checked on a support of unknown width. Give `support_width`, or a \
                 member's `width`.",
            ),
            (
                any(|loads| !loads.has(LoadCase::WindUplift)),
                "wind uplift",
                "Wind uplift, and the nails against it, are checked only with `wind_uplift`.",
            ),
            (
                any(|loads| loads.has(LoadCase::WindUplift)),
                "nail heads",
                "The nails are checked for withdrawal, not for their heads pulling through.",
            ),
            (
                any(|loads| loads.concentrated.is_none()),
                "a concentrated load",
                "No concentrated load is checked; the building code may require one.",
            ),
            (
                any(|loads| loads.concentrated.is_some()),
                "deflection under the concentrated load",
                "The concentrated load is checked for strength and tipping, not for deflection.",
            ),
            (
                any(|loads| {
                    let is_snow = |extra: &Extra| extra.gravity.snow.0 > 0.0;
                    loads.has(LoadCase::Snow) && !loads.extra.iter().any(is_snow)
                }),
                "snow drifts",
                "Drifting and sliding snow, as on a lean-to, is checked only as an extra load.",
            ),
            (
                figures.flatten().any(|figures| figures.pattern == LivePattern::EverySpan),
                "load on alternate spans",
                "Live load or snow on alternate spans, or on an overhang alone, is not checked; \
                 the building code may require it. Set `alternate_spans` to true to check it.",
            ),
        ];
        let omitted = each.into_iter().filter(|(is_omitted, ..)| *is_omitted);
        Self(omitted.map(|(_, topic, sentence)| Omission { topic, sentence }).collect())
    }

    pub fn sentences(&self) -> Vec<String> {
        let own = self.0.iter().map(|omission| omission.sentence);
        let last = "The engineer of record decides whether the deck is adequate.";
        std::iter::once(listed(&NEVER)).chain(own.chain([last]).map(str::to_owned)).collect()
    }

    pub fn in_one_line(&self) -> String {
        listed(&Vec::from_iter(self.0.iter().map(|omission| omission.topic).chain(NEVER)))
    }
}

fn listed(topics: &[&str]) -> String {
    let (others, last) = topics.split_at(topics.len() - 1);
    format!("Not checked: {} and {}.", others.join(", "), last[0])
}
