//! Planning the rest of a roof that is part laid.

use std::fs;

use super::desk::Desk;
use super::example;
use super::shed::{SHED, contents, courses, list, pieces, table};

const REST: &str = "plan job.toml --laid out/plan.json --through 3 --formats json --out rest";

fn planned(job: &str) -> Desk {
    let desk = Desk::with(job);
    desk.run("plan job.toml --formats json", 0);
    desk
}

fn laminated() -> String {
    fs::read_to_string(example("laminated"))
        .unwrap()
        .replace("width = \"20ft\"", "width = \"42in\"")
        .replace("[site]", "")
}

#[test]
fn a_re_plan_keeps_what_is_laid_and_buys_only_for_what_is_culled() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats json", 0);
    let before = desk.json("out/plan.json");
    let replan = "plan job.toml --laid out/plan.json --through 2 --formats csv --out rest";
    assert_eq!(desk.report(replan, 0)["order"]["total"]["boards"], 0);

    let last =
        &before["boards"][pieces(&before).last().unwrap()["board"].as_u64().unwrap() as usize - 1];
    desk.put("culls.csv", &format!("length,count\n{}in,1\n", last["length"]));
    let report = desk.report(&format!("{replan} --culled culls.csv"), 0);
    assert!(report["order"]["total"]["lineal_ft"].as_f64().unwrap() <= 20.0, "{report}");
    assert_eq!(courses(&desk.json("rest/plan.json"))[..2], courses(&before)[..2]);
    assert_eq!(desk.rows("rest/pieces.csv")[0]["course"], "3");

    desk.run("draw rest/plan.json --formats csv --out again", 0);
    assert!(contents(&desk.path("rest")) == contents(&desk.path("again")));
    let last = "plan job.toml --laid rest/plan.json --through 5 --formats json --out last";
    assert_eq!(desk.report(last, 0)["order"]["total"]["boards"], 0);
}

#[test]
fn a_breach_in_what_is_laid_is_reported_and_the_rest_is_still_planned() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats json", 0);
    let first = courses(&desk.json("out/plan.json")).remove(0);
    desk.put("laid.csv", &table(&[first.clone(), first]));
    let replan = "plan job.toml --laid laid.csv --earlier out/plan.json --formats csv --out rest";
    let report = desk.report(replan, 1);
    let findings = list(&report["rules"]["findings"]);
    assert!(findings.iter().any(|finding| finding["rule"] == "stagger"));
    assert!(findings.iter().all(|finding| finding["course"] == 2));
    assert_eq!(courses(&desk.json("rest/plan.json")).len(), 8);
    assert!(desk.run("draw rest/plan.json --formats json --out again", 1).contains("BROKEN"));
}

#[test]
fn a_site_that_cannot_be_is_refused_by_name() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats json", 0);
    desk.put("culls.csv", "length,count\n9ft 1in,40\n");
    desk.put("too-many.csv", "length,count\n14ft,300\n");
    for (flags, words) in [
        ("", "every course is laid"),
        (" --through 9", "it has 8"),
        (" --through 2,2", "one for each deck"),
        (" --through 2 --culled too-many.csv", "300 boards of 14'-0\" are culled"),
        (" --through 2 --culled culls.csv", "are culled, but 0 remain"),
    ] {
        let said = desk.run(&format!("plan job.toml --laid out/plan.json{flags}"), 2);
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn what_is_laid_is_not_checked_as_other_timber() {
    let desk = planned(SHED);
    desk.put("tally.txt", "40 @ 14ft");
    for (was, now) in [("select", "commercial"), ("3x6", "4x6"), ("Douglas Fir-Larch", "Hem-Fir")] {
        desk.put("job.toml", &SHED.replace(was, now));
        for flags in ["", " --stock tally.txt"] {
            assert!(desk.run(&format!("{REST}{flags}"), 2).contains("the earlier plan is of"));
        }
    }
}

#[test]
fn boards_that_are_counted_on_site_are_not_ordered() {
    let desk = planned(SHED);
    desk.put("tally.txt", "10 @ 10ft\n10 @ 14ft\n10 @ 20ft");
    let report = desk.report(&format!("{REST} --stock tally.txt"), 0);
    assert_eq!(report["order"]["total"]["boards"], 0);
    assert_ne!(report["owned"]["total"]["boards"], 0);

    // The boards that are laid are not among those that were counted.
    let drawn = list(&report["owned"]["lines"]).iter();
    let drawn = drawn.map(|line| format!("{} @ {}in\n", line["count"], line["length"]));
    desk.put("drawn.txt", &drawn.collect::<String>());
    desk.run("check job.toml rest/plan.json --stock drawn.txt", 0);
}

#[test]
fn a_remainder_is_neither_trimmed_nor_counted_again() {
    let job = SHED.replace("[[deck]]", "[cutting]\nend_trim = \"1in\"\n[[deck]]");
    let desk = planned(&job);
    let mut remainders = 0;
    for through in 1..8 {
        let report = desk.report(&REST.replace('3', &through.to_string()), 0);
        assert_eq!(report["order"]["total"]["boards"], 0, "through {through}");
        desk.run("check job.toml rest/plan.json", 0);
        let rest = desk.json("rest/plan.json");
        remainders +=
            list(&rest["boards"]).iter().filter(|board| board["remainder"] == true).count();
    }
    assert!(remainders > 0);
}

#[test]
fn boards_that_the_laid_courses_name_leave_the_stock() {
    let desk = planned(&SHED.replace("price =", "count = 12\nprice ="));
    let mut bare = desk.json("out/plan.json");
    bare.as_object_mut().unwrap().remove("job");
    desk.put("bare.json", &bare.to_string());
    desk.run(&REST.replace("out/plan", "bare"), 0);
    let rest = desk.json("rest/plan.json");
    for length in [120.0, 168.0, 240.0] {
        let of_length = |key| list(&rest[key]).iter().filter(|one| one["length"] == length);
        let laid = of_length("boards").filter(|board| board["row"].is_null()).count() as u64;
        let left: u64 = of_length("stock").filter_map(|row| row["count"].as_u64()).sum();
        assert_eq!(laid + left, 12, "{length}");
    }
}

#[test]
fn the_matched_ends_of_laid_boards_are_still_judged() {
    let desk = planned(&laminated());
    assert_eq!(desk.report(REST, 0)["summary"]["confirmed"], true);

    // The first piece has a board to itself, and is now sawn at the end that makes its joint.
    let mut sawn = desk.json("out/plan.json");
    sawn["boards"].as_array_mut().unwrap().push(serde_json::json!({ "id": 999, "length": 240 }));
    let courses = sawn["decks"][0]["courses"].as_array_mut().unwrap();
    let mut first = courses[..3].iter_mut().map(|course| &mut course["pieces"][0]);
    let first = first.find(|piece| piece["end"].as_f64().unwrap() % 120.0 != 24.0).unwrap();
    (first["board"], first["offset"]) = (999.into(), 0.into());
    sawn.as_object_mut().unwrap().remove("job");
    desk.put("sawn.json", &sawn.to_string());
    let replan = REST.replace("out/plan.json", "sawn.json --earlier out/plan.json");
    assert_eq!(desk.report(&replan, 1)["rules"]["findings"][0]["rule"], "end-matched");
}
