//! What is asked of a list, and what it gives.

use super::section::{Material, Section};
use crate::model::{Decking, MixShare, StockRow};
use crate::units::{Currency, Length, LengthUnit, Money, Rate, Units};

/// What is known of a list before it is read.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// The stock of a job. Other sizes are left out.
    Tally {
        decking: &'a Decking,
        units: Units,
    },
    /// The stock of `cut`, with the unit of its bare numbers.
    Stock(Option<LengthUnit>),
    Parts(Option<LengthUnit>),
}

impl<'a> Purpose<'a> {
    pub fn is_parts(self) -> bool {
        matches!(self, Self::Parts(_))
    }

    /// That the command line gives to bare numbers.
    pub fn unit(self) -> Option<LengthUnit> {
        if let Self::Stock(unit) | Self::Parts(unit) = self { unit } else { None }
    }

    pub fn decking(self) -> Option<&'a Decking> {
        if let Self::Tally { decking, .. } = self { Some(decking) } else { None }
    }
}

/// Boards or parts of one length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// Its line, or its row of the sheet.
    pub line: usize,
    pub length: Length,
    pub actual: Option<Length>,
    /// `None` if the list gives none.
    pub count: Option<u32>,
    /// For one board.
    pub price: Option<Money>,
    pub rate: Option<Rate>,
    /// It is one length of a range that the mill fills as it chooses.
    pub random: bool,
    pub owned: bool,
    pub label: Option<String>,
    pub section: Option<Section>,
    pub material: Option<Material>,
}

impl From<&Entry> for StockRow {
    fn from(entry: &Entry) -> Self {
        let &Entry { length, actual, count, price, rate, random, owned, .. } = entry;
        let (actual, random) = (actual.unwrap_or(length), random.then_some(MixShare::Unstated));
        Self { actual, count, price, rate, random, owned, ..Self::of(length) }
    }
}

/// What a list holds, and what the user should know about how it was read.
#[derive(Clone, Debug)]
pub struct Listed<T> {
    pub rows: Vec<T>,
    /// That the first length was written in.
    pub unit: LengthUnit,
    /// That the prices were typed with.
    pub currency: Currency,
    pub notes: Vec<String>,
}
