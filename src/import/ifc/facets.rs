//! Gathers a mesh's triangles into the planes that they lie in.
//!
//! Exporters do not agree on which way round a triangle's corners go, so every normal is turned
//! upwards. Undersides are told from tops by what lies above them.

use glam::DVec3;

use crate::geometry::Region;
use crate::import::face::Plane;
use crate::import::options::STEEPEST;

/// In metres.
pub type Triangle = [DVec3; 3];

/// A point this near to a plane is in it, since some exporters round to the millimetre. In metres.
pub const IN_PLANE: f64 = 0.004;
/// Planes within this of each other are parallel. In degrees.
pub const PARALLEL: f64 = 0.5;

pub struct Facet {
    pub plane: Plane,
    /// In plan.
    pub triangles: Vec<Region>,
}

impl Plane {
    /// How far `point` is above it, square to it.
    pub fn height_of(self, point: DVec3) -> f64 {
        self.normal.dot(point - self.point)
    }

    /// In degrees.
    pub fn angle_to(self, other: Self) -> f64 {
        self.normal.cross(other.normal).length().atan2(self.normal.dot(other.normal)).to_degrees()
    }
}

/// Those that are not too steep to be a roof; or `None` if there are more than `most`.
pub fn of(mesh: &[Triangle], most: usize) -> Option<Vec<Facet>> {
    // Each normal is as long as twice its triangle's area.
    let with_normal = |&triangle: &Triangle| {
        let [a, b, c] = triangle;
        let normal = (b - a).cross(c - a);
        (triangle, normal * normal.z.signum())
    };
    let is_laid = |(_, normal): &(Triangle, DVec3)| {
        normal.z > 0.0 && normal.z >= normal.length() * STEEPEST.to_radians().cos()
    };
    let mut triangles: Vec<_> = mesh.iter().map(with_normal).filter(is_laid).collect();
    // The largest triangle in a plane fixes it best.
    triangles.sort_by(|a, b| b.1.length_squared().total_cmp(&a.1.length_squared()));

    let mut facets: Vec<(Facet, DVec3)> = Vec::new();
    for (corners, normal) in triangles {
        let in_plan = Region::new(corners.map(DVec3::truncate));
        let holds = |(facet, _): &&mut (Facet, DVec3)| {
            corners.iter().all(|&corner| facet.plane.height_of(corner).abs() <= IN_PLANE)
        };
        if let Some((facet, sum)) = facets.iter_mut().find(holds) {
            *sum += normal;
            facet.plane.normal = sum.normalize();
            facet.triangles.push(in_plan);
        } else if facets.len() < most {
            let plane =
                Plane { point: corners.iter().sum::<DVec3>() / 3.0, normal: normal.normalize() };
            facets.push((Facet { plane, triangles: vec![in_plan] }, normal));
        } else {
            return None;
        }
    }
    Some(facets.into_iter().map(|(facet, _)| facet).collect())
}
