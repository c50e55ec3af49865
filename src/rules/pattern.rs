//! The joints that the four patterned layups of AITC 112, 6.4 prescribe.

use super::file::STANDARD;
use super::stability::stable_joints;
use super::stub::{is_stub, main_supports};
use crate::model::{Arrangement, Deck, Run};
use crate::units::Length;

/// Among intermixed pieces, one course in this many is of simple spans.
pub const TIE_EVERY: usize = 3;

/// The joints of the others lie a quarter or a third of a span from a support.
pub const SPAN_PARTS: [i64; 2] = [4, 3];

/// A third point seldom falls on a tape's mark, so a joint may miss it by this.
pub const NEAR_ENOUGH: Length = Length::from_ticks(Length::inches(1).ticks() / 2);

/// One way to lay a deck's pattern. It is chosen for the whole deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prescription {
    kind: Kind,
    over_stubs: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Simple,
    /// Joints are on the deck's even supports, and on its odd ones from the number `odd_from`.
    TwoSpan {
        odd_from: i64,
    },
    Combination {
        hand: i64,
    },
    /// Joints lie `1 / parts` of a span from a support, taking the two `parts` in turn. Sparing the
    /// bay that a course starts from saves a short piece there, but needs a longer board.
    Intermixed {
        parts: [i64; 2],
        spare_end_bay: bool,
    },
}

/// The ways to lay `deck`, the best built first; none if it has no pattern. Two ways may give
/// the same joints. An overhang of more than `normal` is a cantilever.
pub fn alternatives(deck: &Deck, normal: Length) -> Vec<Prescription> {
    let kinds = match deck.arrangement {
        Arrangement::ControlledRandom | Arrangement::OnSupports => Vec::new(),
        Arrangement::SimpleSpan => vec![Kind::Simple],
        Arrangement::TwoSpanContinuous => {
            changes_of_hand(deck).map(|odd_from| Kind::TwoSpan { odd_from }).collect()
        }
        Arrangement::Combination => {
            // Over two spans, every course may be one piece.
            let whole = deck
                .runs()
                .all(|run| run.spans().len() <= 2)
                .then_some(Kind::TwoSpan { odd_from: 0 });
            [0, 1].map(|hand| Kind::Combination { hand }).into_iter().chain(whole).collect()
        }
        Arrangement::CantileveredIntermixed => {
            // The piece that makes a cantilever runs well back into the span that holds it down.
            let cantilevers = deck.runs().flat_map(Run::overhangs).any(|length| length > normal);
            let spared = if cantilevers { &[true][..] } else { &[true, false] };
            let ways = |&spare_end_bay| {
                let [quarter, third] = SPAN_PARTS;
                [[quarter, quarter], [third, third], [quarter, third], [third, quarter]]
                    .map(|parts| Kind::Intermixed { parts, spare_end_bay })
            };
            spared.iter().flat_map(ways).collect()
        }
    };
    let has_stubs = deck.runs().any(|run| main_supports(run).len() < run.supports.len());
    let stubs = if has_stubs { &[true, false][..] } else { &[true] };
    let ways = |&over_stubs| kinds.iter().map(move |&kind| Prescription { kind, over_stubs });
    stubs.iter().flat_map(ways).collect()
}

/// Each `odd_from` worth trying. They leave over the last bay, the first, and in a plain rectangle
/// each other that can be.
fn changes_of_hand(deck: &Deck) -> impl Iterator<Item = i64> {
    let mut runs = deck.runs();
    let first =
        runs.next().filter(|first| bays_left_over(first) == 1 && runs.all(|run| run == *first));
    let inner = first.into_iter().flat_map(|run| {
        (2..run.spans().len() - 1).step_by(2).map(|bay| run.first_number + bay as i64 + 1)
    });
    [i64::MAX, i64::MIN].into_iter().chain(inner)
}

impl Prescription {
    /// The joints of `run`, which is in the course with this index, from left to right. Each is on
    /// a mark of the tape, if it is on a support there.
    pub fn joints(&self, course: usize, run: &Run) -> Vec<Length> {
        let supports = if self.over_stubs { main_supports(run) } else { run.supports.clone() };
        let inner = supports[1..supports.len() - 1].iter().copied();
        let number = |x| run.first_number + run.supports.partition_point(|&other| other < x) as i64;
        let parity = |x, shift: usize| (number(x) + shift as i64).rem_euclid(2);
        let spans = run.spans().len();
        let on_supports: Vec<_> = match self.kind {
            Kind::Simple => inner.collect(),
            Kind::TwoSpan { .. } if spans <= 2 => Vec::new(),
            Kind::TwoSpan { .. } if pairs_off(run) => inner.skip(1).step_by(2).collect(),
            Kind::TwoSpan { odd_from } => {
                inner.filter(|&x| parity(x, 0) == i64::from(number(x) >= odd_from)).collect()
            }
            Kind::Combination { hand } => inner.filter(|&x| parity(x, course) == hand).collect(),
            Kind::Intermixed { .. }
                if course.is_multiple_of(TIE_EVERY) || spans < STANDARD.fewest_spans =>
            {
                inner.collect()
            }
            Kind::Intermixed { parts, spare_end_bay } => {
                let reach = |bay: &[Length]| {
                    let parts = parts[parity(bay[1], course % TIE_EVERY) as usize];
                    ((bay[1] - bay[0]) / parts).round_to(run.tape.step)
                };
                let bays = run.supports.windows(2).enumerate();
                let bays = bays.filter(|&(i, _)| !is_stub(run, i)).map(|(_, bay)| bay);
                let bays: Vec<_> = bays.collect();
                // One span between two stubs has no continuity to carry a joint.
                let spared = usize::from(spare_end_bay || bays.len() == 1);
                let joints: Vec<_> = if course % TIE_EVERY == 1 {
                    bays[spared..].iter().map(|bay| bay[0] + reach(bay)).collect()
                } else {
                    bays[..bays.len() - spared].iter().map(|bay| bay[1] - reach(bay)).collect()
                };
                let stable = stable_joints(run);
                let joints = joints.into_iter().map(|x| run.tape.mark(x));
                return joints.filter(|x| stable.contains(x)).collect();
            }
        };
        on_supports.into_iter().map(|x| run.joint_on(x)).collect()
    }
}

/// What a pattern asks of one run, whichever way it is laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    OnSupports {
        /// That one piece covers.
        most_spans: usize,
        /// Pieces that cover only one span, where they are limited.
        most_simple: Option<usize>,
        /// Such a piece need not be at an end of the run.
        simple_within: bool,
    },
    /// At quarter or third points.
    InBays,
}

/// For `run`, in the course with this index, of a deck that has a pattern.
pub fn division(arrangement: Arrangement, course: usize, run: &Run) -> Division {
    let on_supports = |most_spans, most_simple, simple_within| Division::OnSupports {
        most_spans,
        most_simple,
        simple_within,
    };
    match arrangement {
        Arrangement::TwoSpanContinuous => on_supports(2, Some(bays_left_over(run)), true),
        Arrangement::Combination => on_supports(2, None, false),
        Arrangement::CantileveredIntermixed if !course.is_multiple_of(TIE_EVERY) => {
            match run.spans().len() < STANDARD.fewest_spans {
                true => on_supports(usize::MAX, None, true),
                false => Division::InBays,
            }
        }
        _ => on_supports(1, None, true),
    }
}

/// How many bays a two-span layup of `run` may leave as simple spans. Between slanted or opening
/// edges, one can be left at each end.
pub(super) fn bays_left_over(run: &Run) -> usize {
    match (pairs_off(run), run.spans_frame) {
        (true, _) => 0,
        (false, true) => 1,
        (false, false) => 2,
    }
}

/// Whether [`alternatives`] gives every legal layup of `deck`, all of whose courses are one run.
pub fn lists_every_way(deck: &Deck) -> bool {
    deck.runs().next().is_some_and(|run| {
        main_supports(run).len() == run.supports.len()
            && match deck.arrangement {
                Arrangement::SimpleSpan => true,
                Arrangement::TwoSpanContinuous => bays_left_over(run) <= 1,
                Arrangement::Combination => run.spans().len() > 2,
                Arrangement::ControlledRandom
                | Arrangement::CantileveredIntermixed
                | Arrangement::OnSupports => false,
            }
    })
}

/// The weakest arrangement that a legal layup of `run` may hold, and so the one that its load is
/// checked as. A controlled random run is left as it is.
pub fn weakest_part(arrangement: Arrangement, run: &Run) -> Arrangement {
    let suits = match arrangement {
        Arrangement::ControlledRandom | Arrangement::SimpleSpan => true,
        Arrangement::OnSupports => false,
        Arrangement::TwoSpanContinuous => pairs_off(run),
        Arrangement::Combination => run.spans().len() >= 2,
        Arrangement::CantileveredIntermixed => run.spans().len() >= STANDARD.fewest_spans,
    };
    if suits { arrangement } else { Arrangement::SimpleSpan }
}

/// Whether a two-span layup of `run` leaves no bay over. Between slanted or opening edges the
/// joints follow those of the other courses, so only a run of two spans is sure to.
pub(super) fn pairs_off(run: &Run) -> bool {
    let spans = run.spans().len();
    spans == 2 || run.spans_frame && spans.is_multiple_of(2)
}
