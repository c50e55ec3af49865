//! One plane of a roof: its members, and the courses that lie on them.
//!
//! x runs along the courses from the left end and y across them from the first course, both on
//! the deck's surface.

use std::collections::BTreeSet;

use super::{
    Course, DeckLayup, Decking, DeckingId, Junction, Layup, Member, MemberId, Piece, Placement,
    Run, Shape,
};
use crate::units::{Length, Slope};

/// Every deck of a job.
#[derive(Clone, Debug, PartialEq)]
pub struct Roof {
    /// That of the first deck, and so of all in a roof of one decking.
    pub decking: Decking,
    pub decks: Vec<Deck>,
}

impl Roof {
    /// Each decking that is laid, in the order of the decks.
    pub fn deckings(&self) -> Vec<&Decking> {
        let mut deckings: Vec<&Decking> = Vec::new();
        for Deck { decking, .. } in &self.decks {
            if deckings.iter().all(|listed| listed.id != decking.id) {
                deckings.push(decking);
            }
        }
        deckings
    }

    /// Every stock row is of a decking that some deck is laid with.
    pub fn decking_of(&self, id: DeckingId) -> &Decking {
        let mut deckings = self.decks.iter().map(|deck| &deck.decking);
        deckings.find(|decking| decking.id == id).expect("a decking of this roof")
    }

    /// See [`Decking::label_among`].
    pub fn label(&self, id: DeckingId) -> String {
        self.decking_of(id).label_among(&self.deckings())
    }

    /// The [`Self::label`], where the roof has more than one decking.
    pub fn label_if_several(&self, id: DeckingId) -> Option<String> {
        self.decks.iter().any(|deck| deck.decking.id != id).then(|| self.label(id))
    }

    /// For each board of `layup`, the decking of the first deck that has a piece of it.
    pub fn deckings_of_boards(&self, layup: &Layup) -> Vec<Option<DeckingId>> {
        let mut deckings = vec![None; layup.boards.len()];
        for (deck, laid) in self.decks.iter().zip(&layup.decks) {
            for board in laid.courses.iter().flatten().filter_map(|piece| piece.board) {
                if let Some(decking) = deckings.get_mut(board.0) {
                    decking.get_or_insert(deck.decking.id);
                }
            }
        }
        deckings
    }

    /// The names of the deckings, for a title.
    pub fn material(&self) -> String {
        let names: Vec<_> = self.deckings().iter().map(|decking| decking.name.as_str()).collect();
        names.join("; ")
    }

    /// What a piece in this deck and course takes from its board: see [`Run::cut_length`].
    pub fn cut_length(&self, deck: usize, course: usize, piece: &Piece) -> Length {
        let course = self.decks.get(deck).and_then(|deck| deck.courses.get(course));
        course.map_or(piece.length(), |course| course.cut_length(piece))
    }

    /// Each piece of `layup` in laying order, with its [`Self::cut_length`].
    pub fn cut_pieces<'a>(&self, layup: &'a Layup) -> impl Iterator<Item = (&'a Piece, Length)> {
        layup.decks.iter().enumerate().flat_map(move |(deck, laid)| {
            laid.courses.iter().enumerate().flat_map(move |(course, pieces)| {
                pieces.iter().map(move |piece| (piece, self.cut_length(deck, course, piece)))
            })
        })
    }
}

/// How the joints of a deck are arranged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Arrangement {
    #[default]
    ControlledRandom,
    SimpleSpan,
    TwoSpanContinuous,
    Combination,
    CantileveredIntermixed,
    /// Long boards with every joint on a member, staggered. Its load is found by analysis.
    OnSupports,
}

impl Arrangement {
    /// Those of AITC 112, 6.4.
    pub const AITC: [Self; 5] = [
        Self::ControlledRandom,
        Self::SimpleSpan,
        Self::TwoSpanContinuous,
        Self::Combination,
        Self::CantileveredIntermixed,
    ];

    pub const ALL: [Self; 6] = {
        let [a, b, c, d, e] = Self::AITC;
        [a, b, c, d, e, Self::OnSupports]
    };

    /// The value of a deck's `layup` key.
    pub fn id(self) -> &'static str {
        match self {
            Self::ControlledRandom => "controlled-random",
            Self::SimpleSpan => "simple-span",
            Self::TwoSpanContinuous => "two-span-continuous",
            Self::Combination => "combination",
            Self::CantileveredIntermixed => "cantilevered-intermixed",
            Self::OnSupports => "on-supports",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::ControlledRandom => "controlled random",
            Self::SimpleSpan => "simple span",
            Self::TwoSpanContinuous => "two-span continuous",
            Self::Combination => "combination simple and two-span",
            Self::CantileveredIntermixed => "cantilevered pieces intermixed",
            Self::OnSupports => "staggered on supports",
        }
    }

    /// Whether each joint has its one place, given by a pattern. Otherwise it is searched for.
    pub fn is_patterned(self) -> bool {
        !matches!(self, Self::ControlledRandom | Self::OnSupports)
    }

    /// Whether some joints lie between supports.
    pub fn has_joints_in_bays(self) -> bool {
        matches!(self, Self::ControlledRandom | Self::CantileveredIntermixed)
    }
}

/// Who chose a deck's arrangement.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Chosen {
    #[default]
    ByJob,
    /// The job asks for the best, and the arrangement is only a stand-in.
    NotYet,
    /// The job asks for the best, and this is it. The reason, where it is known, is a phrase.
    AsBest { why: Option<String> },
}

impl Chosen {
    /// The value of a deck's `layup` key that leaves the choice to the planner.
    pub const BEST: &str = "best";

    pub fn why(&self) -> Option<&str> {
        if let Self::AsBest { why } = self { why.as_deref() } else { None }
    }
}

/// Which way the job's x runs on a sloping deck, and so the courses unless the shape is turned
/// (AITC 112, 9.8 and 9.9).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// Parallel to the eave, with the first course lowest.
    #[default]
    AcrossSlope,
    /// From the eave, at the left end, to the ridge.
    UpSlope,
}

/// One plane of the roof.
#[derive(Clone, Debug, PartialEq)]
pub struct Deck {
    pub name: String,
    pub decking: Decking,
    pub arrangement: Arrangement,
    pub chosen: Chosen,
    /// Zero where the deck is curved: see [`Self::slope_at`].
    pub slope: Slope,
    pub direction: Direction,
    /// A panel overlay ties the supports together.
    pub overlay: bool,
    pub shape: Shape,
    /// [`Shape::members`].
    pub members: Vec<Member>,
    /// [`Shape::courses`] for its decking.
    pub courses: Vec<Course>,
    /// Where it lies in the building, if the job says.
    pub placement: Option<Placement>,
    /// Where its edges meet other placed decks: see [`super::join`].
    pub junctions: Vec<Junction>,
}

impl Deck {
    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.courses.iter().flat_map(|course| &course.runs)
    }

    pub fn member(&self, id: MemberId) -> &Member {
        &self.members[id.0]
    }

    /// The members that the job gives, in its order.
    pub fn given_members(&self) -> impl Iterator<Item = &Member> + Clone {
        self.members.iter().filter(|member| !member.presumed)
    }

    /// The members that some course rests on, in the job's order.
    pub fn bearing_members(&self) -> BTreeSet<MemberId> {
        self.runs().flat_map(|run| &run.crossings).map(|crossing| crossing.member).collect()
    }

    /// Whether a course rests on a member that the job does not give.
    pub fn presumes_members(&self) -> bool {
        self.runs().flat_map(|run| &run.crossings).any(|at| self.member(at.member).presumed)
    }

    /// Whether every course is one and the same run. Any other deck is *shaped*.
    pub fn is_uniform(&self) -> bool {
        let first = self.courses.first().map(|course| &course.runs);
        self.courses.iter().all(|course| course.runs.len() == 1 && Some(&course.runs) == first)
    }

    pub fn is_flat(&self) -> bool {
        self.slope.0 == 0.0 && self.shape.radius.is_none()
    }

    /// The slope of the surface under a course. On a curved deck each has its own.
    pub fn slope_at(&self, course: usize) -> Slope {
        let Some(radius) = self.shape.radius else { return self.slope };
        let from_crown = self.courses[course].middle() - self.shape.width() / 2;
        Slope((from_crown.as_inches() / radius.as_inches()).tan().abs())
    }

    /// The share of the pull down the slope that acts along the courses: 0 where they are level,
    /// and 1 where they run straight up it. It is negative where the eave is at the right end.
    pub fn climb(&self) -> f64 {
        let (sin, cos) = self.shape.turn.sin_cos();
        match self.direction {
            Direction::AcrossSlope => sin,
            Direction::UpSlope => cos,
        }
    }

    /// The same across the courses. It is negative where they are laid down the slope.
    pub fn climb_across(&self) -> f64 {
        let (sin, cos) = self.shape.turn.sin_cos();
        match self.direction {
            Direction::AcrossSlope => cos,
            Direction::UpSlope => -sin,
        }
    }

    /// `layup`, with each joint that is on a support moved to that support's centreline.
    pub fn centred(&self, layup: &DeckLayup) -> DeckLayup {
        let mut centred = layup.clone();
        for (course, pieces) in self.courses.iter().zip(&mut centred.courses) {
            for x in pieces.iter_mut().flat_map(|piece| [&mut piece.start, &mut piece.end]) {
                *x = course.runs.iter().fold(*x, |x, run| run.centred(x));
            }
        }
        centred
    }

    pub fn longest_span(&self) -> Length {
        self.runs().flat_map(Run::spans).max().unwrap_or_default()
    }

    /// The width of the last course, if it is so little of the `face` that it may split.
    pub fn sliver(&self, face: Length) -> Option<Length> {
        self.courses.last().map(Course::width).filter(|&width| width * 3 < face)
    }

    /// The length of decking that covers this deck.
    pub fn laid_length(&self) -> Length {
        self.courses.iter().map(Course::length).sum()
    }
}
