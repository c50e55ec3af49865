//! The least that the courses of a deck can be worth, when each length of piece has a value.
//!
//! Courses are taken one at a time. What the rules say of neighbours is relaxed to
//! inequalities on how many joints lie near one place, and each of those has a multiplier.

use std::collections::HashMap;
use std::ops::Range;

use super::cells::{Cells, Charges, Grid};
use crate::model::{Course, Deck, Run};
use crate::optimise::problem::{JointDomain, ties_of};
use crate::rules::{Bearing, Limits};
use crate::units::Length;

/// An inequality that holds at every cell: the joints in some intervals beside it, each counted with
/// its interval's weight, come to no more than `most`.
#[derive(Clone, Debug)]
struct JointLimit {
    /// The cells of each, counted from that cell, and its weight.
    intervals: Vec<(Range<usize>, f64)>,
    most: f64,
    /// One for each cell.
    multipliers: Range<usize>,
}

/// Equal runs, with joints anywhere.
#[derive(Clone, Debug)]
struct FreeRuns {
    cells: Cells,
    /// That the ends of the run round to these cells.
    chance: f64,
    count: f64,
}

/// The open courses of a deck, or of several equal decks.
#[derive(Clone, Debug)]
pub struct Courses {
    grid: Grid,
    free: Vec<FreeRuns>,
    /// Runs with joints only on supports; those of tie pairs pay a multiplier at each support.
    on_supports: Vec<(JointDomain, f64, bool)>,
    longest: Length,
    joint_limits: Vec<JointLimit>,
    /// The most floating pieces in a bay, by the member at its left.
    floats: (f64, Range<usize>),
    /// The pairs of ties, each of which has at most one joint on a support.
    pairs: (f64, Range<usize>),
    /// Where the courses differ, it matters which are ties. Each of these stretches has two.
    tie_stretches: Vec<Vec<Vec<PossibleTie>>>,
    copies: f64,
}

/// A run of a course that may be a tie.
#[derive(Clone, Debug)]
struct PossibleTie {
    domain: JointDomain,
    /// Its roundings among the free runs, as which it is counted otherwise.
    free: Range<usize>,
}

/// A value for each multiplier, and the subgradient of the bound there.
pub struct DualPoint<'a> {
    /// The values of pieces by their cells come first.
    pub at: &'a [f64],
    pub subgradient: &'a mut [f64],
}

impl Courses {
    /// `copies` of `deck` from course `from` on. Its multipliers are numbered from `*next`.
    pub fn new<'a>(
        (deck, from, copies): (&'a Deck, usize, usize),
        limits: &Limits,
        grid: Grid,
        longest: Length,
        next: &mut usize,
    ) -> Self {
        let (count, uniform) = (deck.courses.len() - from, deck.is_uniform());
        let all = |count: usize| (count * copies) as f64;
        let ties = ties_of(deck, limits).filter(|_| uniform && from == 0);
        let pairs = ties.map_or(0, |ties| {
            // Where pairs can overlap, one that is wholly new is sure to come only a course later.
            let overlap = may_tie_three(&deck.courses[0].runs[0], limits, longest);
            (count - 1).div_ceil(ties.most_between + 2 + usize::from(overlap))
        });
        let runs: Vec<_> = deck.courses[from + 2 * pairs..].iter().flat_map(|c| &c.runs).collect();
        let (mut free, mut on_supports) = (Vec::new(), Vec::new());
        let span = deck.longest_span();
        let legal = |run| JointDomain::legal(run, limits, span);
        let (mut shortest, mut as_free) = (longest, HashMap::new());
        for equal in runs.chunk_by(|one, other| one == other) {
            let domain = legal(equal[0]);
            shortest = shortest.min(domain.shortest);
            let first = free.len();
            match domain.on_supports {
                true => on_supports.push((domain, all(equal.len()), false)),
                false => free.extend(Cells::roundings(&domain, grid, longest).into_iter().map(
                    |(cells, chance)| FreeRuns { cells, chance, count: chance * all(equal.len()) },
                )),
            }
            as_free.insert(equal[0], first..free.len());
        }
        let possible_ties = |course: &'a Course| {
            let ties = course
                .runs
                .iter()
                .map(|run| PossibleTie { domain: legal(run), free: as_free[run].clone() });
            ties.filter(|tie| !tie.free.is_empty()).collect()
        };
        // The first two courses are ties, and so are two of every stretch that is two longer than a
        // gap.
        let tie_stretches =
            ties_of(deck, limits).filter(|_| !uniform && from == 0 && count >= 2).map(|ties| {
                let (first, rest) = deck.courses.split_at(2);
                let stretches = [first].into_iter().chain(rest.chunks_exact(ties.most_between + 2));
                stretches.map(|courses| courses.iter().map(possible_ties).collect()).collect()
            });
        if pairs > 0 {
            let domain = legal(&deck.courses[0].runs[0]);
            let is_tie = !domain.short;
            on_supports.push((domain, all(2 * pairs), is_tie));
        }

        let mut reserve = |count: usize| {
            *next += count;
            *next - count..*next
        };
        let cells = free.iter().map(|free| free.cells.len()).max().unwrap_or(0);
        // One course must not be able to put two joints in an interval.
        let width =
            |clear: Length| Some(grid.below(clear.min(shortest))).filter(|&cells| cells > 0);
        let wide = limits.stagger.and_then(width);
        let line =
            limits.joint_line.and_then(|line| Some((width(line.clear)?, line.courses_between + 1)));
        let mut joint_limits = Vec::new();
        let mut add = |intervals, most| {
            joint_limits.push(JointLimit { intervals, most, multipliers: reserve(cells) })
        };
        for (width, period) in wide.map(|wide| (wide, 2)).into_iter().chain(line) {
            add(vec![(0..width, 1.0)], all(count.div_ceil(period)));
        }
        // A joint in a narrow interval keeps the courses on both sides out of a wide one around it,
        // and no course is beside two such joints. So it uses up three courses, and any other one.
        if let Some((wide, (narrow, _))) =
            wide.zip(line).filter(|&(wide, (narrow, period))| period >= 3 && narrow < wide)
        {
            for first in [0, wide - narrow] {
                add(
                    vec![(0..wide, 1.0 / 3.0), (first..first + narrow, 2.0 / 3.0)],
                    all(count + 2) / 3.0,
                );
            }
        }
        let supports = deck.runs().map(|run| run.supports.len()).max().unwrap_or(0) + 2;
        let floats = match limits.bearing {
            Bearing::MayFloat { one_in, .. } => {
                // No piece floats in the first course or the last.
                let inner = count.saturating_sub(1 + usize::from(from == 0));
                (all(inner.div_ceil(one_in)), reserve(deck.members.len()))
            }
            _ => (0.0, 0..0),
        };
        let pairs = (all(pairs), reserve(if pairs > 0 { supports } else { 0 }));
        Self {
            grid,
            free,
            on_supports,
            longest,
            joint_limits,
            floats,
            pairs,
            tie_stretches: tie_stretches.unwrap_or_default(),
            copies: copies as f64,
        }
    }

    /// Steps in one [`Self::least_value`].
    pub fn work(&self) -> u64 {
        let free: usize = self.free.iter().map(|free| free.cells.work()).sum();
        const SUPPORT: usize = 150;
        let ties = self.tie_stretches.iter().flatten().flatten().map(|tie| &tie.domain);
        let fixed = self.on_supports.iter().map(|(domain, ..)| domain).chain(ties);
        let fixed: usize = fixed.map(|domain| SUPPORT * domain.supports.len()).sum();
        (free + fixed) as u64
    }

    /// How many cells each multiplier covers, for the size of its steps.
    pub fn multiplier_widths(&self) -> impl Iterator<Item = (Range<usize>, f64)> {
        self.joint_limits.iter().map(|limit| {
            (
                limit.multipliers.clone(),
                limit.intervals.iter().map(|(cells, weight)| cells.len() as f64 * weight).sum(),
            )
        })
    }

    /// Infinite if a run cannot be laid.
    pub fn least_value(&self, point: &mut DualPoint) -> f64 {
        let cells = self.free.iter().map(|free| free.cells.len()).max().unwrap_or(0);
        let (mut joint_charges, mut joints) = (vec![0.0; cells], vec![0.0; cells]);
        for limit in &self.joint_limits {
            let sums = prefix_sums(&point.at[limit.multipliers.clone()]);
            let before = |cell: usize, back: usize| sums[(cell + 1).saturating_sub(back)];
            for (Range { start, end }, weight) in &limit.intervals {
                for (cell, charge) in joint_charges.iter_mut().enumerate() {
                    *charge += weight * (before(cell, *start) - before(cell, *end));
                }
            }
        }
        let mut value = 0.0;
        let floats = self.floats.1.clone();
        let charges =
            Charges { pieces: point.at, joints: &joint_charges, floats: &point.at[floats.clone()] };
        // Each piece that is laid, and how often; and the value and the pieces of each free run.
        let (mut laid, mut cheapest) = (Vec::new(), Vec::new());
        for FreeRuns { cells, count, .. } in &self.free {
            let first = laid.len();
            let least = cells.cheapest(&charges, &mut |step| laid.push((step, *count)));
            value += count * least;
            cheapest.push((least, first..laid.len()));
        }
        for stretch in &self.tie_stretches {
            let mut extra = |tie: &PossibleTie| {
                let free: f64 = tie.free.clone().map(|i| self.free[i].chance * cheapest[i].0).sum();
                self.supported_run(&tie.domain, 0.0, false, point) - free
            };
            let mut courses: Vec<(f64, _)> =
                stretch.iter().map(|runs| (runs.iter().map(&mut extra).sum(), runs)).collect();
            courses.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (extra, runs) in courses.into_iter().take(2) {
                value += self.copies * extra;
                for tie in runs {
                    self.supported_run(&tie.domain, self.copies, false, point);
                    for index in tie.free.clone() {
                        laid[cheapest[index].1.clone()]
                            .iter_mut()
                            .for_each(|(_, count)| *count -= self.copies * self.free[index].chance);
                    }
                }
            }
        }
        for (step, count) in laid {
            point.subgradient[step.cells] += count;
            if let Some(cell) = step.joint {
                joints[cell] += count;
            }
            if let Some(multiplier) = step.floats_in.and_then(|bay| floats.clone().nth(bay)) {
                point.subgradient[multiplier] += count;
            }
        }
        for (domain, count, is_tie) in &self.on_supports {
            value += count * self.supported_run(domain, *count, *is_tie, point);
        }
        let sums = prefix_sums(&joints);
        for limit in &self.joint_limits {
            for (Range { start, end }, weight) in &limit.intervals {
                let slopes = point.subgradient[limit.multipliers.clone()].iter_mut();
                for (cell, slope) in slopes.enumerate() {
                    *slope +=
                        weight * (sums[cells.min(cell + end)] - sums[cells.min(cell + start)]);
                }
            }
        }
        let joint_limits =
            self.joint_limits.iter().map(|limit| (limit.most, limit.multipliers.clone()));
        for (most, multipliers) in joint_limits.chain([self.floats.clone(), self.pairs.clone()]) {
            for multiplier in multipliers {
                value -= most * point.at[multiplier];
                point.subgradient[multiplier] -= most;
            }
        }
        value
    }

    /// The least value of one run with its joints on supports, counted `count` times in the
    /// subgradient.
    fn supported_run(
        &self,
        domain: &JointDomain,
        count: f64,
        is_tie: bool,
        point: &mut DualPoint,
    ) -> f64 {
        let (at, stops): (_, Vec<_>) = (point.at, domain.stops().collect());
        let multiplier = |stop: usize| {
            self.pairs.1.clone().nth(stop).filter(|_| is_tie && stop + 1 < stops.len())
        };
        let value = |from: usize, to: usize| -> f64 {
            self.grid
                .spread(domain.cut_length(stops[from], stops[to]))
                .iter()
                .map(|&(cells, chance)| chance * at[cells])
                .sum()
        };
        // The least value as far as each stop, and the stop before it.
        let mut best = vec![(0.0, 0)];
        for to in 1..stops.len() {
            let within_reach =
                (0..to).rev().take_while(|&from| stops[to] - stops[from] <= self.longest);
            let ways =
                within_reach.filter(|&from| domain.may_cut(stops[from], stops[to], self.longest));
            let ways = ways.map(|from| {
                (
                    best[from].0
                        + value(from, to)
                        + multiplier(to).map_or(0.0, |multiplier| at[multiplier]),
                    from,
                )
            });
            best.push(ways.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, 0)));
        }
        let mut to = stops.len() - 1;
        while to > 0 && best[to].0.is_finite() {
            let from = best[to].1;
            for (cells, chance) in self.grid.spread(domain.cut_length(stops[from], stops[to])) {
                point.subgradient[cells] += count * chance;
            }
            if let Some(multiplier) = multiplier(to) {
                point.subgradient[multiplier] += count;
            }
            to = from;
        }
        best[stops.len() - 1].0
    }
}

/// The sum of the first none, one, two and so on of `values`.
fn prefix_sums(values: &[f64]) -> Vec<f64> {
    let sums = values.iter().scan(0.0, |sum, value| {
        *sum += value;
        Some(*sum)
    });
    [0.0].into_iter().chain(sums).collect()
}

/// Whether `run` has supports enough for three tie courses in a row, which can share none.
fn may_tie_three(run: &Run, limits: &Limits, longest: Length) -> bool {
    let domain = JointDomain::legal(run, limits, Length::ZERO);
    if domain.short
        || domain.overruns
        || limits.joint_line.is_none_or(|line| line.courses_between < 2)
    {
        return true;
    }
    // A stretch with only two supports within it cannot give each of three courses a joint.
    let stops: Vec<_> = domain.stops().collect();
    stops
        .windows(stops.len().min(4))
        .all(|stretch| stretch[stretch.len() - 1] - stretch[0] <= longest)
}
