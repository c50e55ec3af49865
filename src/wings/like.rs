//! Makes planes that differ only by rounding the same, or mirror images, so that they share a layup.

use super::plane::Plane;
use crate::model::{Direction, Point};
use crate::units::Length;

pub fn make_exact(planes: &mut [Plane], step: Length) {
    for index in 1..planes.len() {
        let (earlier, [plane, ..]) = planes.split_at_mut(index) else { continue };
        let models = earlier.iter().cloned().chain(earlier.iter().map(mirrored));
        if let Some(model) = { models }.find(|model| is_like(model, plane, step)) {
            let Plane { outline, openings, members, starts_far, .. } = model;
            *plane = Plane { outline, openings, members, starts_far, ..plane.clone() };
        }
    }
}

/// With left and right changed over, as seen from the eave.
fn mirrored(plane: &Plane) -> Plane {
    let (mut mirrored, [_, size]) = (plane.clone(), Point::bounds(&plane.outline));
    let members = mirrored.members.iter_mut().flat_map(|member| &mut member.ends);
    let corners = mirrored.outline.iter_mut().chain(mirrored.openings.iter_mut().flatten());
    for point in corners.chain(members) {
        match plane.direction {
            Direction::AcrossSlope => point.x = size.x - point.x,
            Direction::UpSlope => point.y = size.y - point.y,
        }
    }
    mirrored.outline.reverse();
    mirrored.starts_far = plane.direction == Direction::UpSlope && !plane.starts_far;
    mirrored
}

fn is_like(one: &Plane, other: &Plane, step: Length) -> bool {
    let is_near = |a: &Point, b: &Point| (a.x - b.x).abs().max((a.y - b.y).abs()) <= step;
    let same_corners = |a: &[Point], b: &[Point]| pair_off(a, b, is_near);
    let kind = |plane: &Plane| (plane.slope, plane.radius, plane.direction, plane.fascias);
    kind(one) == kind(other)
        && same_corners(&one.outline, &other.outline)
        && pair_off(&one.openings, &other.openings, |a, b| same_corners(a, b))
        && pair_off(&one.members, &other.members, |a, b| same_corners(&a.ends, &b.ends))
}

/// Whether the lists are equally long, and each item of either has its like in the other.
fn pair_off<T>(these: &[T], those: &[T], is_like: impl Fn(&T, &T) -> bool) -> bool {
    let all_found = |a: &[T], b: &[T]| a.iter().all(|a| b.iter().any(|b| is_like(a, b)));
    these.len() == those.len() && all_found(these, those) && all_found(those, these)
}
