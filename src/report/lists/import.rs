//! What an import found, for the terminal.

use super::words::{columns, counted, grouped};
use crate::import::{Import, ImportedDeck};
use crate::units::Units;

pub fn text(import: &Import) -> String {
    const SQUARE_FEET_PER_M2: f64 = 10.763_910_4;
    let row = |deck: &ImportedDeck| {
        let area = match import.units {
            Units::Imperial => format!("{} sq ft", grouped(deck.area_m2 * SQUARE_FEET_PER_M2, 0)),
            Units::Metric => format!("{} m²", grouped(deck.area_m2, 1)),
        };
        let kinds = [(deck.rafters, "rafter"), (deck.purlins, "purlin")];
        let found = kinds.into_iter().filter(|&(count, _)| count > 0);
        let found: Vec<_> = found.map(|(count, kind)| counted(count, kind)).collect();
        let rests_on = match (deck.on, deck.proposed) {
            (None, _) => "nothing yet".to_owned(),
            (Some(on), 0) => format!("{on}: {}", counted(deck.members, "member")),
            (Some(on), new) => format!("{on}: {}, {new} PROPOSED", counted(deck.members, "member")),
        };
        [deck.name.clone(), format!("{:.1}°", deck.slope_deg), area, found.join(", "), rests_on]
    };
    let rows: Vec<_> = import.decks.iter().map(row).collect();
    let decks = columns(["Deck", "Slope", "Area", "Found", "Rests on"], 1..3, &rows);
    let to_settle: Vec<_> = import.to_settle.iter().map(|text| format!("  - {text}")).collect();
    format!("{decks}\n\nTo settle:\n{}", to_settle.join("\n"))
}
