//! How long one unit of a drawing is.

use std::ops::RangeInclusive;

use dxf::Header;
use dxf::enums::{DrawingUnits, Units as Stated};
use glam::DVec2;

use super::linework::Stroke;
use crate::import::face::{LARGEST, metres};
use crate::import::names;
use crate::import::notes::Notes;
use crate::input::InputError;
use crate::units::{Length, Units};

/// The longer side of most roofs, and of any. In metres.
const USUAL: RangeInclusive<f64> = 3.0..=120.0;
const POSSIBLE: RangeInclusive<f64> = 1.0..=LARGEST;

#[derive(Clone, Copy, Debug)]
pub struct Unit {
    name: &'static str,
    pub metres: f64,
    pub system: Units,
}

const INCH: Unit = Unit { name: "in", metres: 0.0254, system: Units::Imperial };
const FOOT: Unit = Unit { name: "ft", metres: 0.3048, system: Units::Imperial };
const MILLIMETRE: Unit = Unit { name: "mm", metres: 0.001, system: Units::Metric };
const CENTIMETRE: Unit = Unit { name: "cm", metres: 0.01, system: Units::Metric };
const METRE: Unit = Unit { name: "m", metres: 1.0, system: Units::Metric };

/// The one that is `given`, or else stated in the header, or else makes a roof of a usual size.
pub fn unit(
    strokes: &[Stroke],
    header: &Header,
    given: Option<Length>,
    file: &str,
    notes: &mut Notes,
) -> Result<Unit, InputError> {
    let points = || strokes.iter().flat_map(|stroke| stroke.points.iter().copied());
    let extent = points().fold(DVec2::MIN, DVec2::max) - points().fold(DVec2::MAX, DVec2::min);
    let size = |unit: Unit| extent.max_element() * unit.metres;
    let across = |unit: Unit| match unit.system {
        Units::Imperial => format!("{:.1} ft across", size(unit) / FOOT.metres),
        Units::Metric => format!("{:.1} m across", size(unit)),
    };
    let likeliest_first = match header.drawing_units {
        DrawingUnits::English => [INCH, FOOT, MILLIMETRE, METRE, CENTIMETRE],
        DrawingUnits::Metric => [MILLIMETRE, METRE, CENTIMETRE, INCH, FOOT],
    };
    let usual = likeliest_first.into_iter().find(|&unit| USUAL.contains(&size(unit)));
    let cure = match usual {
        Some(unit) => {
            format!("give its unit: with --drawing-unit {} it is {}", unit.name, across(unit))
        }
        None => "give its unit with --drawing-unit, and remove anything that is far from the roof"
            .to_owned(),
    };
    let given = given.map(|length| {
        let is_imperial = length.floor_to(Length::inches(1)) == length;
        Unit { name: "", metres: metres(length), ..if is_imperial { INCH } else { METRE } }
    });
    let name = names::file_name(file);
    match (given.or(stated(header)), usual) {
        (Some(unit), _) if !POSSIBLE.contains(&size(unit)) => {
            Err(InputError::new(file, format!("the roof would be {}", across(unit)), cure))
        }
        (Some(unit), _) => {
            if given.is_none() && usual.is_some() && !USUAL.contains(&size(unit)) {
                notes.about(
                    &name,
                    format!("the roof is {}. If that is wrong, {cure}.", across(unit)),
                );
            }
            Ok(unit)
        }
        (None, Some(unit)) => {
            let text = format!(
                "the drawing gives no unit. It is read as with --drawing-unit {}, which makes the \
                 roof {}. If that is wrong, give another.",
                unit.name,
                across(unit)
            );
            notes.about(&name, text);
            Ok(unit)
        }
        (None, None) => Err(InputError::new(file, "the drawing gives no unit", cure)),
    }
}

fn stated(header: &Header) -> Option<Unit> {
    Some(match header.default_drawing_units {
        Stated::Inches | Stated::USSurveyInch => INCH,
        Stated::Feet | Stated::USSurveyFeet => FOOT,
        Stated::Millimeters => MILLIMETRE,
        Stated::Centimeters => CENTIMETRE,
        Stated::Meters => METRE,
        _ => return None,
    })
}
