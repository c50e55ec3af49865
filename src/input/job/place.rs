//! A deck's `place` in the building.

use glam::DVec3;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::input::{Key, Problems, Typed};
use crate::model::Placement;
use crate::units::{Angle, Coordinate};

/// Where a deck lies in the building, for the roof plan and the bevels at its hips and valleys.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct PlaceFile {
    /// Where the deck's own [0, 0] is, as [x, y, z]. x and y are in plan, and z is up.
    #[schemars(length(equal = 3))]
    pub at: Vec<Typed<Coordinate>>,
    /// Of the deck's own x in plan, anticlockwise from the building's. By default 0.
    pub heading: Option<Typed<Angle>>,
}

impl PlaceFile {
    pub fn read(&self, key: &Key, problems: &mut Problems) -> Option<Placement> {
        let heading = problems.optional(&key.key("heading"), &self.heading).unwrap_or_default();
        let origin = coordinates(&key.key("at"), &self.at, problems)?;
        Some(Placement { origin: DVec3::from(origin), heading })
    }
}

/// [x, y] or [x, y, z], in inches.
pub fn coordinates<const N: usize>(
    key: &Key,
    typed: &[Typed<Coordinate>],
    problems: &mut Problems,
) -> Option<[f64; N]> {
    if typed.len() != N {
        let message = format!("{N} lengths are needed, not {}", typed.len());
        problems.add(key, message, format!("give [{}]", ["x", "y", "z"][..N].join(", ")));
        return None;
    }
    let read = |(index, typed)| problems.read(&key.index(index), typed);
    let read: Vec<_> = typed.iter().enumerate().map(read).collect();
    let inches = read.into_iter().map(|at| at.map(|Coordinate(length)| length.as_inches()));
    inches.collect::<Option<Vec<_>>>()?.try_into().ok()
}
