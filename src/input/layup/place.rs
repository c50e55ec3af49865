//! Lays a course's pieces end to end along its runs.

use crate::model::{MOST_OVERRUN, Piece, Run};
use crate::units::Length;

/// Pieces of `lengths` from the left end, taking up again beyond each opening. What does not fit
/// is left as it falls, for the judge to report.
pub fn pieces(lengths: &[Length], runs: &[Run]) -> Vec<Piece> {
    let (mut pieces, mut rest) = (Vec::new(), lengths);
    for index in 0..runs.len().max(1) {
        let run = runs.get(index);
        let count = match run {
            Some(run) if index + 1 < runs.len() => nearest_fit(rest, run.length()),
            _ => rest.len(),
        };
        let (own, others) = rest.split_at(count);
        let own = run.map_or_else(|| own.to_vec(), |run| along_centreline(run, own));
        let mut at = run.map_or(Length::ZERO, |run| start(run, own.iter().copied().sum()));
        for length in own {
            pieces.push(Piece::between(at, at + length));
            at += length;
        }
        rest = others;
    }
    pieces
}

/// How many of `lengths`, from the first, come nearest to filling `room`.
fn nearest_fit(lengths: &[Length], mut room: Length) -> usize {
    let fits = |&&length: &&Length| {
        let fits = room > length / 2;
        room -= length;
        fits
    };
    lengths.iter().take_while(fits).count()
}

/// What pieces cover of `run`, given their lengths from long point to long point. A joint that
/// falls on a skewed member is sawn to its angle.
fn along_centreline(run: &Run, cut: &[Length]) -> Vec<Length> {
    let covered = cut.iter().scan(run.ends_on_tape()[0], |at, &length| {
        let from = *at;
        let end_like = |x| from + length - (run.cut_length(from, x) - (x - from));
        let on_support = run.supports.iter().map(|&x| (x, end_like(x)));
        let mut on_support = on_support.filter(|&(x, end)| run.centred(end) == x);
        *at = on_support.next().map_or(end_like(run.end), |(_, end)| end).max(from + Length::TICK);
        Some(*at - from)
    });
    covered.collect()
}

/// A piece may pass an end that is slanted or off the tape a little, so that its length reads well.
fn start(run: &Run, laid: Length) -> Length {
    let excess = (laid - run.length()).max(Length::ZERO);
    let passed = match run.may_overrun() {
        [true, true] => (run.start - run.ends_on_tape()[0]).clamp(excess - MOST_OVERRUN, excess),
        [true, false] => excess,
        [false, _] => Length::ZERO,
    };
    run.start - passed.min(MOST_OVERRUN)
}
