//! Why a plan wastes much, and what would cure it.

use std::collections::BTreeMap;

use super::Plan;
use super::kept::new_boards;
use crate::model::{Arrangement, Chosen, DeckingId, MOST_SHORT, Piece, StockRow};
use crate::units::{Length, Units};

/// Estimators allow 5% for waste, and this is well over that.
const HIGH: f64 = 0.08;

/// The boards, all sawn alike, that waste the most in a plan that wastes much.
#[derive(Clone, Debug, PartialEq)]
pub struct HighWaste {
    pub decking: DeckingId,
    /// As ordered.
    pub board: Length,
    pub count: usize,
    /// That each gives, the longest first.
    pub pieces: Vec<Length>,
    /// Of each.
    pub left: Length,
    /// A piece that this would give, but for the kerf.
    pub missed: Option<Length>,
    /// The likeliest first.
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// `[site]` lets the piece that is missed be sawn short.
    Site,
    /// Boards of this length give the same pieces.
    Shorter(Length),
    /// A board of this length gives them, and a piece of that length too.
    Longer(Length, Length),
    /// The job names a layup, and another may suit its lengths.
    BestLayup,
    /// What is left is long enough to go back to the yard.
    KeepOffcuts,
}

impl Plan {
    /// `None` where the waste is ordinary.
    pub(crate) fn high_waste(&self) -> Option<HighWaste> {
        if self.takeoff.waste() < HIGH {
            return None;
        }
        let stock = &self.job.stock;
        let mut sawn = vec![Vec::new(); self.layup.boards.len()];
        for (piece, length) in self.job.roof.cut_pieces(&self.layup) {
            piece.board.into_iter().for_each(|board| sawn[board.0].push(length));
        }
        let mut alike = BTreeMap::<_, usize>::new();
        for (board, row) in new_boards(&self.layup) {
            sawn[board.0].sort_by(|a, b| b.cmp(a));
            *alike.entry((row, sawn[board.0].clone())).or_default() += 1;
        }
        let unlaid =
            |row: usize, pieces: &[Length]| stock.rows[row].length - pieces.iter().copied().sum();
        let ((row, pieces), count) = alike
            .into_iter()
            .max_by_key(|((row, pieces), count)| unlaid(*row, pieces) * *count as i64)?;

        let row = &stock.rows[row];
        let taken: Length = pieces.iter().map(|&piece| piece + stock.kerf).sum();
        let left = (stock.usable(row) - taken).max(Length::ZERO);
        let kerfs = stock.kerf * pieces.len() as i64;
        let is_missed = |&(_, length): &(bool, Length)| left < length && length <= left + kerfs;
        let missed =
            self.pieces_of(row.decking).filter(is_missed).min_by_key(|&(_, length)| length);

        let mut remedies = Vec::new();
        if let Some((is_seated, length)) = missed {
            let can_be_short = is_seated && length - left <= MOST_SHORT * pieces.len() as i64;
            remedies.extend((can_be_short && self.job.site.is_none()).then_some(Remedy::Site));
        }
        remedies.extend(self.fitting_length(row, taken));
        let mut decks = self.job.roof.decks.iter().filter(|deck| deck.decking.id == row.decking);
        if self.kept.is_empty() && decks.any(|deck| deck.chosen == Chosen::ByJob) {
            remedies.push(Remedy::BestLayup);
        }
        remedies.extend((left >= stock.keep_from).then_some(Remedy::KeepOffcuts));
        let missed = missed.map(|(_, length)| length);
        Some(HighWaste {
            decking: row.decking,
            board: row.length,
            count,
            pieces,
            left,
            missed,
            remedies,
        })
    }

    /// Whether each piece of a decking ends on a support, and its length.
    fn pieces_of(&self, decking: DeckingId) -> impl Iterator<Item = (bool, Length)> {
        let decks = self.job.roof.decks.iter().zip(&self.layup.decks);
        let decks = decks.filter(move |(deck, _)| deck.decking.id == decking);
        decks.flat_map(|(deck, laid)| deck.courses.iter().zip(&laid.courses)).flat_map(
            |(course, pieces)| {
                pieces.iter().map(move |piece: &Piece| {
                    let run = course.run_holding(piece);
                    (
                        run.is_some_and(|run| run.is_seated(piece.start, piece.end)),
                        course.cut_length(piece),
                    )
                })
            },
        )
    }

    /// A length that mills cut and the job does not list, which would waste little in place of
    /// `row`. `taken` is what its pieces take, each with a kerf.
    fn fitting_length(&self, row: &StockRow, taken: Length) -> Option<Remedy> {
        /// The range that decking is usually sold in.
        const USUAL: std::ops::RangeInclusive<Length> = Length::feet(6)..=Length::feet(20);
        let (stock, decks) = (&self.job.stock, &self.job.roof.decks);
        let step = match self.job.units {
            Units::Imperial => Length::feet(2),
            Units::Metric => Length::mm(300),
        };
        let is_random = decks.iter().any(|deck| deck.arrangement == Arrangement::ControlledRandom);
        let longest = self.job.roof.decking_of(row.decking).longest_board;
        let board_for = |taken: Length| {
            let board = (taken - stock.kerf + stock.end_trim * 2).ceil_to(step);
            let is_listed = stock
                .rows
                .iter()
                .any(|other| (other.decking, other.length) == (row.decking, board));
            let is_made = USUAL.contains(&board) && longest.is_none_or(|longest| board <= longest);
            let is_better = taken.as_inches() / board.as_inches() > 1.0 - HIGH;
            (is_made && is_better && !is_listed).then_some(board)
        };
        // Shorter boards may miss the length mix.
        let has_mix = is_random && !self.judgement.mix.is_empty();
        let shorter = board_for(taken).filter(|_| !has_mix).map(Remedy::Shorter);
        shorter.or_else(|| {
            let with = |(_, piece)| Some((board_for(taken + piece + stock.kerf)?, piece));
            let (board, piece) = self.pieces_of(row.decking).filter_map(with).min()?;
            Some(Remedy::Longer(board, piece))
        })
    }
}
