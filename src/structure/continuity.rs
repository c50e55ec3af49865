//! Shapes and frames that meet the rules, yet lack the continuity that the design values rest on.

use super::case::DeckCase;
use super::verdict::Verdict;
use crate::model::Run;
use crate::rules::STANDARD;

/// A span that is this many times shorter than both its neighbours lies within one doubled support.
const DOUBLED: i64 = 8;

impl DeckCase<'_> {
    pub(super) fn lacks_continuity(&self) -> impl Iterator<Item = (Verdict, String)> {
        let severed = self.severed().map(|why| (Verdict::Withheld, why));
        severed.into_iter().chain(self.doubled().map(|why| (Verdict::Unconfirmed, why)))
    }

    fn severed(&self) -> Option<String> {
        let (shape, mut courses) = (&self.deck.shape, (1..).zip(&self.deck.courses));
        let (number, x): (usize, _) =
            courses.find_map(|(number, course)| Some((number, shape.severed_at(course)?)))?;
        Some(format!(
            "Course {number} is sawn right across near {}, where it is planned as one piece. Give \
             openings that meet as one `outline`, and make a slanted slot or notch wide enough that a square \
             cut across the course would fall wholly within it.",
            self.units.length(x.round_to(shape.step))
        ))
    }

    fn doubled(&self) -> Option<String> {
        self.deck.arrangement.has_joints_in_bays().then_some(())?;
        let is_jointed = |course: usize, run: &Run| {
            let Some(pieces) = self.layup.and_then(|layup| layup.courses.get(course)) else {
                return true;
            };
            pieces
                .iter()
                .any(|p| run.start < p.end && p.end < run.end && run.support_under(p.end).is_none())
        };
        let fewest = STANDARD.fewest_spans;
        let is_too_few = |run: &Run| {
            let spans: Vec<_> = run.spans().collect();
            let doubled =
                spans.array_windows().filter(|&&[a, span, b]| span * DOUBLED < a.min(b)).count();
            doubled > 0 && spans.len() - doubled < fewest
        };
        let mut courses = self.deck.courses.iter().enumerate();
        let (course, _) = courses.find(|(at, course)| {
            course.runs.iter().any(|run| is_too_few(run) && is_jointed(*at, run))
        })?;
        Some(format!(
            "Two supports under course {} are so close that they act as one, which leaves it under \
             {fewest} spans. Give them as one member, and choose a layup with its joints on supports.",
            course + 1
        ))
    }
}
