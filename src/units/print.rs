//! Measures as a tape or a scale reads them.

use super::{Length, Pressure};

/// The system that a job is written and printed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    #[default]
    Imperial,
    Metric,
}

impl Units {
    pub fn of(metric: bool) -> Self {
        if metric { Self::Metric } else { Self::Imperial }
    }

    /// The finest mark that a sawyer is asked to cut to.
    pub fn cutting_step(self) -> Length {
        match self {
            Self::Imperial => Length::inches(1) / 8,
            Self::Metric => Length::mm(1),
        }
    }

    /// The least amount that a footage is ordered in.
    pub fn ordering_step(self) -> Length {
        match self {
            Self::Imperial => Length::feet(1),
            Self::Metric => Length::mm(100),
        }
    }

    /// A total length, in feet or metres.
    pub fn lineal(self, length: Length) -> String {
        let (number, unit) = match self {
            Self::Imperial => (length.as_feet(), "ft"),
            Self::Metric => (length.as_mm() / 1000.0, "m"),
        };
        format!("{} {unit}", grouped(number, 1).trim_end_matches(".0"))
    }

    /// A board's length as a mill names it: `16 ft` or `4.8 m`, where that is exact.
    pub fn board(self, length: Length) -> String {
        let mut systems = [self, Self::Imperial, Self::Metric].into_iter();
        let exact = systems.find(|units| length.floor_to(units.ordering_step()) == length);
        exact.map_or_else(|| self.length(length), |units| units.lineal(length))
    }

    /// The unit of the bare numbers in JSON and spreadsheets.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Imperial => "in",
            Self::Metric => "mm",
        }
    }

    /// `length` as a number of [`Self::symbol`].
    pub fn number(self, length: Length) -> f64 {
        match self {
            Self::Imperial => length.as_inches(),
            Self::Metric => length.as_mm(),
        }
    }

    /// `12'-6 1/8"` to the nearest 1/64 in, or `3810 mm` to the nearest 0.1 mm.
    pub fn length(self, length: Length) -> String {
        let sign = if length < Length::ZERO { "-" } else { "" };
        match self {
            Self::Imperial => format!("{sign}{}", feet_and_inches(length.abs())),
            Self::Metric => format!("{sign}{} mm", (length.abs().as_mm() * 10.0).round() / 10.0),
        }
    }

    /// `length` as a job file gives it, to read back as exactly the same.
    pub fn exact(self, length: Length) -> String {
        let is_multiple = |step: Length| length.floor_to(step) == length;
        match self {
            Self::Imperial if is_multiple(Length::feet(1)) => format!("{}ft", length.as_feet()),
            Self::Imperial if is_multiple(Length::inches(1) / 64) => {
                feet_and_inches(length).replace("'-", "ft ").replace('"', "in")
            }
            _ => format!("{}mm", length.as_mm()),
        }
    }

    pub fn pressure(self, pressure: Pressure) -> String {
        match self {
            Self::Imperial => format!("{:.1} psf", pressure.0),
            Self::Metric => format!("{:.2} kPa", pressure.0 / Pressure::PSF_PER_KPA),
        }
    }
}

/// "1,234.5".
pub fn grouped(number: f64, decimals: usize) -> String {
    let mut text = format!("{number:.decimals$}");
    let (first, point) = (usize::from(text.starts_with('-')), text.find('.').unwrap_or(text.len()));
    for at in (first + 1..point).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

fn feet_and_inches(length: Length) -> String {
    let sixty_fourths = (length.as_inches() * 64.0).round() as i64;
    let (feet, inches, part) = (sixty_fourths / 768, sixty_fourths / 64 % 12, sixty_fourths % 64);
    let halvings = part.trailing_zeros().min(6);
    let fraction = format!("{}/{}", part >> halvings, 64 >> halvings);
    match (feet, inches, part) {
        (0, _, 0) => format!("{inches}\""),
        (0, 0, _) => format!("{fraction}\""),
        (0, _, _) => format!("{inches} {fraction}\""),
        (_, _, 0) => format!("{feet}'-{inches}\""),
        _ => format!("{feet}'-{inches} {fraction}\""),
    }
}

/// A to Z, then AA, as grid lines and a spreadsheet's columns are named.
pub fn lettered(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string(),
        rounds => format!("{}{letter}", lettered(rounds - 1)),
    }
}
