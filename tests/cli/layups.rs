//! `on-supports` and `best`, and the warning of high waste.

use std::fs;

use serde_json::Value;

use super::desk::Desk;
use super::project;

pub const PLAN: &str = "plan job.toml --formats json";

/// A job of `tests/fixtures/planning`.
pub fn fixture(name: &str) -> String {
    fs::read_to_string(project(&format!("tests/fixtures/planning/{name}.toml"))).unwrap()
}

pub fn laid_as(job: &str, layup: &str) -> String {
    job.replace("[[deck]]\n", &format!("[[deck]]\nlayup = '{layup}'\n"))
}

/// A small roof of 2x6, with these keys for its deck and this tally.
pub fn roof(snow: u32, deck: &str, tally: &str) -> String {
    format!(
        "decking = {{ size = '2x6', species = 'Douglas Fir-Larch', grade = 'select' }}
loads = {{ dead = '10psf', snow = '{snow}psf' }}
stock = [{{ tally = '{tally}' }}]
[[deck]]
width = '40in'
{deck}
"
    )
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The joints of each course of the first deck, in inches.
fn joints(plan: &Value) -> Vec<Vec<f64>> {
    let of = |course: &Value| {
        list(&course["pieces"])[1..].iter().map(|piece| piece["start"].as_f64().unwrap()).collect()
    };
    list(&plan["decks"][0]["courses"]).iter().map(of).collect()
}

#[test]
fn long_boards_go_over_close_rafters_with_every_joint_on_one() {
    let desk = Desk::with(&laid_as(&fixture("joints-over-rafters"), "on-supports"));
    let report = desk.report("plan job.toml --formats svg", 0);
    assert!(report["summary"]["waste"].as_f64().unwrap() <= 0.0269);
    assert_eq!(report["summary"]["confirmed"], true);
    assert!(list(&report["rules"]["length_mix"]).is_empty());

    let joints = joints(&desk.json("out/plan.json"));
    assert!(joints.iter().flatten().all(|x| (x - 18.0) % 36.0 == 0.0));
    assert!(joints.windows(2).all(|pair| pair[0].iter().all(|x| !pair[1].contains(x))));
    let sheets = list(&report["files"]).iter().filter_map(Value::as_str);
    let sheets: String = sheets.map(|name| desk.text(&format!("out/{name}"))).collect();
    assert!(sheets.contains("not one of AITC"));
}

#[test]
fn pieces_over_one_bay_are_given_up_where_they_would_sag_too_much() {
    let deck = "spans = ['6ft', '6ft', '6ft', '6ft', '6ft']";
    let bays = |snow| {
        let desk =
            Desk::with(&laid_as(&roof(snow, deck, "6ft $1, 12ft $20, 18ft $40"), "on-supports"));
        assert_eq!(desk.report(PLAN, 0)["summary"]["confirmed"], true);
        joints(&desk.json("out/plan.json")).iter().map(|course| course.len() + 1).max().unwrap()
    };
    assert_eq!((bays(30), bays(80)), (3, 2));
}

#[test]
fn the_best_layup_plans_what_controlled_random_cannot() {
    for name in ["rake-overhang", "twelve-foot-only", "house"] {
        let desk = Desk::with(&laid_as(&fixture(name), "best"));
        desk.run(PLAN, 0);
        for deck in list(&desk.json("out/plan.json")["decks"]) {
            assert!(deck["layup"] != "best" && deck["why"].is_string(), "{name}: {}", deck["name"]);
        }
        desk.run("check job.toml out/plan.json", 0);
        desk.run("load job.toml", 0);
    }
}

#[test]
fn the_best_layup_is_within_a_hundredth_of_the_cheapest_that_is_confirmed() {
    let deck = "spans = ['7ft', '7ft', '7ft', '7ft']\noverhangs = ['1ft', '1ft']\noverlay = true";
    let job = roof(50, deck, "8ft, 14ft, 16ft");
    let cost = |layup| {
        let output =
            Desk::with(&laid_as(&job, layup)).command(PLAN).arg("--json").output().unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        report["summary"]["objective"].as_f64().filter(|_| report["summary"]["confirmed"] == true)
    };
    let named =
        ["controlled-random", "simple-span", "two-span-continuous", "combination", "on-supports"];
    let costs: Vec<_> = named.into_iter().filter_map(cost).collect();
    assert!((2..named.len()).contains(&costs.len()), "some pass, and some do not");
    assert!(costs.iter().all(|other| cost("best").unwrap() <= other * 1.01), "{costs:?}");
}

#[test]
fn of_layups_that_waste_nothing_the_simplest_is_laid_and_the_plan_reopens_in_it() {
    let job = roof(30, "spans = ['6ft', '6ft', '6ft', '6ft']", "6ft, 12ft, 18ft");
    let desk = Desk::with(&laid_as(&job, "best"));
    assert!(desk.run(PLAN, 0).contains("the simplest to lay"));
    let plan = desk.text("out/plan.json");
    assert_eq!(desk.json("out/plan.json")["decks"][0]["layup"], "two-span-continuous");
    desk.run("draw out/plan.json --formats json --out again", 0);
    assert_eq!(desk.text("again/plan.json"), plan);

    desk.put("edited.json", &plan.replace("\"two-span-continuous\"", "\"controlled-random\""));
    assert!(desk.run("check job.toml edited.json", 1).contains("stagger"));
    desk.put("table.csv", &"12ft,12ft\n".repeat(8));
    assert!(desk.run("check job.toml table.csv", 0).contains("judged as two-span continuous"));

    desk.run("plan job.toml --laid out/plan.json --through 3 --formats json --out rest", 0);
    assert_eq!(desk.json("rest/plan.json")["decks"][0]["layup"], "two-span-continuous");
}

#[test]
fn each_deck_takes_its_own_layup_from_one_stock() {
    let decks =
        "spans = ['6ft']\n[[deck]]\nwidth = '40in'\nspans = ['4ft', '4ft', '4ft', '4ft', '4ft']";
    let desk = Desk::with(&laid_as(&roof(30, decks, "8/6 8/8 8/12"), "best"));
    assert_eq!(desk.report(PLAN, 0)["summary"]["waste"], 0.0);
    let plan = desk.json("out/plan.json");
    assert_eq!(plan["decks"][0]["layup"], "simple-span");
    assert_ne!(plan["decks"][1]["layup"], "simple-span");
}

#[test]
fn a_layup_that_cannot_be_laid_gets_no_load_verdict() {
    let desk = Desk::with(&fixture("two-spans"));
    let said = desk.run("load job.toml", 1);
    assert!(
        said.contains("three-spans") && !said.contains("FAILS") && !said.contains("psf"),
        "{said}"
    );
    assert_eq!(desk.report("load job.toml", 1)["verdict"], "withheld");
}

#[test]
fn high_waste_is_never_called_optimal_and_its_cure_works() {
    let job = fixture("halved-boards");
    let said = Desk::with(&job).run(PLAN, 0);
    let headline = said.lines().find(|line| line.starts_with("Waste is HIGH, at 25.00%")).unwrap();
    assert!(headline.contains("only by the kerf") && headline.contains("[site]"), "{headline}");
    assert!(!said.contains("possible"), "{said}");

    let cured = Desk::with(&format!("{job}\n[[stock]]\nlength = '8ft'")).report(PLAN, 0);
    assert!(said.contains("Add boards of 8'-0\"") && cured["high_waste"].is_null(), "{said}");
}
