//! What every later release must still do. The files of a released format are never edited.

use std::fs;
use std::path::Path;

use deckplan::{Job, Verdict};

use super::{deckplan, json, project};

const JOB: &str = "tests/fixtures/format-1/job.toml";
const PLAN: &str = "tests/fixtures/format-1/plan.json";

#[test]
fn a_job_and_its_rule_file_of_format_1_open_whole() {
    let job = Job::read(project(JOB)).unwrap();
    assert_eq!(job.decks().collect::<Vec<_>>(), ["Nave", "Hip", "Porch"]);
    assert_eq!(job.warnings().count(), 0);
    assert_eq!(deckplan::load(&job).verdict, Verdict::Conditional);

    let rules = deckplan().arg("rules").arg(project(JOB)).assert().success();
    let rules = String::from_utf8_lossy(&rules.get_output().stdout);
    assert!(rules.contains("House rules") && rules.contains("4'-6\""), "{rules}");
}

#[test]
fn a_plan_of_format_1_is_judged_and_drawn_with_nothing_lost() {
    let stored = fs::read(project(PLAN)).unwrap();
    let check = deckplan::check(&Job::read(project(JOB)).unwrap(), PLAN, &*stored).unwrap();
    assert_eq!(check.breaches, []);

    let out = tempfile::tempdir().unwrap();
    let report = json(deckplan().arg("draw").arg(project(PLAN)).arg("--out").arg(out.path()), 0);
    assert_eq!(report["summary"]["confirmed"], true);
    let read = |bytes: &[u8]| serde_json::from_slice::<serde_json::Value>(bytes).unwrap();
    let before = read(&stored);
    let mut after = read(&fs::read(out.path().join("plan.json")).unwrap());
    // Each deck has gained its layup.
    for deck in after["decks"].as_array_mut().unwrap() {
        assert!(deck.as_object_mut().unwrap().remove("layup").unwrap().is_string());
    }
    for key in ["id", "decks", "boards", "stock", "job"] {
        assert_eq!(before[key], after[key], "{key}");
    }
}

#[test]
fn a_metric_plan_sawn_with_an_eighth_of_an_inch_passes_and_a_new_one_has_marks_that_add_up() {
    let [job, plan] =
        ["job.toml", "plan.json"].map(|name| project("tests/fixtures/metric-kerf").join(name));
    deckplan().arg("check").arg(&job).arg(&plan).assert().success();
    let marks = |command: &str, file: &Path| {
        let out = tempfile::tempdir().unwrap();
        let mut run = deckplan();
        run.arg(command).arg(file).args(["--formats", "json", "--out"]).arg(out.path());
        assert_eq!(json(&mut run, 0)["summary"]["passes"], true);
        let plan = fs::read(out.path().join("plan.json")).unwrap();
        let plan: serde_json::Value = serde_json::from_slice(&plan).unwrap();
        let courses = plan["decks"][0]["courses"].as_array().unwrap().iter();
        let offsets = courses.map(|course| course["pieces"][0]["offset"].as_f64().unwrap());
        offsets.fold(0.0, f64::max)
    };
    // The fourth piece of 1100 mm starts after three kerfs.
    assert_eq!([marks("draw", &plan), marks("plan", &job)], [3309.525, 3309.6]);
}

#[test]
fn the_library_places_a_breach() {
    let job = Job::read(project("examples/porch.toml")).unwrap();
    let check = deckplan::check(&job, "laid.txt", "12ft, 14ft\n14ft, 12ft\n").unwrap();
    let stagger = check.breaches.iter().find(|breach| breach.rule == "stagger").unwrap();
    assert_eq!((stagger.deck, stagger.course), (Some(0), Some(2)));
    assert_eq!(stagger.position.map(|position| position.as_feet()), Some(14.0));
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let text = |args: &[&str]| {
        let run = deckplan().args(args).assert().success();
        String::from_utf8_lossy(&run.get_output().stdout).into_owned()
    };
    let script = text(&["completions", "fish"]);
    for command in
        "new plan check load compare draw cut table rules schema serve completions".split(' ')
    {
        let help = text(&[command, "--help"]);
        let (_, examples) = help.split_once("Example").unwrap_or_else(|| panic!("{help}"));
        assert!(examples.contains(&format!("deckplan {command}")), "{help}");
        assert!(script.contains(&format!("-a \"{command}\"")), "{command}");
    }
}
