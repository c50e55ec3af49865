//! The layups whose joints the standard prescribes. What is left to choose is which of a pattern's
//! few ways to take, and the cutting.

mod paths;
mod relaxation;
mod stretches;
mod units;

use self::paths::{Paths, Purpose};
use self::relaxation::{Demand, Relaxation};
use self::units::{Pieces, PrescribedDeck, Way};
use super::assemble::CutList;
use super::bound::footage::rounded_up;
use super::cutting::{self, Cutting, Effort, Shortage, Work};
use super::packing::{Packed, Packing};
use super::params::PrescribedParams;
use super::problem::{Ends, Inventory, JointDomain, Supply, laid_courses, random_decks};
use super::refusal::Failure;
use super::{Control, Request};
use crate::job::Job;
use crate::model::{Arrangement, Layup};
use crate::rules::Limits;
use crate::units::Length;

/// The boards for every such deck, and a cost that no legal plan of the whole job is below.
/// `ceiling` is the most that the whole job may cost for a crew, where that is known.
pub fn cut(
    job: &Job,
    limits: &Limits,
    request: &Request,
    supplies: &[Supply],
    ceiling: Option<i64>,
) -> Result<(CutList, i64), Failure> {
    let is_prescribed = |&index: &usize| job.roof.decks[index].arrangement.is_patterned();
    let decks = (0..job.roof.decks.len()).filter(is_prescribed);
    let decks = decks.map(|index| PrescribedDeck::new(job, limits, &request.laid, index));
    let decks: Vec<_> = decks.filter(|deck| !deck.units.is_empty()).collect();
    if decks.is_empty() {
        return Ok((CutList::default(), 0));
    }
    // The mix binds only the boards that serve a controlled random deck.
    let random = random_demand(job, limits, &request.laid);
    let mix = limits.mix.iter().copied().filter(|_| random.is_some()).collect();
    let limits = &Limits { mix, ..limits.clone() };
    let planner = Planner {
        random,
        limits,
        request,
        decks: &decks,
        inventory: Inventory::for_job(job, limits, supplies.to_vec(), &request.laid),
        simplicity: job.site.map(|site| site.simplicity / 2.0),
        params: &request.params.prescribed,
        control: request.control.for_step(),
    };
    let cases = planner.cases();
    // Pieces that are left long or sawn short say nothing of what other plans need.
    let bound = || if job.site.is_some() { Some(0) } else { planner.bound(&cases) };
    let (best, bound) = rayon::join(|| planner.best(&cases), bound);

    let blanks: Vec<_> = decks.iter().zip(&best).flat_map(|(deck, way)| deck.blanks(way)).collect();
    let kinds: Vec<_> = blanks.iter().map(|blank| (blank.length, blank.needs)).collect();
    let packing = Packing::new(&kinds, supplies, job.stock.kerf);
    let no_choice = decks.iter().all(|deck| deck.has_every_way && deck.ways.len() == 1);
    let cutting = planner.solve(&packing.problem, planner.params.cutting_work);
    let cutting = cutting.map_err(|shortage| match shortage {
        Shortage::NoBoardFor(part) => {
            let length = packing.problem.parts[part].length;
            let blank = blanks.iter().find(|blank| blank.length == length).unwrap_or(&blanks[0]);
            Failure::NoBoardFor { deck: blank.deck, length, whole: blank.needs == Ends::BOTH }
        }
        Shortage::Impossible => Failure::Uncut { proved: no_choice || bound.is_none() },
        Shortage::NotFound => Failure::Uncut { proved: false },
    })?;
    let in_stretches = planner.simplicity.and_then(|simplicity| {
        // With no other decks to pay for, all that the job may spend can go on this.
        let own = (cutting.cost as f64 * (1.0 + simplicity)) as i64;
        let most = own.max(ceiling.filter(|_| random.is_none()).unwrap_or(0));
        let cost = |boards: &Vec<Packed>| boards.iter().map(|&(at, _)| supplies[at].cost).sum();
        let whole_decks = (decks.len() > 1).then_some(usize::MAX);
        let stretches = [request.params.site.offcut_within].into_iter().chain(whole_decks);
        stretches
            .filter_map(|courses| planner.cut_in_stretches(&blanks, job.stock.kerf, courses))
            .find(|boards| most >= cost(boards))
    });
    let mut cut_list = CutList::default();
    for (supply, pieces) in in_stretches.unwrap_or_else(|| packing.boards(&cutting)) {
        cut_list.add(&supplies[supply], pieces.into_iter().map(|piece| blanks[piece]));
    }
    let bound = bound.unwrap_or(0).max(if no_choice { cutting.lower_bound } else { 0 });
    tracing::debug!(cases = cases.len(), cost = cutting.cost, bound, "prescribed decks");
    Ok((cut_list, bound))
}

/// For each deck, one of its ways, or `None` where it is left open.
type Case<'a> = Vec<Option<&'a Way>>;

struct Planner<'a> {
    limits: &'a Limits,
    request: &'a Request,
    decks: &'a [PrescribedDeck<'a>],
    inventory: Inventory,
    /// See [`Demand::random`].
    random: Option<(Length, Length)>,
    /// The share of the cost that each of two choices may spend on a simpler plan, under `[site]`.
    simplicity: Option<f64>,
    params: &'a PrescribedParams,
    control: Control,
}

impl<'a> Planner<'a> {
    /// Every legal plan falls under one of these. A deck whose ways can be listed has each in turn,
    /// until the cases would be too many.
    fn cases(&self) -> Vec<Case<'a>> {
        let mut cases = vec![Vec::new()];
        for deck in self.decks {
            let has_every_way =
                deck.has_every_way && cases.len() * deck.ways.len() <= self.params.most_cases;
            let ways: Vec<_> =
                if has_every_way { deck.ways.iter().map(Some).collect() } else { vec![None] };
            cases = cases
                .iter()
                .flat_map(|case| ways.iter().map(|&way| [&case[..], &[way]].concat()))
                .collect();
        }
        cases
    }

    /// A way for each deck: the first of the cheapest found.
    fn best(&self, cases: &[Case]) -> Vec<Way> {
        let open = || self.decks.iter().zip(&cases[0]).filter(|(_, way)| way.is_none());
        let trials = cases.len() + open().map(|(deck, _)| deck.ways.len()).sum::<usize>();
        let steps = self.params.trial_work / trials as u64;
        let alone = |(deck, way): (&'a PrescribedDeck, &Option<&Way>)| {
            let cost = |way: &&Way| self.cost([(deck, *way)], steps);
            let is_choice = way.is_none() && deck.ways.len() > 1;
            deck.ways.iter().filter(|_| is_choice).min_by_key(cost).unwrap_or(&deck.ways[0])
        };
        let alone: Vec<_> = self.decks.iter().zip(&cases[0]).map(alone).collect();
        let fill = |case: &Case| {
            case.iter().zip(&alone).map(|(way, &alone)| way.unwrap_or(alone).clone()).collect()
        };
        let cheapest = |mut plans: Vec<Vec<Way>>| {
            if plans.len() > 1 {
                plans.sort_by_cached_key(|ways| self.cost(self.decks.iter().zip(ways), steps));
            }
            plans.swap_remove(0)
        };
        let patterned = cheapest(cases.iter().map(fill).collect());
        let cost = |ways: &[Way]| self.cost(self.decks.iter().zip(ways), steps).ok();
        // A pattern has few cut lengths, for which a crew pays a little.
        let is_simply_better = |varied: &[Way]| {
            let Some(simplicity) = self.simplicity else { return false };
            let costs = cost(&patterned).zip(cost(varied));
            costs.is_some_and(|(own, other)| own as f64 <= other as f64 * (1.0 + simplicity))
        };
        match self.joint_by_joint(&patterned).filter(|varied| !is_simply_better(varied)) {
            Some(varied) if open().any(|(deck, _)| self.may_vary(deck) && !deck.continues) => {
                varied
            }
            varied => cheapest([patterned].into_iter().chain(varied).collect()),
        }
    }

    /// Whether the runs of `deck` can be planned one unit at a time.
    fn may_vary(&self, deck: &PrescribedDeck) -> bool {
        match deck.deck.arrangement {
            Arrangement::SimpleSpan => !deck.has_every_way,
            Arrangement::CantileveredIntermixed => !self.inventory.end_matched,
            _ => false,
        }
    }

    /// `ways`, with the linear program's choice of joints in each deck that may vary.
    fn joint_by_joint(&self, ways: &[Way]) -> Option<Vec<Way>> {
        let case: Case = self
            .decks
            .iter()
            .zip(ways)
            .map(|(deck, way)| (!self.may_vary(deck)).then_some(way))
            .collect();
        let (fixed, units) =
            self.demand(&case, Purpose::Plan).filter(|(_, units)| !units.is_empty())?;
        let demand = Demand { fixed: &fixed, units: &units, random: None };
        let costs = self.inventory.relative_costs(self.request.params.prices.owned_cost);
        let counts = self.inventory.with_mix(Vec::new());
        let relaxation =
            Relaxation::new(&demand, &counts, &costs, self.params.most_lengths, Purpose::Plan);
        let mut chosen = relaxation
            .dive(&mut Work::new(self.params.relaxation_work, &self.control))?
            .into_iter();
        let way = |(deck, way): (&PrescribedDeck, Option<&Way>)| {
            way.cloned().unwrap_or_else(|| chosen.by_ref().take(deck.units.len()).collect())
        };
        Some(self.decks.iter().zip(case).map(way).collect())
    }

    /// The least of the bounds of the `cases`; `None` if none can be cut.
    fn bound(&self, cases: &[Case]) -> Option<i64> {
        let costs: Vec<_> =
            self.inventory.supplies.iter().map(|supply| supply.cost as f64).collect();
        let (random, count) = (self.random, cases.len() as u64);
        let bound = |case: &Case| {
            let Some((fixed, units)) = self.demand(case, Purpose::Bound) else { return Some(0) };
            let by_cutting = match self.cutting(&fixed, self.params.trial_work / count) {
                Ok(cutting) => cutting.lower_bound,
                Err(Shortage::NotFound) => 0,
                Err(Shortage::NoBoardFor(_) | Shortage::Impossible) => return None,
            };
            if units.is_empty() && random.is_none() {
                return Some(by_cutting);
            }
            let demand = Demand { fixed: &fixed, units: &units, random };
            let mut relaxation = Relaxation::new(
                &demand,
                &self.inventory,
                &costs,
                self.params.most_lengths,
                Purpose::Bound,
            );
            let least = relaxation
                .solve(&mut Work::new(self.params.relaxation_work / count, &self.control));
            least.is_finite().then(|| rounded_up(&self.inventory, least).max(by_cutting))
        };
        cases.iter().filter_map(bound).min()
    }

    /// The pieces of the decks that `case` settles, and the paths of the others' units. `None` if
    /// those are too many.
    fn demand(&self, case: &Case, purpose: Purpose) -> Option<(Pieces, Vec<(Paths, usize)>)> {
        let (mut fixed, mut units) = (Pieces::new(), Vec::new());
        for (deck, way) in self.decks.iter().zip(case) {
            match way {
                Some(way) => deck.count(way, &mut fixed),
                None if units.len() + deck.units.len() > self.params.most_units => return None,
                None => units.extend(deck.units.iter().map(|unit| {
                    let (arrangement, longest) = (deck.deck.arrangement, self.inventory.longest());
                    (
                        Paths::new(
                            unit,
                            arrangement,
                            self.limits,
                            [deck.shortest, longest],
                            purpose,
                        ),
                        unit.firsts.len(),
                    )
                })),
            }
        }
        Some((fixed, units))
    }

    /// Orders ways by their cost; those that cannot be cut come last, by their longest piece.
    fn cost<'w>(
        &self,
        ways: impl IntoIterator<Item = (&'w PrescribedDeck<'w>, &'w Way)>,
        steps: u64,
    ) -> Result<i64, Option<Length>> {
        let mut pieces = Pieces::new();
        ways.into_iter().for_each(|(deck, way)| deck.count(way, &mut pieces));
        let cost = self.cutting(&pieces, steps).map(|cutting| cutting.cost);
        cost.map_err(|_| pieces.keys().next_back().map(|&(length, _)| length))
    }

    fn cutting(&self, pieces: &Pieces, steps: u64) -> Result<Cutting, Shortage> {
        let kinds: Vec<_> = pieces.keys().copied().collect();
        let mut problem =
            Packing::new(&kinds, &self.inventory.supplies, self.inventory.kerf).problem;
        problem
            .parts
            .iter_mut()
            .zip(pieces.values())
            .for_each(|(part, &count)| part.count = count as u32);
        self.solve(&problem, steps)
    }

    fn solve(&self, problem: &cutting::Problem, steps: u64) -> Result<Cutting, Shortage> {
        // The engine takes every board to have its matched ends, which an end trim cuts off.
        let has_ends = self.inventory.supplies.iter().any(|supply| supply.ends == Ends::BOTH);
        match problem.parts.iter().position(|part| part.end != cutting::End::Neither && !has_ends) {
            Some(part) => Err(Shortage::NoBoardFor(part)),
            None => cutting::solve(problem, Effort(steps), None, &self.control),
        }
    }
}

/// The footage that the controlled random decks still need, and the shortest piece that they take.
fn random_demand(job: &Job, limits: &Limits, laid: &Layup) -> Option<(Length, Length)> {
    let (mut footage, mut shortest) = (Length::ZERO, None::<Length>);
    for (index, deck) in random_decks(job) {
        let (open, span) = (&deck.courses[laid_courses(laid, index).len()..], deck.longest_span());
        footage += open.iter().map(|course| course.length()).sum();
        let runs = open.chunk_by(|a, b| a.runs == b.runs).flat_map(|equal| &equal[0].runs);
        shortest = runs
            .map(|run| JointDomain::legal(run, limits, span).least_piece())
            .chain(shortest)
            .min();
    }
    Some((footage, shortest?))
}
