//! Fits timbers to the deck that they carry. All is on the deck's surface, in metres.

use super::face::Timber;
use crate::geometry::{Region, Segment};

/// Lines this near to each other are one line.
const TOLERANCE: f64 = 0.003;
/// An end this far short of the deck's edge is carried on to it. That is a fascia, or half a
/// ridge beam.
pub const MOST_SHORT: f64 = 0.075;
/// Lengths of one member may be this far apart, where another member passes between them.
const WIDEST_BREAK: f64 = 0.2;
/// A timber with less than this under the deck belongs to the next one, unless that is most of it.
const SHORTEST: f64 = 0.15;
/// Members whose sides are this near are nailed together.
const TOUCHING: f64 = 0.012;

#[derive(Clone, Debug)]
pub struct Seated {
    pub timber: Timber,
    /// The most that either end was carried on by.
    pub lengthened: f64,
}

/// Those of the `timbers` that lie under `deck`, each in one length and cut off at its edges.
pub fn seat(timbers: Vec<Timber>, deck: &Region) -> Vec<Seated> {
    let outline = Region::new(deck.outline.iter().copied());
    let whole = joined(joined(timbers, end_to_end), side_by_side);
    whole.into_iter().filter_map(|timber| trimmed(timber, &outline)).collect()
}

/// Replaces each two timbers that `join` makes one of.
fn joined(timbers: Vec<Timber>, join: fn(&Timber, &Timber) -> Option<Timber>) -> Vec<Timber> {
    let mut whole: Vec<Timber> = Vec::new();
    for mut timber in timbers {
        while let Some((index, both)) = whole.iter().enumerate().find_map(|(index, other)| {
            let is_level = (other.depth - timber.depth).abs() <= TOUCHING;
            Some((index, is_level.then(|| join(other, &timber))??))
        }) {
            whole.remove(index);
            timber = both;
        }
        whole.push(timber);
    }
    whole
}

/// Lengths that are spliced, or one member that is in two files.
fn end_to_end(first: &Timber, second: &Timber) -> Option<Timber> {
    let line = first.line;
    let [a, b] = second.line.ends().map(|end| line.along(end));
    let is_in_line = second.line.ends().iter().all(|&end| line.offset(end).abs() <= TOLERANCE);
    let meets = a.min(b) <= line.length() + WIDEST_BREAK && a.max(b) >= -WIDEST_BREAK;
    (is_in_line && meets).then(|| Timber {
        line: line.part([a.min(b).min(0.0), a.max(b).max(line.length())]),
        width: first.width.min(second.width),
        is_backed: first.is_backed && second.is_backed,
        ..first.clone()
    })
}

/// A doubled member is one support, as wide as both.
fn side_by_side(first: &Timber, second: &Timber) -> Option<Timber> {
    let line = first.line;
    let [offset, other] = second.line.ends().map(|end| line.offset(end));
    let [a, b] = second.line.ends().map(|end| line.along(end));
    let touches = offset.abs() <= (first.width + second.width) / 2.0 + TOUCHING;
    let is_as_long = a.min(b).abs().max((a.max(b) - line.length()).abs()) <= WIDEST_BREAK;
    (touches && is_as_long && (offset - other).abs() <= TOLERANCE).then(|| {
        let left = (offset + second.width / 2.0).max(first.width / 2.0);
        let right = (offset - second.width / 2.0).min(-first.width / 2.0);
        Timber {
            line: line.map(|end| end + line.direction().perp() * left.midpoint(right)),
            width: left - right,
            is_backed: first.is_backed && second.is_backed,
            ..first.clone()
        }
    })
}

fn trimmed(timber: Timber, outline: &Region) -> Option<Seated> {
    let line = onto_edge(&timber, outline);
    let [start, end] = [MOST_SHORT, MOST_SHORT + line.length()];
    let longer = line.part([-MOST_SHORT, end]);
    let mut stretches = outline.stretches(longer, TOLERANCE);
    stretches.retain(|&[from, to]| to.min(end) - from.max(start) >= shortest(line));
    let (first, last) = (stretches.first()?[0], stretches.last()?[1]);
    // A stretch that takes in all of the added length has met no edge.
    let first = if first < TOLERANCE { start } else { first };
    let last = if last > longer.length() - TOLERANCE { end } else { last };
    let lengthened = (start - first).max(last - end).max(0.0);
    Some(Seated { timber: Timber { line: longer.part([first, last]), ..timber }, lengthened })
}

fn shortest(line: Segment) -> f64 {
    SHORTEST.min(line.length() * 0.75)
}

/// Its centreline, moved onto the deck's edge if it lies along that edge, on it or just outside.
fn onto_edge(timber: &Timber, outline: &Region) -> Segment {
    let line = timber.line;
    let lies_along = |side: &Segment| {
        let [a, b] = side.ends().map(|end| line.along(end).clamp(0.0, line.length()));
        let inside = -timber.width / 2.0 - TOLERANCE..=TOLERANCE;
        (a - b).abs() >= shortest(line)
            && [a, b].iter().all(|&at| inside.contains(&side.offset(line.at(at))))
    };
    let sides = outline.sides().filter(lies_along);
    let longest = sides.max_by(|a, b| a.length().total_cmp(&b.length()));
    longest.map_or(line, |side| line.map(|end| side.at(side.along(end))))
}
