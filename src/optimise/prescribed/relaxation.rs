//! The linear program that chooses joints and boards together, solved by column generation.
//!
//! It has a row for each length of piece. A column is a path of a unit, which uses pieces, or a
//! way to cut a board, which gives them. The duals give each length a value, and any values give a
//! bound, whether or not they are the best. Following the solution gives a plan.

use std::collections::BTreeSet;

use super::paths::{Paths, Purpose};
use super::units::{Joints, Pieces};
use crate::optimise::cutting::{Entries, Row, Simplex, Work};
use crate::optimise::knapsack::Knapsack;
use crate::optimise::problem::{Inventory, QuotaKind};
use crate::units::Length;

/// A reduced cost, or an amount, that is smaller than this is rounding error.
const TOLERANCE: f64 = 1e-5;

/// What is to be cut.
pub struct Demand<'a> {
    pub fixed: &'a Pieces,
    /// Each unit whose joints are open, and how many places it has.
    pub units: &'a [(Paths, usize)],
    /// The controlled random decks' footage and shortest piece. Any offcut that long may serve
    /// them.
    pub random: Option<(Length, Length)>,
}

#[derive(Clone)]
enum Column {
    Path { unit: usize, arcs: Vec<usize> },
    Other,
}

pub struct Relaxation<'a> {
    demand: &'a Demand<'a>,
    inventory: &'a Inventory,
    /// By supply; the greatest is 1.
    costs: Vec<f64>,
    cost_unit: f64,
    cell: Length,
    /// The cells that each length takes, with its kerf, in rising order. Their rows come first,
    /// then one for each unit, one for each quota, and one for the controlled random footage.
    sizes: Vec<usize>,
    /// The row of the piece that each arc of each unit lays.
    arc_rows: Vec<Vec<Option<usize>>>,
    right_hand_sides: Vec<f64>,
    simplex: Simplex<Column>,
}

impl<'a> Relaxation<'a> {
    /// Lengths are rounded to a grid that leaves at most `most_lengths`: down for a bound, and up
    /// for a plan.
    pub fn new(
        demand: &'a Demand,
        inventory: &'a Inventory,
        costs: &[f64],
        most_lengths: usize,
        purpose: Purpose,
    ) -> Self {
        let size = |cell: Length, cut: Length| {
            let cells = |length: Length| (length + inventory.kerf).ticks() / cell.ticks();
            let boards =
                inventory.supplies.iter().map(|s| s.usable).filter(|&usable| usable >= cut);
            (match purpose {
                Purpose::Bound => cells(cut),
                Purpose::Plan => boards.map(cells).fold(cells(cut + cell - Length::TICK), i64::min),
            }) as usize
        };
        let arcs = demand.units.iter().flat_map(|(paths, _)| &paths.arcs);
        let cuts: BTreeSet<_> = arcs
            .filter_map(|arc| arc.cut)
            .chain(demand.fixed.keys().map(|&(cut, _)| cut))
            .collect();
        let sizes_on = |cell| {
            cuts.iter()
                .map(|&cut| size(cell, cut))
                .filter(|&size| size > 0)
                .collect::<BTreeSet<_>>()
        };
        let mut cell = inventory.step;
        while sizes_on(cell).len() > most_lengths {
            cell = cell * 2;
        }
        let sizes: Vec<_> = sizes_on(cell).into_iter().collect();
        let row_of = |cut| sizes.binary_search(&size(cell, cut)).ok();
        let arc_rows = demand
            .units
            .iter()
            .map(|(paths, _)| paths.arcs.iter().map(|arc| row_of(arc.cut?)).collect());

        let mut right_hand_sides = vec![0.0; sizes.len()];
        for (&(cut, _), &count) in demand.fixed {
            row_of(cut).into_iter().for_each(|row| right_hand_sides[row] += count as f64);
        }
        let board = inventory.longest().as_inches();
        right_hand_sides.extend(demand.units.iter().map(|&(_, count)| count as f64));
        right_hand_sides.extend(inventory.quotas.iter().map(|quota| match quota.kind {
            QuotaKind::LaidMix(_) => 0.0,
            _ => -quota.allowance / board,
        }));
        right_hand_sides
            .push(demand.random.map_or(0.0, |(footage, _)| footage.as_inches() / board));
        let rows: Vec<_> = right_hand_sides
            .iter()
            .map(|&right_hand_side| Row { right_hand_side, is_equality: false })
            .collect();
        let mut simplex = Simplex::new(&rows, 0);
        // A longer piece can stand in for a shorter. Saying so steadies the duals.
        for row in 1..sizes.len() {
            simplex.add(Column::Other, 0.0, Entries::from_slice(&[(row - 1, 1.0), (row, -1.0)]));
        }
        let cost_unit = costs.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let costs = costs.iter().map(|cost| cost / cost_unit).collect();
        let arc_rows = arc_rows.collect();
        Self {
            demand,
            inventory,
            costs,
            cost_unit,
            cell,
            sizes,
            arc_rows,
            right_hand_sides,
            simplex,
        }
    }

    /// Generates columns until none would gain. Gives the best bound on the way, which is infinite
    /// if some unit cannot be laid.
    pub fn solve(&mut self, work: &mut Work) -> f64 {
        let mut best: f64 = 0.0;
        while self.simplex.optimise(work).is_some() && !work.is_over() {
            let duals: Vec<_> = self.simplex.duals().iter().map(|dual| dual.max(0.0)).collect();
            let mut columns = Vec::new();
            let Some(value) = self.price_paths(&duals, &mut columns, work) else {
                return f64::INFINITY;
            };
            let yields = self.price_boards(&duals, &mut columns, work);
            best = best.max(self.bound(value, &yields) * self.cost_unit);
            let gain =
                |entries: &Entries| entries.iter().map(|&(row, n)| duals[row] * n).sum::<f64>();
            columns.retain(|(_, cost, entries)| gain(entries) > cost + TOLERANCE);
            if columns.is_empty() {
                break;
            }
            self.simplex.prune(4 * duals.len(), |_| true);
            columns
                .into_iter()
                .for_each(|(column, cost, entries)| self.simplex.add(column, cost, entries));
        }
        best
    }

    /// Whole numbers of paths for each unit, by diving: it takes the whole part of the solution, or
    /// else the path that each unit uses most, and solves again for the rest.
    pub fn dive(mut self, work: &mut Work) -> Option<Vec<Vec<(Joints, usize)>>> {
        let mut left: Vec<_> = self.demand.units.iter().map(|&(_, count)| count).collect();
        let mut chosen = vec![Vec::new(); left.len()];
        while left.iter().any(|&left| left > 0) {
            let is_feasible = work.within(work.left() / 2, |work| self.solve(work)).is_finite();
            let used = self.simplex.solution().filter_map(|(column, amount)| match column {
                Column::Path { unit, arcs } if left[*unit] > 0 => {
                    Some((amount + TOLERANCE, *unit, arcs.clone()))
                }
                _ => None,
            });
            let mut used: Vec<_> = used.collect();
            used.sort_by(|a, b| b.0.total_cmp(&a.0));
            let has_whole = used.first().filter(|_| is_feasible)?.0 >= 1.0;
            let mut rounded = BTreeSet::new();
            for (amount, unit, arcs) in used {
                let count =
                    if has_whole { amount as usize } else { usize::from(rounded.insert(unit)) };
                let count = count.min(left[unit]);
                if count > 0 {
                    self.simplex.fix(&self.path_entries(unit, &arcs), count as f64);
                    chosen[unit].push((self.demand.units[unit].0.joints(&arcs), count));
                    left[unit] -= count;
                }
            }
        }
        chosen.iter_mut().for_each(|uses| uses.sort());
        Some(chosen)
    }

    /// Adds each unit's cheapest path to `columns`. Gives the least value of all that is demanded,
    /// less the price of the mix's allowances.
    fn price_paths(
        &self,
        duals: &[f64],
        columns: &mut Vec<(Column, f64, Entries)>,
        work: &mut Work,
    ) -> Option<f64> {
        let priced = |row: usize| duals[row] * self.right_hand_sides[row];
        let mix = self.mix_rows().map(|(_, row)| row);
        let mut value: f64 =
            (0..self.sizes.len()).chain(mix).chain([duals.len() - 1]).map(priced).sum();
        for (unit, ((paths, count), rows)) in
            self.demand.units.iter().zip(&self.arc_rows).enumerate()
        {
            let (least, arcs) = paths.cheapest(|arc| rows[arc].map_or(0.0, |row| duals[row]))?;
            work.spend(4 * rows.len());
            value += least * *count as f64;
            let entries = self.path_entries(unit, &arcs);
            columns.push((Column::Path { unit, arcs }, 0.0, entries));
        }
        Some(value)
    }

    fn path_entries(&self, unit: usize, arcs: &[usize]) -> Entries {
        let pieces = arcs.iter().filter_map(|&arc| Some((self.arc_rows[unit][arc]?, -1.0)));
        pieces.chain([(self.sizes.len() + unit, 1.0)]).collect()
    }

    /// Adds to `columns` the best way to cut each length, and the best use of each supply for the
    /// controlled random decks. Gives the most that a board of each supply can yield.
    fn price_boards(
        &self,
        duals: &[f64],
        columns: &mut Vec<(Column, f64, Entries)>,
        work: &mut Work,
    ) -> Vec<f64> {
        let Inventory { supplies, kerf, .. } = self.inventory;
        let cells = |usable: Length| ((usable + *kerf).ticks() / self.cell.ticks()) as usize;
        let items = self.sizes.iter().copied().zip(duals.iter().copied());
        let knapsack = Knapsack::new(items, cells(self.inventory.longest()));
        work.spend(knapsack.steps);
        let (board, footage_row) = (self.inventory.longest().as_inches(), duals.len() - 1);
        let column = |supply: usize, pieces: Vec<usize>, offcut: Option<Length>| {
            // A board is in the mix only if it serves a controlled random deck.
            let weights = self.inventory.weights[supply].iter().filter(|&&(quota, _)| {
                offcut.is_some() || matches!(self.inventory.quotas[quota].kind, QuotaKind::Count(_))
            });
            let weights = weights.map(|&(quota, weight)| (self.quota_row(quota), -weight / board));
            let offcut = offcut.map(|offcut| (footage_row, offcut.as_inches() / board));
            let entries = pieces.into_iter().map(|row| (row, 1.0)).chain(weights).chain(offcut);
            (Column::Other, self.costs[supply], entries.collect())
        };
        let price = |supply: usize, rows: &mut dyn Iterator<Item = (usize, usize)>| -> f64 {
            rows.map(|(quota, row)| duals[row] * self.inventory.weight(supply, quota) / board).sum()
        };
        let thresholds: Vec<_> = (0..supplies.len())
            .map(|supply| self.costs[supply] + price(supply, &mut self.count_rows()))
            .collect();
        for (row, &size) in self.sizes.iter().enumerate() {
            let rooms = (0..supplies.len())
                .filter_map(|s| Some((s, cells(supplies[s].usable).checked_sub(size)?)));
            let gain = |&(supply, room): &(usize, usize)| knapsack.worth(room) - thresholds[supply];
            if let Some((supply, room)) = rooms.max_by(|a, b| gain(a).total_cmp(&gain(b))) {
                columns.push(column(supply, knapsack.items(room).chain([row]).collect(), None));
            }
        }
        let mut yields = Vec::new();
        for (index, supply) in supplies.iter().enumerate() {
            let offcut = |load: usize| supply.usable - self.cell * load as i64;
            let mix = price(index, &mut self.mix_rows());
            let value = |load: usize| {
                knapsack.worth(load) + duals[footage_row] * offcut(load).as_inches() / board - mix
            };
            let loads = (0..cells(supply.usable))
                .filter(|&load| self.demand.random.is_some_and(|(_, least)| offcut(load) >= least));
            let shared = loads.max_by(|&a, &b| value(a).total_cmp(&value(b)));
            columns.extend(
                shared
                    .map(|load| column(index, knapsack.items(load).collect(), Some(offcut(load)))),
            );
            yields.push(shared.map_or(0.0, value).max(knapsack.worth(cells(supply.usable))));
        }
        yields
    }

    /// A plan costs the `value` of its pieces, plus what each board costs beyond its yield. The
    /// values are first scaled down until no board of unlimited count yields more than it costs.
    fn bound(&self, value: f64, yields: &[f64]) -> f64 {
        let boards = || self.inventory.supplies.iter().zip(&self.costs).zip(yields);
        let unlimited =
            boards().filter(|((supply, _), most)| supply.count.is_none() && **most > 0.0);
        let scale = unlimited.map(|((_, cost), most)| cost / most).fold(1.0, f64::min);
        let gains = boards().filter_map(|((supply, cost), most)| {
            Some(f64::from(supply.count?) * (scale * most - cost).max(0.0))
        });
        scale * value - gains.sum::<f64>()
    }

    fn quota_row(&self, quota: usize) -> usize {
        self.sizes.len() + self.demand.units.len() + quota
    }

    fn count_rows(&self) -> impl Iterator<Item = (usize, usize)> {
        self.quota_rows(|kind| matches!(kind, QuotaKind::Count(_)))
    }

    fn mix_rows(&self) -> impl Iterator<Item = (usize, usize)> {
        self.quota_rows(|kind| matches!(kind, QuotaKind::SuppliedMix(_)))
    }

    /// Each quota of a `wanted` kind, and its row.
    fn quota_rows(&self, wanted: fn(QuotaKind) -> bool) -> impl Iterator<Item = (usize, usize)> {
        let quotas = self.inventory.quotas.iter().enumerate();
        quotas
            .filter(move |(_, quota)| wanted(quota.kind))
            .map(|(index, _)| (index, self.quota_row(index)))
    }
}
