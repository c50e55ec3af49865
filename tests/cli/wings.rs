//! Whole buildings from `[[wing]]` tables.

use std::fs;

use serde_json::Value;

use super::desk::Desk;
use super::{example, project};

const SQUARE_FEET_PER_SQUARE_METRE: f64 = 1.0 / (0.3048 * 0.3048);

fn desk(name: &str) -> Desk {
    Desk::with(&fs::read_to_string(example(name)).unwrap())
}

/// The name, the area in square feet and the slope of each deck.
fn decks(report: &Value) -> Vec<(&str, f64, f64)> {
    let decks = report["decks"].as_array().unwrap().iter().map(|deck| {
        let [area, slope] = ["area_m2", "slope_deg"].map(|field| deck[field].as_f64().unwrap());
        (deck["name"].as_str().unwrap(), area * SQUARE_FEET_PER_SQUARE_METRE, slope)
    });
    decks.collect()
}

#[test]
fn the_house_is_forty_lines_and_load_gives_the_area_and_slope_of_each_deck() {
    let desk = desk("house");
    assert!(desk.text("job.toml").lines().count() <= 40);
    let (steep, shallow) = (10.0_f64.atan2(12.0), 4.0_f64.atan2(12.0));
    // The dormer's wall is 3 ft 1 in from the back wall, and the main roof gains 6:12 on it.
    let depth = (7.0 - 37.0 / 12.0 * 10.0 / 12.0) * 2.0;
    let in_plan = [
        ("Main, front", 48.0 * 16.0 - 11.0 * 11.0, steep),
        ("Main, back", 48.0 * 16.0 - 12.0 * depth - 4.0 * 3.0, steep),
        ("Wing, left", 11.0 * (16.0 + 5.5), steep),
        ("Wing, right", 11.0 * (16.0 + 5.5), steep),
        ("Dormer", 14.0 * (depth + 1.0), shallow),
        ("Loft", 28.0 * 12.0 - 4.0 * 8.0, 0.0),
    ];
    let report = desk.report("load job.toml", 0);
    assert_eq!(decks(&report).len(), in_plan.len());
    for (found, (name, area, slope)) in decks(&report).into_iter().zip(in_plan) {
        assert_eq!(found.0, name);
        assert!((found.1 * slope.cos() / area - 1.0).abs() < 0.001, "{found:?}");
        assert!((found.2 - slope.to_degrees()).abs() < 0.001, "{found:?}");
    }
}

#[test]
fn the_octagon_s_pack_opens_with_the_roof_plan_and_draws_one_side_for_all() {
    let desk = desk("octagon");
    desk.run("plan job.toml", 0);
    assert!(desk.text("out/sheet-01-roof-plan.svg").contains("1 to 8"));
}

#[test]
fn decks_writes_a_job_with_the_same_load_check_and_replaces_no_file() {
    let desk = desk("house");
    desk.run("decks job.toml --out plain.toml", 0);
    let plain = desk.text("plain.toml");
    assert_eq!((plain.matches("[[deck]]").count(), plain.matches("[[wing]]").count()), (6, 0));
    assert_eq!(
        desk.report("load plain.toml", 0)["decks"],
        desk.report("load job.toml", 0)["decks"]
    );
    assert!(desk.run("decks job.toml --out plain.toml", 2).contains("already exists"));
}

/// A plan holds its wings and not their planes, so it opens only while they are worked out the same.
#[test]
fn a_stored_plan_of_wings_is_judged_again_and_drawn() {
    let desk = Desk::with("");
    fs::copy(project("tests/fixtures/wings/plan.json"), desk.path("plan.json")).unwrap();
    let report = desk.report("draw plan.json --formats json", 0);
    assert_eq!(report["id"], desk.json("plan.json")["id"]);
    assert_eq!(report["load"]["verdict"], "confirmed");
}

#[test]
fn a_deck_that_a_wing_stands_on_is_not_confirmed_until_that_load_is_allowed_for() {
    let unconfirmed = |keys: &str| {
        let desk = desk("house");
        let job = desk.text("job.toml").replace("ridge = \"y\"", &format!("ridge = 'y'\n{keys}"));
        desk.put("job.toml", &job.replace("\"best\"", "'simple-span'"));
        desk.run("decks job.toml --out plain.toml", 0);
        let report = desk.report("load job.toml", 0);
        assert_eq!(desk.report("load plain.toml", 0)["decks"], report["decks"]);
        let decks = report["decks"].as_array().unwrap().iter();
        let carrying = decks.filter(|deck| deck.to_string().contains("carries Wing"));
        carrying.map(|deck| format!("{} {}", deck["name"], deck["verdict"])).collect::<Vec<_>>()
    };
    assert_eq!(unconfirmed("on_top = true"), [r#""Main, front" "unconfirmed""#]);
    assert!(unconfirmed("on_top = true\nload_carried = true").is_empty());
}
