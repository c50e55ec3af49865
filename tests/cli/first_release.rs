//! The files, flags, JSON fields and library example of the first release, which must still work.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use super::desk::Desk;
use super::project;
use super::shed::{courses, list};

const FOLDER: &str = "tests/fixtures/first-release";

/// It must compile as it was written. `examples/quote.rs` is the copy that `.ci/run` runs.
#[path = "../fixtures/first-release/quote.rs"]
#[expect(dead_code, reason = "its `main` reads the arguments of the process")]
mod example;

fn desk() -> Desk {
    let desk = Desk::with("");
    for file in fs::read_dir(project(FOLDER)).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), desk.path(&file.file_name().to_string_lossy())).unwrap();
    }
    desk
}

/// The text of one of its files.
pub fn file(name: &str) -> String {
    fs::read_to_string(project(FOLDER).join(name)).unwrap()
}

pub fn recorded(part: &str) -> Value {
    serde_json::from_str::<Value>(&file("recorded.json")).unwrap()[part].take()
}

fn texts(value: &Value) -> impl Iterator<Item = &str> {
    list(value).iter().map(|text| text.as_str().unwrap())
}

/// Each of the `recorded` fields that `answer` lacks, or has in another type.
pub fn lost_fields<'a>(recorded: &'a Value, answer: &Value) -> Vec<&'a str> {
    fn gather(value: &Value, path: &str, found: &mut BTreeSet<String>) {
        let kind = match value {
            Value::Object(table) => {
                let dot = if path.is_empty() { "" } else { "." };
                table.iter().for_each(|(key, v)| gather(v, &format!("{path}{dot}{key}"), found));
                "object"
            }
            Value::Array(items) => {
                items.iter().for_each(|item| gather(item, &format!("{path}[]"), found));
                "array"
            }
            Value::String(_) => "string",
            Value::Bool(_) => "boolean",
            Value::Number(_) => "number",
            Value::Null => "any",
        };
        found.extend([kind, "any"].map(|kind| format!("{path}: {kind}")));
    }
    let mut found = BTreeSet::new();
    gather(answer, "", &mut found);
    texts(recorded).filter(|&field| !found.contains(field)).collect()
}

#[test]
fn each_plan_opens_whole_and_still_meets_its_job() {
    let desk = desk();
    for (plan, job) in [
        ("hip", "hip"),
        ("laminated", "laminated"),
        ("own-product", "own-product"),
        ("porch", "porch"),
        ("replan", "porch"),
    ] {
        desk.run(&format!("check {job}.toml {plan}-plan.json"), 0);
        desk.run(&format!("draw {plan}-plan.json"), 0);
        let [before, after] = [&format!("{plan}-plan.json"), "out/plan.json"].map(|f| desk.json(f));
        assert_eq!(courses(&before), courses(&after), "{plan}");
        for key in ["id", "boards", "stock", "job"] {
            assert_eq!(before[key], after[key], "{plan}: {key}");
        }
    }
}

#[test]
fn each_job_is_still_planned_and_confirmed() {
    for job in ["hip", "laminated", "own-product"] {
        let report = desk().report(&format!("plan {job}.toml --formats json"), 0);
        assert_eq!(report["summary"]["confirmed"], true, "{job}");
    }
}

#[test]
fn every_flag_is_still_there() {
    let desk = Desk::with("");
    for (command, flags) in recorded("flags").as_object().unwrap() {
        let help = desk.run(&format!("{command} --help"), 0);
        for flag in texts(flags) {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
        }
    }
}

#[test]
fn each_command_line_gives_its_status_files_and_fields() {
    let mut lost = Vec::new();
    for run in list(&recorded("runs")) {
        let (desk, line) = (desk(), run["line"].as_str().unwrap());
        let output = desk.command(line).output().unwrap();
        assert_eq!(output.status.code().unwrap(), run["status"], "{line}");
        let answer = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let files = texts(&run["files"]).filter(|name| !desk.path("out").join(name).exists());
        let missing = files.chain(lost_fields(&run["fields"], &answer));
        lost.extend(missing.map(|what| format!("{line}: {what}")));
    }
    assert!(lost.is_empty(), "{lost:#?}");
}
