//! Every layup of a tiny deck on a grid, each with every way to cut it, as the judge allows.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::model::{BoardId, DeckLayup};
use crate::rules::judge_so_far;

const GRID: Length = Length::feet(2);

struct Exhaustive<'a> {
    job: &'a Job,
    /// Every division of a course into at most three pieces.
    courses: Vec<Vec<Piece>>,
    /// The sets of piece lengths whose cutting has been tried.
    tried: BTreeSet<Vec<Length>>,
    best: Option<i64>,
}

impl<'a> Exhaustive<'a> {
    fn least_cost(job: &'a Job) -> Option<i64> {
        let end = job.roof.decks[0].courses[0].runs[0].end;
        let places: Vec<_> = (0..).map(|n| GRID * n).take_while(|&x| x < end).collect();
        let longest = job.stock.rows.iter().map(|row| row.length).max()?;
        let mut courses = Vec::new();
        for (index, &second) in places.iter().enumerate() {
            for &first in &places[..index.max(1)] {
                let mut ends = vec![Length::ZERO, first, second, end];
                ends.dedup();
                let piece = |ends: &[Length]| Piece {
                    start: ends[0],
                    end: ends[1],
                    board: None,
                    ..Piece::default()
                };
                courses.push(ends.windows(2).map(piece).collect::<Vec<_>>());
            }
        }
        courses.retain(|course| course.iter().all(|piece| piece.length() <= longest));
        let mut search = Self { job, courses, tried: BTreeSet::new(), best: None };
        search.lay(&mut Layup { decks: vec![DeckLayup::default()], boards: Vec::new() });
        search.best
    }

    fn lay(&mut self, layup: &mut Layup) {
        let Job { roof, stock, rules, .. } = self.job;
        if !judge_so_far(roof, stock, rules, layup).passes() {
            return;
        }
        if layup.decks[0].courses.len() == roof.decks[0].courses.len() {
            let mut lengths: Vec<_> = layup.pieces().map(Piece::length).collect();
            lengths.sort_unstable();
            if self.tried.insert(lengths) {
                self.cut(&mut layup.clone(), &mut Vec::new(), 0);
            }
            return;
        }
        for index in 0..self.courses.len() {
            layup.decks[0].courses.push(self.courses[index].clone());
            self.lay(layup);
            layup.decks[0].courses.pop();
        }
    }

    /// Gives piece `next` each board that has `room` for it, and each kind of new board.
    fn cut(&mut self, layup: &mut Layup, room: &mut Vec<Length>, next: usize) {
        let Job { roof, stock, rules, .. } = self.job;
        let cost =
            layup.boards.iter().map(|board| stock.cost(&stock.rows[board.row.unwrap()])).sum();
        if self.best.is_some_and(|best| best <= cost) {
            return;
        }
        let Some(length) = layup.pieces().nth(next).map(Piece::length) else {
            if judge(roof, stock, rules, layup).passes() {
                self.best = Some(cost);
            }
            return;
        };
        let opened = room.len();
        for choice in 0..opened + stock.rows.len() {
            let board = choice.min(opened);
            if let Some(row) = choice.checked_sub(opened) {
                layup.boards.push(stock.board(row));
                room.push(stock.usable(&stock.rows[row]));
            }
            if room[board] >= length {
                let piece = layup.decks[0].courses.iter_mut().flatten().nth(next).unwrap();
                piece.board = Some(BoardId(board));
                room[board] -= length + stock.kerf;
                self.cut(layup, room, next + 1);
                room[board] += length + stock.kerf;
            }
            layup.boards.truncate(opened);
            room.truncate(opened);
        }
    }
}

#[test]
fn neither_the_bound_nor_the_plan_is_beaten_on_tiny_decks() {
    let (mut compared, mut proved) = (0, 0);
    for seed in 0..16 {
        let mut rng = Rng::with_seed(seed);
        let (size, span) =
            if seed % 2 == 0 { ("3x6", 24 * rng.i64(3..=4)) } else { ("2x6", 24 * rng.i64(2..=3)) };
        let deck = rectangle(&[span; 3], [0, 6 * rng.i64(0..=3)], 15);
        let lengths = [rng.i64(10..=13), rng.i64(14..=18)];
        let row = |&feet: &i64| json!({ "length": format!("{feet}ft"), "price": (seed % 4 > 1).then_some(feet * feet) });
        let mut keys = json!({ "cutting": { "kerf": if rng.bool() { "0in" } else { "1/8in" } } });
        if seed % 5 == 0 {
            keys["rules"] = with_support_clearance("25in");
        }
        let job = job_with(size, deck, lengths.iter().map(row).collect(), keys);
        let Some(least) = Exhaustive::least_cost(&job) else { continue };

        let solution = planned(&job, &Request::default());
        assert!(solution.objective <= least, "seed {seed}: a cheaper plan was missed");
        let bound = uncapped_bound(&job, least);
        assert!(bound <= solution.objective, "seed {seed}: the bound is above a legal plan");
        compared += 1;
        proved += usize::from(bound == solution.objective);
    }
    assert!(compared >= 12 && proved >= 8, "{compared} compared, {proved} proved");
}
