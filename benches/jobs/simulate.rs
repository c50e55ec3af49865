//! Lays a plan as its sheets say, on a frame and from boards that are a little out, and asks the
//! judge. Lengths are in inches.

use std::ops::RangeInclusive;

use fastrand::Rng;
use serde_json::{Value, json};

use super::site::{Laid, Piece};

/// How far a support is from where it was drawn.
const SUPPORT_ERROR: RangeInclusive<f64> = -0.5..=0.5;
/// How much longer than ordered a board is.
const BOARD_ERROR: RangeInclusive<f64> = -1.0 / 16.0..=0.25;
/// How much longer than its mark a piece is sawn.
const SAW_ERROR: RangeInclusive<f64> = -1.0 / 16.0..=1.0 / 16.0;
/// A common glulam. The judge takes a joint with 1 1/2 in of bearing to be on it.
const SUPPORT_WIDTH: &str = "5-1/8in";
/// How short of its line a course may finish at a square end, which is then trimmed.
const SHORT_AT_END: f64 = 1.0;
/// How short a piece may be at a hip or an opening.
const SHORT_AT_CUT: f64 = 0.125;

/// How many of so many `roofs` pass. `None` unless every deck is controlled random on square
/// supports.
pub fn passing(plan: &Value, laid: &Laid, roofs: u64) -> Option<u64> {
    let mut passed = 0;
    for seed in 0..roofs {
        let (mut rng, mut job) = (Rng::with_seed(seed), plan["job"].clone());
        let (mut decks, mut is_covered) = (Vec::new(), true);
        for (deck, courses) in job["deck"].as_array_mut()?.iter_mut().zip(&laid.decks) {
            let frame = Frame::erect(deck, courses, &mut rng)?;
            let mut lay = |runs: &Vec<Vec<Piece>>| {
                let pieces = runs.iter().flat_map(|run| {
                    let (ends, reaches) = frame.lay(run, &mut rng);
                    is_covered &= reaches;
                    let piece = |&[start, end]: &[f64; 2]| json!({ "start": start, "end": end });
                    ends.array_windows().map(piece).collect::<Vec<_>>()
                });
                json!({ "pieces": pieces.collect::<Vec<_>>() })
            };
            decks.push(json!({ "courses": courses.iter().map(&mut lay).collect::<Vec<_>>() }));
        }
        let job = deckplan::Job::parse("job.json", job.to_string()).ok()?;
        let as_laid = json!({ "unit": "in", "decks": decks }).to_string();
        let check = deckplan::check(&job, "plan.json", as_laid).ok()?;
        passed += u64::from(is_covered && check.passes());
    }
    Some(passed)
}

struct Frame {
    /// Each support as drawn, and as it stands.
    supports: Vec<[f64; 2]>,
    /// The same of a rectangle's right end.
    end: Option<[f64; 2]>,
}

impl Frame {
    /// Moves the supports of `deck`, which is a table of the job.
    fn erect(deck: &mut Value, courses: &[Vec<Vec<Piece>>], rng: &mut Rng) -> Option<Self> {
        if deck["layup"].as_str().is_some_and(|layup| layup != "controlled-random") {
            return None;
        }
        deck["support_width"] = SUPPORT_WIDTH.into();
        let written = |lengths: Vec<f64>| lengths.iter().map(|x| format!("{x}in")).collect();
        let runs = courses.iter().flatten();
        let edges: Vec<_> = runs.flat_map(|run| [run[0].start, run[run.len() - 1].end]).collect();
        let Some(spans) = lengths(&deck["spans"]) else {
            // A support at the side of an opening stays with it.
            let mut out = |x| if edges.contains(&x) { 0.0 } else { error(rng, SUPPORT_ERROR) };
            let drawn = lengths(&deck["supports"])?.into_iter();
            let supports: Vec<_> = drawn.map(|x| [x, fine(x + out(x))]).collect();
            deck["supports"] = written(supports.iter().map(|&[_, x]| x).collect());
            return Some(Self { supports, end: None });
        };
        // The left end is set out from the first support, wherever that stands.
        let mut overhangs = lengths(&deck["overhangs"]).unwrap_or(vec![0.0; 2]);
        let (mut x, datum) = (overhangs[0], error(rng, SUPPORT_ERROR));
        let mut supports = vec![[x, fine(x)]];
        for span in spans {
            x += span;
            supports.push([x, fine(x + error(rng, SUPPORT_ERROR) - datum)]);
        }
        // The right end is trimmed to its drawn line, or to its drawn overhang if that is nearer.
        let (drawn_end, last) = (x + overhangs[1], supports.last()?[1]);
        overhangs[1] = (drawn_end - datum - last).clamp(0.0, overhangs[1]);
        let end = [drawn_end, last + fine(overhangs[1])];
        deck["spans"] = written(supports.array_windows().map(|[a, b]| b[1] - a[1]).collect());
        deck["overhangs"] = written(overhangs.into_iter().map(fine).collect());
        Some(Self { supports, end: Some(end) })
    }

    /// The ends of the pieces of one run, and whether the last reaches far enough.
    fn lay(&self, run: &[Piece], rng: &mut Rng) -> (Vec<f64>, bool) {
        let is_at = |x: f64| move |&[drawn, _]: &[f64; 2]| (drawn - x).abs() < 0.01;
        let mut ends = vec![fine(run[0].start)];
        let (last, others) = run.split_last().expect("a run has a piece");
        for piece in others {
            let support = self.supports.iter().copied().find(is_at(piece.end));
            let support = support.map(|[_, stands]| stands);
            let slip = error(rng, if piece.is_whole { BOARD_ERROR } else { SAW_ERROR });
            let mut end = ends[ends.len() - 1] + piece.end - piece.start + slip;
            if piece.is_fitted {
                // It is set to its joint, as far as its board allows, and trimmed afterwards.
                end = support.unwrap_or(piece.end).min(end + piece.spare);
            }
            ends.push(fine(support.map_or(end, |centre| end.min(centre))));
        }
        let square_end = self.end.filter(is_at(last.end)).map(|[_, stands]| stands);
        let slip = if last.is_whole { error(rng, BOARD_ERROR) } else { 0.0 };
        let uncut = if last.is_fitted { last.spare } else { 0.0 };
        let reach = ends[ends.len() - 1] + last.end - last.start + slip + uncut;
        let end = square_end.unwrap_or(fine(last.end));
        ends.push(end);
        (ends, end - reach <= if square_end.is_some() { SHORT_AT_END } else { SHORT_AT_CUT })
    }
}

fn error(rng: &mut Rng, range: RangeInclusive<f64>) -> f64 {
    range.start() + (range.end() - range.start()) * rng.f64()
}

/// To 1/64 in, which a job holds exactly.
fn fine(x: f64) -> f64 {
    (x * 64.0).round() / 64.0
}

/// Lengths as the benchmark jobs write them: "9ft 7in", or "3300mm".
fn lengths(list: &Value) -> Option<Vec<f64>> {
    let part = |text: &str| {
        let mut units = [("ft", 12.0), ("in", 1.0), ("mm", 1.0 / 25.4)].into_iter();
        units
            .find_map(|(unit, inches)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * inches))
    };
    list.as_array()?.iter().map(|text| text.as_str()?.split(' ').map(part).sum()).collect()
}
