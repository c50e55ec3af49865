//! The tables that decks are made from: one for each plane of the wings, and then the job's own.

use serde_json::Value;

use super::file::{DeckFile, JobFile};
use super::wing;
use crate::input::{Key, Problems, deserialize};
use crate::units::Units;

pub struct DeckTable {
    /// Of the `[[deck]]`, or of the `[[wing]]` that this is a plane of.
    pub key: Key,
    pub is_of_wing: bool,
    pub file: DeckFile,
}

/// Takes the job's own tables out of `file`, which was read from `document`.
pub fn all(
    file: &mut JobFile,
    document: &Value,
    units: Units,
    problems: &mut Problems,
) -> Vec<DeckTable> {
    if file.wing.is_empty() && file.deck.is_empty() {
        let cure = "add a [[deck]] with its spans and width, or a [[wing]] with its roof";
        problems.add(&Key::new("deck"), "the job has no deck", cure);
    }
    let planes =
        wing::decks(file, document, units, problems).into_iter().filter_map(|(wing, table)| {
            let key = Key::new("wing").index(wing);
            Some(DeckTable { file: deserialize(&table, &key, problems)?, key, is_of_wing: true })
        });
    let own = file.deck.drain(..).enumerate().map(|(index, file)| DeckTable {
        key: Key::new("deck").index(index),
        is_of_wing: false,
        file,
    });
    planes.chain(own).collect()
}
