//! From the plan to a deck's own axes, and back.

use glam::{DVec2, dvec2};

use super::face::{Face, from_crown, height_on_arc};
use super::wing::Framing;
use crate::geometry::Region;
use crate::model::{Direction, Placement};
use crate::units::{Angle, Length};

/// Coordinates that are no further apart are made the same, so that no step is too small to saw.
/// In inches.
const SAME: f64 = 0.13;

/// Lays a face flat. A vault stays in plan, since that is how a curved deck is given.
#[derive(Clone, Copy, Debug)]
pub struct Unfolding<'a> {
    pub face: &'a Face<'a>,
    /// Where the deck's x and y are 0, in plan.
    origin: DVec2,
}

impl<'a> Unfolding<'a> {
    /// Puts the least x and y of `region` at 0.
    pub fn around(region: &Region, face: &'a Face<'a>) -> Self {
        let from_wall = Self { face, origin: face.eave.from };
        from_wall.moved_to(region.map(|corner| from_wall.onto_deck(corner)).bounds()[0])
    }

    /// With its x and y at 0 where they were `point`.
    pub fn moved_to(self, point: DVec2) -> Self {
        Self { origin: self.onto_plan(point), ..self }
    }

    pub fn direction(self) -> Direction {
        match self.face.wing.framing {
            Framing::Purlins(_) => Direction::UpSlope,
            Framing::Rafters(_) | Framing::Hips => Direction::AcrossSlope,
        }
    }

    pub fn onto_deck(self, point: DVec2) -> DVec2 {
        let (heading, stretch) = self.axes();
        dvec2(heading.dot(point - self.origin), heading.perp_dot(point - self.origin)) * stretch
    }

    pub fn onto_plan(self, point: DVec2) -> DVec2 {
        let (heading, stretch) = self.axes();
        self.origin + heading.rotate(point / stretch)
    }

    pub fn placement(self) -> Placement {
        let (face, origin) = (self.face, self.origin);
        let on_arc = |radius| {
            height_on_arc(face.wing, radius, from_crown(face.wing, face.eave, radius, origin))
        };
        let height = face.wing.radius().map_or(face.height(origin), on_arc);
        let heading = Angle(self.axes().0.to_angle().to_degrees());
        Placement { origin: origin.extend(height), heading }
    }

    /// The direction of the deck's x in plan, and what lengths in plan are stretched by.
    fn axes(self) -> (DVec2, DVec2) {
        let (along, stretch) = (self.face.eave.direction(), self.face.slope.stretch());
        match self.direction() {
            Direction::AcrossSlope => (along, dvec2(1.0, stretch)),
            Direction::UpSlope => (along.perp(), dvec2(stretch, 1.0)),
        }
    }
}

/// Rounds points to the tape's marks, so that what was square or level stays so.
#[derive(Clone, Debug)]
pub struct Rounding {
    step: f64,
    /// Each x, and each y, that others are drawn to.
    known: [Vec<f64>; 2],
}

impl Rounding {
    /// Where two of the `points` nearly agree, the first is kept.
    pub fn new(step: Length, points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut known = [Vec::new(), Vec::new()];
        for point in points {
            for (known, value) in known.iter_mut().zip(point.to_array()) {
                if known.iter().all(|other: &f64| (other - value).abs() > SAME) {
                    known.push(value);
                }
            }
        }
        Self { step: step.as_inches(), known }
    }

    pub fn round(&self, point: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|axis| {
            let near = self.known[axis].iter().find(|&known| (known - point[axis]).abs() <= SAME);
            (near.unwrap_or(&point[axis]) / self.step).round() * self.step
        }))
    }
}
