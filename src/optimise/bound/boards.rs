//! The least that boards can cost beyond the value of the pieces that they give.

use std::ops::Range;

use super::cells::Grid;
use super::courses::DualPoint;
use crate::optimise::knapsack::Knapsack;
use crate::optimise::problem::{Inventory, QuotaKind};
use crate::units::Length;

pub struct Boards<'a> {
    pub inventory: &'a Inventory,
    pub grid: Grid,
    /// In the units of the pieces' values.
    pub costs: Vec<f64>,
    /// The usable inches that a plan can draw, if it costs no more than the known one.
    pub footage: Range<f64>,
    /// Each quota of the mix, and its multiplier.
    pub mix: Vec<(usize, usize)>,
}

impl<'a> Boards<'a> {
    pub fn mix_quotas(inventory: &'a Inventory) -> impl Iterator<Item = usize> {
        let quotas = inventory.quotas.iter().enumerate();
        quotas.filter(|(_, q)| matches!(q.kind, QuotaKind::SuppliedMix(_))).map(|(index, _)| index)
    }

    pub fn least_reduced_cost(&self, point: &mut DualPoint) -> f64 {
        let (inventory, at) = (self.inventory, point.at);
        let table = Yields::new(&at[..=self.grid.above(inventory.longest())]);
        let mut offers: Vec<_> = (inventory.supplies.iter().enumerate())
            .map(|(index, supply)| {
                let mix: f64 =
                    self.mix.iter().map(|&(q, m)| at[m] * inventory.weight(index, q)).sum();
                let cutting = table.best_cutting(self.grid, supply.usable, inventory.kerf);
                let reduced_cost = self.costs[index] + mix - table.value(cutting);
                (reduced_cost / supply.usable.as_inches(), index, cutting)
            })
            .collect();
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut drawn, mut reduced_cost) = (0.0, 0.0);
        for (per_inch, index, cutting) in offers {
            let supply = &inventory.supplies[index];
            let wanted = if per_inch < 0.0 { self.footage.end } else { self.footage.start };
            let held = supply.count.map_or(f64::INFINITY, f64::from) * supply.usable.as_inches();
            let inches = (wanted - drawn).clamp(0.0, held);
            drawn += inches;
            reduced_cost += per_inch * inches;
            let boards = inches / supply.usable.as_inches();
            table.pieces(cutting, |cells, chance| point.subgradient[cells] -= boards * chance);
            for &(quota, multiplier) in &self.mix {
                point.subgradient[multiplier] += boards * inventory.weight(index, quota);
            }
        }
        for &(quota, multiplier) in &self.mix {
            reduced_cost -= at[multiplier] * inventory.quotas[quota].allowance;
            point.subgradient[multiplier] -= inventory.quotas[quota].allowance;
        }
        reduced_cost
    }
}

/// A way to use a board: the cells that it rounds to, each with its chance.
#[derive(Clone, Copy)]
enum Cutting {
    Whole([(usize, f64); 2]),
    Sawn([(usize, f64); 2]),
}

/// What a board of any length can give.
struct Yields<'a> {
    /// Of a piece, by its cells.
    values: &'a [f64],
    sawn: Knapsack,
}

impl<'a> Yields<'a> {
    fn new(values: &'a [f64]) -> Self {
        Self { values, sawn: Knapsack::new(values.iter().copied().enumerate(), values.len() - 1) }
    }

    /// Pieces that share a board lose a kerf. A single piece is at its best whole, or else within
    /// that same shortened board, since its value is a straight line between cells.
    fn best_cutting(&self, grid: Grid, usable: Length, kerf: Length) -> Cutting {
        let sawn = (usable - kerf).max(usable.floor_to(grid.cell) - grid.cell).max(Length::ZERO);
        let rounded_down = usable.floor_to(grid.cell);
        let ways = [
            Cutting::Whole(grid.spread(usable)),
            Cutting::Whole(grid.spread(rounded_down)),
            Cutting::Sawn(grid.spread(sawn)),
        ];
        ways.into_iter().fold(ways[0], |a, b| if self.value(b) > self.value(a) { b } else { a })
    }

    fn value(&self, cutting: Cutting) -> f64 {
        match cutting {
            Cutting::Whole(spread) => spread.iter().map(|&(cells, p)| p * self.values[cells]).sum(),
            Cutting::Sawn(spread) => {
                spread.iter().map(|&(cells, p)| p * self.sawn.worth(cells)).sum()
            }
        }
    }

    fn pieces(&self, cutting: Cutting, mut visit: impl FnMut(usize, f64)) {
        match cutting {
            Cutting::Whole(spread) => spread.into_iter().for_each(|(cells, p)| visit(cells, p)),
            Cutting::Sawn(spread) => {
                for (room, chance) in spread {
                    self.sawn.items(room).for_each(|cells| visit(cells, chance));
                }
            }
        }
    }
}
