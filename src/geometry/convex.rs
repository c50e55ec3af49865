//! Convex polygons, and the half-planes that cut them.

use std::ops::{Neg, Sub};

use glam::DVec2;

use super::{Region, Segment};

/// Corners that are closer are one, and a lesser gradient is none.
const NOISE: f64 = 1e-7;

/// `gradient · point + constant`: the height of a plane, or a half-plane where it is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear {
    pub gradient: DVec2,
    pub constant: f64,
}

impl Linear {
    /// The one that has `value` at `point`.
    pub fn through(point: DVec2, value: f64, gradient: DVec2) -> Self {
        Self { gradient, constant: value - gradient.dot(point) }
    }

    /// The distance to the left of `line`.
    pub fn left_of(line: Segment) -> Self {
        Self::through(line.from, 0.0, line.direction().perp())
    }

    pub fn at(self, point: DVec2) -> f64 {
        self.gradient.dot(point) + self.constant
    }

    /// The half-plane with its edge moved out by `distance`.
    pub fn grown(self, distance: f64) -> Self {
        Self { constant: self.constant + distance * self.gradient.length(), ..self }
    }
}

impl Neg for Linear {
    type Output = Self;
    fn neg(self) -> Self {
        Self { gradient: -self.gradient, constant: -self.constant }
    }
}

impl Sub for Linear {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { gradient: self.gradient - other.gradient, constant: self.constant - other.constant }
    }
}

/// A convex polygon, which may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Convex {
    /// Anticlockwise.
    corners: Vec<DVec2>,
}

impl Convex {
    /// Where all the half-planes overlap. They must enclose it, within a million units of 0.
    pub fn within(bounds: impl IntoIterator<Item = Linear>) -> Self {
        let all = Self::rectangle(DVec2::splat(-1e6), DVec2::splat(1e6));
        bounds.into_iter().fold(all, |left, bound| left.clipped(bound))
    }

    /// Between two opposite corners.
    pub fn rectangle(low: DVec2, high: DVec2) -> Self {
        Self { corners: Region::rectangle(low, high).outline }
    }

    pub fn corners(&self) -> &[DVec2] {
        &self.corners
    }

    pub fn region(&self) -> Region {
        Region { outline: self.corners.clone(), holes: Vec::new() }
    }

    /// The part of it in a half-plane (Sutherland and Hodgman).
    pub fn clipped(&self, bound: Linear) -> Self {
        let kept = Segment::around(&self.corners).flat_map(|Segment { from, to }| {
            let [here, next] = [from, to].map(|corner| bound.at(corner));
            let crosses = (here < 0.0) != (next < 0.0);
            let crossing = crosses.then(|| from.lerp(to, here / (here - next)));
            (here >= 0.0).then_some(from).into_iter().chain(crossing)
        });
        let kept: Vec<_> = kept.collect();
        let sides = Segment::around(&kept).filter(|side| side.length() > NOISE);
        let corners: Vec<_> = sides.map(|side| side.from).collect();
        Self { corners: if corners.len() < 3 { Vec::new() } else { corners } }
    }

    /// The part of it that is in `other`.
    pub fn common(&self, other: &Self) -> Self {
        let start = if other.corners.is_empty() { other } else { self };
        other.bounds().fold(start.clone(), |left, bound| left.clipped(bound))
    }

    /// With every side moved out by `distance`.
    pub fn grown(&self, distance: f64) -> Self {
        match self.corners[..] {
            [] => Self::default(),
            _ => Self::within(self.bounds().map(|bound| bound.grown(distance))),
        }
    }

    /// Whether `point` is inside, or no further out than `tolerance`.
    pub fn holds(&self, point: DVec2, tolerance: f64) -> bool {
        !self.corners.is_empty() && self.bounds().all(|bound| bound.at(point) >= -tolerance)
    }

    fn bounds(&self) -> impl Iterator<Item = Linear> {
        Segment::around(&self.corners).map(Linear::left_of)
    }
}
