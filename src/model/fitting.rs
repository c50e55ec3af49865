//! What a plan allows for work on site, and where each course takes up error.

use super::{Deck, Edge, Piece, Run};
use crate::units::{Length, Units};

/// By how much a piece that ends on a support may be sawn short, so that a board halves.
pub const MOST_SHORT: Length = Length::from_ticks(Length::inches(1).ticks() / 8);

/// A shorter piece cannot be sawn safely, and splits when it is nailed.
pub const CHIP: Length = Length::inches(6);

/// A job's `[site]` table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Allowances {
    /// How far the work may be from the drawing.
    pub tolerance: Length,
    /// The share that a simpler plan may cost over the cheapest.
    pub simplicity: f64,
}

impl Allowances {
    /// What an empty `[site]` gives.
    pub fn usual(units: Units) -> Self {
        let tolerance = match units {
            Units::Imperial => Length::inches(1),
            Units::Metric => Length::mm(25),
        };
        Self { tolerance, simplicity: 0.02 }
    }
}

/// How the courses of one deck meet its edges, where a frame and its boards are a little out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fitting {
    pub tolerance: Length,
    /// Its courses differ, so each run has a closing piece at both ends.
    shaped: bool,
    /// Joints may fall between supports, so that error builds up along a course.
    drifts: bool,
}

/// The place in a run that takes up error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TakeUp {
    /// The last piece is cut to fit.
    CutToFit,
    /// The overhang at the right end may finish out by the tolerance, and is trimmed to a line.
    Overhang,
    /// Every joint is on a support, and lands anywhere on its bearing.
    Supports,
}

impl Fitting {
    pub fn new(deck: &Deck, tolerance: Length) -> Self {
        let drifts = deck.arrangement.has_joints_in_bays();
        Self { tolerance, shaped: !deck.is_uniform(), drifts }
    }

    pub fn drifts(self) -> bool {
        self.drifts
    }

    /// What the first and the last piece of `run` are left long by, to be trimmed in place.
    pub fn spare(self, run: &Run) -> [Length; 2] {
        let (edges, overhangs) = (run.edges(), run.overhangs());
        [0, 1].map(|end| {
            let is_fitted = match edges[end] {
                Edge::Slanted { .. } => true,
                Edge::Opening => self.drifts,
                Edge::Square => {
                    self.drifts && overhangs[end] <= self.tolerance && (self.shaped || end == 1)
                }
            };
            if is_fitted { self.tolerance } else { Length::ZERO }
        })
    }

    /// Whether the first and the last piece of `run` are *closing pieces*: unless one is a whole
    /// board, it is cut in place and needs no mark.
    pub fn closing_ends(self, run: &Run) -> [bool; 2] {
        run.edges().map(|edge| self.shaped && (self.drifts || edge.is_slanted()))
    }

    /// Whether `piece`, which lies in `run`, is a closing piece.
    pub fn closes(self, run: &Run, piece: &Piece) -> bool {
        let [first, last] = self.closing_ends(run);
        first && piece.start <= run.start || last && piece.end >= run.end
    }

    pub fn take_up(self, run: &Run) -> TakeUp {
        if self.spare(run)[1] > Length::ZERO {
            TakeUp::CutToFit
        } else if run.overhangs()[1] > self.tolerance {
            TakeUp::Overhang
        } else {
            TakeUp::Supports
        }
    }
}
