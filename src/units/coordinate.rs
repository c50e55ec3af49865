//! A distance from the building's origin, which may be on either side of it.

use super::{Length, ParseError, Quantity, Units};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Coordinate(pub Length);

impl Quantity for Coordinate {
    const NAME: &'static str = "coordinate";
    const EXAMPLES: &'static [&'static str] = &["12ft 6in", "-2ft", "3810mm"];

    /// A minus sign covers the whole length: `-2ft 6in` is 30 in before the origin.
    fn parse(text: &str) -> Result<Self, ParseError> {
        match text.trim_start().strip_prefix(['-', '−', '–']) {
            Some(distance) => Length::parse(distance).map(|distance| Self(-distance)),
            None => Length::parse(text).map(Self),
        }
    }
}

impl Coordinate {
    /// As a job file gives it, to read back as exactly the same.
    pub fn exact(self, units: Units) -> String {
        let sign = if self.0 < Length::ZERO { "-" } else { "" };
        format!("{sign}{}", units.exact(self.0.abs()))
    }
}
