//! Solutions as the search sees them, and the order in which they are preferred.

use std::collections::BTreeMap;
use std::iter::Sum;
use std::ops::Add;

use smallvec::SmallVec;

use super::End;
use super::instance::Instance;

/// The items on one board.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Layout {
    pub bin: usize,
    /// Each item once, in order, with its number of copies.
    pub items: SmallVec<[(usize, i64); 4]>,
}

impl Layout {
    /// Gathers items given in any order. A negative number of copies takes some away.
    pub fn new(bin: usize, items: impl IntoIterator<Item = (usize, i64)>) -> Self {
        let mut items: SmallVec<[(usize, i64); 4]> = items.into_iter().collect();
        items.sort_unstable();
        items.dedup_by(|(item, copies), (kept, total)| {
            *total += if item == kept { *copies } else { 0 };
            item == kept
        });
        items.retain(|(_, copies)| *copies > 0);
        Self { bin, items }
    }

    /// This layout without the copies that are no longer wanted, if anything is left of it.
    pub fn trimmed(&self, instance: &Instance) -> Option<Self> {
        let wanted = self.items.iter().map(|&(item, n)| (item, n.min(instance.items[item].demand)));
        let layout = Self::new(self.bin, wanted);
        (!layout.items.is_empty() && instance.bins[self.bin].count > 0).then_some(layout)
    }

    pub fn load(&self, instance: &Instance) -> i64 {
        self.items.iter().map(|&(item, copies)| instance.items[item].size * copies).sum()
    }

    pub fn slack(&self, instance: &Instance) -> i64 {
        instance.bins[self.bin].capacity - self.load(instance)
    }

    pub fn fits(&self, instance: &Instance) -> bool {
        let needing = |end| -> i64 {
            let items = self.items.iter().filter(|&&(item, _)| instance.items[item].end == end);
            items.map(|&(_, copies)| copies).sum()
        };
        self.slack(instance) >= 0
            && needing(End::Left) <= 1
            && needing(End::Right) <= 1
            && !self.items.is_empty()
            && self.items.iter().all(|&(at, _)| instance.bins[self.bin].gives(&instance.items[at]))
    }

    /// The rank of `times` such boards, apart from their being a pattern.
    pub fn rank(&self, instance: &Instance, times: i64) -> Rank {
        let (bin, slack) = (instance.bins[self.bin], self.slack(instance));
        let parts: i64 = self.items.iter().map(|&(_, copies)| copies).sum();
        Rank {
            cost: bin.cost * times,
            length: (bin.capacity - instance.kerf) * times,
            cuts: (parts - i64::from(slack == 0)) * times,
            patterns: 0,
            scatter: -i128::from(slack).pow(2) * i128::from(times),
        }
    }
}

/// Less is better, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub cost: i64,
    pub length: i64,
    pub cuts: i64,
    pub patterns: i64,
    /// Minus the sum of the squares of the offcuts: one long offcut beats several short.
    pub scatter: i128,
}

impl Add for Rank {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            cost: self.cost + other.cost,
            length: self.length + other.length,
            cuts: self.cuts + other.cuts,
            patterns: self.patterns + other.patterns,
            scatter: self.scatter + other.scatter,
        }
    }
}

impl Sum for Rank {
    fn sum<I: Iterator<Item = Self>>(ranks: I) -> Self {
        ranks.fold(Self::default(), Add::add)
    }
}

/// How many boards are cut to each layout.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Packing(BTreeMap<Layout, i64>);

impl Packing {
    /// Adds boards, or takes them away if `times` is negative.
    pub fn add(&mut self, layout: &Layout, times: i64) {
        match self.times(layout) + times {
            0 => self.0.remove(layout),
            total => self.0.insert(layout.clone(), total),
        };
    }

    pub fn join(&mut self, other: &Self) {
        other.iter().for_each(|(layout, times)| self.add(layout, times));
    }

    pub fn times(&self, layout: &Layout) -> i64 {
        self.0.get(layout).copied().unwrap_or(0)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Layout, i64)> {
        self.0.iter().map(|(layout, &times)| (layout, times))
    }

    pub fn layouts(&self) -> impl ExactSizeIterator<Item = &Layout> {
        self.0.keys()
    }

    pub fn cost(&self, instance: &Instance) -> i64 {
        self.iter().map(|(layout, times)| instance.bins[layout.bin].cost * times).sum()
    }

    pub fn rank(&self, instance: &Instance) -> Rank {
        let boards = self.iter().map(|(layout, times)| layout.rank(instance, times)).sum();
        Rank { patterns: self.0.len() as i64, ..boards }
    }
}

impl FromIterator<(Layout, i64)> for Packing {
    fn from_iter<I: IntoIterator<Item = (Layout, i64)>>(boards: I) -> Self {
        let mut packing = Self::default();
        boards.into_iter().for_each(|(layout, times)| packing.add(&layout, times));
        packing
    }
}

/// The best solution of an instance so far.
#[derive(Debug)]
pub struct Incumbent<'a> {
    pub instance: &'a Instance,
    best: Option<(Rank, Packing)>,
    /// No solution costs less; [`Self::NONE`] if there is none.
    bound: i64,
}

impl<'a> Incumbent<'a> {
    /// The cost of having no solution.
    pub const NONE: i64 = i64::MAX;

    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, best: None, bound: 0 }
    }

    /// Keeps `packing` if it is valid and better.
    pub fn offer(&mut self, packing: Packing) {
        let rank = packing.rank(self.instance);
        let better = self.best.as_ref().is_none_or(|(best, _)| rank < *best);
        if better && self.instance.is_solved_by(&packing) {
            self.best = Some((rank, packing));
        }
    }

    pub fn raise_bound(&mut self, bound: i64) {
        self.bound = self.bound.max(bound);
    }

    pub fn packing(&self) -> Option<&Packing> {
        self.best.as_ref().map(|(_, packing)| packing)
    }

    pub fn cost(&self) -> i64 {
        self.best.as_ref().map_or(Self::NONE, |(rank, _)| rank.cost)
    }

    pub fn bound(&self) -> i64 {
        self.bound
    }

    /// The share of the cost that is not proved necessary.
    pub fn gap(&self) -> Option<f64> {
        self.packing().map(|_| (self.cost() - self.bound) as f64 / self.cost().max(1) as f64)
    }

    /// Whether it is proved that there is nothing cheaper.
    pub fn is_settled(&self) -> bool {
        self.bound >= self.cost()
    }
}

impl Instance {
    /// Cuts `times` boards to `layout`, or puts them back if `times` is negative.
    pub fn cut(&mut self, layout: &Layout, times: i64) {
        for &(item, copies) in &layout.items {
            self.items[item].demand -= copies * times;
        }
        self.bins[layout.bin].count -= times;
        for share in &mut self.shares {
            share.floor -= share.coefficients[layout.bin] * times;
        }
    }

    /// What is left to do once `packing` is cut.
    pub fn after(&self, packing: &Packing) -> Self {
        let mut rest = self.clone();
        packing.iter().for_each(|(layout, times)| rest.cut(layout, times));
        rest
    }

    /// How often `layout` can be cut before a part or its board runs out.
    pub fn repeats(&self, layout: &Layout) -> i64 {
        let by_item = layout.items.iter().map(|&(item, copies)| self.items[item].demand / copies);
        by_item.fold(self.bins[layout.bin].count, i64::min)
    }

    /// The check, in integers, that every answer passes.
    pub fn is_solved_by(&self, packing: &Packing) -> bool {
        packing.iter().all(|(layout, _)| layout.fits(self)) && self.after(packing).is_finished()
    }
}
