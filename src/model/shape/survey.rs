//! Where the framing leaves a deck without enough under it, and the members that would cure that.

use std::ops::Range;

use super::Shape;
use super::outline::{End, Outline, Side};
use crate::model::{Course, Member, Point, Run, reaches, x_on};
use crate::units::{Length, Units};

/// A deck that needs more members than this is told where it is weak, and no more.
const MOST_CURES: usize = 12;
/// Each trial divides the deck again, so none is made beyond this many courses times members.
const LARGEST_TRIED: usize = 50_000;
/// The members whose lengthening is tried for one run, nearest first.
const MOST_LENGTHENED: usize = 3;

/// The longest overhang that a span can hold down.
pub type MostOverhang<'a> = &'a dyn Fn(Length) -> Length;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Survey {
    pub shape: Shape,
    /// In laying order.
    pub flaws: Vec<Flaw>,
    /// With all of these no flaw is left. Empty if no such members were found.
    pub cures: Vec<Cure>,
}

/// The same want of support, in successive courses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub kind: Want,
    pub courses: Range<usize>,
    /// Opposite corners of the part of each course that is at fault.
    pub areas: Vec<[Point; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    /// A run rests on fewer than two members.
    Supports,
    /// An edge is free, and too far from the nearest member: at the start of a run, or at its end.
    FreeEdge { at_end: bool },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cure {
    /// The centreline of a new member, or of the part that is added to one.
    pub ends: [Point; 2],
    change: Change,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Change {
    /// A member under the side from this corner of the outline, or of an opening.
    Under { corner: usize, opening: Option<usize> },
    /// This end of a listed member is moved to the cure's second end.
    Lengthen { member: usize, end: usize },
}

impl Survey {
    /// `courses` are those of `shape`, whose face is `face`.
    pub fn of(shape: &Shape, courses: &[Course], face: Length, most: MostOverhang) -> Option<Self> {
        let flaws = flaws(courses, most);
        if flaws.is_empty() {
            return None;
        }
        let is_small = courses.len() * (shape.supports.len() + shape.listed.len()) <= LARGEST_TRIED;
        let cures = is_small.then(|| cures(shape, flaws.clone(), face, most)).flatten();
        Some(Self { shape: shape.clone(), flaws, cures: cures.unwrap_or_default() })
    }

    /// Of a shape that cannot be decked, since a run has too little under it.
    pub fn of_unsupported(shape: &Shape, face: Length) -> Option<Self> {
        let length = shape.bounds()[1].x;
        Self::of(shape, &shape.divided(face), face, &|_| length)
    }

    /// Where the deck is weak, as a clause.
    pub fn findings(&self, units: Units) -> String {
        const MOST_TOLD: usize = 3;
        let mut told: Vec<_> =
            self.flaws.iter().take(MOST_TOLD).map(|flaw| self.finding(flaw, units)).collect();
        let more = self.flaws.len() - told.len();
        told.extend((more > 0).then(|| format!("and so in {more} more places")));
        told.join("; ")
    }

    /// What to do, as a clause, if a cure was found.
    pub fn advice(&self, units: Units) -> Option<String> {
        let cures: Vec<_> = self.cures.iter().map(|cure| self.cure(cure, units)).collect();
        // Such a deck lists no members, so there is no list to add to.
        let is_short_form = self.shape.listed.iter().any(|member| member.presumed);
        let how = "; to do so, make that edge the end of one more span, or list every member";
        (!cures.is_empty()).then(|| cures.join(", and ") + if is_short_form { how } else { "" })
    }

    fn finding(&self, flaw: &Flaw, units: Units) -> String {
        let Range { start, end } = flaw.courses;
        let courses = match end - start {
            1 => format!("course {end}"),
            _ => format!("courses {} to {end}", start + 1),
        };
        let widest = flaw.areas.iter().max_by_key(|[from, to]| to.x - from.x);
        let [from, to] = widest.copied().unwrap_or(flaw.areas[0]);
        let middle = Point { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
        let (place, reach) =
            (self.shape.place(middle, units), (to.x - from.x).round_to(self.shape.step));
        match flaw.kind {
            Want::Supports => {
                format!("a run of {courses} rests on fewer than two members, at {place}")
            }
            Want::FreeEdge { .. } => format!(
                "a free edge of {courses} is up to {} beyond the nearest member, at {place}",
                units.length(reach)
            ),
        }
    }

    fn cure(&self, cure: &Cure, units: Units) -> String {
        let [from, to] = cure.ends.map(|end| self.shape.place(end, units));
        match cure.change {
            Change::Lengthen { member, .. } => {
                format!("lengthen {} from {from} to {to}", self.shape.listed[member].title())
            }
            Change::Under { .. } if self.shape.listed.is_empty() => {
                let x = self.shape.turn.onto_job(cure.ends[0]).x;
                format!("add a support at x = {}, right across the deck", units.length(x))
            }
            Change::Under { corner, opening } => {
                let side = match opening {
                    Some(opening) => format!("that side of opening {}", opening + 1),
                    None => format!("the outline's side from corner {}", corner + 1),
                };
                format!("add a member from {from} to {to}, under {side}")
            }
        }
    }
}

impl Shape {
    /// A point of the deck as the job's own x and y, on the deck's surface.
    pub fn place(&self, point: Point, units: Units) -> String {
        let Point { x, y } = self.turn.onto_job(point);
        let [x, y] = [x, y].map(|length| units.length(length.round_to(self.step)));
        format!("[{x}, {y}]")
    }

    fn cured(&self, cure: &Cure) -> Self {
        let mut shape = self.clone();
        match cure.change {
            Change::Lengthen { member, end } => shape.listed[member].ends[end] = cure.ends[1],
            Change::Under { .. } if self.listed.is_empty() => {
                let x = cure.ends[0].x;
                shape.supports.insert(self.supports.partition_point(|&other| other < x), x);
                shape.supports.dedup();
            }
            Change::Under { .. } => {
                let name = String::new();
                shape.listed.push(Member { name, ends: cure.ends, width: None, presumed: false });
            }
        }
        shape
    }

    /// The members worth trying for `flaw`.
    fn candidates(&self, flaw: &Flaw) -> Vec<Cure> {
        let [low, high] = flaw.areas[0];
        let (middle, top) = ((low.y + high.y) / 2, flaw.areas[flaw.areas.len() - 1][1].y);
        let lengthened = self.listed.iter().enumerate().filter_map(|(member, listed)| {
            x_on(listed.ends, middle).filter(|x| (low.x..=high.x).contains(x))?;
            let end =
                usize::from((listed.ends[1].y - middle).abs() < (listed.ends[0].y - middle).abs());
            let from = listed.ends[end];
            let y = if from.y < middle { top } else { low.y };
            let ends = [from, Point { x: x_on(listed.ends, y)?, y }];
            (!reaches(listed.ends, middle))
                .then_some(Cure { ends, change: Change::Lengthen { member, end } })
        });
        let mut cures: Vec<_> = lengthened.collect();
        cures.sort_by_key(Cure::reach);
        cures.truncate(MOST_LENGTHENED);

        let openings = self.openings.iter().enumerate().map(|(at, hole)| (Some(at), &hole.corners));
        for (opening, corners) in openings.chain([(None, &self.outline)]) {
            let bounds = |side: &Side| {
                let ((near, far), [left, right]) =
                    (side.y_range(), side.x_range([low.y, high.y], End::Left));
                near < high.y
                    && low.y < far
                    && near < far
                    && left <= high.x
                    && low.x <= right + Length::TICK
            };
            let sides = Outline::through(corners).sides.into_iter().filter(bounds);
            let sides = sides.filter(|side| side.is_square() || !self.listed.is_empty());
            cures.extend(sides.map(|side| Cure {
                ends: side.ends(),
                change: Change::Under { corner: side.corner, opening },
            }));
        }
        cures
    }
}

impl Cure {
    /// How far it runs across the courses.
    fn reach(&self) -> Length {
        (self.ends[1].y - self.ends[0].y).abs()
    }
}

/// Takes for the first flaw the member that leaves the least at fault, until nothing is.
fn cures(
    shape: &Shape,
    mut left: Vec<Flaw>,
    face: Length,
    most: MostOverhang,
) -> Option<Vec<Cure>> {
    let own = shape.listed.len();
    let (mut shape, mut cures) = (shape.clone(), Vec::new());
    while let Some(flaw) = left.first() {
        let tried = shape.candidates(flaw).into_iter().map(|cure| {
            let cured = shape.cured(&cure);
            (flaws(&cured.divided(face), most), cured, cure)
        });
        // A run that has nothing under it is still at fault after the first of its two members.
        let best = tried.filter(|(_, cured, cure)| *cured != shape && !cures.contains(cure));
        let (after, cured, cure) =
            best.min_by_key(|(after, _, cure)| (extent(after), cure.reach()))?;
        (shape, left) = (cured, after);
        cures.push(cure);
        (cures.len() <= MOST_CURES).then_some(())?;
    }
    // A new member that was then lengthened is offered at its whole length.
    cures.retain(|cure| !matches!(cure.change, Change::Lengthen { member, .. } if member >= own));
    let new = cures.iter_mut().filter(|cure| matches!(cure.change, Change::Under { .. }));
    new.zip(&shape.listed[own..]).for_each(|(cure, member)| cure.ends = member.ends);
    Some(cures)
}

/// The length of decking that is at fault.
fn extent(flaws: &[Flaw]) -> Length {
    flaws.iter().flat_map(|flaw| &flaw.areas).map(|[from, to]| to.x - from.x).sum()
}

fn flaws(courses: &[Course], most: MostOverhang) -> Vec<Flaw> {
    let mut flaws: Vec<Flaw> = Vec::new();
    for (index, course) in courses.iter().enumerate() {
        for (kind, [start, end]) in course.runs.iter().flat_map(|run| wants(run, most)) {
            let area = [Point { x: start, y: course.near }, Point { x: end, y: course.far }];
            let goes_on = |flaw: &&mut Flaw| {
                let [from, to] = flaw.areas[flaw.areas.len() - 1];
                flaw.kind == kind && flaw.courses.end == index && from.x <= end && start <= to.x
            };
            match flaws.iter_mut().rev().find(goes_on) {
                Some(flaw) => {
                    flaw.courses.end += 1;
                    flaw.areas.push(area);
                }
                None => flaws.push(Flaw { kind, courses: index..index + 1, areas: vec![area] }),
            }
        }
    }
    flaws
}

/// What `run` lacks, and from where to where.
fn wants(run: &Run, most: MostOverhang) -> Vec<(Want, [Length; 2])> {
    let (Some(left), Some(right)) = (run.spans().next(), run.spans().next_back()) else {
        return vec![(Want::Supports, [run.start, run.end])];
    };
    let ([start, end], [first, last]) = (run.extent(), run.outer_supports());
    let ends = [(false, left, [start, first]), (true, right, [last, end])];
    let long = ends.into_iter().filter(|&(_, span, [from, to])| to - from > most(span));
    long.map(|(at_end, _, stretch)| (Want::FreeEdge { at_end }, stretch)).collect()
}
