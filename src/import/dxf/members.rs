//! The members that a plan's lines stand for. All is in metres.

use super::TOLERANCE;
use super::linework::Stroke;
use crate::geometry::{Region, Segment};
use crate::import::face::Timber;
use crate::import::notes::Notes;

/// Of a member that is drawn as its outline.
const WIDEST: f64 = 0.7;
/// Two lines that are closer than this are the sides of one member. No joists are set so close.
const WIDEST_PAIR: f64 = 0.28;

pub fn timbers(strokes: &[&Stroke], notes: &mut Notes) -> Vec<Timber> {
    let timbers = centrelines(strokes);
    if timbers.iter().any(|timber| timber.width == 0.0) {
        notes.add(
            "Members that are drawn as single lines have no width. Give each deck's \
             `support_width`, so that the bearing is checked.",
        );
    }
    timbers
}

/// A member may be drawn as a line, a wide polyline, its outline, or its two sides.
pub fn centrelines(strokes: &[&Stroke]) -> Vec<Timber> {
    let mut timbers: Vec<Timber> = Vec::new();
    for stroke in strokes {
        let timber = |(line, width): (Segment, f64)| Timber {
            name: stroke.layer.clone(),
            line,
            width,
            is_backed: true,
            depth: 0.0,
        };
        let shape = stroke.ring(TOLERANCE).map(|ring| Region::new(ring.iter().copied()));
        match shape.and_then(|shape| shape.narrowest_strip()).filter(|strip| strip.1 <= WIDEST) {
            // What is not long and narrow is a post, or a symbol.
            Some((line, width)) if line.length() < 2.0 * width => {}
            Some(strip) => timbers.push(timber(strip)),
            None => timbers.extend(stroke.segments().map(|line| timber((line, stroke.width)))),
        }
    }
    timbers.sort_by(|a, b| a.name.cmp(&b.name));
    timbers.chunk_by(|a, b| a.name == b.name).flat_map(paired).collect()
}

/// The `timbers` of one layer, with each two sides made one member if that is how most are drawn.
/// Among centrelines, two that happen to be close are two members.
fn paired(timbers: &[Timber]) -> Vec<Timber> {
    let mut members: Vec<Timber> = Vec::new();
    // A shorter line closes the end of a member.
    for timber in timbers.iter().filter(|timber| timber.line.length() > WIDEST_PAIR) {
        match members.iter_mut().find_map(|member| Some((with_side(member, timber)?, member))) {
            Some((both, member)) => *member = both,
            None => members.push(timber.clone()),
        }
    }
    let single = members.iter().filter(|member| member.width == 0.0).count();
    if single * 2 < members.len() { members } else { timbers.to_vec() }
}

/// `member`, widened to take in a thin line that is its other side or its centreline.
fn with_side(member: &Timber, side: &Timber) -> Option<Timber> {
    /// The share of the longer line that both must run along. Sides differ where an end is mitred.
    const ALONGSIDE: f64 = 0.7;
    let line = member.line;
    let [offset, other] = side.line.ends().map(|end| line.offset(end));
    let (left, right) = (offset.max(member.width / 2.0), offset.min(-member.width / 2.0));
    if side.width > 0.0 || (offset - other).abs() > TOLERANCE / 2.0 || left - right > WIDEST_PAIR {
        return None;
    }
    let [a, b] = side.line.ends().map(|end| line.along(end));
    let (start, end) = (a.min(b), a.max(b));
    let shared = end.min(line.length()) - start.max(0.0);
    let is_alongside = shared >= line.length().max(end - start) * ALONGSIDE;
    is_alongside.then(|| {
        let shift = line.direction().perp() * left.midpoint(right);
        let line = line.part([start.min(0.0), end.max(line.length())]).map(|end| end + shift);
        let width = Some(left - right).filter(|&width| width > TOLERANCE).unwrap_or_default();
        Timber { line, width, ..member.clone() }
    })
}
