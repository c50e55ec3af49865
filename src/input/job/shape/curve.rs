//! A deck that is curved across its courses: `radius` or `rise`.

use super::Form;
use crate::input::Problems;
use crate::model::{Direction, Shape};
use crate::units::Length;

impl Form<'_> {
    /// Unrolls `shape`, which is in plan, if the deck is curved.
    pub(super) fn curve(&self, shape: &mut Shape, problems: &mut Problems) -> Option<()> {
        let file = self.file;
        let (name, typed) = match (&file.radius, &file.rise) {
            (None, None) => return Some(()),
            (Some(_), _) => ("radius", &file.radius),
            (None, Some(_)) => ("rise", &file.rise),
        };
        let clashes = [
            ("rise", file.radius.is_some() && file.rise.is_some(), "give one or the other"),
            ("slope", self.slope.0 != 0.0, "leave it out: the curve gives each course its slope"),
            ("direction", self.direction == Direction::UpSlope, ALONG_THE_AXIS),
            ("course_angle", file.course_angle.is_some(), ALONG_THE_AXIS),
        ];
        for (other, _, cure) in clashes.into_iter().filter(|&(_, clashes, _)| clashes) {
            problems.add(
                &self.key.key(other),
                format!("`{other}` does not go with `{name}`"),
                cure,
            );
        }

        let key = self.key.key(name);
        let (given, half) = (problems.positive(&key, typed)?, shape.width() / 2);
        let (radius, fits, limit) = match name {
            "radius" => (given, given >= half, "least"),
            _ => (radius_of(half, given), given <= half, "most"),
        };
        if !fits {
            let half = self.units.length(half);
            let cure = format!("the {name} is at {limit} half the width in plan, which is {half}");
            problems.add(&key, "the deck would be more than a half circle", cure);
            return None;
        }
        if !shape.unrolls_straight(radius) {
            let message = "a side or a member that is slanted in plan would be curved once the deck is unrolled";
            let cure =
                "make each square to the axis or parallel to it, or give it in short lengths";
            problems.add(&key, message, cure);
            return None;
        }
        shape.unroll(radius);
        Some(())
    }
}

const ALONG_THE_AXIS: &str = "leave it out: the courses of a curved deck run along its axis";

/// Of the arc with this rise over a chord of twice `half`.
fn radius_of(half: Length, rise: Length) -> Length {
    (half.scaled(half.as_inches() / rise.as_inches()) / 2 + rise / 2).max(half)
}
