//! Mends and divides regions that come from drawings and meshes.

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::slice::FloatSlice;

use super::region::{regions_of, rings_of};
use super::{Region, Segment};

impl Region {
    /// With as few corners as keep every side within about `tolerance` of where it was, on a curve too.
    pub fn simplified(&self, tolerance: f64) -> Self {
        let holes = self.holes.iter().map(|hole| simplified(hole, tolerance)).collect();
        // A corner part way along a side may be as far from a chord as the side's ends are.
        let mut simple = Self { outline: simplified(&self.outline, tolerance), holes }
            .straightened(tolerance / 2.0);
        simple.holes.retain(|hole| hole.len() >= 3);
        simple
    }

    /// The narrowest strip that holds it and runs along one of its sides: its centreline and width.
    pub fn narrowest_strip(&self) -> Option<(Segment, f64)> {
        let strip = |side: Segment| {
            let [low, high] = self.map(|at| DVec2::new(side.along(at), side.offset(at))).bounds();
            let shift = side.direction().perp() * low.y.midpoint(high.y);
            (side.part([low.x, high.x]).map(|end| end + shift), high.y - low.y)
        };
        let sides = Segment::around(&self.outline).filter(|side| side.length() > 0.0);
        sides.map(strip).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The pieces that `lines` cut it into. A line that ends inside a piece cuts nothing there.
    pub fn sliced(&self, lines: &[Segment]) -> Vec<Self> {
        let path = |line: &Segment| line.ends().map(|end| end.to_array()).to_vec();
        let lines: Vec<_> = lines.iter().map(path).collect();
        regions_of(rings_of(std::slice::from_ref(self)).slice_by(&lines, FillRule::NonZero))
    }
}

/// The Douglas-Peucker algorithm, from two corners that are far apart.
fn simplified(ring: &[DVec2], tolerance: f64) -> Vec<DVec2> {
    let furthest_from = |point: DVec2| {
        let distance = |index: &usize| ring[*index].distance(point);
        (0..ring.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    let Some(first) = ring.first().and_then(|&corner| furthest_from(corner)) else {
        return Vec::new();
    };
    let path = [&ring[first..], &ring[..=first]].concat();
    let (mut kept, mut stretches) = (Vec::new(), vec![(0, ring.len())]);
    while let Some((from, to)) = stretches.pop() {
        let distance = |index: &usize| Segment::new(path[from], path[to]).distance(path[*index]);
        let furthest = (from + 1..to).max_by(|a, b| distance(a).total_cmp(&distance(b)));
        match furthest.filter(|index| distance(index) > tolerance) {
            Some(index) => stretches.extend([(index, to), (from, index)]),
            None => kept.push(path[from]),
        }
    }
    kept
}

/// All that is in any of the `regions`, or in a gap between them that is narrower than `gap`.
#[cfg(feature = "ifc")]
pub fn closed(regions: &[Region], gap: f64) -> Vec<Region> {
    use i_overlay::mesh::outline::offset::OutlineOffset;
    use i_overlay::mesh::style::{LineJoin, OutlineStyle};

    /// Any corner that is blunter than this comes back as sharp as it was. In radians.
    const SHARPEST: f64 = 0.05;
    let offset = |regions: Vec<Region>, distance: f64| {
        let regions = regions.iter().map(|region| region.simplified(gap / 100.0));
        let regions: Vec<_> = regions.filter(|region| region.outline.len() >= 3).collect();
        let shapes: Vec<_> = regions.chunks(1).map(rings_of).collect();
        regions_of(
            shapes.outline(&OutlineStyle::new(distance).line_join(LineJoin::Miter(SHARPEST))),
        )
    };
    offset(offset(super::union(regions), gap / 2.0), -gap / 2.0)
}
