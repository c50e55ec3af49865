//! The boards that remain once some courses are laid.

use std::cmp::Reverse;

use crate::job::Job;
use crate::model::{BoardId, DeckingId, Layup, Roof, Stock, StockRow};
use crate::plan::kept::new_boards;
use crate::plan::{Plan, remains};
use crate::units::Length;

/// Stock that boards are taken from and put back in.
pub struct Yard {
    stock: Stock,
    /// What is left of an end-matched board has lost a factory end, which no stock row can say.
    end_matched: Vec<DeckingId>,
    /// The counted rows are all the boards that there are on site; the others are yet to be bought.
    is_delivered: bool,
}

impl Yard {
    pub fn new(job: &Job) -> Self {
        Self {
            stock: job.stock.clone(),
            end_matched: job
                .roof
                .deckings()
                .iter()
                .filter(|one| one.end_matched)
                .map(|one| one.id)
                .collect(),
            is_delivered: false,
        }
    }

    /// `job`'s counted rows are on site, and paid for.
    pub fn counted_on_site(job: &Job) -> Self {
        let mut yard = Self { is_delivered: true, ..Self::new(job) };
        for row in yard.stock.rows.iter_mut().filter(|row| row.count.is_some()) {
            (row.owned, row.price, row.rate) = (true, None, None);
        }
        yard
    }

    /// The yard once `earlier`'s order has come, and the pieces for which `is_laid` holds are
    /// sawn from it. More may be bought from `job`'s rows that have no count.
    pub fn after(job: &Job, earlier: &Plan, is_laid: &[bool]) -> Self {
        let (then, layup) = (&earlier.job().stock, earlier.layup());
        let mut yard = Self { is_delivered: true, ..Self::new(job) };
        yard.stock.rows.retain(|row| row.count.is_none());

        let mut sawn = vec![Vec::new(); layup.boards.len()];
        let mut worth_keeping = vec![then.keep_from; layup.boards.len()];
        for ((piece, length), &is_laid) in earlier.job().roof.cut_pieces(layup).zip(is_laid) {
            let (Some(BoardId(board)), Some(from)) = (piece.board, piece.offset) else { continue };
            if is_laid {
                sawn[board].push((from, from + length));
            } else {
                worth_keeping[board] = worth_keeping[board].min(length);
            }
        }

        let mut whole = earlier.takeoff().order.taken().to_vec();
        for (row, &taken) in then.rows.iter().zip(&whole) {
            let unbought = row.count.map_or(0, |count| (count as usize).saturating_sub(taken));
            yard.add(row, unbought);
        }
        for (BoardId(board), row) in new_boards(layup) {
            if !sawn[board].is_empty() {
                whole[row] -= 1;
                sawn[board].sort();
                let (actual, trim) = (then.rows[row].actual, then.trim(&then.rows[row]));
                let (offcuts, _) = remains(then, trim..actual - trim, sawn[board].drain(..));
                for offcut in offcuts.iter().filter(|offcut| offcut.length >= worth_keeping[board])
                {
                    yard.add_remainder(offcut.length, then.rows[row].decking);
                }
            }
        }
        for (row, count) in then.rows.iter().zip(whole) {
            yard.add(&StockRow { price: None, rate: None, owned: true, ..*row }, count);
        }
        yard
    }

    fn add(&mut self, kind: &StockRow, count: usize) {
        let count = u32::try_from(count).unwrap_or(u32::MAX);
        let mut alike = self.stock.rows.iter_mut();
        let alike = alike
            .find(|row| row.count.is_some() && StockRow { count: row.count, ..*kind } == **row);
        match alike {
            Some(row) => row.count = row.count.map(|so_far| so_far.saturating_add(count)),
            None => self.stock.rows.push(StockRow { count: Some(count), ..*kind }),
        }
    }

    fn add_remainder(&mut self, length: Length, decking: DeckingId) {
        if !self.end_matched.contains(&decking) {
            self.add(
                &StockRow { decking, owned: true, remainder: true, ..StockRow::of(length) },
                1,
            );
        }
    }

    /// Takes out `count` boards of the length and decking of `culled`, owned ones first. Where there are too few, the
    /// error is how many there were.
    pub fn cull(&mut self, culled: &StockRow, count: u32) -> Result<(), u32> {
        let rows = self
            .stock
            .rows
            .iter_mut()
            .filter(|row| (row.length, row.decking) == (culled.length, culled.decking));
        let mut rows: Vec<_> =
            rows.filter(|row| row.count.is_some() || !self.is_delivered).collect();
        rows.sort_by_key(|row| (!row.owned, row.count.is_none()));
        let mut left = count;
        for row in rows {
            let Some(there) = &mut row.count else { return Ok(()) };
            let taken = left.min(*there);
            (*there, left) = (*there - taken, left - taken);
        }
        if left == 0 { Ok(()) } else { Err(count - left) }
    }

    /// Takes out the boards that `laid` names, where the stock has them.
    pub fn take_named(&mut self, roof: &Roof, laid: &Layup) {
        let mut taken = vec![Length::ZERO; laid.boards.len()];
        for (piece, length) in roof.cut_pieces(laid) {
            if let Some(BoardId(board)) = piece.board {
                taken[board] += length + self.stock.kerf;
            }
        }
        for ((board, taken), decking) in
            laid.boards.iter().zip(taken).zip(roof.deckings_of_boards(laid))
        {
            self.take(taken - self.stock.kerf, |row| {
                row.length == board.length && Some(row.decking) == decking
            });
        }
    }

    /// Takes out boards for pieces whose own are not known: for each, the shortest that gives it.
    /// Returns whether that drew on any counted row.
    pub fn guess(&mut self, mut pieces: Vec<(Length, DeckingId)>) -> bool {
        pieces.sort_by_key(|&piece| Reverse(piece));
        pieces.into_iter().fold(false, |drew, (length, decking)| {
            self.take(length, |row| row.decking == decking) | drew
        })
    }

    /// Saws `length` from the shortest board that `suits`, owned ones first. Returns whether that
    /// was of a counted row.
    fn take(&mut self, length: Length, suits: impl Fn(&StockRow) -> bool) -> bool {
        let fits = |row: &StockRow| row.count != Some(0) && self.stock.usable(row) >= length;
        let rows = self.stock.rows.iter().enumerate().filter(|(_, row)| suits(row) && fits(row));
        let best = rows.min_by_key(|(_, row)| (!row.owned, row.actual, row.count.is_none()));
        let Some((index, row @ &StockRow { count: Some(count), .. })) = best else { return false };
        let rest = self.stock.usable(row) - length - self.stock.kerf;
        self.stock.rows[index].count = Some(count - 1);
        if rest >= self.stock.keep_from.max(Length::TICK) {
            self.add_remainder(rest, self.stock.rows[index].decking);
        }
        true
    }

    pub fn close(mut self) -> Stock {
        self.stock.rows.retain(|row| row.count != Some(0));
        self.stock
    }
}
