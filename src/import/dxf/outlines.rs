//! The planes and the openings that a plan's lines enclose. All is in metres.

use glam::DVec2;

use super::TOLERANCE;
use super::linework::Stroke;
use crate::geometry::{Region, Segment, difference, intersection};
use crate::import::face::{Face, area, overlap};
use crate::import::notes::Notes;

/// Anything smaller is a symbol, or a sliver between two lines. In square metres.
const SMALLEST_PLANE: f64 = 0.25;
const SMALLEST_OPENING: f64 = 0.005;
/// A shape is within others if this share of it is.
const WITHIN: f64 = 0.98;

/// Each closed shape is a plane, unless other lines or the `creases` part it into several.
pub fn planes(outlines: &[&Stroke], creases: &[&Stroke], notes: &mut Notes) -> Vec<Region> {
    let (mut shapes, loose) = enclosed(outlines, SMALLEST_PLANE);
    let mut holes = Vec::new();
    // From the largest, so that a line round the whole roof is dropped before its planes are tried.
    shapes.sort_by(|a, b| b.area().total_cmp(&a.area()));
    let mut planes: Vec<Region> = Vec::new();
    for (index, shape) in shapes.iter().enumerate() {
        if is_within(shape, &shapes[index + 1..]) {
            continue;
        }
        match planes.iter().find(|plane| is_within(shape, std::slice::from_ref(plane))) {
            None => planes.push(shape.clone()),
            Some(plane) if shape.area() < plane.area() / 4.0 => {
                notes.add(
                    "A small outline within another is taken for an opening. If it is a dormer, \
                     add its planes to the job.",
                );
                holes.push(shape.clone());
            }
            Some(_) => notes.add("A large outline within another is left out, as a wall line."),
        }
    }

    let creases = super::members::centrelines(creases).into_iter().map(|timber| timber.line);
    let cuts: Vec<_> = loose.into_iter().chain(creases).map(reaching).collect();
    let open = |plane: &Region| difference(std::slice::from_ref(plane), &holes);
    let pieces = planes.iter().flat_map(open).flat_map(|plane| plane.sliced(&cuts));
    let pieces = pieces.map(|piece| piece.simplified(TOLERANCE / 2.0));
    let mut planes: Vec<_> = pieces.filter(|piece| piece.area() >= SMALLEST_PLANE).collect();
    // From the bottom of the drawing, and then from the left, whatever order they were drawn in.
    planes.sort_by_key(|plane| {
        let [low, high] = plane.bounds().map(|corner| (corner / TOLERANCE).round());
        [low.y, low.x, high.y, high.x].map(|place| place as i64)
    });
    planes
}

/// `faces`, less the `openings`.
pub fn opened(faces: Vec<Face>, openings: &[&Stroke], notes: &mut Notes) -> Vec<Face> {
    let (holes, loose) = enclosed(openings, SMALLEST_OPENING);
    // A cross is often drawn over an opening.
    let is_stray = |line: &Segment| holes.iter().all(|hole| hole.depth(line.middle()) < -TOLERANCE);
    if loose.iter().any(is_stray) {
        notes.add("Lines on the openings' layers that enclose nothing are left out. Close them.");
    }
    let is_outside =
        |hole: &Region| faces.iter().all(|face| overlap(hole, &face.region).is_empty());
    if holes.iter().any(is_outside) {
        notes.add("An opening that is outside the roof is left out.");
    }
    let pieces = |face: &Face| {
        let regions = difference(std::slice::from_ref(&face.region), &holes).into_iter();
        let regions = regions.filter(|region| region.area() >= SMALLEST_PLANE);
        regions.map(|region| Face { region, ..face.clone() }).collect::<Vec<_>>()
    };
    faces.iter().flat_map(pieces).collect()
}

/// What each closed stroke encloses and what the others do together; and those others' lines.
fn enclosed(strokes: &[&Stroke], smallest: f64) -> (Vec<Region>, Vec<Segment>) {
    let (mut shapes, mut loose) = (Vec::new(), Vec::new());
    for stroke in strokes {
        match stroke.ring(TOLERANCE) {
            // A union makes sound regions of a ring that crosses itself.
            Some(ring) => {
                shapes.extend(crate::geometry::union(&[Region::new(ring.iter().copied())]))
            }
            None => loose.extend(stroke.segments()),
        }
    }
    if !loose.is_empty() {
        let ends = || loose.iter().flat_map(|line| line.ends());
        let low = ends().fold(DVec2::MAX, DVec2::min);
        let sheet = Region::rectangle(low - 1.0, ends().fold(DVec2::MIN, DVec2::max) + 1.0);
        let pieces = sheet.sliced(&loose.iter().copied().map(reaching).collect::<Vec<_>>());
        let inner = pieces.into_iter().filter(|piece| piece.bounds()[0].x > low.x - 0.5);
        let drawn = shapes.clone();
        // A piece's hole is a piece too, which is left for the caller to make sense of.
        let filled = inner.map(|piece| Region::new(piece.outline));
        shapes.extend(filled.filter(|piece| !is_within(piece, &drawn)));
    }
    shapes.retain(|shape| shape.area() >= smallest);
    (shapes, loose)
}

fn is_within(shape: &Region, others: &[Region]) -> bool {
    let near: Vec<_> = others.iter().filter(|other| other.is_near(shape)).cloned().collect();
    area(&intersection(std::slice::from_ref(shape), &near)) >= shape.area() * WITHIN
}

/// A little longer, so that it crosses what it was meant to meet.
fn reaching(line: Segment) -> Segment {
    line.part([-TOLERANCE, line.length() + TOLERANCE])
}
