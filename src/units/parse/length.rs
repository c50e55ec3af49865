//! Lengths: `12'-6 1/8"`, `12 ft 6 in`, `3⅞"`, `3,6 m`.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::number::{mixed, unsigned};
use super::{Fault, Notation, ParseError, Quantity, plain};
use crate::units::{Length, Units};

/// Short enough that the product of two lengths, in ticks, fits in 64 bits.
const LONGEST: Length = Length::feet(10_000);

/// A unit that a length may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LengthUnit {
    /// in
    Inch,
    /// ft
    Foot,
    /// mm
    Millimetre,
    /// cm
    Centimetre,
    /// m
    Metre,
}

impl LengthUnit {
    /// The unit that a lower-case word or mark stands for.
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "\"" | "in" | "ins" | "inch" | "inches" => Self::Inch,
            "'" | "ft" | "foot" | "feet" | "footer" | "footers" => Self::Foot,
            "mm" => Self::Millimetre,
            "cm" => Self::Centimetre,
            "m" => Self::Metre,
            _ => {
                let word = word.trim_end_matches('s');
                match word.strip_suffix("metre").or(word.strip_suffix("meter"))? {
                    "milli" => Self::Millimetre,
                    "centi" => Self::Centimetre,
                    "" => Self::Metre,
                    _ => return None,
                }
            }
        })
    }

    /// One of it.
    pub fn length(self) -> Length {
        match self {
            Self::Inch => Length::inches(1),
            Self::Foot => Length::feet(1),
            Self::Millimetre => Length::mm(1),
            Self::Centimetre => Length::mm(10),
            Self::Metre => Length::mm(1000),
        }
    }

    pub(crate) fn system(self) -> Units {
        match self {
            Self::Inch | Self::Foot => Units::Imperial,
            Self::Millimetre | Self::Centimetre | Self::Metre => Units::Metric,
        }
    }
}

impl FromStr for LengthUnit {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::named(&plain(text)).ok_or_else(|| {
            Fault::Unreadable.explain(text, "unit of length", &["in", "ft", "mm", "cm", "m"])
        })
    }
}

impl Notation {
    /// Reads a length, and the unit that it starts in.
    pub fn length(self, text: &str) -> Result<(Length, LengthUnit), ParseError> {
        let plain = plain(text);
        self.scan_length(&plain).map_err(|fault| match fault {
            Fault::Unreadable if is_date(&plain) => Fault::Date.of::<Length>(text),
            Fault::Unreadable if self.range(text).is_some() => Fault::Range.of::<Length>(text),
            _ => fault.of::<Length>(text),
        })
    }

    /// Reads `8'-20'` or `6 to 16 ft`, and the unit that it ends in. `8'-10"` is one length.
    pub fn range(self, text: &str) -> Option<(RangeInclusive<Length>, LengthUnit)> {
        /// No range is written in more bytes than this.
        const LONGEST_TEXT: usize = 60;
        let text = plain(text);
        if text.len() > LONGEST_TEXT || self.scan_length(&text).is_ok() {
            return None;
        }
        let links = ["-", "to", "thru", "through", "bis", "à"];
        links.iter().flat_map(|link| text.match_indices(link)).find_map(|(at, link)| {
            let (high, unit) = self.scan_length(text[at + link.len()..].trim()).ok()?;
            let (low, _) = Self { unit: Some(unit), ..self }.scan_length(text[..at].trim()).ok()?;
            (Length::ZERO < low && low < high).then_some((low..=high, unit))
        })
    }

    fn scan_length(self, text: &str) -> Result<(Length, LengthUnit), Fault> {
        let (number, rest) = mixed(unsigned(text)?, self.decimal)?;
        let (unit, rest) = match rest {
            "" => (self.unit.ok_or(Fault::NoUnit)?, rest),
            _ => unit(rest)?,
        };
        // Whatever marks the decimals elsewhere, nobody means thousands by `3.875in` or `3.600 m`.
        let is_small = matches!(unit, LengthUnit::Millimetre | LengthUnit::Centimetre);
        let number =
            if is_small || text.contains(',') { number } else { mixed(unsigned(text)?, None)?.0 };
        let mut length = unit.length().scaled(number);
        if !rest.is_empty() {
            let (inches, rest) = mixed(rest.trim_start_matches(['-', ',', ' ']), self.decimal)?;
            let in_inches = rest.is_empty() || self::unit(rest)? == (LengthUnit::Inch, "");
            if unit != LengthUnit::Foot || number.fract() != 0.0 || !in_inches || inches >= 12.0 {
                return Err(Fault::Unreadable);
            }
            length = length.min(LONGEST * 2) + Length::from_inches(inches);
        }
        if length > LONGEST { Err(Fault::Over("10000 ft (3048 m)")) } else { Ok((length, unit)) }
    }
}

impl Quantity for Length {
    const NAME: &'static str = "length";
    const EXAMPLES: &'static [&'static str] = &["12ft 6in", "150in", "3810mm"];

    fn parse(text: &str) -> Result<Self, ParseError> {
        Notation::default().length(text).map(|(length, _)| length)
    }
}

impl FromStr for Length {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}

/// Reads a unit from the start of `text`, and returns what follows.
fn unit(text: &str) -> Result<(LengthUnit, &str), Fault> {
    // As in "a 16-foot board".
    let text = text.strip_prefix('-').unwrap_or(text);
    let rest = match text.strip_prefix(['\'', '"']) {
        Some(rest) => rest,
        None => text.trim_start_matches(|c: char| c.is_ascii_alphabetic()),
    };
    let unit = LengthUnit::named(&text[..text.len() - rest.len()]).ok_or(Fault::Unreadable)?;
    let abbreviated = text.starts_with(|c: char| c.is_ascii_alphabetic());
    Ok((unit, rest.strip_prefix('.').filter(|_| abbreviated).unwrap_or(rest).trim_start()))
}

/// Whether `text` is what a spreadsheet makes of `12-6` or `3/8`: `6-Dec`, `3/8/2025`.
fn is_date(text: &str) -> bool {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_month = |part: &str| MONTHS.iter().any(|month| part.starts_with(month));
    let day = text.split([' ', 't']).next().unwrap_or_default();
    let numeric = ['-', '/', '.'].iter().any(|&mark| {
        let parts: Vec<&str> = day.split(mark).collect();
        parts.len() == 3 && parts.into_iter().all(is_number)
    });
    let words = || text.split(['-', '/', '.', ',', ' ']);
    numeric || (words().any(is_month) && words().any(is_number))
}
