//! Where a deck lies in the building.
//!
//! The building's x and y are in plan, and z is up. All are in inches.

use glam::{DVec2, DVec3, dvec2, dvec3};

use super::{Deck, Direction, Point};
use crate::geometry::{Region, difference};
use crate::units::{Angle, Length};

const SQUARE_METRES_PER_SQUARE_INCH: f64 = 0.0254 * 0.0254;

/// Sets the job's own axes for a deck in the building. The deck's slope does the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    /// Where its x and y are 0.
    pub origin: DVec3,
    /// Of its x in plan, anticlockwise from the building's.
    pub heading: Angle,
}

/// The top face of a placed deck, carried on past its edges.
#[derive(Clone, Copy, Debug)]
pub struct Surface<'a> {
    deck: &'a Deck,
    placement: Placement,
    /// The radius, and the angle from the crown to either eave in radians.
    arc: Option<(f64, f64)>,
}

impl Point {
    pub fn in_inches(self) -> DVec2 {
        dvec2(self.x.as_inches(), self.y.as_inches())
    }

    pub fn from_inches(point: DVec2) -> Self {
        Self { x: Length::from_inches(point.x), y: Length::from_inches(point.y) }
    }
}

impl Deck {
    pub fn surface(&self) -> Option<Surface<'_>> {
        let radius = self.shape.radius.map(Length::as_inches);
        let arc = radius.map(|radius| (radius, self.shape.width().as_inches() / 2.0 / radius));
        Some(Surface { deck: self, placement: self.placement?, arc })
    }

    /// What is decked: the outline less the openings, in inches on the deck's axes.
    pub fn regions(&self) -> Vec<Region> {
        let region = |corners: &[Point]| Region::new(corners.iter().map(|at| at.in_inches()));
        let holes: Vec<_> = self.shape.openings.iter().map(|hole| region(&hole.corners)).collect();
        difference(&[region(&self.shape.outline)], &holes)
    }

    /// On its surface, less its openings.
    pub fn area_m2(&self) -> f64 {
        self.regions().iter().map(Region::area).sum::<f64>() * SQUARE_METRES_PER_SQUARE_INCH
    }

    /// Of a curved deck, that at its eaves, where it is steepest.
    pub fn slope_degrees(&self) -> f64 {
        let half = self.shape.width().as_inches() / 2.0;
        let at_eaves = self.shape.radius.map(|radius| half / radius.as_inches());
        at_eaves.unwrap_or(self.slope.0.atan()).to_degrees()
    }
}

impl Surface<'_> {
    /// Where a point of the deck is in the building.
    pub fn in_building(&self, point: DVec2) -> DVec3 {
        let DVec2 { x, y } = self.deck.shape.turn.onto_job(Point::from_inches(point)).in_inches();
        let unturned = match self.arc {
            Some((radius, half)) => {
                let (sin, cos) = (y / radius - half).sin_cos();
                dvec3(x, radius * (sin + half.sin()), radius * (cos - half.cos()))
            }
            None => self.axes()[0] * x + self.axes()[1] * y,
        };
        self.placement.origin + unturned.rotate_z(self.heading())
    }

    /// The nearest point of the surface, on the deck's axes.
    pub fn on_deck(&self, point: DVec3) -> DVec2 {
        let unturned = (point - self.placement.origin).rotate_z(-self.heading());
        let in_job = match self.arc {
            Some((radius, half)) => {
                let (across, up) =
                    (unturned.y - radius * half.sin(), unturned.z + radius * half.cos());
                dvec2(unturned.x, radius * (across.atan2(up) + half))
            }
            None => DVec2::from(self.axes().map(|axis| axis.dot(unturned))),
        };
        self.deck.shape.turn.onto_deck(Point::from_inches(in_job)).in_inches()
    }

    /// Square to the surface at a point of the deck, outwards, and of length 1.
    pub fn normal(&self, point: DVec2) -> DVec3 {
        let across = |step: DVec2| self.in_building(point + step) - self.in_building(point - step);
        across(DVec2::X).cross(across(DVec2::Y)).normalize()
    }

    fn heading(&self) -> f64 {
        self.placement.heading.0.to_radians()
    }

    /// The job's x and y for a plane deck whose heading is 0.
    fn axes(&self) -> [DVec3; 2] {
        let (sin, cos) = self.deck.slope.0.atan().sin_cos();
        match self.deck.direction {
            Direction::AcrossSlope => [DVec3::X, dvec3(0.0, cos, sin)],
            Direction::UpSlope => [dvec3(cos, 0.0, sin), DVec3::Y],
        }
    }
}
