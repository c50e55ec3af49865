//! The problem as the search sees it: plain integers, with the kerf folded in.
//!
//! One kerf is added to every part and to every board, which turns sawing into bin packing.

use std::cmp::Reverse;

use super::{End, Part, Problem, Share};

/// All the parts of one length and end.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub size: i64,
    pub end: End,
    pub demand: i64,
}

/// A supply of boards.
#[derive(Clone, Copy, Debug)]
pub struct Bin {
    pub capacity: i64,
    pub cost: i64,
    /// Every board holds a part, so an endless supply is as good as one board for each part.
    pub count: i64,
}

impl Bin {
    pub fn gives(&self, item: &Item) -> bool {
        item.size == self.capacity || (item.size < self.capacity && item.end != End::Both)
    }
}

/// What is still to be cut, and from what.
#[derive(Clone, Debug)]
pub struct Instance {
    /// In the order of [`End`], then longest first.
    pub items: Vec<Item>,
    /// In the order of [`Problem::stock`].
    pub bins: Vec<Bin>,
    pub shares: Vec<Share>,
    pub kerf: i64,
}

impl Instance {
    pub fn new(problem: &Problem) -> Self {
        let kerf = problem.kerf.ticks();
        let mut items: Vec<_> = problem.parts.iter().map(|part| item(part, kerf)).collect();
        items.retain(|item| item.demand > 0);
        items.sort_by_key(order);
        items.dedup_by(|item, kept| {
            let alike = order(item) == order(kept);
            kept.demand += if alike { item.demand } else { 0 };
            alike
        });
        let parts = items.iter().map(|item| item.demand).sum();
        let bins = problem.stock.iter().map(|supply| Bin {
            capacity: (supply.usable.ticks() + kerf).max(0),
            cost: supply.cost,
            count: supply.count.map_or(parts, i64::from).min(parts),
        });
        let shares = problem.shares.iter().map(in_lowest_terms).collect();
        Self { items, bins: bins.collect(), shares, kerf }
    }

    /// The item that a part of the problem belongs to, unless no such part is wanted.
    pub fn item_of(&self, part: &Part) -> Option<usize> {
        self.items.binary_search_by_key(&order(&item(part, self.kerf)), order).ok()
    }

    /// The same parts and boards at other costs.
    pub fn recosted(&self, cost: impl Fn(&Bin) -> i64) -> Self {
        let bins = self.bins.iter().map(|bin| Bin { cost: cost(bin), ..*bin }).collect();
        Self { bins, ..self.clone() }
    }

    /// The items of which some are still wanted.
    pub fn wanted(&self) -> impl Iterator<Item = (usize, &Item)> {
        self.items.iter().enumerate().filter(|(_, item)| item.demand > 0)
    }

    /// The bins of which some are still to be had.
    pub fn stocked(&self) -> impl Iterator<Item = (usize, &Bin)> {
        self.bins.iter().enumerate().filter(|(_, bin)| bin.count > 0)
    }

    /// The bins that could run out.
    pub fn scarce(&self) -> impl Iterator<Item = usize> {
        let parts = self.parts();
        self.stocked().filter(move |(_, bin)| bin.count < parts).map(|(at, _)| at)
    }

    pub fn parts(&self) -> i64 {
        self.items.iter().map(|item| item.demand).sum()
    }

    /// The cost of the dearest board, by which floating-point models are scaled.
    pub fn dearest(&self) -> i64 {
        self.bins.iter().map(|bin| bin.cost).fold(1, i64::max)
    }

    /// Whether no supply is overdrawn and every share is met.
    pub fn is_within_stock(&self) -> bool {
        self.bins.iter().all(|bin| bin.count >= 0) && self.shares.iter().all(|s| s.floor <= 0)
    }

    pub fn is_finished(&self) -> bool {
        self.items.iter().all(|item| item.demand == 0) && self.is_within_stock()
    }
}

fn item(part: &Part, kerf: i64) -> Item {
    Item { size: (part.length.ticks() + kerf).max(1), end: part.end, demand: part.count.into() }
}

fn order(item: &Item) -> (End, Reverse<i64>) {
    (item.end, Reverse(item.size))
}

/// Boards are whole, so the floor rounds up, which tightens the relaxation.
fn in_lowest_terms(share: &Share) -> Share {
    let factor = common_factor(share.coefficients.iter().copied());
    Share {
        coefficients: share.coefficients.iter().map(|each| each / factor).collect(),
        floor: -(-share.floor).div_euclid(factor),
    }
}

/// The greatest common divisor, or 1 if all are zero.
pub fn common_factor(numbers: impl Iterator<Item = i64>) -> i64 {
    fn gcd(a: i64, b: i64) -> i64 {
        if b == 0 { a.abs() } else { gcd(b, a % b) }
    }
    numbers.fold(0, gcd).max(1)
}
