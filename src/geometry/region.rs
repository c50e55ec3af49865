//! Polygons with holes, and their unions, differences and intersections.

use std::iter::once;

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::Segment;

/// One connected piece of a plane.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    /// Anticlockwise.
    pub outline: Vec<DVec2>,
    /// Each is clockwise, so that the region is on the left of every side.
    pub holes: Vec<Vec<DVec2>>,
}

impl Region {
    /// Within `corners`, which may run either way round.
    pub fn new(corners: impl IntoIterator<Item = DVec2>) -> Self {
        let mut outline: Vec<_> = corners.into_iter().collect();
        if Self::signed_area(&outline) < 0.0 {
            outline.reverse();
        }
        Self { outline, holes: Vec::new() }
    }

    /// Between two opposite corners.
    pub fn rectangle(low: DVec2, high: DVec2) -> Self {
        Self::new([low, low.with_x(high.x), high, low.with_y(high.y)])
    }

    /// Within `corners`: positive where they run anticlockwise.
    pub fn signed_area(corners: &[DVec2]) -> f64 {
        let doubled = |side: Segment| (side.from - corners[0]).perp_dot(side.to - corners[0]);
        Segment::around(corners).map(doubled).sum::<f64>() / 2.0
    }

    /// The outline, and then each hole.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<DVec2>> + Clone {
        once(&self.outline).chain(&self.holes)
    }

    pub fn sides(&self) -> impl Iterator<Item = Segment> + Clone {
        self.rings().flat_map(|ring| Segment::around(ring))
    }

    pub fn area(&self) -> f64 {
        self.rings().map(|ring| Self::signed_area(ring)).sum()
    }

    /// Its mean width, if it is a long strip.
    pub fn thickness(&self) -> f64 {
        2.0 * self.area() / self.sides().map(Segment::length).sum::<f64>()
    }

    /// The least and the greatest x and y.
    pub fn bounds(&self) -> [DVec2; 2] {
        let corners = self.outline.iter().copied();
        [corners.clone().fold(DVec2::MAX, DVec2::min), corners.fold(DVec2::MIN, DVec2::max)]
    }

    /// Whether the rectangles around the two overlap or touch.
    pub fn is_near(&self, other: &Self) -> bool {
        let ([low, high], [least, most]) = (self.bounds(), other.bounds());
        low.cmple(most).all() && least.cmple(high).all()
    }

    /// With each corner `moved`, which must not mirror it.
    pub fn map(&self, moved: impl Fn(DVec2) -> DVec2) -> Self {
        let ring = |ring: &Vec<DVec2>| ring.iter().map(|&corner| moved(corner)).collect();
        Self { outline: ring(&self.outline), holes: self.holes.iter().map(ring).collect() }
    }

    /// How far `point` is from the nearest side: positive inside, and negative outside.
    pub fn depth(&self, point: DVec2) -> f64 {
        let is_to_the_right = |side: &Segment| {
            (side.from.y > point.y) != (side.to.y > point.y)
                && (side.offset(point) > 0.0) == (side.from.y < side.to.y)
        };
        let distance = self.sides().map(|side| side.distance(point)).fold(f64::MAX, f64::min);
        if self.sides().filter(is_to_the_right).count() % 2 == 1 { distance } else { -distance }
    }

    /// The stretches of `line` that are inside it or, to within `tolerance`, along its sides.
    pub fn stretches(&self, line: Segment, tolerance: f64) -> Vec<[f64; 2]> {
        let along = self.sides().filter_map(|side| line.shared_with(side, tolerance));
        let along: Vec<_> = along.collect();
        let on_line = self.rings().flatten().filter(|&&at| line.offset(at).abs() <= tolerance);
        let crossings = self.sides().filter_map(|side| line.crossing(side));
        let mut cuts: Vec<_> = crossings.chain(on_line.map(|&at| line.along(at))).collect();
        cuts.retain(|cut| (0.0..line.length()).contains(cut));
        cuts.extend([0.0, line.length()]);
        cuts.sort_by(f64::total_cmp);

        let mut stretches: Vec<[f64; 2]> = Vec::new();
        for &[start, end] in cuts.array_windows() {
            let middle = start.midpoint(end);
            let is_along = along.iter().any(|&[from, to]| (from..=to).contains(&middle));
            if is_along || self.depth(line.at(middle)) > 0.0 {
                match stretches.last_mut().filter(|last| start - last[1] <= tolerance) {
                    Some(last) => last[1] = end,
                    None => stretches.push([start, end]),
                }
            }
        }
        stretches.retain(|[start, end]| end - start > 2.0 * tolerance);
        stretches
    }

    /// The same as parts of `line`.
    pub fn clip(&self, line: Segment, tolerance: f64) -> Vec<Segment> {
        self.stretches(line, tolerance).into_iter().map(|stretch| line.part(stretch)).collect()
    }
}

/// All that is in any of the `regions`.
pub fn union(regions: &[Region]) -> Vec<Region> {
    overlay(regions, &[], OverlayRule::Subject)
}

/// All that is in any of `these` and none of `those`.
pub fn difference(these: &[Region], those: &[Region]) -> Vec<Region> {
    overlay(these, those, OverlayRule::Difference)
}

/// All that is in one of `these` and one of `those`.
pub fn intersection(these: &[Region], those: &[Region]) -> Vec<Region> {
    overlay(these, those, OverlayRule::Intersect)
}

fn overlay(subject: &[Region], clip: &[Region], rule: OverlayRule) -> Vec<Region> {
    regions_of(rings_of(subject).overlay(&rings_of(clip), rule, FillRule::NonZero))
}

/// The outlines and the holes of `regions`, as i_overlay takes them.
pub(super) fn rings_of(regions: &[Region]) -> Vec<Vec<[f64; 2]>> {
    let rings = regions.iter().flat_map(Region::rings);
    rings.map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
}

pub(super) fn regions_of(shapes: Vec<Vec<Vec<[f64; 2]>>>) -> Vec<Region> {
    let region = |rings: Vec<Vec<[f64; 2]>>| {
        let mut rings = rings.into_iter().map(|ring| ring.into_iter().map(DVec2::from).collect());
        Some(Region { outline: rings.next()?, holes: rings.collect() })
    };
    shapes.into_iter().filter_map(region).collect()
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;

    fn frame() -> Region {
        let outer = Region::rectangle(DVec2::ZERO, dvec2(10.0, 10.0));
        difference(&[outer], &[Region::rectangle(dvec2(2.0, 2.0), dvec2(5.0, 6.0))]).remove(0)
    }

    #[test]
    fn a_hole_is_outside_and_is_taken_from_the_area() {
        assert!((frame().area() - 88.0).abs() < 1e-6);
        assert!((frame().depth(dvec2(3.0, 4.0)) + 1.0).abs() < 1e-6);
        assert!((frame().depth(dvec2(8.0, 4.0)) - 2.0).abs() < 1e-6);
    }

    #[test]
    fn a_line_is_cut_by_a_hole_but_may_run_along_its_side() {
        let at = |x: f64| {
            let line = Segment::new(dvec2(x, -1.0), dvec2(x, 20.0));
            let stretches = frame().stretches(line, 0.01).into_iter();
            stretches.map(|stretch| stretch.map(f64::round)).collect::<Vec<_>>()
        };
        assert_eq!(at(3.0), [[1.0, 3.0], [7.0, 11.0]]);
        assert_eq!(at(2.005), [[1.0, 11.0]]);
        assert_eq!(at(10.005), [[1.0, 11.0]]);
        assert!(at(10.1).is_empty());
    }
}
