//! The numbers of a rule set for one thickness of decking: all that the planner is told.

use crate::units::Length;

/// What a controlled random layup, or one on supports, must obey. `None` or `false` is a rule that is absent or waived.
#[derive(Clone, Debug, PartialEq)]
pub struct Limits {
    /// A run over fewer spans is a short run, with joints only on supports.
    pub fewest_spans: usize,
    /// The least distance between joints in adjacent courses.
    pub stagger: Option<Length>,
    pub joint_line: Option<JointLine>,
    pub bearing: Bearing,
    /// After a joint in an end bay, how far the inward piece runs past the first inner support.
    pub end_bay: Option<Length>,
    /// The least distance from a joint that is not on a support to any support.
    pub support_clearance: Option<Length>,
    /// No joint in an overhang or on the outer support.
    pub no_overhang_joint: bool,
    /// The share of an end span, from its outer support, that is kept free of joints.
    pub end_span_clear: Option<f64>,
    pub end_span_relief: Option<EndSpanRelief>,
    /// Joints lie only on supports.
    pub joints_on_supports: bool,
    pub ties: Option<Ties>,
    /// A longer overhang is a cantilever.
    pub normal_overhang: Length,
    /// The share of the span behind a cantilever that is kept free of joints.
    pub cantilever_clear: Option<f64>,
    pub minimum_length: Option<MinimumLength>,
    /// Held against the boards drawn for controlled random decks.
    pub mix: Vec<MixLimit>,
    /// The mix is held against the laid pieces too.
    pub mix_as_laid: bool,
    /// The fewest bays that the planner gives a piece of an `on-supports` deck, where the boards
    /// are long enough. It is no rule.
    pub fewest_bays: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JointLine {
    /// The least legal distance: one tick over 6 in, where 6 in is "in line".
    pub clear: Length,
    /// Joints any closer need this many courses between them.
    pub courses_between: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearing {
    /// Any piece may float.
    Waived,
    EveryPiece,
    /// A piece may float in an interior bay.
    MayFloat {
        /// How far its neighbours in the course run past that bay's supports.
        run_past: Length,
        /// At most one in this many successive courses of a bay.
        one_in: usize,
        /// The courses on either side each have one piece that bears on both supports.
        flanked: bool,
    },
}

/// An end span needs one of these three.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndSpanRelief {
    /// No joint in the span in one course of this many, taken over the deck.
    pub clear_one_in: usize,
    /// A joint-free overhang of this share of the span.
    pub overhang: f64,
    /// Being shorter than the interior spans by this share.
    pub shorter_by: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ties {
    /// The most courses between one pair of tie courses and the next.
    pub most_between: usize,
    pub lifted_by_overlay: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MinimumLength {
    pub length: Length,
    /// Of the deck's longest span; zero where there is no such limit.
    pub span_share: f64,
}

impl MinimumLength {
    /// On a deck with this `longest_span`.
    pub fn on(self, longest_span: Length) -> Length {
        self.length.max(longest_span.scaled(self.span_share))
    }
}

/// A limit on the share of the footage in boards from `from` up to, but not including, `below`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MixLimit {
    pub from: Length,
    pub below: Option<Length>,
    pub share: Share,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Share {
    AtLeast(f64),
    AtMost(f64),
}
