//! Finds where a member's mesh runs along under a face of the roof.
//!
//! One element may be a rafter, a whole truss or a bundle of joists. So each long, narrow face of
//! it is tried, and those that are uppermost and parallel to the roof are its timbers.

use glam::{DVec2, DVec3};

use super::elements::Element;
use super::facets::{self, IN_PLANE, Triangle};
use crate::geometry::{Region, Segment, union};
use crate::import::face::{Face, Plane, Timber};

/// A member's top may be this far below the roof's underside: a rafter's depth, and insulation
/// that was not modelled. In metres.
const DEEPEST: f64 = 0.6;
/// And this far above its top, by a slip in the model. In metres.
const HIGHEST: f64 = 0.03;
/// A shallower member is a batten. In metres.
const SHALLOWEST: f64 = 0.06;
/// A face that is wider is not a member's. In metres.
const WIDEST: f64 = 0.7;
/// A member that leaves the roof's plane by more than this is a strut or a collar. In degrees.
const MOST_TILT: f64 = 3.0;
/// A face that is turned further than this from the roof is a side, and not a top. In degrees.
const MOST_ROLL: f64 = 78.0;

/// A long, narrow face of a member.
#[derive(Clone, Copy)]
struct Strip {
    plane: Plane,
    /// In plan.
    line: Segment,
    /// In its own plane.
    width: f64,
}

/// Adds the timbers of `element` to each of the `faces` that it is under. Says if there were any.
pub fn add(element: &Element, mesh: &[Triangle], faces: &mut [Face]) -> bool {
    let corners = || mesh.iter().flatten().copied();
    let low = corners().fold(DVec3::MAX, DVec3::min).truncate();
    let high = corners().fold(DVec3::MIN, DVec3::max).truncate();
    let around = Region::rectangle(low - IN_PLANE, high + IN_PLANE);
    let is_in_reach = |face: &&mut Face| {
        let heights = || corners().map(|corner| face.plane.height_of(corner));
        let (top, bottom) =
            (heights().fold(f64::MIN, f64::max), heights().fold(f64::MAX, f64::min));
        around.is_near(&face.region)
            && top >= -face.thickness - DEEPEST
            && bottom < 0.0
            && top - bottom >= SHALLOWEST
    };
    let (mut found, mut is_used) = (None, false);
    for face in faces.iter_mut().filter(is_in_reach) {
        let timbers = under(face, found.get_or_insert_with(|| strips(mesh)), &element.name);
        is_used |= face.add_timbers(&timbers);
    }
    is_used
}

fn strips(mesh: &[Triangle]) -> Vec<Strip> {
    /// Enough for a whole frame of round logs in one element.
    const MOST_FACETS: usize = 5000;
    /// A strip is at least this many times as long as it is wide.
    const SLENDERNESS: f64 = 2.0;
    let strip = |plane: Plane, region: Region| {
        let (line, in_plan) = region.simplified(IN_PLANE / 4.0).narrowest_strip()?;
        let [from, to] = line.ends().map(|end| plane.lift(end));
        let side = plane.lift(line.from + line.direction().perp() * in_plan) - from;
        let width = side.reject_from(to - from).length();
        let is_strip = width <= WIDEST && from.distance(to) >= width * SLENDERNESS;
        is_strip.then_some(Strip { plane, line, width })
    };
    let facets = facets::of(mesh, MOST_FACETS).unwrap_or_default().into_iter();
    let of_facet = |facet: facets::Facet| {
        union(&facet.triangles).into_iter().filter_map(move |region| strip(facet.plane, region))
    };
    let strips: Vec<_> = facets.flat_map(of_facet).collect();
    let is_side = |strip: &&Strip| !strips.iter().any(|other| strip.is_end_of(other));
    strips.iter().filter(is_side).copied().collect()
}

impl Strip {
    fn ends(&self) -> [DVec3; 2] {
        self.line.ends().map(|end| self.plane.lift(end))
    }

    /// The end of a deep member is long and narrow too, and may lie in the slope across the ridge.
    fn is_end_of(&self, other: &Self) -> bool {
        /// Of any member, in metres.
        const DEEPEST_SECTION: f64 = 1.2;
        let [own, theirs] = [self, other].map(Self::ends);
        let [length, their_length] = [own, theirs].map(|[from, to]| from.distance(to));
        let meets = |end: &DVec3| theirs.iter().any(|other| other.distance(*end) <= self.width);
        length <= DEEPEST_SECTION.min(their_length / 2.0) && own.iter().any(meets)
    }
}

fn under(face: &Face, strips: &[Strip], name: &str) -> Vec<Timber> {
    let with_roll = |strip: &Strip| {
        let [from, to] = strip.ends();
        let tilt = face.plane.normal.dot((to - from).normalize()).abs().asin().to_degrees();
        let roll = face.plane.angle_to(strip.plane);
        let middle = face.plane.height_of(from.midpoint(to));
        let depth = -middle - strip.width / 2.0 * roll.to_radians().sin();
        let is_under = (-HIGHEST..=face.thickness + DEEPEST).contains(&depth);
        let (line, width, is_backed) = (strip.line, strip.width, roll <= MOST_TILT);
        let timber = || (Timber { name: name.to_owned(), line, width, is_backed, depth }, roll);
        (tilt <= MOST_TILT && roll <= MOST_ROLL && is_under).then(timber)
    };
    let mut found: Vec<_> = strips.iter().filter_map(with_roll).collect();
    // The two faces of a backed hip are as high as each other, and only one lies in this slope.
    let rank = |(timber, roll): &(Timber, f64)| timber.depth + IN_PLANE * roll / MOST_TILT;
    found.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    let mut timbers: Vec<Timber> = Vec::new();
    for (timber, _) in found {
        if !timbers.iter().any(|upper| hides(upper, &timber)) {
            timbers.push(timber);
        }
    }
    timbers
}

/// Whether `lower` is only another face of the same timber, or a chord beneath it.
fn hides(upper: &Timber, lower: &Timber) -> bool {
    /// Room for a member that is set square to a steep roof, or is round. In metres.
    const BESIDE: f64 = 0.15;
    let is_parallel = |a: DVec2, b: DVec2| a.perp_dot(b).abs() <= MOST_TILT.to_radians();
    let (line, middle) = (upper.line, lower.line.middle());
    let reach = upper.width.midpoint(lower.width) + BESIDE + (lower.depth - upper.depth).abs();
    let [a, b] = lower.line.ends().map(|end| line.along(end).clamp(0.0, line.length()));
    is_parallel(line.direction(), lower.line.direction())
        && line.offset(middle).abs() <= reach
        && (a - b).abs() > IN_PLANE
}
