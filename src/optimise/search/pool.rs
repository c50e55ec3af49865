//! The blocks that have been found for decks with the same courses, as columns and as courses.

use std::collections::{BTreeMap, BTreeSet};

use super::column::{Column, Part, by_priced_rate};
use crate::optimise::draft::{Draft, LONGEST_PERIOD, Patch, Placed};
use crate::optimise::problem::{LayupProblem, OpenDeck, Surroundings};
use crate::units::Length;

/// Whether `deck` is laid in blocks. One of twelve courses or fewer has no need to repeat.
pub fn is_repeatable(deck: &OpenDeck) -> bool {
    deck.uniform && deck.strips.len() > LONGEST_PERIOD
}

/// For a deck that cannot repeat, each block is a whole layup.
pub struct Pool {
    /// Indices into the problem's decks.
    decks: Vec<usize>,
    /// The widest of them, on whose first strips the blocks lie.
    pub widest_deck: OpenDeck,
    /// A block may fall on any course, so it keeps out of the notches of all.
    pub given: Surroundings,
    blocks: Vec<(Patch, Column)>,
    boundaries: Vec<Vec<Vec<Length>>>,
}

/// A block, laid over and over for so many strips.
#[derive(Clone, Copy)]
pub struct Stretch {
    block: usize,
    strips: usize,
}

/// A part, and what each of its columns lays.
pub struct Offers {
    pub part: Part,
    pub stretches: Vec<Stretch>,
}

impl Pool {
    /// Decks with the same courses share a pool, however wide each is.
    pub fn for_decks(problem: &LayupProblem) -> Vec<Self> {
        let strips = |deck: &OpenDeck| {
            let count = if is_repeatable(deck) { LONGEST_PERIOD } else { usize::MAX };
            let compares_given = !is_repeatable(deck);
            let strips = problem.strips[deck.strips.clone()].iter().take(count);
            let first = problem.strips[deck.strips.start].course;
            strips.map(move |s| (s.course - first, s.domain, compares_given.then_some(&s.given)))
        };
        let mut pools: Vec<Self> = Vec::new();
        for (index, deck) in problem.decks.iter().enumerate() {
            let given = if is_repeatable(deck) {
                demands_on_any_course(problem, deck)
            } else {
                Surroundings::default()
            };
            match pools
                .iter_mut()
                .find(|p| p.given == given && strips(&p.widest_deck).eq(strips(deck)))
            {
                Some(pool) => {
                    pool.decks.push(index);
                    if deck.strips.len() > pool.widest_deck.strips.len() {
                        pool.widest_deck = deck.clone();
                    }
                }
                None => {
                    let (decks, widest_deck) = (vec![index], deck.clone());
                    pools.push(Self {
                        decks,
                        widest_deck,
                        given,
                        blocks: vec![],
                        boundaries: vec![],
                    });
                }
            }
        }
        pools
    }

    /// Keeps `patch`, unless a block that is as good has the same boundary and boards.
    pub fn add(&mut self, problem: &LayupProblem, costs: &[f64], patch: Patch) -> &Column {
        let repeats = is_repeatable(&self.widest_deck);
        let first = patch.strips.iter().take(if repeats { problem.boundary_courses() } else { 0 });
        let joints = |placed: &[Placed]| placed[..placed.len() - 1].iter().map(|p| p.end).collect();
        let joints: Vec<_> = first.map(|(_, placed)| joints(placed)).collect();
        let boundary =
            self.boundaries.iter().position(|known| *known == joints).unwrap_or_else(|| {
                self.boundaries.push(joints);
                self.boundaries.len() - 1
            });
        let (size, is_last) = (patch.strips.len(), !repeats);
        let column = Column { size, boundary, is_last, ..Column::whole(problem, costs, &patch) };
        let dominates = |(_, known): &(Patch, Column)| {
            (known.boundary, known.size, &known.usage) == (boundary, size, &column.usage)
                && known.cost <= column.cost
                && known.cut_lengths.len() <= column.cut_lengths.len()
        };
        let index = self.blocks.iter().position(dominates).unwrap_or_else(|| {
            self.blocks.push((patch, column));
            self.blocks.len() - 1
        });
        &self.blocks[index].1
    }

    /// Drops the blocks that have a cut length other than these.
    pub fn keep_to(&mut self, lengths: &BTreeSet<Length>) {
        self.blocks.retain(|(_, column)| column.cut_lengths.is_subset(lengths));
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.blocks.iter().map(|(_, column)| column)
    }

    /// The courses of all its decks.
    pub fn courses(&self, problem: &LayupProblem) -> usize {
        self.decks.iter().map(|&deck| problem.decks[deck].strips.len()).sum()
    }

    /// Of all its decks.
    pub fn length(&self, problem: &LayupProblem) -> Length {
        problem.length_of(self.decks.iter().flat_map(|&deck| problem.decks[deck].strips.clone()))
    }

    pub fn has_uncut_block(&self) -> bool {
        self.blocks.iter().any(|(_, column)| column.cut_lengths.is_empty())
    }

    pub fn boundary(&self, index: usize) -> &[Vec<Length>] {
        &self.boundaries[index]
    }

    /// The `count` boundaries of the blocks that cost least at `duals`.
    pub fn best_boundaries(&self, duals: &[f64], count: usize) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        let boundaries = self.by_rate(duals).into_iter().map(|block| self.blocks[block].1.boundary);
        boundaries.filter(|&boundary| seen.insert(boundary)).take(count).collect()
    }

    /// Its decks, in sets that are given one layup. Unless layups are `shared`, each is alone.
    pub fn decks_laid_alike(&self, problem: &LayupProblem, shared: bool) -> Vec<Vec<usize>> {
        let mut sets = BTreeMap::<_, Vec<_>>::new();
        for &deck in &self.decks {
            let key = ((!shared).then_some(deck), problem.decks[deck].strips.len());
            sets.entry(key).or_default().push(deck);
        }
        sets.into_values().collect()
    }

    /// All its decks as one part, for the linear relaxation.
    pub fn relaxed_part(&self, problem: &LayupProblem) -> Part {
        let (size, columns) = (self.courses(problem), self.columns().cloned().collect());
        Part { size, copies: 1, share: Vec::new(), columns }
    }

    /// Each block, repeated over the whole of one of `decks`.
    pub fn repeating_offers(
        &self,
        problem: &LayupProblem,
        costs: &[f64],
        decks: &[usize],
    ) -> Offers {
        let strips = problem.decks[decks[0]].strips.len();
        let mut offers = Offers::new(problem, decks, 1);
        for (block, (patch, column)) in self.blocks.iter().enumerate() {
            let is_too_long = column.size > LONGEST_PERIOD && !column.is_last;
            if is_too_long || !self.may_end_after(problem, patch, strips % column.size) {
                continue;
            }
            let mut whole = column.repeated((strips / column.size) as f64);
            whole.add(&Column::whole(problem, costs, &start_of(patch, strips % column.size)));
            offers.part.columns.push(whole);
            offers.stretches.push(Stretch { block, strips });
        }
        offers
    }

    /// The blocks with the best boundaries, and the starts of the best of those, for one of
    /// `decks`.
    pub fn free_offers(
        &self,
        problem: &LayupProblem,
        costs: &[f64],
        decks: &[usize],
        duals: &[f64],
    ) -> Offers {
        let params = &problem.params.blocks;
        let mut offers = Offers::new(problem, decks, problem.decks[decks[0]].strips.len());
        let ranked = self.by_rate(duals);
        let mut found = vec![0; self.boundaries.len()];
        self.blocks.iter().for_each(|(_, column)| found[column.boundary] += 1);
        let mut boundaries: Vec<_> = (0..found.len()).collect();
        boundaries.sort_by_key(|&boundary| std::cmp::Reverse(found[boundary]));
        boundaries.truncate(params.boundaries);
        boundaries.extend(self.best_boundaries(duals, 1));
        for boundary in boundaries.into_iter().collect::<BTreeSet<_>>() {
            let mut tails = BTreeMap::<usize, usize>::new();
            for &block in ranked.iter().filter(|&&block| self.blocks[block].1.boundary == boundary)
            {
                let (patch, column) = &self.blocks[block];
                offers.part.columns.push(column.clone());
                offers.stretches.push(Stretch { block, strips: column.size });
                for size in (1..column.size.min(params.longest_tail)).filter(|_| !column.is_last) {
                    let offered = tails.entry(size).or_default();
                    if *offered < params.tails && self.may_end_after(problem, patch, size) {
                        *offered += 1;
                        let tail = Column::whole(problem, costs, &start_of(patch, size));
                        offers.part.columns.push(Column { size, boundary, ..tail });
                        offers.stretches.push(Stretch { block, strips: size });
                    }
                }
            }
        }
        offers
    }

    /// Lays `stretches` on `deck` of `draft`, the one that is cut short last. `halves` are the
    /// boards of which only half has been taken.
    pub fn lay(
        &self,
        problem: &LayupProblem,
        deck: usize,
        stretches: impl Iterator<Item = Stretch>,
        draft: &mut Draft,
        halves: &mut Vec<usize>,
    ) {
        let mut stretches: Vec<_> = stretches.collect();
        stretches.sort_by_key(|stretch| stretch.strips % self.blocks[stretch.block].1.size != 0);
        let supplies = problem.inventory.supplies.len();
        let mut strips = problem.decks[deck].strips.clone();
        for Stretch { block, strips: count } in stretches {
            let patch = &self.blocks[block].0;
            let mut numbers = Vec::new();
            for (strip, course) in strips.by_ref().take(count).zip((0..patch.strips.len()).cycle())
            {
                if course == 0 {
                    numbers = vec![None; patch.boards.len()];
                }
                let mut draw = |supply: usize| {
                    let (is_half, supply) = (supply >= supplies, supply % supplies);
                    let other =
                        halves.iter().position(|&board| is_half && draft.boards[board] == supply);
                    other.map(|index| halves.swap_remove(index)).unwrap_or_else(|| {
                        halves.extend(is_half.then_some(draft.boards.len()));
                        draft.boards.push(supply);
                        draft.boards.len() - 1
                    })
                };
                let pieces = patch.strips[course].1.iter().map(|piece| Placed {
                    board: *numbers[piece.board]
                        .get_or_insert_with(|| draw(patch.boards[piece.board])),
                    ..*piece
                });
                draft.strips[strip] = pieces.collect();
            }
        }
        debug_assert!(strips.is_empty(), "the blocks do not cover the deck");
    }

    /// Whether the first `count` courses of a block can end a deck: no piece floats in a last
    /// course.
    fn may_end_after(&self, problem: &LayupProblem, patch: &Patch, count: usize) -> bool {
        patch.strips[..count].last().is_none_or(|(strip, placed)| {
            let domain = problem.domain(*strip);
            placed.array_windows().all(|[one, next]| domain.floats_in(one.end, next.end).is_none())
        })
    }

    /// The blocks, the cheapest at `duals` first.
    fn by_rate(&self, duals: &[f64]) -> Vec<usize> {
        by_priced_rate(self.blocks.iter().map(|(_, column)| column), duals)
    }
}

impl Offers {
    fn new(problem: &LayupProblem, decks: &[usize], size: usize) -> Self {
        let length = problem.length_of(problem.decks[decks[0]].strips.clone());
        let share = length.as_inches() / problem.length().as_inches();
        let share = problem.inventory.quotas.iter().map(|quota| quota.allowance * share).collect();
        Self { part: Part { size, copies: decks.len(), share, columns: vec![] }, stretches: vec![] }
    }
}

/// The first `count` courses of a block, with the boards that they take from.
fn start_of(block: &Patch, count: usize) -> Patch {
    let mut strips = block.strips[..count].to_vec();
    let (mut numbers, mut boards) = (BTreeMap::new(), Vec::new());
    for piece in strips.iter_mut().flat_map(|(_, placed)| placed) {
        piece.board = *numbers.entry(piece.board).or_insert_with(|| {
            boards.push(block.boards[piece.board]);
            boards.len() - 1
        });
    }
    Patch { strips, first_board: 0, boards }
}

/// What the notches of `deck` demand of any course but its first and last, in which no block floats
/// a piece anyway.
fn demands_on_any_course(problem: &LayupProblem, deck: &OpenDeck) -> Surroundings {
    let strips = &problem.strips[deck.strips.clone()];
    let joints: BTreeSet<_> =
        strips.iter().flat_map(|strip| &strip.given.joints).copied().collect();
    let mut no_floating: Vec<_> = strips[1..strips.len() - 1]
        .iter()
        .flat_map(|strip| &strip.given.no_floating)
        .copied()
        .collect();
    no_floating.sort_by_key(|bay| bay.left);
    no_floating.dedup();
    Surroundings { joints: joints.into_iter().collect(), no_floating }
}
