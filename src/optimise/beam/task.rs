//! Some strips to lay, in the order that the search takes them, and what the rest of the roof
//! demands of them.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::optimise::draft::Draft;
use crate::optimise::problem::{Ends, LayupProblem, Quota, Surroundings};
use crate::units::Length;

/// What is left of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offcut {
    /// The longest piece that it gives.
    pub room: Length,
    pub board: usize,
    pub ends: Ends,
    /// The supply of a board that the search drew, and so may still exchange for another length.
    pub supply: Option<usize>,
    /// The first and the last strip that has a piece of the board.
    pub strips: [u32; 2],
}

/// A strip's place in a task.
#[derive(Clone, Debug)]
pub struct Slot {
    pub strip: usize,
    /// Other slots, and the distance to keep from their joints.
    pub neighbours: Vec<(usize, Length)>,
    /// From strips outside the task.
    pub given: Surroundings,
    /// The last slot that needs to know this one's joints.
    pub needed_until: usize,
    /// A shorter offcut is thrown away.
    pub keep_from: Length,
    pub may_float: bool,
    /// Its joints, where only its boards are left to choose.
    pub fixed: Option<Vec<Length>>,
}

/// How a task keeps to its share of the counts and the mix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quotas {
    /// It must keep within that share.
    Binding,
    /// It pays the dual prices for what it uses, and the integer program makes the totals fit.
    Priced,
}

#[derive(Clone, Debug)]
pub struct Task {
    pub slots: Vec<Slot>,
    /// The slots of a group advance together, so that none is left with no room for its joints.
    pub groups: Vec<Range<usize>>,
    pub offcuts: Vec<Offcut>,
    /// The number given to the first new board.
    pub first_board: usize,
    /// The inventory's quotas, with the share of each allowance that is this task's.
    pub quotas: Vec<Quota>,
    pub quota_mode: Quotas,
    pub length: Length,
    /// About how many times it will be laid.
    pub uses: f64,
}

impl Task {
    /// Lays `groups` of strips among the other strips of `draft`.
    pub fn within(problem: &LayupProblem, draft: &Draft, groups: &[Vec<usize>]) -> Self {
        let mut task = Self::unlinked(problem, groups);
        let slot_of: BTreeMap<_, _> =
            task.slots.iter().enumerate().map(|(index, slot)| (slot.strip, index)).collect();
        for slot in &mut task.slots {
            let (domain, course) = (problem.domain(slot.strip), problem.strips[slot.strip].course);
            for other in problem.near(slot.strip, problem.reach().max(problem.float_reach())) {
                let apart = problem.strips[other].course.abs_diff(course);
                let clear = problem.clearance(domain, problem.domain(other), apart);
                if let Some(&index) = slot_of.get(&other) {
                    slot.neighbours.extend(clear.map(|clear| (index, clear)));
                    continue;
                }
                for pair in draft.strips[other].windows(2) {
                    slot.given.joints.extend(clear.map(|clear| (pair[0].end, clear)));
                    let bay = problem.domain(other).floats_in(pair[0].end, pair[1].end);
                    slot.given.no_floating.extend(bay.filter(|_| apart <= problem.float_reach()));
                }
            }
        }
        task.first_board = draft.boards.len();
        task.linked()
    }

    /// Lays a block: the first courses of a uniform deck, such that the first can follow the last.
    /// Each of its courses keeps to `given`. The first take the joints in `boundary`, if it has
    /// any.
    pub fn block(
        problem: &LayupProblem,
        groups: &[Vec<usize>],
        given: &Surroundings,
        boundary: &[Vec<Length>],
    ) -> Self {
        let mut task = Self::unlinked(problem, groups);
        let strips: Vec<_> = task.slots.iter().map(|slot| slot.strip).collect();
        let course = |strip: usize| problem.strips[strip].course;
        // A floating piece is this far from any in the next block, and never in the deck's last
        // course.
        let floats_from = problem.boundary_courses();
        let floats_until =
            strips.len().saturating_sub(problem.float_reach().saturating_sub(floats_from).max(1));
        for slot in &mut task.slots {
            slot.fixed = boundary.get(course(slot.strip)).cloned();
            slot.may_float &= (floats_from..floats_until).contains(&course(slot.strip));
            let domain = problem.domain(slot.strip);
            slot.given = if domain.on_supports { Surroundings::default() } else { given.clone() };
            for (index, &other) in strips.iter().enumerate().filter(|_| slot.fixed.is_none()) {
                let apart = other.abs_diff(slot.strip);
                let apart = apart.min(strips.len() - apart);
                let Some(clear) = problem.clearance(domain, problem.domain(other), apart) else {
                    continue;
                };
                match boundary.get(course(other)) {
                    Some(joints) => slot.given.joints.extend(joints.iter().map(|&x| (x, clear))),
                    None => slot.neighbours.push((index, clear)),
                }
            }
        }
        task.with_fair_share(problem).linked()
    }

    pub fn keeping(self, quota_mode: Quotas) -> Self {
        Self { quota_mode, ..self }
    }

    /// Leaves the rest of the roof its part of each quota.
    pub fn with_fair_share(mut self, problem: &LayupProblem) -> Self {
        let share = self.length.as_inches() / problem.length().as_inches();
        for quota in &mut self.quotas {
            quota.allowance *= share;
        }
        self
    }

    fn unlinked(problem: &LayupProblem, groups: &[Vec<usize>]) -> Self {
        let strips = groups.concat();
        let least: Vec<_> =
            strips.iter().map(|&strip| problem.domain(strip).least_piece()).collect();
        let slots = strips.iter().enumerate().map(|(index, &strip)| Slot {
            strip,
            neighbours: Vec::new(),
            given: problem.strips[strip].given.clone(),
            needed_until: index,
            keep_from: least[index..]
                .iter()
                .take(problem.params.beam.offcut_look_ahead)
                .copied()
                .fold(least[index], Ord::min),
            may_float: problem.may_float(),
            fixed: None,
        });
        let ranges = groups.iter().scan(0, |next, group| {
            *next += group.len();
            Some(*next - group.len()..*next)
        });
        Self {
            slots: slots.collect(),
            groups: ranges.collect(),
            offcuts: Vec::new(),
            first_board: 0,
            quotas: problem.inventory.quotas.clone(),
            length: problem.length_of(strips),
            quota_mode: Quotas::Binding,
            uses: 1.0,
        }
    }

    fn linked(mut self) -> Self {
        for slot in &mut self.slots {
            slot.given.joints.sort_unstable();
            let neighbours = slot.neighbours.iter().map(|&(index, _)| index);
            slot.needed_until = neighbours.fold(slot.needed_until, usize::max);
        }
        self
    }
}

/// `strips` in groups of `size`. A pair of ties goes as one group, ahead of the courses that lead
/// up to it, because it has the least choice. The last `closing` strips go as one group too.
pub fn groups(
    problem: &LayupProblem,
    strips: &[usize],
    size: usize,
    closing: usize,
) -> Vec<Vec<usize>> {
    let same_role = |&one: &usize, &other: &usize| {
        let (one, other) = (&problem.strips[one], &problem.strips[other]);
        one.deck == other.deck && one.tie == other.tie
    };
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut waiting: &[usize] = &[];
    let release = |groups: &mut Vec<_>, waiting: &[usize], closing: usize| {
        let (open, last) = waiting.split_at(waiting.len().saturating_sub(closing));
        groups.extend(open.chunks(size).chain([last]).filter(|g| !g.is_empty()).map(<[_]>::to_vec));
    };
    for stretch in strips.chunk_by(same_role) {
        if problem.strips[stretch[0]].tie {
            groups.extend(stretch.chunks(2).map(<[_]>::to_vec));
            release(&mut groups, std::mem::take(&mut waiting), problem.params.beam.closing_courses);
        } else {
            release(&mut groups, std::mem::replace(&mut waiting, stretch), 0);
        }
    }
    release(&mut groups, waiting, closing);
    groups
}
