//! Column generation: beam searches fill a pool of blocks at the dual prices, and the integer
//! program says how often each is laid.
//!
//! A *block* is a few courses of a uniform deck, with their boards, whose first can follow its
//! last. Its *boundary* is the joints of its first two courses. Blocks with one boundary can follow
//! each other in any order, so a deck needs only their counts, and the start of one more to end it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use fastrand::Rng;
use rayon::prelude::*;

use super::column::{Column, Part};
use super::pool::{Offers, Pool, is_repeatable};
use super::program::{Program, Uses};
use super::{Planner, seed};
use crate::optimise::beam::{Quotas, Search, Task, groups};
use crate::optimise::bound::footage::common_measure;
use crate::optimise::draft::{Draft, LONGEST_PERIOD, Ranked};
use crate::optimise::params::Weights;
use crate::optimise::prices::Prices;
use crate::optimise::problem::LayupProblem;
use crate::units::Length;

/// What the blocks gave.
#[derive(Default)]
pub struct BlockPlans {
    /// Each deck may use several blocks.
    pub free: Vec<Ranked>,
    /// Each deck that can repeat uses one. Those that overdraw may do better once cut again.
    pub repeating: Vec<Ranked>,
}

/// One search for blocks.
#[derive(Clone)]
struct Pricing {
    pool: usize,
    task: Task,
    weights: Weights,
    /// It may take half boards.
    halves: bool,
}

/// The state of the column generation.
struct Generation<'a> {
    planner: Planner<'a>,
    /// The problem, with half boards among its supplies if they may be taken.
    priced: &'a LayupProblem,
    /// Of each of those supplies.
    costs: Vec<f64>,
    pools: Vec<Pool>,
    duals: Vec<f64>,
    /// No more cut lengths may be added.
    is_settled: bool,
}

impl Planner<'_> {
    /// Plans made of blocks, and the last dual prices. `None` if no deck can repeat.
    pub(super) fn blocks(&self, work: u64, rng: &mut Rng) -> Option<(BlockPlans, Vec<f64>)> {
        let (problem, params) = (self.problem, &self.problem.params.blocks);
        problem.decks.iter().find(|deck| is_repeatable(deck))?;
        let inventory = &problem.inventory;
        let halved = (inventory.supplies.len() <= params.halves_up_to_lengths
            && !inventory.end_matched)
            .then(|| problem.with_halves());
        let mut generation = Generation::new(self, halved.as_ref(), Pool::for_decks(problem));

        let combines = generation.pools.len() <= params.most_combining_pools;
        let rounds = params.open_rounds + if combines { params.boundary_rounds } else { 0 };
        let mut open = generation.open_searches();
        let mut plans = BlockPlans::default();
        for round in 0..rounds {
            let searches = match round < params.open_rounds {
                true => open.clone(),
                false => generation.boundary_searches(&open, rng),
            };
            let rates = generation.price(&searches, work / rounds as u64, seed(rng));
            if round == 0 {
                open = generation.best_searches(open, &rates);
            }
            if !generation.update_duals() {
                continue;
            }
            // Whole boards alone may lay the roof, and then nothing is left to gain.
            if generation.pools.iter().all(Pool::has_uncut_block) {
                plans.repeating = generation.repeating_plans();
                if plans.repeating.iter().any(|plan| self.cannot_improve(plan)) {
                    return Some((plans, generation.duals));
                }
            }
        }
        let free = || if combines { generation.free_plans() } else { Vec::new() };
        (plans.repeating, plans.free) = rayon::join(|| generation.repeating_plans(), free);
        Some((plans, generation.duals))
    }

    /// For a crew: plans of blocks that share a few cut lengths. They leave the decks that cannot
    /// repeat unlaid.
    pub(super) fn site_blocks(&self, work: u64, rng: &mut Rng) -> BlockPlans {
        let (problem, params) = (self.problem, &self.problem.params.blocks);
        let mut pools = Pool::for_decks(problem);
        pools.retain(|pool| is_repeatable(&pool.widest_deck));
        if pools.is_empty() || pools.len() > params.most_combining_pools {
            return BlockPlans::default();
        }
        pools.sort_by_key(|pool| Reverse(pool.courses(problem)));
        // The halves of a board would lie a whole block apart.
        let mut generation = Generation::new(self, None, pools);
        let work = work / (params.open_rounds + params.boundary_rounds) as u64;
        let best = generation.settle_lengths(work, rng);
        for _ in 0..params.boundary_rounds {
            generation.update_duals();
            let searches = generation.boundary_searches(&best, rng);
            generation.price(&searches, work, seed(rng));
        }
        generation.update_duals();
        let (repeating, free) =
            rayon::join(|| generation.repeating_plans(), || generation.free_plans());
        BlockPlans { free, repeating }
    }
}

impl<'a> Generation<'a> {
    fn new(planner: &Planner<'a>, halved: Option<&'a LayupProblem>, pools: Vec<Pool>) -> Self {
        let costs = planner.prices.costs.iter().copied();
        let halves = costs.clone().map(|cost| cost / 2.0).filter(|_| halved.is_some());
        Self {
            planner: planner.clone(),
            priced: halved.unwrap_or(planner.problem),
            costs: costs.chain(halves).collect(),
            pools,
            duals: planner.duals.clone(),
            is_settled: false,
        }
    }

    /// Takes the pools in turn, and adds the cut lengths of each one's best block to those that are
    /// known. No block may then have any other. Gives the searches that did best.
    fn settle_lengths(&mut self, work: u64, rng: &mut Rng) -> Vec<Pricing> {
        let (all, mut best) = (self.open_searches(), Vec::new());
        let (problem, work) = (self.planner.problem, work / self.pools.len() as u64);
        for index in 0..self.pools.len() {
            let mut open: Vec<_> = all.iter().filter(|s| s.pool == index).cloned().collect();
            for _ in 0..problem.params.blocks.open_rounds {
                let rates = self.price(&open, work, seed(rng));
                open = self.best_searches(open, &rates);
            }
            best.extend(open);
            let pool = &self.pools[index];
            let rate = |column: &&Column| self.charged_rate(pool, column);
            let cheapest = pool.columns().min_by(|a, b| rate(a).total_cmp(&rate(b)));
            let added = cheapest.map(|column| column.cut_lengths.clone()).unwrap_or_default();
            self.planner.lengths.iter_mut().for_each(|lengths| lengths.known.extend(&added));
        }
        if let Some(lengths) = &mut self.planner.lengths {
            self.pools.iter_mut().for_each(|pool| pool.keep_to(&lengths.known));
        }
        self.is_settled = true;
        best
    }

    /// The cost of a course of `column` at the dual prices, with its part of the charge for new cut
    /// lengths.
    fn charged_rate(&self, pool: &Pool, column: &Column) -> f64 {
        let charge = self.planner.lengths.as_ref().map_or(0.0, |lengths| {
            lengths.each * column.cut_lengths.difference(&lengths.known).count() as f64
        });
        column.priced_rate(&self.duals) + charge / pool.courses(self.priced) as f64
    }

    /// For a deck that can repeat, blocks of every size. For any other, whole layups.
    fn open_searches(&self) -> Vec<Pricing> {
        let problem = self.planner.problem;
        let halves = self.costs.len() > problem.inventory.supplies.len();
        let sets = &problem.params.weights;
        let mut searches = Vec::new();
        for (index, pool) in self.pools.iter().enumerate() {
            let strips: Vec<_> = pool.widest_deck.strips.clone().collect();
            let mut tasks = Vec::new();
            if !is_repeatable(&pool.widest_deck) {
                let groups = groups(problem, &strips, 1, 0);
                tasks.push(
                    Task::within(problem, &Draft::empty(problem), &groups).with_fair_share(problem),
                );
            }
            for size in block_sizes(problem, pool, LONGEST_PERIOD) {
                tasks.push(block_task(problem, pool, size, 1, &[]));
                if size > closing(problem) && size <= problem.params.blocks.most_abreast {
                    tasks.push(block_task(problem, pool, size, size, &[]));
                }
            }
            // Where not all can be tried, the largest blocks have the most room to succeed.
            let most = problem.params.blocks.most_tasks.div_ceil(self.pools.len());
            for task in tasks.split_off(tasks.len().saturating_sub(most)) {
                for weights in [self.planner.plain_weights(), sets.few_joints] {
                    let search =
                        Pricing { pool: index, task: task.clone(), weights, halves: false };
                    let halves = halves && is_repeatable(&pool.widest_deck);
                    searches.extend(halves.then(|| Pricing { halves, ..search.clone() }));
                    searches.push(search);
                }
            }
        }
        searches
    }

    /// For each pool, those of `searches` whose best blocks had the least `rates`. Where few found
    /// any, the shortest are the likeliest to.
    fn best_searches(&self, searches: Vec<Pricing>, rates: &[f64]) -> Vec<Pricing> {
        let mut ranked: Vec<_> = rates.iter().zip(searches).collect();
        ranked.sort_by(|a, b| a.1.pool.cmp(&b.1.pool).then(a.0.total_cmp(b.0)));
        let most = self.priced.params.blocks.best_searches;
        let best =
            ranked.chunk_by(|a, b| a.1.pool == b.1.pool).flat_map(|pool| pool.iter().take(most));
        best.map(|(_, search)| search.clone()).collect()
    }

    /// Searches for more blocks with each pool's best boundaries, in the manner of its `best`
    /// searches. They keep loosely to the quotas, so that the program has a range to combine.
    fn boundary_searches(&self, best: &[Pricing], rng: &mut Rng) -> Vec<Pricing> {
        let problem = self.planner.problem;
        let mut searches = Vec::new();
        for (index, search) in best.iter().enumerate() {
            let pool = &self.pools[search.pool];
            let boundaries = pool.best_boundaries(&self.duals, problem.params.blocks.boundaries);
            if !is_repeatable(&pool.widest_deck) || boundaries.is_empty() {
                searches.push(Pricing {
                    task: search.task.clone().keeping(Quotas::Priced),
                    ..search.clone()
                });
                continue;
            }
            let sizes = block_sizes(problem, pool, LONGEST_PERIOD);
            let mut best_sizes = best_sizes(problem, pool);
            best_sizes.retain(|&size| size <= LONGEST_PERIOD || self.planner.lengths.is_none());
            for (rank, &boundary) in boundaries.iter().enumerate() {
                // Most are of a size that did well or wastes little. The others make up a deck's
                // width.
                let size = match (index + rank) % problem.params.blocks.other_size_every {
                    0 => sizes[rng.usize(..sizes.len())],
                    turn if turn == 1 || best_sizes.is_empty() => search.task.slots.len(),
                    _ => best_sizes[rng.usize(..best_sizes.len())],
                };
                let kept = if rng.f64() < problem.params.program.binding_share {
                    Quotas::Binding
                } else {
                    Quotas::Priced
                };
                let task =
                    block_task(problem, pool, size, 1, pool.boundary(boundary)).keeping(kept);
                searches.push(Pricing { task, ..search.clone() });
            }
        }
        searches
    }

    /// Runs `searches` at the present dual prices, and adds what they find to the pools. Gives the
    /// least cost of a course that each found, at those prices.
    fn price(&mut self, searches: &[Pricing], work: u64, seed: u64) -> Vec<f64> {
        let Planner { problem, prices, .. } = self.planner;
        let whole = Prices::at(problem, &prices.costs, &self.duals);
        let halved = (searches.iter().any(|search| search.halves))
            .then(|| Prices::at(self.priced, &self.costs, &self.duals));
        let width =
            self.planner.width(searches.iter().map(|search| search.task.length).sum(), work);
        let found: Vec<_> = (searches.par_iter().enumerate())
            .map(|(index, Pricing { task, weights, halves, .. })| {
                let on = halved.as_ref().filter(|_| *halves).map(|prices| (self.priced, prices));
                let on = on.unwrap_or((problem, &whole));
                let search = Search::new(on.0, on.1, task, *weights);
                let search = search.charged(self.planner.lengths.as_ref());
                let search =
                    if self.is_settled { search.with_known_lengths_only() } else { search };
                let Planner { state_work, control, .. } = self.planner;
                search.run(width, state_work, seed + index as u64, control).patches
            })
            .collect();
        let add = |(search, patches): (&Pricing, Vec<_>)| {
            let rate = |patch| {
                let column = self.pools[search.pool].add(self.priced, &self.costs, patch).clone();
                self.charged_rate(&self.pools[search.pool], &column)
            };
            patches.into_iter().map(rate).fold(f64::INFINITY, f64::min)
        };
        searches.iter().zip(found).map(add).collect()
    }

    /// Gives whether every pool has a block.
    fn update_duals(&mut self) -> bool {
        let parts: Vec<_> = self.pools.iter().map(|pool| pool.relaxed_part(self.priced)).collect();
        if parts.iter().any(|part| part.columns.is_empty()) {
            return false;
        }
        let step = self.priced.params.blocks.dual_step;
        self.duals = self.with_program(&parts, |program| program.duals(&self.duals, step));
        let blocks: usize = parts.iter().map(|part| part.columns.len()).sum();
        tracing::debug!(blocks, duals = format_args!("{:.3?}", self.duals), "priced");
        true
    }

    fn repeating_plans(&self) -> Vec<Ranked> {
        self.plans(|pool, decks| pool.repeating_offers(self.priced, &self.costs, decks))
    }

    fn free_plans(&self) -> Vec<Ranked> {
        self.plans(|pool, decks| pool.free_offers(self.priced, &self.costs, decks, &self.duals))
    }

    /// Makes a part of each set of decks that are laid alike, and lays what is chosen for them.
    fn plans(&self, offers: impl Fn(&Pool, &[usize]) -> Offers) -> Vec<Ranked> {
        let problem = self.planner.problem;
        let sets: Vec<_> = (self.pools.iter())
            .flat_map(|pool| {
                let sets = pool.decks_laid_alike(problem, self.planner.shares_layups);
                sets.into_iter().map(move |decks| (pool, decks))
            })
            .collect();
        let (parts, stretches): (Vec<_>, Vec<_>) = sets
            .iter()
            .map(|(pool, decks)| offers(pool, decks))
            .map(|o| (o.part, o.stretches))
            .unzip();
        if parts.iter().any(|part| part.columns.is_empty()) {
            return Vec::new();
        }
        // One choice stands as it is. The other is cheaper as a rule, but only once it is cut
        // again.
        let Planner { chooser, prices, .. } = self.planner;
        // Cutting again would part the pieces of a board, which a crew wants near each other.
        let is_for_crew = self.planner.lengths.is_some();
        let (as_found, cut_again) = self.with_program(&parts, |program| {
            rayon::join(
                || program.choose(chooser, &self.duals).pop(),
                || {
                    let (inventory, costs) = (&problem.inventory, &prices.costs);
                    let choose =
                        || program.choose_with_boards(chooser, &self.duals, inventory, costs);
                    (!is_for_crew).then(choose).flatten()
                },
            )
        });
        let choices: BTreeSet<_> = as_found.into_iter().chain(cut_again).collect();
        let lay = |uses: Uses| {
            let (mut draft, mut halves) = (Draft::empty(problem), Vec::new());
            for (((pool, decks), stretches), uses) in sets.iter().zip(&stretches).zip(&uses) {
                for &deck in decks {
                    let chosen = stretches.iter().zip(uses);
                    let chosen = chosen
                        .flat_map(|(&each, &count)| std::iter::repeat_n(each, count as usize));
                    pool.lay(problem, deck, chosen, &mut draft, &mut halves);
                }
            }
            Ranked::new(problem, draft.renumbered())
        };
        choices.into_iter().map(lay).collect()
    }

    /// The `parts` have the pools' share of each quota.
    fn with_program<T>(&self, parts: &[Part], then: impl FnOnce(Program) -> T) -> T {
        let length: Length = self.pools.iter().map(|pool| pool.length(self.priced)).sum();
        let share = length.as_inches() / self.priced.length().as_inches();
        let mut quotas = self.priced.inventory.quotas.clone();
        quotas.iter_mut().for_each(|quota| quota.allowance *= share);
        then(self.planner.program(parts, &quotas, &BTreeSet::new()))
    }
}

/// The sizes up to `longest` at which a block still gives its ties and its clear end spans often
/// enough. It ends on no tie, since the next begins with two.
fn block_sizes(problem: &LayupProblem, pool: &Pool, longest: usize) -> Vec<usize> {
    let strips = &problem.strips[pool.widest_deck.strips.clone()];
    let multiple = problem.limits.end_span_relief.map_or(1, |relief| relief.clear_one_in);
    let suits = |&size: &usize| size.is_multiple_of(multiple) && !strips[size - 1].tie;
    let sizes = (problem.reach() + 1..=longest.min(strips.len())).filter(suits);
    sizes.filter(|_| is_repeatable(&pool.widest_deck)).collect()
}

/// The sizes of block that waste least for each course. The boards of a block add up to a multiple
/// of their lengths' common measure, such as 2 ft, so its courses and kerfs are rounded up to that.
/// There are none if the measure is too fine to matter.
fn best_sizes(problem: &LayupProblem, pool: &Pool) -> Vec<usize> {
    let (inventory, params) = (&problem.inventory, &problem.params.blocks);
    let measure =
        Length::from_ticks(common_measure(inventory.supplies.iter().map(|s| s.usable.ticks())));
    let course = problem.domain(pool.widest_deck.strips.start).length() + inventory.kerf;
    let waste = |&size: &usize| {
        let length = course * size as i64;
        (length.ceil_to(measure) - length) / size as i64
    };
    let longest = (pool.widest_deck.strips.len() / params.least_repeats)
        .clamp(params.longest[0], params.longest[1]);
    let mut sizes = block_sizes(problem, pool, longest);
    sizes.sort_by_key(waste);
    sizes.truncate(if measure > params.least_measure { params.best_sizes } else { 0 });
    sizes
}

/// The last courses of a block must meet both those before them and its first.
fn closing(problem: &LayupProblem) -> usize {
    problem.params.beam.closing_courses + 1
}

fn block_task(
    problem: &LayupProblem,
    pool: &Pool,
    size: usize,
    abreast: usize,
    boundary: &[Vec<Length>],
) -> Task {
    let strips: Vec<_> = pool.widest_deck.strips.clone().take(size).collect();
    let groups = groups(problem, &strips, abreast, abreast.max(closing(problem)));
    let uses = pool.courses(problem) as f64 / size as f64;
    Task { uses, ..Task::block(problem, &groups, &pool.given, boundary) }
}
