//! Where the top of a roof ends: against a higher wall, or short of the roof behind it.

use super::Finding;
use super::face::{Face, roof_height, wings};
use super::wing::{Form, Side, Wing};
use crate::geometry::{Linear, Segment};

/// A roof that ends no higher than this above another has met it. In inches.
const MET: f64 = 0.25;

/// Each wing, with no overhang where it ends against the wall of a higher one, as a lean-to does.
/// All that would be left of that overhang is a tab beyond each corner.
pub fn without_overhangs_at_walls(faces: &[Face]) -> Vec<Wing> {
    let trimmed = |own: &[Face]| {
        let mut wing = own[0].wing.clone();
        for side in open_sides(&own[0]) {
            let wall = wing.walls()[side as usize];
            if wings(faces).any(|other| ends_against(own, wall, other)) {
                wing.overhangs[side as usize] = 0.0;
            }
        }
        wing
    };
    wings(faces).map(trimmed).collect()
}

fn ends_against(own: &[Face], wall: Segment, other: &[Face]) -> bool {
    let headroom = |at| roof_height(other, at) - roof_height(own, at);
    let (walls, carries_on) = (other[0].wing.within_walls(), other[0].wing.on_top);
    !carries_on
        && headroom(wall.middle()) > MET
        && [wall.from, wall.to].into_iter().all(|at| walls.holds(at, MET) && headroom(at) > -MET)
}

pub fn shortfalls(faces: &[Face]) -> Vec<Finding> {
    let of_wing = |own: &[Face]| {
        open_sides(&own[0]).into_iter().find_map(|side| {
            let wall = own[0].wing.walls()[side as usize];
            wings(faces).filter(|other| other[0].index != own[0].index).find_map(|other| {
                let by = shortfall(own, wall, other)?;
                Some(Finding::StopsShort { wing: own[0].index, other: other[0].index, side, by })
            })
        })
    };
    wings(faces).filter_map(of_wing).collect()
}

/// The walls at which the top of the roof ends: gables, the ends of a vault, or a shed's high wall.
fn open_sides(face: &Face) -> Vec<Side> {
    let ends = face.wing.ridge.ends().into_iter();
    match &face.wing.form {
        Form::Pitched { eaves, .. } if eaves.len() == 1 => vec![eaves[0].opposite()],
        Form::Pitched { eaves, .. } => ends.filter(|end| !eaves.contains(end)).collect(),
        Form::Vault { .. } => ends.collect(),
        Form::Pyramid { .. } => Vec::new(),
    }
}

/// How much further the roof `own` would have to go, from the middle of `wall`, to meet `other`.
fn shortfall(own: &[Face], wall: Segment, other: &[Face]) -> Option<f64> {
    let (start, outward) = (wall.middle(), -wall.direction().perp());
    let walls = other[0].wing.within_walls();
    if !walls.holds(start, MET) || roof_height(own, start) - roof_height(other, start) <= MET {
        return None;
    }
    let climb = roof_height(own, start + outward) - roof_height(own, start);
    let top = Linear::through(start, roof_height(own, start), outward * climb);
    let meetings = other.iter().flat_map(|face| &face.facets).filter_map(|facet| {
        let gap = top - facet.height;
        let by = -gap.at(start) / gap.gradient.dot(outward);
        let at = start + outward * by;
        (by > 0.0 && facet.extent.holds(at, MET) && walls.holds(at, MET)).then_some(by)
    });
    meetings.reduce(f64::min)
}
