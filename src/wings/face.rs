//! The faces of one wing's roof, before any other wing is taken from them.

use glam::DVec2;

use super::wing::{Form, Side, Wing};
use crate::geometry::{Convex, Linear, Segment};
use crate::units::Slope;

/// How far the flat strips that stand for a vault may fall inside its arc. In inches.
const MOST_SAG: f64 = 0.0625;
/// More would give the decks that a vault meets too many corners.
const MOST_STRIPS: f64 = 48.0;
/// Planes that are nowhere further apart than this are one. In inches.
const COPLANAR: f64 = 0.13;

/// One slope of a wing, or the whole of a vault.
#[derive(Clone, Debug)]
pub struct Face<'a> {
    pub wing: &'a Wing,
    /// Of the wing.
    pub index: usize,
    /// Of the wall that it rises from, among [`Wing::walls`].
    pub wall: usize,
    /// That wall's line, with the roof on its left.
    pub eave: Segment,
    /// Zero for a vault.
    pub slope: Slope,
    /// One for a plane. For a vault, strips along its axis.
    pub facets: Vec<Facet>,
}

/// A flat part of a face.
#[derive(Clone, Debug)]
pub struct Facet {
    /// In plan, with its overhangs.
    pub extent: Convex,
    pub height: Linear,
}

impl<'a> Face<'a> {
    pub fn all_of((index, wing): (usize, &'a Wing)) -> Vec<Self> {
        let (walls, within_eaves) = (wing.walls(), wing.within_eaves());
        let (slope, eaves): (_, Vec<_>) = match &wing.form {
            Form::Pitched { slope, eaves } => {
                (*slope, eaves.iter().map(|&at| at as usize).collect())
            }
            Form::Pyramid { slope, sides } => (*slope, (0..*sides).collect()),
            Form::Vault { .. } => (Slope(0.0), vec![wing.ridge.sides()[0] as usize]),
        };
        let height = |wall: usize| {
            let gradient = walls[wall].direction().perp() * slope.0;
            Linear::through(walls[wall].from, wing.eave_height, gradient)
        };
        // Each slope is the roof wherever it is the lowest.
        let plane = |wall: usize| {
            let others = eaves.iter().filter(|&&other| other != wall);
            let lower = |left: Convex, &other| left.clipped(height(other) - height(wall));
            vec![Facet { extent: others.fold(within_eaves.clone(), lower), height: height(wall) }]
        };
        let face = |&wall: &usize| {
            let eave = walls[wall];
            let facets =
                wing.radius().map_or_else(|| plane(wall), |radius| strips(wing, eave, radius));
            Self { wing, index, wall, eave, slope, facets }
        };
        eaves.iter().map(face).collect()
    }

    /// The wing's name, and which way this faces if the wing has several.
    pub fn name(&self) -> String {
        let Wing { name, form, .. } = self.wing;
        match form {
            Form::Pitched { eaves, .. } if eaves.len() > 1 => {
                format!("{name}, {}", Side::ALL[self.wall].name())
            }
            Form::Pyramid { .. } => format!("{name}, side {}", self.wall + 1),
            Form::Pitched { .. } | Form::Vault { .. } => name.clone(),
        }
    }

    /// Of its surface, carried on past its edges.
    pub fn height(&self, point: DVec2) -> f64 {
        self.facets.iter().map(|facet| facet.height.at(point)).fold(f64::MAX, f64::min)
    }

    pub fn covers(&self, point: DVec2, tolerance: f64) -> bool {
        self.facets.iter().any(|facet| facet.extent.holds(point, tolerance))
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec2> + Clone {
        self.facets.iter().flat_map(|facet| facet.extent.corners()).copied()
    }

    /// Whether the two lie in one plane, or on one arc.
    pub fn is_flush_with(&self, other: &Self) -> bool {
        let is_level_with = |at| (self.height(at) - other.height(at)).abs() <= COPLANAR;
        self.corners().chain(other.corners()).all(is_level_with)
    }

    /// Whether courses could run from one onto the other.
    pub fn can_share_a_deck_with(&self, other: &Self) -> bool {
        let is_parallel = self.eave.direction().abs_diff_eq(other.eave.direction(), 1e-6);
        is_parallel && self.wing.build == other.wing.build && self.is_flush_with(other)
    }
}

/// The faces of each wing in turn.
pub fn wings<'a, 'b>(faces: &'a [Face<'b>]) -> impl Iterator<Item = &'a [Face<'b>]> {
    faces.chunk_by(|a, b| a.index == b.index)
}

/// Of the roof of the wing with these `faces`.
pub fn roof_height(faces: &[Face], point: DVec2) -> f64 {
    faces.iter().map(|face| face.height(point)).fold(f64::MAX, f64::min)
}

/// The angle from the crown of a vault at `point`, in radians. It is negative towards `eave`.
pub fn from_crown(wing: &Wing, eave: Segment, radius: f64, point: DVec2) -> f64 {
    ((eave.offset(point) - wing.run()) / radius).clamp(-1.0, 1.0).asin()
}

/// Of the surface of a vault, at an angle from its crown.
pub fn height_on_arc(wing: &Wing, radius: f64, angle: f64) -> f64 {
    let at_wall = (radius.powi(2) - wing.run().powi(2)).max(0.0).sqrt();
    wing.eave_height + radius * angle.cos() - at_wall
}

fn strips(wing: &Wing, eave: Segment, radius: f64) -> Vec<Facet> {
    let (within_eaves, across) = (wing.within_eaves(), eave.direction().perp());
    let angles = within_eaves.corners().iter().map(|&at| from_crown(wing, eave, radius, at).abs());
    let half = angles.fold(0.0, f64::max);
    // A chord that turns through an angle a sags by radius × a² / 8.
    let each_side = (half / (8.0 * MOST_SAG / radius).sqrt()).ceil().clamp(2.0, MOST_STRIPS / 2.0);
    let edge = |index: i32| {
        let angle = half * f64::from(index) / each_side;
        let point = eave.from + across * (wing.run() + radius * angle.sin());
        (point, height_on_arc(wing, radius, angle))
    };
    let strip = |index: i32| {
        let [(near, low), (far, high)] = [edge(index), edge(index + 1)];
        let extent = within_eaves.clipped(Linear::through(near, 0.0, across));
        Facet {
            extent: extent.clipped(-Linear::through(far, 0.0, across)),
            height: Linear::through(near, low, across * (high - low) / near.distance(far)),
        }
    };
    (-each_side as i32..each_side as i32).map(strip).collect()
}
