//! The rafters or purlins of a face, in plan, before they are cut to its outline.

use std::iter::successors;

use glam::{DVec2, dvec2};

use super::face::{Face, roof_height, wings};
use super::wing::{Form, Framing, Side, Spacing};
use crate::geometry::Segment;
use crate::model::spaced;
use crate::units::Length;

/// No jack rafter is set nearer to the corner of the eaves than this. In inches.
const LEAST_JACK: f64 = 6.0;
/// An evenly spaced member that is within this share of a bay from the last one is left out.
const LEAST_BAY: f64 = 0.125;
/// What is this near to a ridge is at it. In inches.
const AT_THE_RIDGE: f64 = 1.0;

/// Each runs right across the rectangle around the face. They are in order, from the left or from
/// the eave. A ridge is not among them, since it lies under an edge.
pub fn grid(face: &Face, all: &[Face], step: Length) -> Vec<Segment> {
    let from_eave = |at: DVec2| dvec2(face.eave.along(at), face.eave.offset(at));
    let low = face.corners().map(from_eave).fold(DVec2::MAX, DVec2::min);
    let high = face.corners().map(from_eave).fold(DVec2::MIN, DVec2::max);
    let lines: Vec<_> = match &face.wing.framing {
        Framing::Hips => Vec::new(),
        Framing::Rafters(spacing) => (rafters(face, all, spacing, [low.x, high.x], step)
            .into_iter())
        .map(|along| Segment::new(low.with_x(along), high.with_x(along)))
        .collect(),
        Framing::Purlins(spacing) => (purlins(face, spacing).into_iter())
            .map(|up| Segment::new(low.with_y(up), high.with_y(up)))
            .collect(),
    };
    let in_plan = |at: DVec2| face.eave.from + face.eave.direction().rotate(at);
    lines.into_iter().map(|line| line.map(in_plan)).collect()
}

/// The distance of each along the eave's wall. The face reaches from `left` to `right`.
fn rafters(
    face: &Face,
    all: &[Face],
    spacing: &Spacing,
    [left, right]: [f64; 2],
    step: Length,
) -> Vec<f64> {
    let is_pyramid = matches!(face.wing.form, Form::Pyramid { .. });
    let side = (!is_pyramid).then(|| Side::ALL[face.wall]);
    let is_hip_end = side.is_some_and(|side| face.wing.ridge.ends().contains(&side));
    let spacing = match spacing {
        Spacing::Even(spacing) => *spacing,
        Spacing::Bays(bays) if is_hip_end => bays.iter().copied().fold(0.0, f64::max),
        // Bays are counted from the lesser x or y, and these two walls run the other way.
        Spacing::Bays(bays) if matches!(side, Some(Side::Back | Side::Left)) => {
            return running_sums(bays).rev().map(|at| face.eave.length() - at).collect();
        }
        Spacing::Bays(bays) => return running_sums(bays).collect(),
    };
    let ([first, last], run) = top(face);
    let outward = |from: f64, by: f64| successors(Some(from), move |at| Some(at + by));
    let is_buried = |along: f64| {
        let end = face.eave.from + face.eave.direction().rotate(dvec2(along, run));
        wings(all).any(|other| other[0].index != face.index && buries(other, end, face.height(end)))
    };
    // How far a ridge runs on into another roof is of no account, so it is spaced from its free end.
    let within = |from: f64| move |at: &f64| (at - from).abs() < last - first - spacing * LEAST_BAY;
    let common: Vec<_> = match [first, last].map(is_buried) {
        [false, true] => outward(first, spacing).take_while(within(first)).chain([last]).collect(),
        [true, false] => outward(last, -spacing).take_while(within(last)).chain([first]).collect(),
        _ => {
            let [from, to, apart] = [first, last, spacing].map(Length::from_inches);
            spaced(from, to, apart, step).into_iter().map(Length::as_inches).collect()
        }
    };

    // Jack rafters carry the spacing on from the ends of the ridge, down each hip.
    let before = outward(first, -spacing).skip(1).take_while(|&at| at > left + LEAST_JACK);
    let after = outward(last, spacing).skip(1).take_while(|&at| at < right - LEAST_JACK);
    let is_hipped = [first, face.eave.length() - last].map(|inset| inset > LEAST_JACK);
    let jacks = before.filter(|_| is_hipped[0]).chain(after.filter(|_| is_hipped[1]));
    let mut rafters: Vec<_> = common.into_iter().chain(jacks).collect();
    rafters.sort_by(f64::total_cmp);
    rafters.dedup();
    rafters
}

/// Whether `point` is within the walls of the wing with these `faces`, and its roof there is at
/// least at `height`.
fn buries(faces: &[Face], point: DVec2, height: f64) -> bool {
    faces[0].wing.within_walls().holds(point, 0.0)
        && roof_height(faces, point) >= height - AT_THE_RIDGE
}

/// The distance of each from the eave's wall, in plan.
fn purlins(face: &Face, spacing: &Spacing) -> Vec<f64> {
    let (stretch, (_, run)) = (face.slope.stretch(), top(face));
    let on_slope: Vec<_> = match *spacing {
        Spacing::Even(spacing) => (1..)
            .map(|bay| spacing * f64::from(bay))
            .take_while(|&at| at < run * stretch - spacing * LEAST_BAY)
            .collect(),
        Spacing::Bays(ref bays) => {
            running_sums(bays).skip(1).filter(|&at| at < run * stretch - AT_THE_RIDGE).collect()
        }
    };
    let is_shed = matches!(&face.wing.form, Form::Pitched { eaves, .. } if eaves.len() == 1);
    let between = on_slope.into_iter().map(|at| at / stretch);
    [0.0].into_iter().chain(between).chain(is_shed.then_some(run)).collect()
}

/// Where the face is furthest from its eave, within the walls: the two ends of its ridge along the
/// wall, and the ridge's distance from the wall.
fn top(face: &Face) -> ([f64; 2], f64) {
    /// Corners that differ by less are equally far. In inches.
    const NOISE: f64 = 1e-4;
    let walls = face.wing.within_walls();
    let parts: Vec<_> = face.facets.iter().map(|facet| facet.extent.common(&walls)).collect();
    let corners = parts.iter().flat_map(|part| part.corners()).copied();
    let run = corners.clone().map(|at| face.eave.offset(at)).fold(0.0, f64::max);
    let ridge =
        corners.filter(|&at| face.eave.offset(at) > run - NOISE).map(|at| face.eave.along(at));
    ([ridge.clone().fold(face.eave.length(), f64::min), ridge.fold(0.0, f64::max)], run)
}

/// From 0 to the sum of them all.
fn running_sums(bays: &[f64]) -> impl DoubleEndedIterator<Item = f64> {
    (0..=bays.len()).map(|count| bays[..count].iter().sum())
}
