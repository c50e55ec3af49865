//! The product that is laid.

use std::fmt;

use crate::units::{Length, Pressure, Volume};

/// A nominal size in inches, such as 3x6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    pub thickness: u8,
    pub width: u8,
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.thickness, self.width)
    }
}

/// Tells apart the deckings of one job. The boards of one serve no other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeckingId(pub usize);

/// What the planner, the judge and the order list need to know of the decking.
#[derive(Clone, Debug, PartialEq)]
pub struct Decking {
    pub id: DeckingId,
    /// As an order names it: "3x6 Douglas Fir-Larch, select".
    pub name: String,
    pub size: Size,
    pub net_thickness: Length,
    /// The width that one course covers.
    pub face: Length,
    /// Installed weight.
    pub weight: Pressure,
    pub board_feet_per_foot: f64,
    /// Boards have a tongue on one end and a groove on the other.
    pub end_matched: bool,
    pub longest_board: Option<Length>,
}

impl Decking {
    /// What tells it from the others of `all`: its size, where that is enough.
    pub fn label_among(&self, all: &[&Self]) -> String {
        let is_shared = all.iter().any(|other| other.id != self.id && other.size == self.size);
        if is_shared { self.name.clone() } else { self.size.to_string() }
    }

    /// Of a foot of it, as the order list measures it.
    pub fn volume(&self) -> Volume {
        let net = Volume::of_a_foot(self.net_thickness, self.face);
        Volume { board_feet: self.board_feet_per_foot, ..net }
    }
}
