//! Some of a job's decks as a job of their own. The planner and the judge know of one decking at
//! a time.

use super::Job;
use crate::model::{Board, BoardId, DeckLayup, Layup, Roof, Stock};
use crate::structure::Design;

/// Decks of one decking, with its stock and its rules.
#[derive(Clone, Debug)]
pub struct Part {
    pub job: Job,
    /// The index of each of its decks in the whole job.
    pub decks: Vec<usize>,
    /// The same of each of its stock rows.
    pub rows: Vec<usize>,
}

impl Job {
    pub(crate) fn has_several_deckings(&self) -> bool {
        self.roof.deckings().len() > 1
    }

    /// One part for each decking.
    pub(crate) fn parts(&self) -> Vec<Part> {
        let decks = &self.roof.decks;
        let of = |id| (0..decks.len()).filter(|&deck| decks[deck].decking.id == id).collect();
        self.roof.deckings().iter().map(|decking| self.part(of(decking.id))).collect()
    }

    /// `decks` are one or more, all of one decking.
    pub(crate) fn part(&self, decks: Vec<usize>) -> Part {
        fn pick<T: Clone>(all: &[T], wanted: &[usize]) -> Vec<T> {
            wanted.iter().map(|&index| all[index].clone()).collect()
        }
        let decking = self.roof.decks[decks[0]].decking.clone();
        let rows_of = |stock: &Stock| -> Vec<_> {
            (0..stock.rows.len()).filter(|&row| stock.rows[row].decking == decking.id).collect()
        };
        let narrowed = |stock: &Stock| Stock { rows: pick(&stock.rows, &rows_of(stock)), ..*stock };
        let rows = rows_of(&self.stock);
        let job = Job {
            stock: narrowed(&self.stock),
            on_order: self.on_order.as_ref().map(narrowed).filter(Stock::has_random),
            rules: self.rules_of(decking.id).clone(),
            product_rules: Default::default(),
            tables: pick(&self.tables, &decks),
            design: Design {
                materials: pick(&self.design.materials, &decks),
                loads: pick(&self.design.loads, &decks),
            },
            roof: Roof { decks: pick(&self.roof.decks, &decks), decking },
            ..self.clone()
        };
        Part { job, decks, rows }
    }
}

impl Part {
    /// This part of a layup of the whole job. Every board keeps its number, and one of another
    /// decking has no row.
    pub fn of(&self, whole: &Layup) -> Layup {
        let board = |board: &Board| Board {
            row: board.row.and_then(|row| self.rows.binary_search(&row).ok()),
            ..*board
        };
        let deck = |&deck: &usize| whole.decks.get(deck).cloned().unwrap_or_default();
        Layup {
            decks: self.decks.iter().map(deck).collect(),
            boards: whole.boards.iter().map(board).collect(),
        }
    }

    /// Sets a layup of this part into `whole`. The first `shared` boards of both are the same.
    pub fn put(&self, layup: Layup, whole: &mut Layup, shared: usize) {
        let later = whole.boards.len() - shared;
        let board = |board: &Board| Board { row: board.row.map(|row| self.rows[row]), ..*board };
        whole.boards.extend(layup.boards[shared..].iter().map(board));
        for (&deck, mut laid) in self.decks.iter().zip(layup.decks) {
            let boards = laid.courses.iter_mut().flatten().filter_map(|piece| piece.board.as_mut());
            boards.filter(|board| board.0 >= shared).for_each(|BoardId(board)| *board += later);
            whole.decks.resize_with(whole.decks.len().max(deck + 1), DeckLayup::default);
            whole.decks[deck] = laid;
        }
    }
}
