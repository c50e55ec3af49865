//! The optimiser, held against the judge and against exhaustive search.

mod exhaustive;
mod generated;
mod prescribed;
mod program;
mod refusals;

use serde_json::{Value, json};

use super::*;
use crate::input;
use crate::model::Piece;
use crate::rules::stability::unstable_pieces;
use crate::rules::stub::HiddenEndBays;
use crate::rules::{Rule, RuleSet, judge};
use crate::units::Length;

/// A request for so many per cent of the usual work.
fn with_work(percent: u64) -> Request {
    Request { params: SearchParams::DEFAULT.scaled(percent), ..Request::default() }
}

/// Enough for the small roofs here.
fn brief(request: &Request) -> Request {
    Request { params: with_work(4).params, ..request.clone() }
}

/// A job of select Douglas fir. `keys` add to the job or replace its tables.
fn job_with(size: &str, deck: Value, stock: Value, keys: Value) -> Job {
    let mut document = json!({
        "decking": { "size": size, "species": "Douglas Fir-Larch", "grade": "select" },
        "deck": [deck],
        "stock": stock,
    });
    for (key, value) in keys.as_object().into_iter().flatten() {
        document[key] = value.clone();
    }
    input::job::from_document("test", document).unwrap_or_else(|error| panic!("{error}"))
}

fn job(size: &str, deck: Value, stock: Value) -> Job {
    job_with(size, deck, stock, Value::Null)
}

/// Lengths in inches.
fn rectangle(spans: &[i64], overhangs: [i64; 2], width: i64) -> Value {
    let typed = |lengths: &[i64]| lengths.iter().map(|n| format!("{n}in")).collect::<Value>();
    json!({ "name": "Roof", "spans": typed(spans), "overhangs": typed(&overhangs), "width": format!("{width}in") })
}

fn any_number_of(feet: &[i64]) -> Value {
    feet.iter().map(|feet| json!({ "length": format!("{feet}ft") })).collect()
}

fn planned(job: &Job, request: &Request) -> Solution {
    let solution = attempt(job, &brief(request)).unwrap_or_else(|failure| panic!("{failure:?}"));
    assert_legal(job, &solution.layup);
    solution
}

fn assert_legal(job: &Job, layup: &Layup) {
    let judgement = judge(&job.roof, &job.stock, &job.rules, layup);
    let breaches: Vec<_> =
        judgement.findings.iter().map(|f| (f.course, f.message.text(job.units))).collect();
    assert_eq!(breaches, [], "{}", job.document);
    // A job that waives `bearing` asks for pieces to float anywhere.
    let decks = job.roof.decks.iter().zip(&layup.decks);
    for (deck, laid) in decks.filter(|_| !job.rules.is_waived(Rule::Bearing)) {
        assert_eq!(unstable_pieces(deck, laid), [], "{}", job.document);
    }
}

/// The bound, not capped by the plan that it is to be held against.
fn uncapped_bound(job: &Job, cost: i64) -> i64 {
    let (limits, supplies) = (job.rules.limits(&job.roof), Supply::list(&job.stock));
    let request = with_work(10);
    let problem = LayupProblem::new(job, &limits, supplies.clone(), &request.laid, &request.params);
    let bound = Bound::new(job, &limits, &request, supplies).expect("there is a plan");
    bound.by_values(&Prices::new(&problem, &request.control), cost + cost / 4)
}

fn joints(course: &[Piece]) -> Vec<Length> {
    course[1..].iter().map(|piece| piece.start).collect()
}

#[test]
fn pieces_are_anchored_behind_the_stubs_of_a_hip() {
    let hip = json!({ "roof": "hip", "length": "48ft", "width": "36ft", "slope": "6:12", "spacing": "12ft" });
    let job = job("3x6", hip, any_number_of(&[8, 10, 12, 14, 16, 18]));
    let layup = planned(&job, &Request::default()).layup;
    let mut single_spans = 0;
    for (deck, laid) in job.roof.decks.iter().zip(&layup.decks) {
        for (course, pieces) in deck.courses.iter().zip(&laid.courses) {
            let bays = HiddenEndBays::of(&course.runs[0]);
            single_spans += usize::from(bays.are_one_span());
            assert!(bays.are_anchored(pieces), "{}: {pieces:?}", deck.name);
        }
    }
    assert!(single_spans > 0);
}

#[test]
fn one_long_board_does_not_make_every_span_between_stubs_need_one() {
    let stock =
        json!([{ "length": "16ft" }, { "length": "10ft" }, { "length": "18ft", "count": 1 }]);
    let job = job("4x6", rectangle(&[23, 168, 23], [0, 0], 21), stock);
    assert_eq!(planned(&job, &Request::default()).layup.decks[0].courses.len(), 4);
}

/// 2 in decking on 8 ft spans, between two hips that start a whole span from the first support.
fn tied_hip(longest: i64) -> Job {
    let outline = [["0ft", "0ft"], ["48ft", "0ft"], ["39ft", "12ft"], ["9ft", "12ft"]];
    let supports = ["8ft", "16ft", "24ft", "32ft", "40ft"];
    let deck = json!({ "name": "Hip", "outline": outline, "supports": supports });
    job("2x6", deck, any_number_of(&[10, 12, 14, 16, longest]))
}

#[test]
fn ties_come_early_where_a_hip_would_put_them_out_of_reach() {
    // Courses 10 and 11 have a 5 ft end span, too short for a piece, so one would need 21 ft.
    let layup = planned(&tied_hip(20), &Request::default()).layup;
    let is_tie = |course: &Vec<_>| joints(course).iter().all(|x| x.as_inches() % 96.0 == 0.0);
    assert!(!layup.decks[0].courses[9..11].iter().all(is_tie));

    let refusal = lay(&tied_hip(18), &Request::default()).unwrap_err();
    assert!(refusal.impossible && refusal.reason.contains("tie courses"), "{refusal}");
}

#[test]
fn no_piece_floats_where_the_run_ends_too_soon_to_carry_it() {
    let deck = rectangle(&[15, 168, 168, 168, 24], [0, 0], 60);
    let job = job("4x6", deck, any_number_of(&[16]));
    let run = &job.roof.decks[0].courses[0].runs[0];
    let domain =
        problem::JointDomain::legal(run, &job.rules.limits(&job.roof), Length::inches(168));
    let floats = |domain: &problem::JointDomain, before, from| {
        domain.floating_bay(Length::inches(before), Length::inches(from)).is_some()
    };
    assert!(floats(&domain, 327, 360) && !floats(&domain, 328, 360) && !floats(&domain, 0, 60));
    let mut shorter = domain.clone();
    shorter.end -= Length::TICK;
    assert!(!floats(&shorter, 327, 360));
}

fn hall() -> Value {
    rectangle(&[120; 4], [15, 15], 180)
}

#[test]
fn the_plan_is_the_same_on_any_number_of_threads_and_changes_with_the_seed() {
    let job = job("3x6", hall(), any_number_of(&[10, 14, 16]));
    let on = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| planned(&job, &Request { seed, ..Request::default() }).layup)
    };
    assert_eq!(on(1, 0), on(3, 0));
    assert_ne!(on(1, 0), on(1, 1));
}

#[test]
fn a_repeating_plan_repeats_and_costs_what_the_free_plan_said() {
    let job = job("3x6", hall(), any_number_of(&[12, 14, 16]));
    let free = planned(&job, &Request::default());
    let simple = planned(&job, &Request { repeat: true, ..Request::default() });
    assert_eq!(free.repeating, Some(simple.objective));
    assert!(simple.objective as f64 <= 1.015 * free.objective as f64);
    let courses: Vec<_> =
        simple.layup.decks[0].courses.iter().map(|course| joints(course)).collect();
    assert!((3..=12).any(|period| courses.iter().zip(&courses[period..]).all(|(a, b)| a == b)));
}

#[test]
fn cut_lengths_fall_on_the_tape_whatever_the_kerf() {
    let cutting = json!({ "cutting": { "kerf": "3/32in", "end_trim": "1/4in" } });
    let job = job_with("3x6", hall(), any_number_of(&[12, 16]), cutting);
    let step = Length::inches(1) / 8;
    for piece in planned(&job, &Request::default()).layup.pieces() {
        assert_eq!(piece.length().floor_to(step), piece.length());
    }
}

#[test]
fn a_margin_widens_the_spacing() {
    let job = job_with("3x6", hall(), any_number_of(&[12, 14, 16]), json!({ "margin": "3in" }));
    let courses = planned(&job, &Request::default()).layup.decks.remove(0).courses;
    let least = |apart: usize| {
        let pairs = courses.iter().zip(&courses[apart..]);
        let gaps = pairs.flat_map(|(one, other)| {
            joints(one)
                .into_iter()
                .flat_map(|x| joints(other).into_iter().map(move |y| (x - y).abs()))
        });
        gaps.min().unwrap()
    };
    assert!(least(1) >= Length::inches(51));
    assert!(least(2) > Length::inches(9));
}

#[test]
fn owned_boards_and_offcuts_are_used_before_any_is_bought() {
    let stock = json!([
        { "length": "14ft" },
        { "length": "16ft" },
        { "length": "12ft", "count": 20, "owned": true },
        { "length": "7ft 3in", "count": 4, "owned": true },
    ]);
    let job = job("3x6", hall(), stock);
    let boards = planned(&job, &Request::default()).layup.boards;
    let owned = boards.iter().filter(|board| job.stock.rows[board.row.unwrap()].owned);
    assert_eq!(owned.count(), 24);
}

#[test]
fn the_mix_can_be_held_against_the_laid_pieces() {
    let keys = json!({ "mix_as_laid": true });
    let job = job_with("3x6", hall(), any_number_of(&[8, 12, 16]), keys);
    let layup = planned(&job, &Request::default()).layup;
    let short: Length = layup.pieces().map(Piece::length).filter(|&l| l < Length::feet(10)).sum();
    assert!(short * 10 <= job.roof.decks[0].laid_length());
}

#[test]
fn laid_courses_are_kept_and_their_ties_carried_on() {
    let job = job("2x6", rectangle(&[72; 5], [12, 12], 150), any_number_of(&[10, 14, 16]));
    let first = planned(&job, &Request::default()).layup;
    for count in [1, 2, 9, 10, 13] {
        let mut laid = Layup { decks: first.decks.clone(), boards: Vec::new() };
        laid.decks[0].courses.truncate(count);
        for piece in laid.decks[0].courses.iter_mut().flatten() {
            (piece.board, piece.offset) = (None, None);
        }
        let rest = planned(&job, &Request { seed: 5, laid: laid.clone(), ..Request::default() });
        assert_eq!(rest.layup.decks[0].courses[..count], laid.decks[0].courses);
    }
}

#[test]
fn a_search_that_is_stopped_keeps_the_plan_that_it_has() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let job = job("3x6", hall(), any_number_of(&[12, 14, 16]));
    let flag = Arc::new(AtomicBool::new(false));
    let control = Control::default().stopped_by(Arc::clone(&flag));
    let control =
        control.watched_by(move |progress| flag.store(progress.gap.is_some(), Ordering::Relaxed));
    let solution = lay(&job, &Request { control, ..Request::default() }).unwrap();
    assert_legal(&job, &solution.layup);
    assert_eq!(solution.stopped_early, solution.objective > solution.lower_bound);
}

#[test]
fn the_bound_sees_the_waste_that_ties_force() {
    // Two bays take 14'-6" from a 16 ft board, and what is left is too short to lay.
    let job = job("2x6", rectangle(&[87; 6], [12, 12], 100), any_number_of(&[10, 12, 14, 16]));
    let solution = planned(&job, &Request::default());
    let forced = job.roof.decks[0].laid_length() + Length::inches(150);
    assert!(uncapped_bound(&job, solution.objective) >= forced.ticks());
}

#[test]
fn no_joint_falls_in_a_notch_whether_or_not_the_plan_repeats() {
    let mut deck = rectangle(&[120; 5], [15, 15], 120);
    // Each is too narrow to break a course, and together they notch nearly all.
    let slot = |n| json!({ "x": "22ft", "y": format!("{}in", 1 + 5 * n), "length": "6ft", "width": "1in" });
    deck["opening"] = (0..22).map(slot).collect();
    let job = job("3x6", deck, any_number_of(&[12, 14, 16]));
    for repeat in [false, true] {
        let solution = planned(&job, &Request { repeat, ..Request::default() });
        let notch = Length::feet(22)..=Length::feet(28);
        let mut notched = solution.layup.decks[0].courses[..20].iter().flat_map(|c| joints(c));
        assert_eq!(notched.find(|x| notch.contains(x)), None);
        assert!(solution.repeating.is_some());
    }
}

#[test]
fn a_repeating_plan_keeps_out_of_a_notch_in_any_one_course() {
    for course in [14, 20, 27] {
        let mut deck = rectangle(&[120; 5], [12, 12], 180);
        let y = format!("{}in", 5.25 * course as f64 + 1.0);
        deck["opening"] = json!([{ "x": "23ft", "y": y, "length": "6ft", "width": "3in" }]);
        let job = job("3x6", deck, any_number_of(&[10, 12, 14, 16]));
        let solution = planned(&job, &Request { repeat: true, ..Request::default() });
        assert_eq!(solution.repeating, Some(solution.objective));
        let notch = Length::feet(23)..=Length::feet(29);
        assert!(
            !joints(&solution.layup.decks[0].courses[course]).iter().any(|x| notch.contains(x))
        );
    }
}

/// AITC 112, with `support-clearance` added.
fn with_support_clearance(least: &str) -> Value {
    let mut rules: Value = toml::from_str(RuleSet::built_in_text("aitc-112").unwrap()).unwrap();
    rules["support-clearance"] = json!([{ "clause": "1", "least": least }]);
    rules
}

#[test]
fn planner_bound_and_refusal_all_heed_the_support_clearance() {
    let deck = || rectangle(&[120; 4], [0, 0], 100);
    let with = |least, feet| {
        job_with(
            "3x6",
            deck(),
            any_number_of(feet),
            json!({ "rules": with_support_clearance(least) }),
        )
    };
    let mut off_supports = 0;
    for course in &planned(&with("30in", &[12, 14, 16]), &Request::default()).layup.decks[0].courses
    {
        for into_bay in joints(course).iter().map(|x| x.as_inches() % 120.0).filter(|&x| x > 0.0) {
            assert!((30.0..=90.0).contains(&into_bay));
            off_supports += 1;
        }
    }
    assert!(off_supports > 0);

    // With joints only on supports, each 14 ft board gives one bay.
    let footage = with("1in", &[14]).roof.decks[0].laid_length().ticks();
    assert!(uncapped_bound(&with("1in", &[14]), 2 * footage) < footage / 100 * 105);
    assert!(uncapped_bound(&with("61in", &[14]), 2 * footage) > footage / 100 * 130);

    let keys = json!({ "rules": with_support_clearance("8ft"), "waive": ["length-mix"] });
    let long_spans = job_with("4x6", rectangle(&[180; 3], [0, 0], 30), any_number_of(&[14]), keys);
    let refusal = lay(&long_spans, &brief(&Request::default())).unwrap_err();
    assert!(refusal.impossible && refusal.reason.contains("15'-0\""), "{refusal}");
}

#[test]
fn the_bound_sees_the_waste_of_ties_where_courses_differ() {
    // A joint on a skewed member takes its long point from each of two boards.
    let text = include_str!("../../../examples/skewed.toml").replace("[site]", "");
    let document = toml::from_str(&text).unwrap();
    let job = input::job::from_document("skewed", document).unwrap();
    let solution = lay(&job, &Request::default()).unwrap();
    let forced = job.roof.decks[0].laid_length() + Length::feet(4);
    assert!((forced.ticks()..=solution.objective).contains(&solution.lower_bound));
}
