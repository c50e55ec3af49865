//! Wings and dormers that were given too short to run into the roof behind them.

use super::Finding;
use super::face::{Face, roof_height, wings};
use super::wing::{Form, Side};
use crate::geometry::{Linear, Segment};

/// A roof that ends no higher than this above another has met it. In inches.
const MET: f64 = 0.25;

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
