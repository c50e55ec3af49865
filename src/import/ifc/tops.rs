//! The top faces of one element: not its undersides, its lower layers or its edges.

use super::facets::{self, Facet, IN_PLANE, PARALLEL, Triangle};
use crate::geometry::{Region, closed};
use crate::import::face::{Face, area, mean, overlap};

/// Panels with a joint no wider than this between them are one face. In metres.
pub const WIDEST_JOINT: f64 = 0.025;
/// Of a roof with all its layers, in metres.
pub const THICKEST: f64 = 1.0;

/// The element is curved, and its mesh only comes near to it.
pub struct Curved;

pub fn of(name: &str, mesh: &[Triangle]) -> Result<Vec<Face>, Curved> {
    /// Twice as many as a job may have decks, for their undersides.
    const MOST_FACETS: usize = 400;
    /// A face that is hidden by this share is inside the element or under it.
    const HIDDEN: f64 = 0.9;
    let pieces = |facet: Facet| {
        let regions = closed(&facet.triangles, WIDEST_JOINT).into_iter();
        regions.map(move |region| Face::new(name, facet.plane, region))
    };
    let facets = facets::of(mesh, MOST_FACETS).ok_or(Curved)?;
    let mut faces: Vec<_> = facets.into_iter().flat_map(pieces).collect();
    if faces.len() > MOST_FACETS * 5 {
        return Err(Curved);
    }

    let mut is_top = vec![true; faces.len()];
    for index in 0..faces.len() {
        let lower = faces[index].clone();
        let is_hidden = lower.share_beneath(&faces) >= HIDDEN;
        let mut covered = 0.0;
        for upper in &mut faces {
            // A flat roof's top may be laid to falls over a level underside.
            let most_angle = if is_hidden { LAID_TO_FALLS } else { PARALLEL };
            if let Some((gap, shared)) = stacked(upper, &lower, most_angle) {
                upper.thickness = upper.thickness.max(gap);
                covered += shared;
            }
        }
        is_top[index] = !is_hidden && covered < lower.region.area() / 2.0;
    }
    let tops: Vec<_> = faces.into_iter().zip(is_top).filter(|at| at.1).map(|at| at.0).collect();
    if is_curved(&tops) {
        return Err(Curved);
    }
    Ok(tops.iter().filter(|face| !is_edge(face, &tops)).cloned().collect())
}

/// The most by which a layer of tapered insulation differs from the deck under it. In degrees.
pub const LAID_TO_FALLS: f64 = 3.0;

/// If `upper` is a layer over `lower`: the distance between them, and the area in plan that they share.
pub fn stacked(upper: &Face, lower: &Face, most_angle: f64) -> Option<(f64, f64)> {
    if upper.plane.angle_to(lower.plane) > most_angle {
        return None;
    }
    let gap = lower.plane.height_of(upper.plane.lift(mean(&upper.region.outline)));
    if !(IN_PLANE..=THICKEST).contains(&gap) {
        return None;
    }
    // A layer's edges may be cut plumb, or square to its slope.
    let square: Region = upper.region.map(|corner| corner - lower.plane.normal.truncate() * gap);
    let shared = [&upper.region, &square].map(|over| area(&overlap(over, &lower.region)));
    let shared = shared[0].max(shared[1]);
    // Neighbours at two heights may overlap by a little.
    let least = upper.region.area().min(lower.region.area()) / 10.0;
    (shared > least).then_some((gap, shared))
}

/// On the slope, across its narrowest way.
pub fn breadth(face: &Face) -> f64 {
    let uphill = face.plane.uphill().unwrap_or_default();
    let stretch = 1.0 / face.plane.normal.z - 1.0;
    let on_slope = face.region.map(|corner| corner + uphill * uphill.dot(corner) * stretch);
    let across = on_slope.simplified(IN_PLANE).narrowest_strip().map_or(0.0, |(_, width)| width);
    // The top of a curb or a parapet is a ring, as broad as its band.
    if on_slope.holes.is_empty() { across } else { across.min(on_slope.thickness()) }
}

/// The square-cut edge of a sloping slab faces upwards too, but it is no broader than that slab is
/// thick, and has no underside near to it.
fn is_edge(face: &Face, all: &[Face]) -> bool {
    /// An edge that is cut on the slant is broader than the slab is thick, by up to this factor.
    const SLANT: f64 = 1.5;
    let breadth = breadth(face);
    let is_slab = |other: &Face| other.area() > face.area() && breadth <= other.thickness * SLANT;
    (face.thickness == 0.0 || face.thickness > breadth) && all.iter().any(is_slab)
}

/// A curve is meshed as many faces, each turned a little from the next.
fn is_curved(faces: &[Face]) -> bool {
    /// In degrees.
    const MOST_TURN: f64 = 20.0;
    /// A gambrel has four faces about one level axis.
    const FEWEST_OF_VAULT: usize = 6;
    /// A turret may be framed with up to this many hips.
    const MOST_OF_TURRET: usize = 32;
    let is_turned = |face: &&Face| {
        faces.iter().any(|other| {
            (PARALLEL..=MOST_TURN).contains(&face.plane.angle_to(other.plane))
                && face.region.is_near(&grown(&other.region))
        })
    };
    let turned: Vec<_> = faces.iter().filter(is_turned).collect();
    let about_one_axis = |face: &&Face| {
        let axis = face.level_direction().extend(0.0);
        let is_about = |other: &&&Face| other.plane.normal.dot(axis).abs() < PARALLEL.to_radians();
        let mut slopes: Vec<_> = turned
            .iter()
            .filter(is_about)
            .map(|other| other.plane.normal.cross(axis).z.asin().to_degrees())
            .collect();
        slopes.sort_by(f64::total_cmp);
        slopes.dedup_by(|next, kept| *next - *kept < PARALLEL);
        slopes.len() >= FEWEST_OF_VAULT
    };
    turned.len() > MOST_OF_TURRET || turned.iter().any(about_one_axis)
}

/// The rectangle around it, with room for a joint.
fn grown(region: &Region) -> Region {
    let [low, high] = region.bounds();
    Region::rectangle(low - WIDEST_JOINT, high + WIDEST_JOINT)
}
