//! Gable and hip roofs, from their size in plan to their decks on the slope.

use std::iter::successors;

use super::Shape;
use crate::units::{Length, Slope};

/// A rectangular roof of one pitch, whose supports run from eave to ridge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoofPlan {
    /// Along the ridge, to the decking's edges.
    pub length: Length,
    /// From eave to eave, in plan.
    pub width: Length,
    pub pitch: Slope,
    /// Between supports; more than zero.
    pub spacing: Length,
    /// What a derived length is rounded to, so that a tape can read it.
    pub step: Length,
}

impl RoofPlan {
    /// The two slopes, by name. The decking passes each end support by `overhang`, which must be
    /// under half the length.
    pub fn gable(&self, overhang: Length) -> Vec<(&'static str, Shape)> {
        let (zero, length, rafter) = (Length::ZERO, self.length, self.rafter(self.width));
        let corners = [(zero, zero), (length, zero), (length, rafter), (zero, rafter)];
        let slope = Shape::through(&corners, self.supports(overhang, length - overhang));
        vec![("Front slope", slope.clone()), ("Back slope", slope)]
    }

    /// The two long slopes and the two hip ends, by name.
    pub fn hip(&self) -> Vec<(&'static str, Shape)> {
        let (long, short) = (self.length.max(self.width), self.length.min(self.width));
        let (slope, end) = (self.hipped(long, short), self.hipped(short, short));
        vec![
            ("Front slope", slope.clone()),
            ("Back slope", slope),
            ("Left hip end", end.clone()),
            ("Right hip end", end),
        ]
    }

    /// A slope between two hips, with a support at each end of its ridge or under its peak.
    fn hipped(&self, eave: Length, width: Length) -> Shape {
        let (zero, rafter) = (Length::ZERO, self.rafter(width));
        let left = width / 2;
        let right = if eave == width { left } else { eave - left };
        let mut corners = vec![(zero, zero), (eave, zero), (right, rafter), (left, rafter)];
        corners.dedup();

        let jacks = successors(Some(self.spacing), |&away| Some(away + self.spacing))
            .take_while(|&away| away < left)
            .flat_map(|away| [left - away, right + away]);
        let mut supports: Vec<_> = jacks.chain(self.supports(left, right)).collect();
        supports.sort();
        supports.dedup();
        Shape::through(&corners, supports)
    }

    /// From eave to ridge, on the slope.
    fn rafter(&self, width: Length) -> Length {
        width.scaled(self.pitch.stretch() / 2.0).round_to(self.step).max(self.step)
    }

    fn supports(&self, first: Length, last: Length) -> Vec<Length> {
        spaced(first, last, self.spacing, self.step)
    }
}

/// Supports from `first` to `last`. Where the `spacing` does not divide that length, the two end
/// bays are equally short, to within a `step`.
pub fn spaced(first: Length, last: Length, spacing: Length, step: Length) -> Vec<Length> {
    let bays = (last - first).ceil_to(spacing).ticks() / spacing.ticks();
    let end_bay = (last - first - spacing * (bays - 2)) / 2;
    let end_bay = if end_bay == spacing { end_bay } else { end_bay.floor_to(step) };
    let inner = (0..bays - 1).map(|bay| first + end_bay + spacing * bay);
    [first].into_iter().chain(inner).chain([last]).collect()
}
