//! Snapshots of the summaries and messages. `UPDATE_EXPECT=1 cargo test wording` writes them again.

use std::fs;

use expect_test::expect_file;

use super::desk::Desk;
use super::{first_release, project};

const PORCH: &str = "decking = { size = '3x6', species = 'Douglas Fir-Larch', grade = 'select' }
loads = { dead = '10psf', snow = '30psf' }
deck = [{ name = 'Roof', spans = ['8ft', '8ft', '8ft'], width = '42in', layup = 'simple-span' }]
stock = [{ length = '8ft', price = '$28.80' }, { length = '10ft', price = '$36.00' }]
";

/// Holds all that `line` prints against `tests/snapshots/{name}.txt`.
fn snapshot(name: &str, desk: &Desk, line: &str, code: i32) {
    let printed = format!("$ deckplan {line}\n{}", desk.run(line, code));
    expect_file![project(&format!("tests/snapshots/{name}.txt"))].assert_eq(&printed);
}

fn porch(from: &str, to: &str) -> Desk {
    assert!(PORCH.contains(from));
    Desk::with(&PORCH.replace(from, to))
}

#[test]
fn summaries() {
    let plan = "plan job.toml --formats json";
    snapshot("priced", &Desk::with(PORCH), plan, 0);
    snapshot("high-waste", &porch("'8ft', price = '$28.80'", "'16ft', price = '$57.60'"), plan, 0);
    snapshot("best", &porch("simple-span' }]", "best' }]\nsite = {}"), plan, 0);
    let desk = Desk::with("");
    for name in ["hip", "replan"] {
        desk.put("plan.json", &first_release::file(&format!("{name}-plan.json")));
        snapshot(name, &desk, "draw plan.json --formats json", 0);
    }
}

#[test]
fn failures_and_what_would_pass() {
    let plan = "plan job.toml --formats json";
    snapshot("load-fails", &porch("'30psf'", "'190psf'"), plan, 1);
    snapshot(
        "too-few-boards",
        &porch("' }, { length = '10ft', price = '$36.00'", "', count = 20"),
        plan,
        1,
    );
    let two_spans = porch("'8ft'], width = '42in', layup = 'simple-span'", "], width = '42in'");
    snapshot("two-spans", &two_spans, plan, 1);
}

#[test]
fn checks_and_lists() {
    let desk = Desk::with(&first_release::file("porch.toml"));
    for name in ["laid.csv", "parts.csv", "stock.csv"] {
        desk.put(name, &first_release::file(name));
    }
    snapshot("breaches", &desk, "check job.toml laid.csv --so-far", 1);
    snapshot("load", &desk, "load job.toml", 0);
    snapshot("cut", &desk, "cut parts.csv stock.csv", 0);
    snapshot("compare", &Desk::with(PORCH), "compare job.toml", 0);
}

#[test]
fn slips_in_a_job() {
    let slips =
        PORCH.replace("snow =", "snwo =").replace("'42in'", "42").replace("select", "prime");
    snapshot("slips", &Desk::with(&slips), "plan job.toml", 2);
    let house = fs::read_to_string(project("examples/house.toml")).unwrap();
    let short_wing = Desk::with(&house.replace("length = \"30ft\"", "length = \"18ft\""));
    snapshot("wing-stops-short", &short_wing, "decks job.toml --out plain.toml", 0);
}

#[test]
fn random_lengths_as_ordered_and_as_they_come() {
    let (roof, _) = PORCH.split_once("stock").unwrap();
    let lot = "stock = [{ random = '8ft to 16ft', price = '$2,450/MBF' }]";
    let desk = Desk::with(&format!("{roof}{lot}"));
    snapshot("random-order", &desk, "plan job.toml --formats json", 0);
    desk.put("tally.txt", "4/8 6/10 6/12 6/14 8/16");
    snapshot("random-load", &desk, "plan job.toml --stock tally.txt --formats json", 0);
}
