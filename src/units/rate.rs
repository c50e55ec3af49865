//! Prices by the foot, the metre or the volume.

use std::fmt;

use super::{Length, Money};

/// How much timber there is in a foot of a board.
#[derive(Clone, Copy, Debug)]
pub struct Volume {
    pub board_feet: f64,
    pub cubic_metres: f64,
}

impl Volume {
    pub fn of_a_foot(thickness: Length, width: Length) -> Self {
        Self {
            board_feet: thickness.as_inches() * width.as_inches() / 12.0,
            cubic_metres: thickness.as_mm() * width.as_mm() * Length::feet(1).as_mm() / 1e9,
        }
    }
}

/// A measure that timber is sold by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    Foot,
    ThousandFeet,
    Metre,
    BoardFoot,
    ThousandBoardFeet,
    CubicMetre,
}

impl Measure {
    /// How many there are in `length` of a board; `None` if that takes a `volume` and there is none.
    pub fn within(self, length: Length, volume: Option<Volume>) -> Option<f64> {
        let feet = length.as_feet();
        Some(match self {
            Self::Foot => feet,
            Self::ThousandFeet => feet / 1000.0,
            Self::Metre => length.as_mm() / 1000.0,
            Self::BoardFoot => feet * volume?.board_feet,
            Self::ThousandBoardFeet => feet * volume?.board_feet / 1000.0,
            Self::CubicMetre => feet * volume?.cubic_metres,
        })
    }

    /// As it follows a price.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Foot => "LF",
            Self::ThousandFeet => "MLF",
            Self::Metre => "m",
            Self::BoardFoot => "BF",
            Self::ThousandBoardFeet => "MBF",
            Self::CubicMetre => "m³",
        }
    }
}

/// A price by a measure. It displays as text that reads back as the same price.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rate {
    millionths: i64,
    pub per: Measure,
}

impl Rate {
    pub fn new(amount: f64, per: Measure) -> Self {
        Self { millionths: (amount * 1e6).round() as i64, per }
    }

    pub fn amount(self) -> f64 {
        self.millionths as f64 / 1e6
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(self.amount() * factor, self.per)
    }

    /// Rounded down.
    pub fn in_hundredths(self) -> Self {
        Self { millionths: self.millionths / 10_000 * 10_000, ..self }
    }

    pub fn is_by_volume(self) -> bool {
        self.per.within(Length::ZERO, None).is_none()
    }

    /// The decimals that show it exactly. Never three, which could be read as thousands.
    pub fn decimals(self) -> usize {
        match self.millionths {
            exact if exact % 10_000 == 0 => 2,
            exact if exact % 100 == 0 => 4,
            _ => 6,
        }
    }

    /// The price of `length` of a board.
    pub fn cost(self, length: Length, volume: Volume) -> Money {
        let bought = self.per.within(length, Some(volume)).unwrap_or_default();
        Money::from_amount(self.amount() * bought)
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A bare M may be a thousand board feet.
        let per = if self.per == Measure::Metre { "metre" } else { self.per.symbol() };
        write!(f, "{:.*}/{per}", self.decimals(), self.amount())
    }
}

#[cfg(test)]
mod tests {
    use crate::units::{Price, Quantity};

    #[test]
    fn a_rate_reads_back_as_itself() {
        for typed in ["2.10/LF", "1,250/MBF", "$0.875/BF", "7,2 €/m", "950/m3", "2100/MLF"] {
            let rate = Price::parse(typed).unwrap().rate().unwrap();
            assert_eq!(Price::parse(&rate.to_string()).unwrap().rate(), Some(rate), "{typed}");
        }
        assert_eq!(Price::parse("47.50 each").unwrap().rate(), None);
    }
}
