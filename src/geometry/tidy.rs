//! Makes a region whose corners were rounded into simple polygons again.

use glam::DVec2;

use super::{Region, Segment};

/// A point that is no further from a line is on it.
const NOISE: f64 = 1e-9;

impl Region {
    /// Without the corners that are within `tolerance` of the line between their neighbours.
    pub fn straightened(&self, tolerance: f64) -> Self {
        let ring = |ring: &Vec<DVec2>| straightened(ring.clone(), tolerance);
        Self { outline: ring(&self.outline), holes: self.holes.iter().map(ring).collect() }
    }

    /// Its pieces, once it is parted wherever it is narrower than `neck`. Spikes and slivers of
    /// that width are left off.
    pub fn parted(&self, neck: f64) -> Vec<Self> {
        let rings = self.rings().flat_map(|ring| loops(ring.clone(), neck));
        let (outlines, holes): (Vec<_>, Vec<_>) =
            rings.partition(|ring| Self::signed_area(ring) > 0.0);
        let mut pieces: Vec<_> = outlines.into_iter().map(Self::new).collect();
        for hole in holes {
            let holds = |piece: &&mut Self| hole.iter().all(|&corner| piece.depth(corner) > -neck);
            if let Some(piece) = pieces.iter_mut().find(holds) {
                hole.iter().for_each(|&corner| piece.take_in(corner));
                piece.holes.push(hole);
            }
        }
        pieces
    }

    /// Bends the nearest side of the outline out to `point`, if that is outside it.
    fn take_in(&mut self, point: DVec2) {
        let distances = Segment::around(&self.outline).map(|side| side.distance(point));
        if let Some((side, _)) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))
            && Self::new(self.outline.clone()).depth(point) < -NOISE
        {
            self.outline.insert(side + 1, point);
        }
    }
}

fn straightened(mut ring: Vec<DVec2>, tolerance: f64) -> Vec<DVec2> {
    let is_idle = |ring: &[DVec2], index: usize| {
        let [before, after] = [ring.len() - 1, 1].map(|step| ring[(index + step) % ring.len()]);
        Segment::new(before, after).offset(ring[index]).abs() <= tolerance
    };
    while let Some(index) = (0..ring.len()).find(|&index| is_idle(&ring, index)) {
        ring.remove(index);
    }
    ring
}

/// The closed loops that `ring` falls into, when each corner that is within `neck` of a side other
/// than its own two is taken to touch it.
fn loops(ring: Vec<DVec2>, neck: f64) -> Vec<Vec<DVec2>> {
    let mut ring = straightened(ring, neck / 100.0);
    let count = ring.len();
    let pairs = (0..count).flat_map(|corner| (1..count - 1).map(move |ahead| (corner, ahead)));
    let touch = { pairs }.find(|&(corner, ahead)| {
        let [from, to] = [0, 1].map(|end| ring[(corner + ahead + end) % count]);
        Segment::new(from, to).distance(ring[corner]) < neck
    });
    let Some((corner, ahead)) = touch else {
        return if count < 3 { Vec::new() } else { vec![ring] };
    };
    ring.rotate_left(corner);
    let mut rest = ring.split_off(ahead + 1);
    rest.push(ring[0]);
    [ring, rest].into_iter().flat_map(|ring| loops(ring, neck)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn areas(corners: &[[f64; 2]]) -> Vec<f64> {
        let pieces = Region::new(corners.iter().copied().map(DVec2::from)).parted(0.1);
        pieces.iter().map(Region::area).collect()
    }

    #[test]
    fn a_notch_that_reaches_the_far_side_parts_a_region() {
        let pinched = [[0., 0.], [2., 0.], [4., 2.], [6., 0.], [9., 0.], [9., 2.], [0., 2.]];
        assert_eq!(areas(&pinched), [8.0, 6.0]);
    }

    #[test]
    fn a_spike_is_left_off() {
        let spiked = [[0., 0.], [4., 0.], [4., 1.], [9., 1.], [4., 1.], [4., 2.], [0., 2.]];
        assert_eq!(areas(&spiked), [8.0]);
    }
}
