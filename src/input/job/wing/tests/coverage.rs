//! Holds the decks of seeded random buildings against the wings' own heights, point by point.

use fastrand::Rng;
use glam::{DVec2, dvec2};

use super::*;
use crate::geometry::Region;

const BUILDINGS: u64 = 120;
const POINTS: usize = 250;
/// Points nearer than this to any edge, and heights nearer to each other, prove nothing. In inches.
const MARGIN: f64 = 0.75;

/// A wing, worked out with none of the product's code. In inches.
#[derive(Clone, Debug)]
struct Block {
    roof: &'static str,
    at: DVec2,
    size: DVec2,
    along_x: bool,
    slope: f64,
    eave: f64,
    overhang: f64,
}

impl Block {
    /// Half of the buildings are on a 2 ft grid with one pitch and eave, so that much coincides.
    fn random(rng: &mut Rng, is_regular: bool, overhang: f64) -> Self {
        let grid = if is_regular { 24 } else { 1 };
        let mut length = |from: i32, to: i32| f64::from(rng.i32(from / grid..=to / grid) * grid);
        let (at, size) =
            (dvec2(length(-96, 240), length(-96, 240)), dvec2(length(96, 432), length(96, 432)));
        Self {
            roof: ["gable", "gable", "hip", "hip", "shed"][rng.usize(..5)],
            at,
            size,
            along_x: rng.bool(),
            slope: if is_regular { 8.0 } else { f64::from(rng.u8(3..=14)) } / 12.0,
            eave: if is_regular {
                [0.0, 0.0, 32.0][rng.usize(..3)]
            } else {
                f64::from(rng.u8(..72))
            },
            overhang: if is_regular { overhang } else { overhang * [0.5, 1.0][rng.usize(..2)] },
        }
    }

    fn table(&self, index: usize, framing: &str) -> Value {
        let inches = |length: f64| format!("{length}in");
        let DVec2 { x: length, y: width } =
            if self.along_x { self.size } else { dvec2(self.size.y, self.size.x) };
        json!({
            "name": format!("W{index}"), "roof": self.roof, "ridge": if self.along_x { "x" } else { "y" },
            "at": self.at.to_array().map(inches), "length": inches(length), "width": inches(width),
            "slope": format!("{}:12", (self.slope * 12.0).round()), "eave_height": inches(self.eave),
            "overhang": inches(self.overhang), framing: { "spacing": "4ft" },
        })
    }

    /// How far inside its walls `point` is.
    fn depth(&self, point: DVec2) -> f64 {
        (point - self.at).min(self.at + self.size - point).min_element()
    }

    fn height(&self, point: DVec2) -> f64 {
        let (near, far, across) =
            (point - self.at, self.at + self.size - point, usize::from(self.along_x));
        let run = match self.roof {
            "shed" => near[across],
            "gable" => near[across].min(far[across]),
            _ => self.depth(point),
        };
        self.eave + self.slope * run
    }
}

/// The highest roof over `point`, of the wings whose walls are no further from it than their `reach`.
fn highest(blocks: &[Block], point: DVec2, reach: fn(&Block) -> f64) -> Option<&Block> {
    let over = blocks.iter().filter(|block| block.depth(point) >= -reach(block));
    over.max_by(|a, b| a.height(point).total_cmp(&b.height(point)))
}

/// The height of each deck over `point`; `None` if it is near the edge of any.
fn deck_heights(decks: &[(&Deck, Vec<Region>)], point: DVec2) -> Option<Vec<f64>> {
    let mut heights = Vec::new();
    for (deck, regions) in decks {
        let surface = deck.surface().unwrap();
        let (corner, normal) = (surface.in_building(DVec2::ZERO), surface.normal(DVec2::ZERO));
        let height = corner.z - normal.truncate().dot(point - corner.truncate()) / normal.z;
        let on_deck = surface.on_deck(point.extend(height));
        let depth = regions.iter().map(|region| region.depth(on_deck)).fold(f64::MIN, f64::max);
        (depth.abs() > 2.0 * MARGIN).then_some(())?;
        heights.extend((depth > 0.0).then_some(height));
    }
    Some(heights)
}

/// What is wrong with the decks at `heights` over `point`.
fn fault(blocks: &[Block], point: DVec2, heights: &[f64]) -> Option<&'static str> {
    let is_at = |height: f64| move |other: &&f64| (**other - height).abs() < MARGIN / 3.0;
    let roofs = blocks.iter().filter(|block| block.depth(point) >= -block.overhang);
    let roofs: Vec<_> = roofs.map(|block| block.height(point)).collect();
    let are_close = |a: &f64| roofs.iter().any(|b| (1e-6..MARGIN).contains(&(a - b).abs()));
    if roofs.iter().any(are_close) {
        return None;
    }
    let decks_at = |block: &Block| heights.iter().filter(is_at(block.height(point))).count();
    let (walled, top) = (highest(blocks, point, |_| 0.0), highest(blocks, point, |at| at.overhang));
    // An overhang is decked if it is the upper surface all the way back to its own wall.
    let is_attached = |block: &&Block| {
        let wall = point.clamp(block.at + 2.0 * MARGIN, block.at + block.size - 2.0 * MARGIN);
        (0..=40)
            .map(|step| point.lerp(wall, f64::from(step) / 40.0))
            .all(|at| highest(blocks, at, |at| at.overhang).unwrap().height(at) <= block.height(at))
    };
    if heights.iter().any(|&height| heights.iter().filter(is_at(height)).count() > 1) {
        Some("two decks overlap")
    } else if heights.iter().any(|&height| !roofs.iter().any(|roof| is_at(height)(&roof))) {
        Some("a deck is where no roof is")
    } else if walled.is_some_and(|block| decks_at(block) == 0) {
        Some("there is a gap within the walls")
    } else if top.filter(is_attached).is_some_and(|block| decks_at(block) == 0) {
        Some("there is a gap in an overhang")
    } else if walled
        .is_some_and(|block| heights.iter().any(|&at| at < block.height(point) - MARGIN))
    {
        Some("a deck is inside the building")
    } else {
        None
    }
}

/// Of all that is within any walls, in square inches.
fn footprint(blocks: &[Block]) -> f64 {
    let [xs, ys] = [0, 1].map(|axis| {
        let lines =
            blocks.iter().flat_map(|block| [block.at[axis], block.at[axis] + block.size[axis]]);
        let mut lines: Vec<_> = lines.collect();
        lines.sort_by(f64::total_cmp);
        lines
    });
    let cells = xs
        .array_windows()
        .flat_map(|&[a, b]| ys.array_windows().map(move |&[c, d]| [dvec2(a, c), dvec2(b, d)]));
    let within = cells
        .filter(|[low, high]| blocks.iter().any(|block| block.depth(low.midpoint(*high)) > 0.0));
    within.map(|[low, high]| (high - low).element_product()).sum()
}

#[test]
fn the_decks_of_any_building_cover_its_plan_with_no_gap_and_no_overlap() {
    let mut tried = 0;
    for seed in 0..BUILDINGS {
        let mut rng = Rng::with_seed(seed);
        let (is_regular, overhang) = (rng.bool(), [0.0, 12.0, 24.0][rng.usize(..3)]);
        let blocks: Vec<_> =
            (0..rng.usize(2..=4)).map(|_| Block::random(&mut rng, is_regular, overhang)).collect();
        let mut framing = || ["rafters", "rafters", "purlins"][rng.usize(..3)];
        let wings: Vec<_> =
            blocks.iter().enumerate().map(|(at, block)| block.table(at, framing())).collect();
        let job = job(&wings);
        let decks: Vec<_> = job.roof.decks.iter().map(|deck| (deck, deck.regions())).collect();

        for _ in 0..POINTS {
            let near = &blocks[rng.usize(..blocks.len())];
            let point = near.at - 30.0 + (near.size + 60.0) * dvec2(rng.f64(), rng.f64());
            let Some(heights) = deck_heights(&decks, point) else { continue };
            assert_eq!(fault(&blocks, point, &heights), None, "at {point} of {}", json!(wings));
            tried += 1;
        }
        if overhang == 0.0 {
            let in_plan = job.roof.decks.iter().map(|deck| deck.area_m2() / deck.slope.stretch());
            let share = in_plan.sum::<f64>() / 0.0254_f64.powi(2) / footprint(&blocks);
            assert!((share - 1.0).abs() < 0.001, "{share} of {}", json!(wings));
        }
    }
    assert!(tried > BUILDINGS as usize * POINTS * 3 / 4);
}
