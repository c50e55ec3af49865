//! A partly laid task.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use super::Search;
use super::task::Offcut;
use crate::optimise::draft::{Patch, Placed};
use crate::optimise::problem::{Bay, Ends};
use crate::units::Length;

/// How far one slot of the group has come.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub at: Length,
    /// Where the last piece started.
    pub before: Length,
    /// How far the next piece must run, to carry a floating one.
    pub must_reach: Length,
    finished: bool,
}

/// Where a piece comes from: a new board, an offcut, or both, when the board that left the offcut
/// is exchanged for one that suits this piece too.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub supply: Option<u16>,
    /// An index into the state's offcuts.
    pub offcut: Option<u16>,
}

/// The laying of one piece.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub to: Length,
    pub source: Source,
    pub needs: Ends,
    pub flaws: u8,
    pub floats: bool,
    /// It is cut to a length that the state has not had.
    pub is_new_length: bool,
    /// The state's loss once it is made.
    pub loss: f64,
}

/// The pieces laid, last first. States share the pieces that they have in common.
#[derive(Debug)]
struct History {
    earlier: Option<Rc<History>>,
    slot: usize,
    piece: Placed,
    /// Of its board, if this piece settled that.
    supply: Option<u16>,
}

impl Drop for History {
    // A recursive drop would overflow the stack on a large roof.
    fn drop(&mut self) {
        let mut next = self.earlier.take();
        while let Some(mut history) = next.and_then(Rc::into_inner) {
            next = history.earlier.take();
        }
    }
}

#[derive(Debug)]
pub struct State {
    history: Option<Rc<History>>,
    pub group: usize,
    /// Equal for states whose last finished course is much the same.
    pub family: u64,
    pub heads: SmallVec<[Head; 2]>,
    /// The joints that a slot yet to finish must keep clear of, by slot.
    pub joints: SmallVec<[(usize, Length); 12]>,
    /// Recent floating pieces, by strip.
    pub floats: Vec<(usize, Bay)>,
    pub offcuts: SmallVec<[Offcut; 3]>,
    /// Those that it has been charged for.
    pub cut_lengths: SmallVec<[Length; 4]>,
    /// The weight so far on each quota.
    pub used: SmallVec<[f64; 4]>,
    pub laid: Length,
    next_board: usize,
    /// Cost beyond the length laid, with the loss in finishing the group's courses.
    pub loss: f64,
}

impl State {
    pub fn first(search: &Search) -> Self {
        let task = search.task;
        Self {
            history: None,
            group: 0,
            family: 0,
            heads: Self::heads_of(search, 0),
            joints: SmallVec::new(),
            floats: Vec::new(),
            offcuts: task.offcuts.iter().copied().collect(),
            cut_lengths: SmallVec::new(),
            used: task.quotas.iter().map(|_| 0.0).collect(),
            laid: Length::ZERO,
            next_board: task.first_board,
            loss: 0.0,
        }
    }

    /// The slot that is furthest behind, and its place among the heads.
    pub fn next_slot(&self, search: &Search) -> Option<(usize, usize)> {
        let open = self.heads.iter().enumerate().filter(|(_, head)| !head.finished);
        let (head, _) = open.min_by_key(|(_, head)| head.at)?;
        Some((search.task.groups[self.group].start + head, head))
    }

    pub fn after(&self, search: &Search, step: &Move) -> Option<Self> {
        let (slot, head) = self.next_slot(search)?;
        let (domain, inventory) = (search.domain(slot), &search.problem.inventory);
        let from = self.heads[head].at;
        let mut next = Self {
            history: None,
            heads: SmallVec::from_slice(&self.heads),
            joints: SmallVec::with_capacity(self.joints.len() + 1),
            floats: self.floats.clone(),
            offcuts: SmallVec::from_slice(&self.offcuts),
            cut_lengths: SmallVec::from_slice(&self.cut_lengths),
            used: SmallVec::from_slice(&self.used),
            laid: self.laid + step.to - from,
            loss: step.loss,
            ..*self
        };
        let (board, supply) =
            (next.take(search, step, domain.cut_length(from, step.to), slot), step.source.supply);
        for (index, quota) in inventory.piece_quotas() {
            next.used[index] += quota.piece_weight(step.to - from);
        }
        if step.is_new_length {
            next.cut_lengths.extend(domain.marked_length(from, step.to));
        }
        let piece = Placed { end: step.to, board, flaws: step.flaws };
        next.history =
            Some(Rc::new(History { earlier: self.history.clone(), slot, piece, supply }));

        let bay = domain.floats_in(from, step.to).filter(|_| step.floats);
        let must_reach = bay.zip(domain.float_past).map_or(step.to, |(bay, past)| bay.right + past);
        next.floats.extend(bay.map(|bay| (search.task.slots[slot].strip, bay)));
        next.heads[head] =
            Head { at: step.to, before: from, must_reach, finished: step.to == domain.end };
        if next.next_slot(search).is_none() {
            next.group += 1;
            next.heads = Self::heads_of(search, next.group);
            next.floats.retain(|&(strip, _)| search.float_matters(strip, next.group));
            if let Some(slots) = search.task.groups.get(next.group) {
                next.offcuts.retain(|offcut| search.carry(offcut, slots.start).is_some());
            }
        }
        let joint = (step.to < domain.end).then_some((slot, step.to));
        let matters = next.joint_matters(search);
        next.joints.extend(self.joints.iter().copied().chain(joint).filter(matters));
        if next.group > self.group {
            next.family = next.signature_of_joints(slot, search.params.family_within);
        }
        Some(next)
    }

    /// Equal for states whose joints in `slot` are much the same.
    fn signature_of_joints(&self, slot: usize, within: Length) -> u64 {
        let joints = self.joints.iter().filter(|&&(own, _)| own == slot);
        let hashes =
            joints.map(|&(_, x)| FixedState::default().hash_one(x.ticks() / within.ticks()));
        hashes.fold(0, u64::wrapping_add)
    }

    /// Equal for duplicates: states with much the same joints, offcuts and progress.
    pub fn signature(&self, search: &Search) -> u64 {
        let coarse = |length: Length| length.ticks() / search.params.duplicate_within.ticks();
        let hashes = FixedState::default();
        // Sums, since the order in which joints and offcuts arose makes no difference.
        let joints = self.joints.iter().map(|&(slot, x)| hashes.hash_one((slot, coarse(x))));
        let offcuts = self.offcuts.iter().map(|offcut| {
            let supply = offcut.supply;
            let board = supply
                .map_or(Length::ZERO, |supply| search.problem.inventory.supplies[supply].usable);
            hashes.hash_one(coarse(offcut.room - board))
        });
        let mut hasher = hashes.build_hasher();
        (self.group, joints.chain(offcuts).fold(0, u64::wrapping_add)).hash(&mut hasher);
        self.heads.iter().for_each(|head| coarse(head.at).hash(&mut hasher));
        hasher.finish()
    }

    pub fn patch(&self, search: &Search) -> Patch {
        let task = search.task;
        let mut strips: Vec<_> = task.slots.iter().map(|slot| (slot.strip, Vec::new())).collect();
        let mut boards = vec![None; self.next_board - task.first_board];
        for history in std::iter::successors(self.history.as_deref(), |t| t.earlier.as_deref()) {
            strips[history.slot].1.push(history.piece);
            if let Some(supply) = history.supply {
                boards[history.piece.board - task.first_board].get_or_insert(usize::from(supply));
            }
        }
        let boards = boards.into_iter().flatten().collect();
        strips.iter_mut().for_each(|(_, pieces)| pieces.reverse());
        strips.sort_by_key(|&(strip, _)| strip);
        Patch { strips, first_board: task.first_board, boards }
    }

    /// Whether it must throw an offcut away to keep another.
    pub fn has_most_offcuts(&self, search: &Search) -> bool {
        self.offcuts.len() >= search.problem.params.crew.most_offcuts + search.task.offcuts.len()
    }

    /// Saws a piece from its source, and gives its board.
    fn take(&mut self, search: &Search, step: &Move, length: Length, slot: usize) -> usize {
        let (inventory, strip) = (&search.problem.inventory, search.task.slots[slot].strip as u32);
        let mut source = match step.source.offcut {
            Some(index) => self.offcuts.remove(index.into()),
            None => {
                self.next_board += 1;
                Offcut {
                    room: Length::ZERO,
                    board: self.next_board - 1,
                    ends: Ends::BOTH,
                    supply: None,
                    strips: [strip; 2],
                }
            }
        };
        if let Some(drawn) = step.source.supply.map(usize::from) {
            for (supply, sign) in
                source.supply.replace(drawn).map(|old| (old, -1)).into_iter().chain([(drawn, 1)])
            {
                source.room += inventory.supplies[supply].usable * sign;
                for &(quota, weight) in &inventory.weights[supply] {
                    self.used[quota] += weight * sign as f64;
                }
            }
        }
        debug_assert!(length <= source.room, "a piece is longer than its source");
        let room = source.room - length - inventory.kerf;
        if room >= search.task.slots[slot].keep_from {
            if self.has_most_offcuts(search) {
                self.offcuts.remove(0);
            }
            let strips = [source.strips[0].min(strip), source.strips[1].max(strip)];
            self.offcuts.push(Offcut {
                room,
                strips,
                ends: source.ends.less(step.needs),
                ..source
            });
        }
        source.board
    }

    /// A test of whether any slot can still come near a joint.
    fn joint_matters<'a>(&self, search: &'a Search) -> impl Fn(&(usize, Length)) -> bool + use<'a> {
        let group = search.task.groups.get(self.group).cloned().unwrap_or(usize::MAX..usize::MAX);
        let behind = self.heads.iter().map(|head| head.at).min().unwrap_or_default();
        move |&(slot, x)| {
            let until = search.task.slots[slot].needed_until;
            until >= group.end || (until >= group.start && x + search.widest_clearance > behind)
        }
    }

    fn heads_of(search: &Search, group: usize) -> SmallVec<[Head; 2]> {
        let slots = search.task.groups.get(group).cloned().unwrap_or_default();
        let starts = slots.map(|slot| search.domain(slot).start);
        starts.map(|at| Head { at, before: at, must_reach: at, finished: false }).collect()
    }
}
