//! Everything that is counted from a plan, counted once so that all outputs agree.
//!
//! Decks, courses and pieces are indices from 0. Courses that were already laid have marks and
//! types, and are in no list.

mod bevel;
mod bundles;
mod course_types;
mod cuts;
mod ends;
mod marks;
mod order;
mod pulls;

pub use bevel::*;
pub use bundles::Bundle;
pub use course_types::*;
pub use cuts::*;
pub use ends::{Rip, Shaping, measurable};
pub use marks::*;
pub use order::*;
pub use pulls::*;

use super::kept::{Kept, new_boards};
use crate::job::Job;
use crate::model::{Course, Deck, Layup, Piece, StockRow};
use crate::rules::{Fasteners, Judgement};
use crate::units::Length;

/// Where a piece lies. They sort in laying order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PieceId {
    pub deck: usize,
    pub course: usize,
    pub piece: usize,
}

impl PieceId {
    /// Every piece of `layup`, in laying order.
    pub fn all(layup: &Layup) -> impl Iterator<Item = (Self, &Piece)> {
        layup.decks.iter().enumerate().flat_map(|(deck, laid)| {
            laid.courses.iter().enumerate().flat_map(move |(course, pieces)| {
                let pieces = pieces.iter().enumerate();
                pieces.map(move |(piece, found)| (Self { deck, course, piece }, found))
            })
        })
    }
}

#[derive(Clone, Debug)]
pub struct Takeoff {
    pub marks: Marks,
    pub order: Order,
    pub cuts: CutList,
    pub sources: Sources,
    pub bundles: Vec<Bundle>,
    /// For each deck.
    pub patterns: Vec<CourseTypes>,
    pub fasteners: Vec<Fasteners>,
    /// The stock for the next job.
    pub left_over: Vec<StockRow>,
    /// The length of the courses to be laid.
    pub laid: Length,
    /// The length of the boards drawn for them, spares apart.
    pub drawn: Length,
}

impl Takeoff {
    pub(super) fn new(job: &Job, layup: &Layup, kept: &Kept, judgement: &Judgement) -> Self {
        let Job { roof, stock, .. } = job;
        let marks = Marks::new(job, layup, kept);
        let order = Order::new(job, layup, &[]);
        let mut cuts = CutList::new(stock, layup, &marks);
        if job.site.is_some() {
            cuts.number_in_laying_order();
        }
        let decks = layup.decks.iter().enumerate();
        let on_roof = roof.decks.iter().zip(&kept.courses);
        let on_roof = on_roof.flat_map(|(deck, &count)| &deck.courses[..count]);
        let on_roof: Length = on_roof.map(Course::length).sum();
        Self {
            bundles: bundles::bundles(roof, kept, &marks),
            patterns: decks.map(|(deck, laid)| CourseTypes::new(deck, laid, &marks)).collect(),
            fasteners: fasteners(job, layup, kept, judgement),
            left_over: order.left_over(job, layup, &cuts),
            laid: roof.decks.iter().map(Deck::laid_length).sum::<Length>() - on_roof,
            drawn: new_boards(layup).map(|(board, _)| layup.boards[board.0].length).sum(),
            sources: Sources::new(layup, &cuts),
            marks,
            order,
            cuts,
        }
    }

    /// The share of the length drawn that is not laid. Offcuts count, even those that are kept.
    pub fn waste(&self) -> f64 {
        if self.drawn == Length::ZERO {
            return 0.0;
        }
        1.0 - self.laid.as_inches() / self.drawn.as_inches()
    }
}

/// Those of the whole roof, less those in the courses that are laid.
fn fasteners(job: &Job, layup: &Layup, kept: &Kept, judgement: &Judgement) -> Vec<Fasteners> {
    let mut fasteners = judgement.fasteners.clone();
    if !kept.is_empty() {
        let mut laid = layup.clone();
        for (index, deck) in laid.decks.iter_mut().enumerate() {
            deck.courses.truncate(kept.courses_of(index));
        }
        let driven = job.judge_so_far(&laid).fasteners;
        for kind in &mut fasteners {
            let same = driven.iter().find(|other| other.name == kind.name);
            kind.count = kind.count.saturating_sub(same.map_or(0, |same| same.count));
        }
    }
    fasteners
}
