//! The boards to be had, and how they are sawn.

use super::{Board, DeckingId};
use crate::units::{Length, Money, Rate, Units};

/// Boards of one length from one source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StockRow {
    pub decking: DeckingId,
    /// As ordered. The length mix, the order list and the waste count this.
    pub length: Length,
    /// As measured; no more than `length`.
    pub actual: Length,
    /// `None` for as many as are needed.
    pub count: Option<u32>,
    /// For one board.
    pub price: Option<Money>,
    /// What `price` was worked out from, where it was given by a measure.
    pub rate: Option<Rate>,
    /// It is one length of a lot in which the mill chooses the lengths. With no `count` the lot is
    /// yet to be ordered; with one, these are the boards of a trial delivery.
    pub random: Option<MixShare>,
    /// Already in the yard, so used before anything is bought.
    pub owned: bool,
    /// What is left of a board that is part laid. It is trimmed, and in the length mix, already.
    pub remainder: bool,
}

impl StockRow {
    /// As many as are needed, at their full length and with no price.
    pub fn of(length: Length) -> Self {
        Self { length, actual: length, ..Self::default() }
    }

    /// Whether more of this length could be bought: it is not an offcut in the yard.
    pub fn is_for_sale(&self, units: Units) -> bool {
        let step = match units {
            Units::Imperial => Length::feet(1),
            Units::Metric => Length::mm(300),
        };
        !self.owned || !self.remainder && self.length.floor_to(step) == self.length
    }
}

/// One length's share of the footage in a lot of random lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MixShare {
    /// The supplier gives no mix.
    Unstated,
    Millionths(u32),
}

impl MixShare {
    pub fn of(share: f64) -> Self {
        Self::Millionths((share * 1e6).round() as u32)
    }

    /// From 0 to 1.
    pub fn stated(self) -> Option<f64> {
        if let Self::Millionths(share) = self { Some(f64::from(share) / 1e6) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    pub rows: Vec<StockRow>,
    pub kerf: Length,
    /// Taken off each end of each board, its own kerf included.
    pub end_trim: Length,
    /// The share of spares added to the order.
    pub cull: f64,
    /// An offcut this long or longer is kept.
    pub keep_from: Length,
}

impl Stock {
    /// The common blade, in a size that `units` print exactly: 1/8 in, or 3.2 mm.
    pub fn usual_kerf(units: Units) -> Length {
        match units {
            Units::Imperial => Length::inches(1) / 8,
            Units::Metric => Length::mm(32) / 10,
        }
    }

    /// The least that a layup must leave between two pieces. A 3.2 mm blade is the 1/8 in one
    /// (3.175 mm), which other tools and stored plans allow for.
    pub fn least_kerf(&self) -> Length {
        let is_usual = self.kerf == Self::usual_kerf(Units::Metric);
        if is_usual { Self::usual_kerf(Units::Imperial) } else { self.kerf }
    }

    /// Whether some of it is random lengths that are yet to be ordered.
    pub fn has_random(&self) -> bool {
        self.rows.iter().any(|row| row.random.is_some() && row.count.is_none())
    }

    /// Whether some of it is a trial delivery, whose boards do not exist.
    pub fn is_trial(&self) -> bool {
        self.rows.iter().any(|row| row.random.is_some() && row.count.is_some())
    }

    /// Whether there are only so many of some boards.
    pub fn has_counts(&self) -> bool {
        self.rows.iter().any(|row| row.count.is_some())
    }

    /// Whether plans are ranked by cost rather than by length.
    pub fn is_priced(&self) -> bool {
        self.rows.iter().any(|row| !row.owned && row.price.is_some_and(|price| price.0 > 0))
    }

    /// What comes off each end of a board of `row`.
    pub fn trim(&self, row: &StockRow) -> Length {
        if row.remainder { Length::ZERO } else { self.end_trim }
    }

    /// A board of the row with this index.
    pub fn board(&self, row: usize) -> Board {
        let StockRow { length, actual, remainder, .. } = self.rows[row];
        Board { length, actual: Some(actual), row: Some(row), remainder }
    }

    /// The longest piece that a board of `row` gives.
    pub fn usable(&self, row: &StockRow) -> Length {
        row.actual - self.trim(row) * 2
    }

    /// What a board of `row` adds to the objective: hundredths where the stock is priced,
    /// otherwise ticks of length; nothing if it is owned.
    pub fn cost(&self, row: &StockRow) -> i64 {
        match (row.owned, self.is_priced()) {
            (true, _) => 0,
            (false, true) => row.price.unwrap_or_default().0,
            (false, false) => row.length.ticks(),
        }
    }
}
