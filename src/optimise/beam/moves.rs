//! The pieces that a state could lay next, and what each would lose.

use std::rc::Rc;

use fastrand::Rng;

use super::gaps::Gaps;
use super::penalty::QuotaPenalty;
use super::queue::{Bucket, Queue};
use super::state::{Move, Source, State};
use super::{Quotas, Search};
use crate::optimise::problem::{Ends, JointDomain, QuotaKind};
use crate::units::Length;

/// Steps of work, in proportion to the time that each thing takes.
mod steps {
    pub const STATE: usize = 200;
    /// For each joint that a state holds, each piece end that it weighs, and each move that it
    /// queues.
    pub const ITEM: usize = 8;
    /// For each quota, and each board or offcut within reach.
    pub const LOOK_UP: usize = 3;
}

/// A board or an offcut within reach.
#[derive(Clone, Copy, Debug)]
struct Available {
    source: Source,
    room: Length,
    ends: Ends,
    /// What taking it adds to the loss.
    price: f64,
    /// What taking it adds to the rank through the quota penalty.
    surcharge: f64,
    /// What the offcuts in hand are worth without it.
    credit: f64,
    /// What holding its remainder would cost.
    holding: f64,
}

impl Available {
    /// The least that a piece from it adds to the rank.
    fn least_loss(&self) -> f64 {
        self.price + self.surcharge - self.room.as_inches() - self.credit
    }
}

/// A place to end a piece.
#[derive(Clone, Copy, Debug)]
struct PieceEnd {
    to: Length,
    /// What the piece takes from its board.
    cut: Length,
    needs: Ends,
    flaws: u8,
    floats: bool,
    /// For its length, unless it is a whole board.
    length_charge: f64,
    /// The loss and the rank of a piece to here, before its board is paid for.
    loss: f64,
    rank: f64,
    /// Offcuts are worth no more than the work that is left for them.
    to_lay: f64,
}

/// Finds the moves of one state after another, reusing its buffers.
pub struct Expander {
    rng: Rng,
    penalty: QuotaPenalty,
    /// The most that is added to a rank at random.
    pub noise: f64,
    available: Vec<Available>,
    /// In steps.
    pub work: u64,
}

/// A state about to lay a piece in one of its slots.
struct Expansion<'a> {
    search: &'a Search<'a>,
    state: &'a Rc<State>,
    slot: usize,
    domain: &'a JointDomain,
    from: Length,
    gaps: Gaps,
    /// The state's loss, less that of finishing this course.
    loss: f64,
    /// About the best rank that any of its moves can have.
    least_rank: f64,
    keep_from: Length,
}

impl Expander {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            penalty: QuotaPenalty::default(),
            noise: 0.0,
            available: Vec::new(),
            work: 0,
        }
    }

    pub fn expand(
        &mut self,
        search: &Search,
        state: &Rc<State>,
        diversity_penalty: f64,
        queue: &mut Queue,
    ) {
        let Some((slot, head)) = state.next_slot(search) else { return };
        let (domain, head) = (search.domain(slot), state.heads[head]);
        let (cost_to_go, step) = (search.cost_to_go(slot), search.problem.inventory.step);
        self.penalty.measure(search, state);
        self.penalty.charge += diversity_penalty;
        let keep_from = search.task.slots[slot].keep_from;
        self.gather(search, state, slot);
        let loss = state.loss - cost_to_go.loss_from(head.at);
        let least = self.available.iter().map(Available::least_loss).fold(f64::INFINITY, f64::min);
        let expansion = Expansion {
            search,
            state,
            slot,
            domain,
            from: head.at,
            gaps: Gaps::find(search, state, slot, head),
            loss,
            least_rank: loss + self.penalty.charge + least,
            keep_from,
        };
        self.work += (steps::STATE
            + steps::ITEM * state.joints.len()
            + steps::LOOK_UP * (state.used.len() + self.available.len()))
            as u64;

        // Each board whole, and each offcut as it lies, less what its left end takes.
        let long_point = domain.taken_at(head.at);
        for index in 0..self.available.len() {
            let item = self.available[index];
            let whole = item.source.offcut.is_none();
            let to =
                head.at - long_point + if whole { item.room } else { item.room.floor_to(step) };
            if let Some(end) = self.piece_end(&expansion, to).filter(|end| end.cut <= item.room) {
                self.offer(&expansion, &end, index, queue.bucket_for(state.laid + to - head.at));
            }
        }

        // A cut to the end, to a joint of the graph, to a support, or to the limit of a rule.
        if expansion.gaps.may_finish {
            self.cut_to(&expansion, domain.end, queue);
        }
        for length in search.known_lengths(state) {
            self.cut_to(&expansion, head.at + length, queue);
        }
        let (open, params) = (expansion.gaps.open.as_slice(), search.params);
        for &(first, last) in open {
            if first == last {
                self.cut_to(&expansion, first, queue);
                continue;
            }
            let joints = cost_to_go.between(first, last);
            let stride = joints
                .len()
                .div_ceil(params.most_joints / open.len().min(params.most_intervals))
                .max(1);
            for &(to, _) in joints.iter().skip(self.rng.usize(..stride)).step_by(stride) {
                self.cut_to(&expansion, to, queue);
            }
            if search.problem.inventory.end_matched {
                for &to in domain.supports.iter().filter(|&&x| first <= x && x <= last) {
                    self.cut_to(&expansion, to, queue);
                }
            }
            let (least, most) = ((first - head.at).ceil_to(step), (last - head.at).floor_to(step));
            let between = least
                + (most - least).scaled(self.rng.f64()).floor_to(step * params.random_cut_marks);
            for length in [least, between, most] {
                self.cut_to(&expansion, head.at + length, queue);
            }
        }
    }

    /// Lists the boards and the offcuts that the state can take.
    fn gather(&mut self, search: &Search, state: &State, slot: usize) {
        let keep_from = search.task.slots[slot].keep_from;
        let (inventory, hold) = (&search.problem.inventory, search.weights.offcut);
        let held = state.offcuts.len() as f64;
        let in_hand: Length = state.offcuts.iter().map(|offcut| offcut.room).sum();
        let credit = in_hand.as_inches() - hold * held * (held + 1.0) / 2.0;
        // Making room for one more offcut throws the oldest away.
        let evicted = state.offcuts.first().filter(|_| state.has_most_offcuts(search));
        let holding = hold * (held + 1.0) + evicted.map_or(0.0, |offcut| offcut.room.as_inches());
        self.available.clear();
        for (index, supply) in inventory.supplies.iter().enumerate() {
            let (mut price, surcharge) = self.board_price(search, index);
            for &(q, weight) in &inventory.weights[index] {
                let quota = &search.task.quotas[q];
                if search.task.quota_mode == Quotas::Binding
                    && matches!(quota.kind, QuotaKind::Count(_))
                {
                    price +=
                        search.prices.overdraft * quota.excess(state.used[q] + weight).min(weight);
                }
            }
            let (source, room, ends) =
                (Source { supply: Some(index as u16), offcut: None }, supply.usable, supply.ends);
            self.available.push(Available {
                source,
                room,
                ends,
                price,
                surcharge,
                credit,
                holding,
            });
        }
        if self.available.len() > search.params.most_boards {
            self.work += (2 * steps::LOOK_UP * self.available.len()) as u64;
            let salt = self.rng.u64(..) | 1;
            let random = |t: &Available| {
                (t.room.ticks() as u64).wrapping_mul(salt) / (u64::MAX / search.params.board_noise)
            };
            self.available.select_nth_unstable_by_key(search.params.most_boards, |t| {
                t.least_loss() as i64 + random(t) as i64
            });
            self.available.truncate(search.params.most_boards);
        }
        let boards = self.available.len();
        for (index, offcut) in state.offcuts.iter().enumerate() {
            let Some(courses) = search.carry(offcut, slot) else { continue };
            let carrying =
                search.problem.params.site.carry_charge * courses.saturating_sub(1) as f64;
            let as_it_lies = Available {
                source: Source { supply: None, offcut: Some(index as u16) },
                room: offcut.room,
                ends: offcut.ends,
                price: carrying,
                surcharge: 0.0,
                credit: credit - offcut.room.as_inches() + hold * held,
                holding: hold * held,
            };
            self.available.push(as_it_lies);
            let Some(old) = offcut.supply else { continue };
            let (price, surcharge) = self.board_price(search, old);
            for board in 0..boards {
                let new = self.available[board];
                let room = offcut.room + new.room - inventory.supplies[old].usable;
                if room >= keep_from && room != offcut.room {
                    let source = Source { supply: new.source.supply, ..as_it_lies.source };
                    let (price, surcharge) =
                        (new.price - price + carrying, new.surcharge - surcharge);
                    self.available.push(Available { source, room, price, surcharge, ..as_it_lies });
                }
            }
        }
    }

    /// The price and the surcharge of a board, while there are any to be had.
    fn board_price(&self, search: &Search, supply: usize) -> (f64, f64) {
        let inventory = &search.problem.inventory;
        let usable = inventory.supplies[supply].usable.as_inches();
        let shifts: f64 = inventory.weights[supply]
            .iter()
            .map(|&(q, weight)| self.penalty.shifts[q] * weight)
            .sum();
        (search.prices.reduced_costs[supply] + usable, shifts - self.penalty.fall_per_inch * usable)
    }

    fn piece_end(&mut self, expansion: &Expansion, to: Length) -> Option<PieceEnd> {
        let (domain, inventory) = (expansion.domain, &expansion.search.problem.inventory);
        let crew = &expansion.search.problem.params.crew;
        let mut flaws = 0;
        let floats = to < expansion.gaps.bears_at;
        if to != domain.end {
            let tight = expansion.gaps.is_tight(to, crew.room_for_error)?;
            // A joint turns a short run from continuous to simple spans.
            flaws = u8::from(tight || domain.short)
                + u8::from(domain.in_outer_half(to))
                + crew.floating_flaws * u8::from(floats);
        } else if !expansion.gaps.may_finish {
            return None;
        }
        self.work += steps::ITEM as u64;
        let finishing = expansion.search.cost_to_go(expansion.slot).loss_from(to);
        let length = to - expansion.from;
        let loss = expansion.loss
            + finishing
            + expansion.search.weights.joint
            + expansion.search.params.flaw_cost * f64::from(flaws)
            - length.as_inches();
        let laid_mix = inventory
            .piece_quotas()
            .map(|(q, quota)| self.penalty.shifts[q] * quota.piece_weight(length));
        let rank = loss + self.penalty.charge + laid_mix.sum::<f64>();
        let needs = domain.ends_needed(expansion.from, to, inventory.end_matched);
        let to_lay = (expansion.search.task.length - expansion.state.laid - length).as_inches();
        let cut = domain.cut_length(expansion.from, to);
        let marked = domain.marked_length(expansion.from, to);
        let length_charge = marked.map_or(0.0, |length| {
            expansion.search.length_charge(expansion.state, length, domain.on_supports)
        });
        (finishing.is_finite() && domain.has_spare(expansion.from, to)).then_some(PieceEnd {
            to,
            cut,
            needs,
            flaws,
            floats,
            length_charge,
            loss,
            rank,
            to_lay,
        })
    }

    fn cut_to(&mut self, expansion: &Expansion, to: Length, queue: &mut Queue) {
        let length = to - expansion.from;
        if length > expansion.search.longest {
            return;
        }
        let bucket = queue.bucket_for(expansion.state.laid + length);
        if expansion.least_rank + expansion.search.weights.cut >= bucket.threshold() {
            return;
        }
        let Some(end) = self.piece_end(expansion, to).filter(|end| end.needs != Ends::BOTH) else {
            return;
        };
        self.work += self.available.len() as u64 / 2;
        for index in 0..self.available.len() {
            // A board or an offcut that is just long enough has been offered whole, unless the
            // piece takes more or less than it covers.
            let room = self.available[index].room;
            if room > end.cut || room == end.cut && end.cut != length {
                self.offer(expansion, &end, index, bucket);
            }
        }
    }

    #[inline(always)]
    fn offer(&mut self, expansion: &Expansion, end: &PieceEnd, item: usize, bucket: &mut Bucket) {
        let (search, item) = (expansion.search, &self.available[item]);
        let spare = item.room - end.cut;
        let sawing = match spare {
            Length::ZERO => 0.0,
            spare if spare < search.problem.params.crew.thinnest_trim => {
                search.weights.cut + search.params.flaw_cost
            }
            _ => search.weights.cut,
        };
        let is_new = item.source.offcut.is_none();
        let is_whole = is_new && spare == Length::ZERO && item.ends == Ends::BOTH;
        let length_charge = if is_whole { 0.0 } else { end.length_charge };
        let sawing = sawing + length_charge;
        let rest = spare - search.problem.inventory.kerf;
        let kept = if rest >= expansion.keep_from { rest.as_inches() - item.holding } else { 0.0 };
        let rank =
            end.rank + item.price + item.surcharge + sawing - (item.credit + kept).min(end.to_lay);
        if rank >= bucket.threshold() {
            return;
        }
        if item.ends.include(end.needs) && (is_new || end.needs != Ends::BOTH) {
            let PieceEnd { to, needs, flaws, floats, .. } = *end;
            let loss = end.loss + item.price + sawing;
            let (source, is_new_length) = (item.source, length_charge > 0.0);
            let step = Move { to, source, needs, flaws, floats, is_new_length, loss };
            let random = self.rng.f64();
            bucket.add(rank + self.noise * random * random.sqrt(), expansion.state, step);
            self.work += steps::ITEM as u64;
        }
    }
}
