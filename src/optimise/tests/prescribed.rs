//! The patterned layups, against every layup that the judge allows.

use fastrand::Rng;

use super::*;
use crate::model::{Arrangement, DeckLayup};
use crate::optimise::cutting::{self, Effort};
use crate::optimise::packing::Packing;
use crate::optimise::problem::Ends;
use crate::rules::judge_so_far;

fn laid_as(arrangement: Arrangement, mut deck: Value, stock: Value) -> Job {
    deck["layup"] = json!(arrangement.id());
    job("3x6", deck, stock)
}

/// The least cost of finishing `layup` with any of `courses`.
fn least_cost(job: &Job, layup: &mut Layup, courses: &[Vec<Piece>]) -> Option<i64> {
    if !judge_so_far(&job.roof, &job.stock, &job.rules, layup).passes() {
        return None;
    }
    if layup.decks[0].courses.len() == job.roof.decks[0].courses.len() {
        let pieces: Vec<_> =
            layup.pieces().map(|piece| (piece.length(), Ends::default())).collect();
        let problem = Packing::new(&pieces, &Supply::list(&job.stock), job.stock.kerf).problem;
        return cutting::solve(&problem, Effort(100_000), None, &Control::default())
            .ok()
            .map(|c| c.cost);
    }
    let with = |course: &Vec<Piece>| {
        layup.decks[0].courses.push(course.clone());
        let cost = least_cost(job, layup, courses);
        layup.decks[0].courses.pop();
        cost
    };
    courses.iter().filter_map(with).min()
}

#[test]
fn no_legal_layup_beats_the_bound() {
    let mut met = 0;
    for seed in 0..16 {
        let (mut rng, arrangement) =
            (Rng::with_seed(seed), Arrangement::ALL[1 + seed as usize % 4]);
        let in_bays = arrangement == Arrangement::CantileveredIntermixed;
        let count = if in_bays { 3 } else { rng.usize(2..=5) };
        let spans: Vec<_> = (0..count).map(|_| 12 * rng.i64(5..=8)).collect();
        let row = |feet: i64| json!({ "length": format!("{feet}ft"), "price": feet * (20 + feet) });
        let job = laid_as(
            arrangement,
            rectangle(&spans, [0, 0], 15),
            [rng.i64(8..=12), 17].map(row).into(),
        );

        // Each course has one of these joints in each bay, or none.
        let run = &job.roof.decks[0].courses[0].runs[0];
        let mut divisions = vec![vec![run.start]];
        for &[left, right] in run.supports.array_windows() {
            let span = right - left;
            let within = [left + span / 4, right - span / 3].into_iter().filter(|_| in_bays);
            let places: Vec<_> = within.chain((right < run.end).then_some(right)).collect();
            let more = divisions
                .iter()
                .flat_map(|ends| places.iter().map(|&x| [&ends[..], &[x]].concat()));
            divisions.extend(more.collect::<Vec<_>>());
        }
        let pieces = |mut ends: Vec<Length>| {
            ends.push(run.end);
            ends.array_windows().map(|&[start, end]| Piece::between(start, end)).collect()
        };
        let courses: Vec<_> = divisions.into_iter().map(pieces).collect();
        let mut layup = Layup { decks: vec![DeckLayup::default()], boards: Vec::new() };
        let least = least_cost(&job, &mut layup, &courses).unwrap();

        let solution = planned(&job, &Request::default());
        assert!((1..=least).contains(&solution.lower_bound), "seed {seed}");
        met += usize::from(solution.lower_bound == solution.objective);
    }
    assert!(met >= 10, "{met}");
}

#[test]
fn waste_that_the_pattern_forces_is_no_gap() {
    let deck = rectangle(&[96; 3], [0, 0], 240);
    let solution = planned(
        &laid_as(Arrangement::TwoSpanContinuous, deck, any_number_of(&[16])),
        &Request::default(),
    );
    assert_eq!(solution.lower_bound, solution.objective);
}

#[test]
fn intermixed_pieces_go_on_from_any_course_that_is_laid() {
    let deck = rectangle(&[100, 110, 105, 96], [0, 0], 100);
    let job = laid_as(Arrangement::CantileveredIntermixed, deck, any_number_of(&[10, 14, 16]));
    let first = planned(&job, &Request::default());
    assert!(first.objective as f64 <= 1.015 * first.lower_bound as f64, "{first:?}");
    for count in 1..=6 {
        let mut laid = Layup { decks: first.layup.decks.clone(), boards: Vec::new() };
        laid.decks[0].courses.truncate(count);
        for piece in laid.decks[0].courses.iter_mut().flatten() {
            (piece.board, piece.offset) = (None, None);
        }
        planned(&job, &Request { laid, ..Request::default() });
    }
}
