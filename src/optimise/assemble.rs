//! Builds the layup that leaves the optimiser: boards numbered, and each piece placed on its board.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::draft::{Draft, Sawn};
use super::problem::{Ends, LayupProblem, Origin, Supply};
use crate::job::Job;
use crate::model::{BoardId, DeckLayup, Layup, Piece};
use crate::units::{Length, Units};

/// A piece that is yet to be given its place on a board.
#[derive(Clone, Copy, Debug)]
pub struct Blank {
    pub deck: usize,
    pub course: usize,
    pub start: Length,
    pub end: Length,
    /// What it takes from its board.
    pub length: Length,
    pub needs: Ends,
}

impl Blank {
    /// By how much it is sawn short.
    fn short(&self, job: &Job) -> Length {
        let piece = Piece::between(self.start, self.end);
        (job.roof.cut_length(self.deck, self.course, &piece) - self.length).max(Length::ZERO)
    }
}

/// The new boards of a plan, each with its row of the stock.
#[derive(Clone, Debug, Default)]
pub struct CutList {
    boards: Vec<(usize, Vec<Blank>)>,
}

impl CutList {
    pub fn add(&mut self, supply: &Supply, blanks: impl IntoIterator<Item = Blank>) {
        match supply.origin {
            Origin::Row(row) => self.boards.push((row, blanks.into_iter().collect())),
            Origin::Remainder(board) => self.boards[board.0].1.extend(blanks),
        }
    }

    pub fn add_draft(&mut self, problem: &LayupProblem, draft: &Draft) {
        for (&supply, pieces) in draft.boards.iter().zip(draft.by_board(problem)) {
            let blanks =
                pieces.into_iter().map(|Sawn { strip, start, length, cut, needs, .. }| {
                    let strip = &problem.strips[strip];
                    Blank {
                        deck: problem.decks[strip.deck].index,
                        course: strip.course,
                        start,
                        end: start + length,
                        length: cut,
                        needs,
                    }
                });
            self.add(&problem.inventory.supplies[supply], blanks);
        }
    }

    pub fn cost(&self, job: &Job) -> i64 {
        self.boards.iter().map(|&(row, _)| job.stock.cost(&job.stock.rows[row])).sum()
    }

    /// What remains of `supplies`, with the `most` longest offcuts of at least `keep_from` as
    /// supplies too.
    pub fn remaining(
        &self,
        job: &Job,
        supplies: &[Supply],
        keep_from: Length,
        most: usize,
    ) -> Vec<Supply> {
        let mut supplies = supplies.to_vec();
        let mut remainders = Vec::new();
        for (index, (row, blanks)) in self.boards.iter().enumerate() {
            let Some(supply) = supplies.iter_mut().find(|s| s.origin == Origin::Row(*row)) else {
                continue;
            };
            supply.count = supply.count.map(|count| count - 1);
            let usable = supply.usable - blanks.iter().map(|b| b.length + job.stock.kerf).sum();
            // The cutting-stock engine takes every board to have both its matched ends.
            if usable >= keep_from && !job.roof.decking.end_matched {
                let origin = Origin::Remainder(BoardId(index));
                remainders.push(Supply { origin, usable, cost: 0, count: Some(1), ..*supply });
            }
        }
        remainders.sort_by_key(|remainder| Reverse(remainder.usable));
        supplies.retain(|supply| supply.count != Some(0));
        supplies.extend(remainders.into_iter().take(most));
        supplies
    }

    /// The searches saw a piece short wherever they may. This gives back what the boards allow, and
    /// the same to all pieces of one length, so that they keep one mark.
    fn saw_short_only_as_needed(&mut self, job: &Job) {
        let stock = &job.stock;
        let mut shortened = BTreeMap::<_, BTreeMap<usize, Vec<usize>>>::new();
        let mut others = BTreeSet::new();
        for (board, (row, blanks)) in self.boards.iter_mut().enumerate() {
            for (index, blank) in blanks.iter_mut().enumerate() {
                let short = blank.short(job);
                if blank.length + short == stock.usable(&stock.rows[*row]) {
                    blank.length += short;
                } else if short > Length::ZERO {
                    let on_boards = shortened.entry((blank.length, short)).or_default();
                    on_boards.entry(board).or_default().push(index);
                } else {
                    others.insert(blank.length);
                }
            }
        }
        // A length that other pieces are cut to as well stays, or it would become two marks.
        shortened.retain(|(length, _), _| !others.contains(length));
        for ((_, short), on_boards) in shortened {
            let has_room = |more: Length| {
                on_boards.iter().all(|(&board, pieces)| {
                    let (row, blanks) = &self.boards[board];
                    let taken: Length = blanks.iter().map(|blank| blank.length + stock.kerf).sum();
                    taken + more * pieces.len() as i64
                        <= stock.usable(&stock.rows[*row]) + stock.kerf
                })
            };
            // A board that is halved loses half a kerf from each piece.
            let half = (stock.kerf / 2).ceil_to(match job.units {
                Units::Imperial => Length::inches(1) / 16,
                Units::Metric => Length::mm(1),
            });
            let gains = [short, (short - half).max(Length::ZERO)];
            let gain = gains.into_iter().find(|&gain| has_room(gain)).unwrap_or_default();
            for (board, pieces) in on_boards {
                pieces.into_iter().for_each(|index| self.boards[board].1[index].length += gain);
            }
        }
    }

    /// `laid`, with these boards and their pieces added in laying order.
    pub fn into_layup(mut self, job: &Job, laid: &Layup) -> Layup {
        let mut layup = laid.clone();
        layup.decks.resize(job.roof.decks.len(), DeckLayup::default());
        for (deck, planned) in job.roof.decks.iter().zip(&mut layup.decks) {
            planned.courses.resize(deck.courses.len(), Vec::new());
        }
        let stock = &job.stock;
        if job.site.is_some() {
            self.saw_short_only_as_needed(job);
        }
        self.boards
            .sort_by_key(|(_, blanks)| blanks.iter().map(|b| (b.deck, b.course, b.start)).min());
        for (row, mut blanks) in self.boards {
            let board = Some(BoardId(layup.boards.len()));
            layup.boards.push(stock.board(row));
            blanks
                .sort_by_key(|blank| (!blank.needs.left, blank.needs.right, Reverse(blank.length)));
            let trim = stock.trim(&stock.rows[row]);
            let mut offset = trim;
            for blank @ Blank { deck, course, start, end, length, needs } in blanks {
                if needs.right {
                    offset = stock.rows[row].actual - trim - length;
                }
                let piece =
                    Piece { start, end, board, offset: Some(offset), short: blank.short(job) };
                layup.decks[deck].courses[course].push(piece);
                offset += length + stock.kerf;
            }
        }
        for course in layup.decks.iter_mut().flat_map(|deck| &mut deck.courses) {
            course.sort_by_key(|piece| piece.start);
        }
        layup
    }
}
