//! The order list, and what is left in the yard afterwards.

use std::collections::BTreeMap;
use std::iter::Sum;

use super::CutList;
use crate::job::Job;
use crate::model::{Decking, DeckingId, Layup, Stock, StockRow};
use crate::plan::kept::new_boards;
use crate::plan::random::Lot;
use crate::units::{Length, Money, Rate};

const POUNDS_PER_KILOGRAM: f64 = 2.204_622_62;

/// An amount of decking, in each measure that it is sold or hauled by.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quantity {
    /// Of random lengths, the number to be expected.
    pub pieces: usize,
    pub lineal: Length,
    pub board_feet: f64,
    /// Net thickness by face width.
    pub cubic_metres: f64,
    pub pounds: f64,
}

impl Quantity {
    pub(in crate::plan) fn of(decking: &Decking, pieces: usize, lineal: Length) -> Self {
        let cubic_mm = decking.net_thickness.as_mm() * decking.face.as_mm() * lineal.as_mm();
        Self {
            pieces,
            lineal,
            board_feet: lineal.as_feet() * decking.board_feet_per_foot,
            cubic_metres: cubic_mm / 1e9,
            pounds: lineal.as_feet() * decking.face.as_feet() * decking.weight.0,
        }
    }

    pub fn kilograms(&self) -> f64 {
        self.pounds / POUNDS_PER_KILOGRAM
    }
}

impl Sum for Quantity {
    fn sum<I: Iterator<Item = Self>>(each: I) -> Self {
        each.fold(Self::default(), |sum, more| Self {
            pieces: sum.pieces + more.pieces,
            lineal: sum.lineal + more.lineal,
            board_feet: sum.board_feet + more.board_feet,
            cubic_metres: sum.cubic_metres + more.cubic_metres,
            pounds: sum.pounds + more.pounds,
        })
    }
}

/// Boards of one decking and length, at one price.
#[derive(Clone, Debug, PartialEq)]
pub struct OrderLine {
    pub decking: DeckingId,
    pub length: Length,
    /// The boards that the plan draws.
    pub used: usize,
    /// Ordered beside them, against culls.
    pub spares: usize,
    /// Spares included.
    pub quantity: Quantity,
    /// For one board.
    pub price: Option<Money>,
    /// What `price` was worked out from.
    pub rate: Option<Rate>,
    /// Spares included.
    pub cost: Option<Money>,
}

/// Random lengths of one decking.
#[derive(Clone, Debug, PartialEq)]
pub struct LotLine {
    pub decking: DeckingId,
    pub range: [Length; 2],
    pub rate: Option<Rate>,
    /// What the trials call for, and its cost.
    pub needed: (Quantity, Option<Money>),
    /// Ordered beside that, against culls.
    pub spares: (Quantity, Option<Money>),
}

impl LotLine {
    fn of(lot: &Lot, job: &Job) -> Self {
        let decking = job.roof.decking_of(lot.decking);
        let amount = |length| {
            let quantity =
                Quantity::of(decking, lot.mix.boards_in(length).round() as usize, length);
            (quantity, lot.rate.map(|rate| rate.cost(length, decking.volume())))
        };
        Self {
            decking: lot.decking,
            range: lot.mix.range(),
            rate: lot.rate,
            needed: amount(lot.footage),
            spares: amount(lot.spares(job)),
        }
    }

    /// Spares included.
    pub fn quantity(&self) -> Quantity {
        [self.needed.0, self.spares.0].into_iter().sum()
    }

    /// Spares included.
    pub fn cost(&self) -> Option<Money> {
        total_cost([self.needed.1, self.spares.1])
    }
}

/// Lines by decking, the shortest first, and their total.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OrderList {
    pub lots: Vec<LotLine>,
    pub lines: Vec<OrderLine>,
    pub total: Quantity,
    /// `None` where nothing is priced.
    pub cost: Option<Money>,
}

impl OrderList {
    fn new(lots: Vec<LotLine>, lines: Vec<OrderLine>) -> Self {
        let quantities = lots.iter().map(LotLine::quantity);
        let total = quantities.chain(lines.iter().map(|line| line.quantity)).sum();
        let costs = lots.iter().map(LotLine::cost).chain(lines.iter().map(|line| line.cost));
        Self { total, cost: total_cost(costs), lots, lines }
    }

    pub fn is_empty(&self) -> bool {
        self.lots.is_empty() && self.lines.is_empty()
    }

    /// The part of it that is of one decking.
    pub fn of_decking(&self, decking: DeckingId) -> Self {
        let lots = self.lots.iter().filter(|lot| lot.decking == decking).cloned();
        let lines = self.lines.iter().filter(|line| line.decking == decking).cloned();
        Self::new(lots.collect(), lines.collect())
    }
}

/// `None` where none of `costs` is known.
pub(in crate::plan) fn total_cost(costs: impl IntoIterator<Item = Option<Money>>) -> Option<Money> {
    costs.into_iter().flatten().reduce(|sum, more| Money(sum.0 + more.0))
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Order {
    pub bought: OrderList,
    /// Taken from the yard.
    pub owned: OrderList,
    /// Spares that the cull allowance asks for and the counted stock does not have.
    pub spares_short: usize,
    taken: Vec<usize>,
}

impl Order {
    /// `lots` are the random lengths of which `job`'s stock is a trial delivery, or the real one.
    pub(in crate::plan) fn new(job: &Job, layup: &Layup, lots: &[Lot]) -> Self {
        let stock = &job.stock;
        let has_lot = |row: &StockRow| lots.iter().any(|lot| lot.decking == row.decking);
        let is_on_trial = stock.is_trial();
        let mut taken = vec![0; stock.rows.len()];
        for (_, row) in new_boards(layup) {
            taken[row] += 1;
        }
        for (row, taken) in stock.rows.iter().zip(&mut taken) {
            // Which of the boards beside a lot are needed is not known until it comes.
            if let Some(count) = row.count.filter(|_| is_on_trial && has_lot(row)) {
                *taken = if row.random.is_some() { 0 } else { count as usize };
            }
        }
        let used = taken.clone();
        // A lot's spares are more of the lot.
        let longer_will_do = |id| job.site.is_some() && !job.roof.decking_of(id).end_matched;
        let spares_short = add_spares(stock, &mut taken, |row| !has_lot(row), longer_will_do);

        let lines = |owned: bool| {
            let mut counts = BTreeMap::<_, (usize, usize, _)>::new();
            for (index, row) in stock.rows.iter().enumerate() {
                if row.owned == owned && taken[index] > 0 {
                    let price = row.price.filter(|_| !owned);
                    let key = (row.decking, row.length, price);
                    let count = counts.entry(key).or_insert((0, 0, price.and(row.rate)));
                    (count.0, count.1) = (count.0 + used[index], count.1 + taken[index]);
                }
            }
            let lines =
                counts.into_iter().map(|((decking, length, price), (used, pieces, rate))| {
                    let lineal = length * pieces as i64;
                    OrderLine {
                        decking,
                        length,
                        used,
                        spares: pieces - used,
                        quantity: Quantity::of(job.roof.decking_of(decking), pieces, lineal),
                        price,
                        rate,
                        cost: price.map(|price| Money(price.0 * pieces as i64)),
                    }
                });
            lines.collect()
        };
        let to_order = lots.iter().filter(|lot| is_on_trial && lot.footage > Length::ZERO);
        let bought =
            OrderList::new(to_order.map(|lot| LotLine::of(lot, job)).collect(), lines(false));
        Self { bought, owned: OrderList::new(Vec::new(), lines(true)), spares_short, taken }
    }

    /// For each stock row, the boards drawn from it, spares included.
    pub(in crate::plan) fn taken(&self) -> &[usize] {
        &self.taken
    }

    /// Counted boards that were not drawn, and the offcuts worth keeping, the longest first.
    /// An end-matched offcut is left out: the next job would take it to have both factory ends.
    /// A trial delivery leaves nothing, since its boards do not exist.
    pub(in crate::plan) fn left_over(
        &self,
        job: &Job,
        layup: &Layup,
        cuts: &CutList,
    ) -> Vec<StockRow> {
        if job.stock.is_trial() {
            return Vec::new();
        }
        let mut counts = BTreeMap::<_, usize>::new();
        for (row, &taken) in job.stock.rows.iter().zip(&self.taken) {
            let price = row.price.filter(|_| !row.owned);
            let left = row.count.map_or(0, |count| (count as usize).saturating_sub(taken));
            *counts.entry((row.decking, row.length, row.actual, row.owned, price)).or_default() +=
                left;
        }
        let deckings = job.roof.deckings_of_boards(layup);
        for sawing in &cuts.sawings {
            let of_boards = sawing.boards.iter().filter_map(|board| deckings[board.0]);
            for decking in of_boards.filter(|&id| !job.roof.decking_of(id).end_matched) {
                for offcut in sawing.offcuts.iter().filter(|offcut| offcut.keep) {
                    *counts
                        .entry((decking, offcut.length, offcut.length, true, None))
                        .or_default() += 1;
                }
            }
        }
        let rows = counts.into_iter().rev().filter(|&(_, count)| count > 0);
        rows.map(|((decking, length, actual, owned, price), count)| {
            let count = Some(u32::try_from(count).unwrap_or(u32::MAX));
            StockRow { decking, actual, count, price, owned, ..StockRow::of(length) }
        })
        .collect()
    }
}

/// Adds the cull allowance to each bought length that `has_spares`, rounded up, from the cheapest
/// rows that have boards to spare. Where a `longer_will_do`, the next length makes up what one
/// lacks. Returns how many spares are not to be had.
fn add_spares(
    stock: &Stock,
    taken: &mut [usize],
    has_spares: impl Fn(&StockRow) -> bool,
    longer_will_do: impl Fn(DeckingId) -> bool,
) -> usize {
    let is_bought = |&row: &usize| !stock.rows[row].owned && has_spares(&stock.rows[row]);
    let mut bought: Vec<usize> = (0..taken.len()).filter(is_bought).collect();
    let kind = |&row: &usize| (stock.rows[row].decking, stock.rows[row].length);
    bought.sort_by_key(|row| (kind(row), stock.rows[*row].price));
    let mut short = BTreeMap::<DeckingId, usize>::new();
    for rows in bought.chunk_by(|a, b| kind(a) == kind(b)) {
        let (used, decking) = (rows.iter().map(|&row| taken[row]).sum::<usize>(), kind(&rows[0]).0);
        let short = short.entry(decking).or_default();
        // 7% of 100 is a hair over 7 in floating point.
        let mut wanted = (used as f64 * stock.cull - 1e-9).ceil() as usize;
        if longer_will_do(decking) {
            wanted += std::mem::take(short);
        }
        for &row in rows {
            let free = |count: u32| (count as usize).saturating_sub(taken[row]);
            let spares = stock.rows[row].count.map_or(wanted, |count| wanted.min(free(count)));
            taken[row] += spares;
            wanted -= spares;
        }
        *short += wanted;
    }
    short.values().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stock(rows: &[(i64, Option<u32>, i64, bool)]) -> Stock {
        let row = |&(feet, count, price, owned): &(i64, Option<u32>, i64, bool)| StockRow {
            count,
            price: Some(Money(price)),
            owned,
            ..StockRow::of(Length::feet(feet))
        };
        let (rows, zero) = (rows.iter().map(row).collect(), Length::ZERO);
        Stock { rows, kerf: zero, end_trim: zero, cull: 0.07, keep_from: zero }
    }

    #[test]
    fn spares_round_up_for_each_bought_length() {
        let stock = stock(&[(8, None, 1, false), (10, None, 1, false), (12, Some(90), 0, true)]);
        let mut taken = [100, 1, 50];
        assert_eq!(add_spares(&stock, &mut taken, |_| true, |_| false), 0);
        assert_eq!(taken, [107, 2, 50]);
    }

    #[test]
    fn spares_come_from_the_cheapest_row_and_never_pass_a_count() {
        let stock = stock(&[(8, Some(3), 900, false), (8, Some(102), 500, false)]);
        let mut taken = [0, 100];
        assert_eq!(add_spares(&stock, &mut taken, |_| true, |_| false), 2);
        assert_eq!(taken, [3, 102]);
    }

    #[test]
    fn a_longer_board_may_be_the_spare_for_a_length_that_is_used_up() {
        let stock = stock(&[(8, Some(100), 1, false), (10, Some(5), 1, false)]);
        for (longer_will_do, short, long) in [(false, 7, 0), (true, 2, 5)] {
            let mut taken = [100, 0];
            assert_eq!(add_spares(&stock, &mut taken, |_| true, |_| longer_will_do), short);
            assert_eq!(taken, [100, long]);
        }
    }
}
