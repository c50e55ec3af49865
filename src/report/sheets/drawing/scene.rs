//! What a layup drawing shows of one deck, whether it comes from a plan or from elsewhere.

use crate::job::Job;
use crate::model::{Deck, Layup, Passage, Piece};
use crate::plan::{Making, Mark, PieceId, Plan, Shaping, measurable};
use crate::report::sheets::words::tape;
use crate::rules::Judgement;
use crate::units::{Length, Units};

/// How far past the deck an overlong piece is drawn.
const OVERRUN: Length = Length::feet(4);

pub struct Scene<'a> {
    pub deck: &'a Deck,
    pub units: Units,
    pub face: Length,
    /// Whether the left end, and the right, calls for a structural fascia.
    pub fascia: [bool; 2],
    /// [`crate::model::Shape::passages`].
    pub passages: Vec<Passage>,
    /// One for each course of the deck.
    pub courses: Vec<CourseScene<'a>>,
}

pub struct CourseScene<'a> {
    pub pieces: Vec<PieceScene<'a>>,
    pub tie: bool,
    /// On the roof before the plan was made.
    pub laid: bool,
    /// Each breach's number in the list of findings, and its x if it has one.
    pub breaches: Vec<(usize, Option<Length>)>,
}

pub struct PieceScene<'a> {
    pub piece: Piece,
    /// A layup from elsewhere has no marks.
    pub mark: Option<&'a Mark>,
    pub shaping: &'a Shaping,
    pub floating: bool,
    /// As printed.
    pub length: String,
}

impl PieceScene<'_> {
    pub fn name(&self) -> &str {
        self.mark.map_or("", Mark::label)
    }

    /// Its length between the short points of its ends.
    pub fn square_length(&self) -> Length {
        let length = self.mark.map_or(self.piece.length(), |mark| mark.form.length);
        let slants = self.shaping.bevels.iter().flatten().map(|bevel| bevel.setback);
        let at_ends = self.shaping.lines.iter().map(|line| line.ends.map(|end| end.x));
        let at_ends = at_ends.filter(|&[left, right]| left == Length::ZERO || right >= length);
        (length - slants.chain(at_ends.map(|[left, right]| right - left)).sum()).max(Length::ZERO)
    }

    pub fn making(&self) -> Option<Making> {
        self.mark.map(|mark| mark.form.making)
    }
}

impl<'a> Scene<'a> {
    pub fn of_plan(plan: &'a Plan, deck: usize) -> Self {
        let mut scene = Self::of_layup(plan.job(), plan.layup(), plan.judgement(), deck);
        for (course, shown) in scene.courses.iter_mut().enumerate() {
            shown.laid = plan.kept().holds(deck, course);
            for (piece, shown) in shown.pieces.iter_mut().enumerate() {
                let (marks, place) = (&plan.takeoff().marks, PieceId { deck, course, piece });
                (shown.mark, shown.shaping) = (Some(marks.at(place)), marks.shaping(place));
            }
        }
        scene
    }

    /// `layup` may have gaps, overlaps, and too few or too many courses.
    pub fn of_layup(job: &'a Job, layup: &Layup, judgement: &Judgement, index: usize) -> Self {
        let (deck, facts) = (&job.roof.decks[index], &judgement.decks[index]);
        let given = layup.decks.get(index).map_or(&[][..], |laid| &laid.courses);
        let course = |course| {
            let pieces = given.get(course).into_iter().flatten().enumerate();
            let pieces = pieces.map(|(i, &piece)| PieceScene {
                piece,
                mark: None,
                shaping: Shaping::PLAIN,
                floating: facts.floating.contains(&(course, i)),
                length: tape(job.units, job.roof.cut_length(index, course, &piece)),
            });
            let tie = facts.tie_courses.contains(&course);
            CourseScene { pieces: pieces.collect(), tie, laid: false, breaches: Vec::new() }
        };
        let mut courses: Vec<_> = (0..deck.courses.len()).map(course).collect();
        for (number, finding) in (1..).zip(&judgement.findings) {
            if finding.deck == Some(index)
                && let Some(course) = finding.course.and_then(|course| courses.get_mut(course))
            {
                course.breaches.push((number, finding.position));
            }
        }
        Self {
            deck,
            units: job.units,
            face: deck.decking.face,
            fascia: facts.fascia,
            passages: deck.shape.passages(),
            courses,
        }
    }

    pub fn pieces(&self) -> impl Iterator<Item = &PieceScene<'a>> {
        self.courses.iter().flat_map(|course| &course.pieces)
    }

    /// The least and greatest x to be drawn.
    pub fn extent(&self) -> [Length; 2] {
        let [near, far] = self.deck.shape.bounds();
        let ends = self.pieces().flat_map(|shown| [shown.piece.start, shown.piece.end]);
        let ends = ends.map(|x| x.clamp(near.x - OVERRUN, far.x + OVERRUN));
        ends.fold([near.x, far.x], |[least, most], x| [least.min(x), most.max(x)])
    }

    /// The width to which `course` is ripped, if it is.
    pub fn rip(&self, course: usize) -> Option<Length> {
        let width = self.deck.courses[course].width();
        (width < self.face).then(|| measurable(self.units, width))
    }

    /// The stretches of `course` that no piece covers.
    pub fn gaps(&self, course: usize) -> Vec<[Length; 2]> {
        let mut pieces: Vec<_> =
            self.courses[course].pieces.iter().map(|shown| shown.piece).collect();
        pieces.sort_by_key(|piece| piece.start);
        let mut gaps = Vec::new();
        for run in &self.deck.courses[course].runs {
            let mut reached = run.start;
            for piece in &pieces {
                gaps.push([reached, piece.start.min(run.end)]);
                reached = reached.max(piece.end);
            }
            gaps.push([reached, run.end]);
        }
        gaps.retain(|[from, to]| from < to);
        gaps
    }
}
