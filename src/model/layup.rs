//! Pieces in their courses, and the boards that they are cut from.

use crate::units::Length;

/// An index into [`Layup::boards`]. Files and sheets count boards from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BoardId(pub usize);

/// One board drawn from stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Board {
    /// As ordered.
    pub length: Length,
    /// As measured, where that is known.
    pub actual: Option<Length>,
    /// Its index in [`super::Stock::rows`], where that is known.
    pub row: Option<usize>,
    /// See [`super::StockRow::remainder`].
    pub remainder: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece {
    /// A joint is on the course's centreline, and an end of its run is at the long point.
    pub start: Length,
    pub end: Length,
    /// A foreman's table names no boards.
    pub board: Option<BoardId>,
    /// From the board's left end, before trimming, to the piece's left end, where that is known.
    pub offset: Option<Length>,
    /// How much less than it covers it takes from its board: see [`super::MOST_SHORT`].
    pub short: Length,
}

impl Piece {
    /// One whose board is not known.
    pub fn between(start: Length, end: Length) -> Self {
        Self { start, end, ..Self::default() }
    }

    /// The length of its course that it covers. One with an angled joint is cut longer.
    pub fn length(&self) -> Length {
        self.end - self.start
    }
}

/// The pieces of one deck: a list for each course, from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeckLayup {
    pub courses: Vec<Vec<Piece>>,
}

/// A layup from anywhere. Nothing is known of its legality until it is judged.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layup {
    /// In the order of the roof's decks.
    pub decks: Vec<DeckLayup>,
    pub boards: Vec<Board>,
}

impl Layup {
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.decks.iter().flat_map(|deck| &deck.courses).flatten()
    }
}
