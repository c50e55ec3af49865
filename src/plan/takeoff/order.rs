//! The order list, and what is left in the yard afterwards.

use std::collections::BTreeMap;

use super::CutList;
use crate::model::{Decking, Layup, Stock, StockRow};
use crate::plan::kept::new_boards;
use crate::units::{Length, Money};

const POUNDS_PER_KILOGRAM: f64 = 2.204_622_62;

/// An amount of decking, in each measure that it is sold or hauled by.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quantity {
    pub pieces: usize,
    pub lineal: Length,
    pub board_feet: f64,
    /// Net thickness by face width.
    pub cubic_metres: f64,
    pub pounds: f64,
}

impl Quantity {
    pub(super) fn of(decking: &Decking, pieces: usize, lineal: Length) -> Self {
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

/// Boards of one length at one price.
#[derive(Clone, Debug, PartialEq)]
pub struct OrderLine {
    pub length: Length,
    /// The boards that the plan draws.
    pub used: usize,
    /// Ordered beside them, against culls.
    pub spares: usize,
    /// Spares included.
    pub quantity: Quantity,
    /// For one board.
    pub price: Option<Money>,
    /// Spares included.
    pub cost: Option<Money>,
}

/// Lines, the shortest first, and their total.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OrderList {
    pub lines: Vec<OrderLine>,
    pub total: Quantity,
    /// `None` where nothing is priced.
    pub cost: Option<Money>,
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
    pub(super) fn new(decking: &Decking, stock: &Stock, layup: &Layup) -> Self {
        let mut taken = vec![0; stock.rows.len()];
        for (_, row) in new_boards(layup) {
            taken[row] += 1;
        }
        let used = taken.clone();
        let spares_short = add_spares(stock, &mut taken);

        let list = |owned: bool| {
            let mut counts = BTreeMap::<_, (usize, usize)>::new();
            for (index, row) in stock.rows.iter().enumerate() {
                if row.owned == owned && taken[index] > 0 {
                    let price = row.price.filter(|_| !owned);
                    let count = counts.entry((row.length, price)).or_default();
                    *count = (count.0 + used[index], count.1 + taken[index]);
                }
            }
            let line =
                |((length, price), (used, pieces)): ((Length, Option<Money>), _)| OrderLine {
                    length,
                    used,
                    spares: pieces - used,
                    quantity: Quantity::of(decking, pieces, length * pieces as i64),
                    price,
                    cost: price.map(|price| Money(price.0 * pieces as i64)),
                };
            let lines: Vec<OrderLine> = counts.into_iter().map(line).collect();
            let pieces = lines.iter().map(|line| line.quantity.pieces).sum();
            let lineal = lines.iter().map(|line| line.quantity.lineal).sum();
            let cost = lines.iter().filter_map(|line| line.cost).reduce(|a, b| Money(a.0 + b.0));
            OrderList { lines, total: Quantity::of(decking, pieces, lineal), cost }
        };
        Self { bought: list(false), owned: list(true), spares_short, taken }
    }

    /// For each stock row, the boards drawn from it, spares included.
    pub(in crate::plan) fn taken(&self) -> &[usize] {
        &self.taken
    }

    /// Counted boards that were not drawn, and the offcuts worth keeping, the longest first.
    /// An end-matched offcut is left out: the next job would take it to have both factory ends.
    pub(super) fn left_over(
        &self,
        decking: &Decking,
        stock: &Stock,
        cuts: &CutList,
    ) -> Vec<StockRow> {
        let mut counts = BTreeMap::<_, usize>::new();
        for (row, &taken) in stock.rows.iter().zip(&self.taken) {
            let price = row.price.filter(|_| !row.owned);
            let left = row.count.map_or(0, |count| (count as usize).saturating_sub(taken));
            *counts.entry((row.length, row.actual, row.owned, price)).or_default() += left;
        }
        if !decking.end_matched {
            for (length, count) in cuts.offcuts_to_keep() {
                *counts.entry((length, length, true, None)).or_default() += count;
            }
        }
        let rows = counts.into_iter().rev().filter(|&(_, count)| count > 0);
        rows.map(|((length, actual, owned, price), count)| {
            let count = Some(u32::try_from(count).unwrap_or(u32::MAX));
            StockRow { actual, count, price, owned, ..StockRow::of(length) }
        })
        .collect()
    }
}

/// Adds the cull allowance to each bought length, rounded up, from the cheapest rows that have
/// boards to spare. Returns how many spares are not to be had.
fn add_spares(stock: &Stock, taken: &mut [usize]) -> usize {
    let mut bought: Vec<usize> = (0..taken.len()).filter(|&row| !stock.rows[row].owned).collect();
    bought.sort_by_key(|&row| (stock.rows[row].length, stock.rows[row].price));
    let mut short = 0;
    for rows in bought.chunk_by(|&a, &b| stock.rows[a].length == stock.rows[b].length) {
        let used: usize = rows.iter().map(|&row| taken[row]).sum();
        // 7% of 100 is a hair over 7 in floating point.
        let mut wanted = (used as f64 * stock.cull - 1e-9).ceil() as usize;
        for &row in rows {
            let free = |count: u32| (count as usize).saturating_sub(taken[row]);
            let spares = stock.rows[row].count.map_or(wanted, |count| wanted.min(free(count)));
            taken[row] += spares;
            wanted -= spares;
        }
        short += wanted;
    }
    short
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
        assert_eq!(add_spares(&stock, &mut taken), 0);
        assert_eq!(taken, [107, 2, 50]);
    }

    #[test]
    fn spares_come_from_the_cheapest_row_and_never_pass_a_count() {
        let stock = stock(&[(8, Some(3), 900, false), (8, Some(102), 500, false)]);
        let mut taken = [0, 100];
        assert_eq!(add_spares(&stock, &mut taken), 2);
        assert_eq!(taken, [3, 102]);
    }
}
