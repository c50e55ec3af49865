//! Plans for a crew.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::desk::Desk;
use super::shed::{length, list, pieces};

const DECKING: &str = r#"
decking = { size = "3x6", species = "Douglas Fir-Larch", grade = "select" }
loads = { dead = "10psf", snow = "30psf" }
stock = [{ length = "12ft" }, { length = "14ft" }, { length = "16ft" }, { length = "18ft" }]
"#;

const GABLE: &str = r#"
deck = [
  { name = "A", spans = ["9ft 5in", "9ft 5in", "9ft 5in", "9ft 5in"], overhangs = ["1ft", "0ft"], width = "14ft" },
  { name = "B", spans = ["9ft 5in", "9ft 5in", "9ft 5in", "9ft 5in"], overhangs = ["1ft", "0ft"], width = "14ft" },
]
"#;

const MIRRORED: &str = r#"
[[deck]]
name = "Left"
outline = [["0ft", "0ft"], ["40ft", "0ft"], ["40ft", "8ft"], ["7ft", "8ft"]]
supports = ["10ft", "20ft", "30ft", "39ft"]
[[deck]]
name = "Right"
outline = [["0ft", "0ft"], ["40ft", "0ft"], ["33ft", "8ft"], ["0ft", "8ft"]]
supports = ["1ft", "10ft", "20ft", "30ft"]
"#;

const CARPORT: &str = r#"
decking = { size = "2x6", species = "Douglas Fir-Larch", grade = "select" }
loads = { dead = "10psf", snow = "30psf" }
deck = [{ name = "Roof", spans = ["8ft", "8ft", "8ft"], width = "20ft", layup = "combination" }]
stock = [{ length = "16ft" }]
"#;

/// With the summary.
fn planned(job: &str) -> (Desk, String, Value) {
    let desk = Desk::with(job);
    let summary = desk.run("plan job.toml --formats json", 0);
    let plan = desk.json("out/plan.json");
    (desk, summary, plan)
}

fn joints(course: &Value) -> Vec<f64> {
    list(&course["pieces"])[1..].iter().map(|piece| piece["start"].as_f64().unwrap()).collect()
}

/// What the board of each piece has over.
fn spare(plan: &Value) -> impl Fn(&Value) -> f64 {
    let mut over = BTreeMap::new();
    for board in list(&plan["boards"]) {
        over.insert(board["id"].as_u64(), board["length"].as_f64().unwrap() + 0.125);
    }
    for piece in pieces(plan) {
        *over.get_mut(&piece["board"].as_u64()).unwrap() -= length(piece) + 0.125;
    }
    move |piece| over[&piece["board"].as_u64()]
}

#[test]
fn a_gable_has_few_cut_lengths_and_room_for_error() {
    let (_, summary, plan) = planned(&format!("{DECKING}{GABLE}[site]"));
    let [own, least] =
        ["objective", "least_waste"].map(|key| plan["summary"][key].as_f64().unwrap());
    assert!(own <= 1.03 * least && summary.contains("the plan of least waste"), "{summary}");

    let sawn = pieces(&plan).map(length).filter(|inches| inches % 24.0 != 0.0);
    let eighths: BTreeSet<_> = sawn.map(|inches| (inches * 8.0) as i64).collect();
    assert!(eighths.len() <= 16, "{eighths:?}");
    assert!(eighths.iter().zip(eighths.iter().skip(1)).all(|(a, b)| b - a > 8), "{eighths:?}");

    let [first, second] = [0, 1].map(|deck| list(&plan["decks"][deck]["courses"]));
    assert!(first.iter().map(joints).eq(second.iter().map(joints)));
    assert!(joints(&first[0]).iter().all(|x| (x - 12.0) % 113.0 == 0.0), "{}", first[0]);
    for (apart, least) in [(1, 49.0), (2, 7.0)] {
        for (one, other) in first.iter().map(joints).zip(first[apart..].iter().map(joints)) {
            assert!(one.iter().all(|x| other.iter().all(|y| (x - y).abs() >= least)));
        }
    }
    // No overhang takes up error at the right end, so the last piece does.
    let spare = spare(&plan);
    assert!(first.iter().all(|course| spare(list(&course["pieces"]).last().unwrap()) >= 1.0));

    let mut first_used = BTreeMap::new();
    for (deck, courses) in [first, second].into_iter().enumerate() {
        for (index, course) in courses.iter().enumerate() {
            for piece in list(&course["pieces"]) {
                let at = *first_used.entry(piece["board"].as_u64()).or_insert((deck, index));
                assert!(at.0 == deck && index - at.1 <= 12, "{piece}");
            }
        }
    }
}

#[test]
fn mirrored_planes_share_a_layup_and_their_closing_pieces_are_left_long() {
    let (_, _, plan) = planned(&format!("{DECKING}{MIRRORED}[site]"));
    let [left, right] = [0, 1].map(|deck| list(&plan["decks"][deck]["courses"]));
    let spare = spare(&plan);
    for (left, right) in left.iter().zip(right) {
        assert!(joints(left).iter().rev().map(|x| 480.0 - x).eq(joints(right)));
        let at_hip = &left["pieces"][0];
        assert!(at_hip["mark"].is_null() && spare(at_hip) >= 1.0, "{at_hip}");
    }
}

#[test]
fn a_board_halves_into_two_bays_only_under_site() {
    let (_, summary, plain) = planned(CARPORT);
    assert_eq!(list(&plain["boards"]).len(), 96);
    assert!(summary.contains("[site] would aim for"), "{summary}");

    let (desk, _, mut plan) = planned(&format!("{CARPORT}[site]"));
    assert_eq!(list(&plan["boards"]).len(), 72);
    let shorts: Vec<_> = pieces(&plan).filter_map(|piece| piece["short"].as_f64()).collect();
    assert_eq!(shorts, [0.0625; 48]);
    desk.run("draw out/plan.json --formats json --out again", 0);
    assert_eq!(desk.json("again/plan.json"), plan);

    plan["decks"][0]["courses"][0]["pieces"][0]["short"] = 0.25.into();
    desk.put("edited.json", &plan.to_string());
    assert!(desk.run("check job.toml edited.json", 1).contains("short; the most is"));
}

#[test]
fn a_tolerance_in_the_wrong_unit_is_refused() {
    let desk = Desk::with(&format!("{CARPORT}[site]\ntolerance = \"1ft\""));
    assert!(desk.run("plan job.toml", 2).contains("`tolerance` is over the limit"));
}

#[test]
fn a_piece_runs_on_over_a_support_by_a_hip_rather_than_leave_a_chip() {
    let shortest = |site: &str, layup: &str| {
        let desk = Desk::with(&format!(
            "decking = {{ size = '2x6', species = 'Douglas Fir-Larch', grade = 'select' }}
            loads = {{ dead = '10psf', snow = '30psf' }}
            stock = [{{ length = '8ft' }}, {{ length = '16ft' }}]
            {site}
            [[wing]]
            layup = '{layup}'
            roof = 'hip'
            length = '30ft'
            width = '18ft'
            slope = '6:12'
            overhang = '1ft'
            rafters = {{ spacing = '4ft' }}"
        ));
        desk.run("plan job.toml --formats json", 0);
        let plan = desk.json("out/plan.json");
        let courses = list(&plan["decks"]).iter().flat_map(|deck| list(&deck["courses"]));
        let jointed = courses.map(|course| list(&course["pieces"])).filter(|laid| laid.len() > 1);
        jointed.flatten().map(length).fold(f64::INFINITY, f64::min)
    };
    for layup in ["simple-span", "cantilevered-intermixed"] {
        assert!(shortest("", layup) < 6.0 && shortest("site = {}", layup) >= 6.0, "{layup}");
    }
}

#[test]
fn a_simple_plan_that_is_a_little_too_dear_is_made_cheaper_and_not_given_up() {
    let prices = [33.47, 42.54, 53.33, 65.03, 78.97, 92.0, 107.75].into_iter().zip(4..);
    let stock = prices.map(|(price, n)| format!("{{ length = '{}ft', price = {price} }}", 2 * n));
    let (.., plan) = planned(&format!(
        "decking = {{ size = '2x6', species = 'Douglas Fir-Larch', grade = 'select' }}
        stock = [{}]
        site = {{}}
        deck = [{{ spans = ['5ft', '5ft', '5ft'], overhangs = ['6in', '9in'], width = '268in' }}]",
        stock.collect::<Vec<_>>().join(", ")
    ));
    let marks: BTreeSet<_> = pieces(&plan).filter_map(|piece| piece["mark"].as_str()).collect();
    assert!(marks.iter().filter(|mark| mark.starts_with('P')).count() <= 16, "{marks:?}");
    let [cost, least] = ["objective", "least_waste"].map(|key| plan["summary"][key].as_f64());
    assert!(cost.unwrap() <= 1.02 * least.unwrap());
}

#[test]
fn no_piece_is_so_near_the_least_length_that_a_saw_could_take_it_under() {
    let (.., plan) = planned(
        "decking = { size = '3x6', species = 'Douglas Fir-Larch', grade = 'select' }
        stock = [{ length = '14ft' }, { length = '20ft' }]
        site = {}
        deck = [{ spans = ['8ft', '8ft', '8ft', '8ft'], overhangs = ['2ft', '2ft'], width = '8ft' }]",
    );
    assert!(pieces(&plan).all(|piece| length(piece) >= 49.0));
}

#[test]
fn what_sawing_short_saves_is_spent_on_keeping_offcuts_to_their_deck() {
    let (.., plan) = planned(&std::fs::read_to_string(super::example("house")).unwrap());
    let mut deck_of = BTreeMap::new();
    for (index, deck) in list(&plan["decks"]).iter().enumerate() {
        for piece in list(&deck["courses"]).iter().flat_map(|course| list(&course["pieces"])) {
            assert_eq!(*deck_of.entry(piece["board"].as_u64()).or_insert(index), index, "{piece}");
        }
    }
}
