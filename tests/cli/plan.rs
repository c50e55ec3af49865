//! `plan`, `draw` and `compare`, and the files that they write.

use std::collections::BTreeMap;
use std::fs;

use calamine::{Data, Reader, Xlsx};
use serde_json::Value;

use super::desk::Desk;
use super::shed::{SHED, contents, courses, length, list, pieces};
use super::{json, project};

fn number(row: &BTreeMap<String, String>, key: &str) -> f64 {
    row[key].parse().unwrap()
}

#[test]
fn every_example_plans_and_its_lists_agree_with_the_plan() {
    let examples = fs::read_dir(project("examples")).unwrap().map(|entry| entry.unwrap().path());
    let jobs: Vec<_> = examples.filter(|path| path.extension() == Some("toml".as_ref())).collect();
    assert!(jobs.len() >= 12);
    for job in jobs {
        let desk = Desk::with("");
        let report = json(desk.command("plan --formats csv").arg(&job), 0);
        assert_eq!(report["summary"]["passes"], true, "{job:?}");
        let plan = desk.json("out/plan.json");
        let key = |name: &str| format!("{name}_{}", plan["unit"].as_str().unwrap());

        let (mut in_plan, mut in_list) = (BTreeMap::new(), BTreeMap::new());
        for piece in pieces(&plan) {
            let mark = piece["mark"].as_str().unwrap_or_default().to_owned();
            *in_plan.entry(mark).or_insert(0.0) += length(piece);
        }
        for row in desk.rows("out/cut-list.csv").iter().filter(|row| row["mark"] != "offcut") {
            let cut = number(row, "boards") * number(row, &key("length"));
            *in_list.entry(row["mark"].clone()).or_insert(0.0) += cut;
        }
        assert!(in_plan.keys().eq(in_list.keys()), "{job:?}");
        assert!(in_plan.iter().all(|(mark, laid)| (laid - in_list[mark]).abs() < 0.01), "{job:?}");

        // The boards of a trial delivery are not ordered by count.
        if report["trial"] != true {
            let ordered: f64 =
                desk.rows("out/order.csv").iter().map(|row| number(row, "in_plan")).sum();
            assert_eq!(ordered as usize, list(&plan["boards"]).len(), "{job:?}");
        }
        assert_eq!(desk.rows("out/pieces.csv").len(), pieces(&plan).count(), "{job:?}");

        desk.run("draw out/plan.json --formats csv --out again", 0);
        assert!(contents(&desk.path("out")) == contents(&desk.path("again")), "{job:?}");
    }
}

#[test]
fn the_usual_files_go_to_out_with_a_short_summary() {
    let desk = Desk::with(SHED);
    let summary = desk.run("plan job.toml", 0);
    for words in ["To order", "Board feet", "Waste", "AITC 112", "Rules met. Load confirmed."] {
        assert!(summary.contains(words), "{words} is not in\n{summary}");
    }
    assert!(summary.lines().count() < 25, "{summary}");
    let files = contents(&desk.path("out"));
    for name in ["plan.json", "plan.pdf", "plan.xlsx", "order.csv", "cut-list.csv", "left-over.csv"]
    {
        assert!(files.contains_key(name), "{name}");
    }
    assert!(files.keys().any(|name| name.ends_with(".svg")));
    assert!(!files.contains_key("layup.dxf") && !files.contains_key("pick-list.csv"));
}

#[test]
fn planning_again_or_drawing_again_gives_the_same_bytes_in_any_time_zone() {
    let desk = Desk::with(SHED);
    let all = "--formats svg,pdf,csv,xlsx,dxf --labels --pick-list";
    desk.command(&format!("plan job.toml {all} --out a")).env("TZ", "UTC0").assert().success();
    desk.command(&format!("plan job.toml {all} --out b")).env("TZ", "JST-9").assert().success();
    desk.run(&format!("draw a/plan.json {all} --out c"), 0);
    let [a, b, c] = ["a", "b", "c"].map(|folder| contents(&desk.path(folder)));
    assert!(a == b && a == c);
}

#[test]
fn other_formats_stay_until_the_plan_changes_and_edits_are_never_lost() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats csv", 0);
    desk.run("draw out/plan.json --formats dxf", 0);
    assert!(desk.path("out/order.csv").exists() && desk.path("out/layup.dxf").exists());

    desk.put("job.toml", &SHED.replace("42in", "21in"));
    desk.run("plan job.toml --formats csv", 0);
    assert!(!desk.path("out/layup.dxf").exists());

    desk.put("out/order.csv", "with my notes");
    let before = contents(&desk.path("out"));
    assert!(desk.run("plan job.toml", 2).contains("order.csv is in the way"));
    assert!(contents(&desk.path("out")) == before);
}

#[test]
fn a_failing_load_is_still_drawn_and_every_file_says_so() {
    let desk = Desk::with(&SHED.replace("30psf", "300psf"));
    assert!(desk.run("plan job.toml --formats csv,xlsx,dxf", 1).contains("Load FAILS"));
    for name in
        ["plan.json", "order.csv", "cut-list.csv", "pieces.csv", "fasteners.csv", "layup.dxf"]
    {
        assert!(desk.text(&format!("out/{name}")).contains("Load FAILS"), "{name}");
    }
    let mut workbook: Xlsx<_> = calamine::open_workbook(desk.path("out/plan.xlsx")).unwrap();
    for (name, cells) in workbook.worksheets() {
        assert_eq!(cells[(1, 0)].to_string(), "Rules met. Load FAILS.", "{name}");
    }
}

#[test]
fn a_waiver_is_printed_and_the_load_is_not_confirmed() {
    let desk = Desk::with(&format!("waive = [\"length-mix\"]{SHED}"));
    assert_eq!(desk.report("plan job.toml --formats csv", 0)["summary"]["confirmed"], false);
    let warning = &desk.rows("out/order.csv")[0]["warning"];
    assert_eq!(warning, "Rules met, with length-mix WAIVED. Load not confirmed.");
}

#[test]
fn a_load_is_confirmed_only_on_a_layup_that_meets_the_rules_of_its_product() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats json", 0);
    let mut plan = desk.json("out/plan.json");
    plan["job"]["rules"] = serde_json::json!({ "format": 1, "title": "No rules" });
    desk.put("edited.json", &plan.to_string());
    let sound = desk.run("draw edited.json --formats json --out sound", 0);
    assert!(sound.contains("Rules met. Load confirmed."), "{sound}");

    // With nothing but 8 ft boards, no layup has the length mix of any standard.
    let roof = &SHED[..SHED.find("[[stock]]").unwrap()];
    let rules = "rules = { format = 1, title = \"No rules\" }";
    desk.put("job.toml", &format!("{rules}{roof}[[stock]]\nlength = \"8ft\"\n"));
    let loose = desk.run("plan job.toml --formats json --out loose", 0);
    assert!(loose.contains("Rules met. Load not confirmed."), "{loose}");
    assert!(loose.contains("laid to aitc-112 or ibc-2021"), "{loose}");
}

#[test]
fn names_stay_text_and_numbers_are_numbers() {
    let desk = Desk::with(&SHED.replace("\"Roof\"", "\"=../Côté <1>\""));
    let report = desk.report("plan job.toml --formats svg,csv,xlsx", 0);
    assert!(contents(&desk.path("out")).len() == list(&report["files"]).len() + 1);
    assert_eq!(desk.rows("out/pieces.csv")[0]["deck"], "'=../Côté <1>");

    let mut workbook: Xlsx<_> = calamine::open_workbook(desk.path("out/plan.xlsx")).unwrap();
    let cells = workbook.worksheet_range("Pieces").unwrap();
    assert_eq!(cells[(4, 0)], Data::String("=../Côté <1>".into()));
    assert_eq!(cells[(4, 5)], Data::Float(courses(&desk.json("out/plan.json"))[0][0]));
    assert!(workbook.worksheet_formula("Pieces").unwrap().is_empty());
}

#[test]
fn the_dxf_has_each_piece_at_true_scale() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats dxf", 0);
    let drawing = dxf::Drawing::load_file(desk.path("out/layup.dxf")).unwrap();
    let drawn = drawing.entities().filter(|entity| entity.common.layer.starts_with("PIECES"));
    let drawn = drawn.map(|entity| {
        let dxf::entities::EntityType::Polyline(outline) = &entity.specific else { panic!() };
        let corners: Vec<_> = outline.vertices().map(|corner| &corner.location).collect();
        (corners[1].x - corners[0].x, corners[2].y - corners[1].y)
    });
    assert!(drawn.eq(pieces(&desk.json("out/plan.json")).map(|piece| (length(piece), 5.25))));
}

#[test]
fn the_cut_list_gives_saw_angles_and_notches() {
    let hipped = r#"outline = [["0ft", "0ft"], ["40ft", "0ft"], ["36.5ft", "42in"], ["3.5ft", "42in"]]
supports = ["10ft", "20ft", "30ft"]
opening = [{ x = "10ft", y = "8in", length = "4ft", width = "14in" }]
"#;
    let (from, to) = (SHED.find("spans").unwrap(), SHED.find("[[stock]]").unwrap());
    let desk = Desk::with(&SHED.replace(&SHED[from..to], hipped));
    desk.run("plan job.toml --formats csv", 0);
    let rows = desk.rows("out/pieces.csv");
    let courses_with = |words: &str| {
        let rows = rows.iter().filter(|row| row["remarks"].contains(words));
        let mut courses: Vec<_> = rows.map(|row| row["course"].as_str()).collect();
        courses.dedup();
        courses.join(" ")
    };
    for end in ["left", "right"] {
        let words = format!("{end} end sawn at 45.0°, long point on the groove edge");
        assert_eq!(courses_with(&words), "1 2 3 4 5 6 7 8");
    }
    assert_eq!(courses_with("notch 2 1/2\" deep in the tongue edge"), "2");
    assert_eq!(courses_with("notch 1\" deep in the groove edge"), "5");
}

#[test]
fn an_end_matched_piece_names_its_end_and_no_offcut_becomes_stock() {
    let job =
        SHED.replace("[loads]", "end_matched = true\n[cutting]\nkeep_from = \"1in\"\n[loads]");
    let desk = Desk::with(&job);
    desk.run("plan job.toml --formats csv", 0);
    let rows = desk.rows("out/cut-list.csv");
    let parts: Vec<_> = rows.iter().filter(|row| row["mark"].starts_with('P')).collect();
    assert!(!parts.is_empty());
    for part in parts {
        let end = match (number(part, "from_in") == 0.0, part["to_in"] == part["board_in"]) {
            (true, _) => "left end of the board",
            (_, true) => "right end of the board",
            _ => "middle of the board",
        };
        assert_eq!(part["remarks"], end);
    }
    assert!(desk.rows("out/left-over.csv").is_empty());
}

#[test]
fn a_refusal_gives_its_reason_and_writes_nothing() {
    let desk = Desk::with(&SHED.replace("price", "count = 1\nprice"));
    assert!(desk.run("plan job.toml", 1).contains("No plan is possible"));
    let refusal = &desk.report("plan job.toml", 1)["refusal"];
    assert!(refusal["impossible"] == true && !list(&refusal["cures"]).is_empty());
    assert!(!desk.path("out").exists());
}

#[test]
fn what_is_left_over_is_stock_for_the_next_job() {
    let desk = Desk::with(SHED);
    desk.put("yard.csv", "length,count,owned\n10ft,30,yes\n14ft,30,yes\n20ft,30,yes\n");
    let first = desk.report("plan job.toml --stock yard.csv --formats csv", 0);
    desk.run("plan job.toml --stock out/left-over.csv --formats json --out next", 0);
    let stock = desk.json("next/plan.json")["stock"].take();
    let whole =
        list(&stock).iter().filter(|row| [120.0, 168.0, 240.0].iter().any(|&x| row["length"] == x));
    let left: u64 = whole.map(|row| row["count"].as_u64().unwrap()).sum();
    assert!(left >= 90 - first["owned"]["total"]["boards"].as_u64().unwrap());
    assert!(list(&stock).iter().all(|row| row["owned"] == true));
}

#[test]
fn a_stored_plan_is_judged_again_before_it_is_drawn() {
    let desk = Desk::with(SHED);
    desk.run("plan job.toml --formats json", 0);
    let draw = |edit: &dyn Fn(&mut Value), code| {
        let mut plan = desk.json("out/plan.json");
        edit(&mut plan);
        desk.put("edited.json", &plan.to_string());
        desk.run("draw edited.json --formats json --out again", code)
    };
    let courses = "/decks/0/courses";
    let gap =
        |plan: &mut Value| plan.pointer_mut(courses).unwrap()[0]["pieces"][0]["start"] = 1.into();
    assert!(draw(&gap, 1).contains("coverage"));
    assert!(draw(&|plan| plan["format"] = 2.into(), 2).contains("format 2"));
    assert!(draw(&|plan| plan["job"] = Value::Null, 2).contains("does not carry its job"));
    assert!(draw(&|plan| plan["boards"][0]["row"] = 99.into(), 2).contains("board 1: "));
    assert!(draw(&|plan| plan["boards"][0]["length"] = 1e300.into(), 2).contains("out of range"));
    assert!(!desk.path("again").exists());

    let heavier = draw(&|plan| plan["job"]["loads"]["snow"] = "300psf".into(), 1);
    assert!(
        heavier.contains("Load FAILS") && heavier.contains("a cheaper plan may exist"),
        "{heavier}"
    );
}

#[test]
fn compare_quotes_each_layup_as_plan_would() {
    let desk = Desk::with(SHED);
    let planned = desk.report("plan job.toml --formats json", 0);
    let compared = desk.report("compare job.toml --sizes", 0);
    let alternatives = list(&compared["alternatives"]);
    let find = |size: &str, layup: &str| {
        alternatives.iter().find(|entry| entry["size"] == size && entry["layup"] == layup).unwrap()
    };
    let own = find("3x6", "controlled-random");
    assert!(own["as_written"] == true && own["plan"]["order"] == planned["order"]["total"]);

    let allowable = |entry: &Value| entry["plan"]["allowable_psf"].as_f64().unwrap();
    let [simple, thicker] = ["3x6", "4x6"].map(|size| find(size, "simple-span"));
    assert!(allowable(simple) < allowable(own) && allowable(simple) < allowable(thicker));
    assert!(thicker["plan"]["order"]["cost"].is_null(), "the prices are for 3x6");
}

#[test]
fn offcuts_that_miss_a_piece_by_the_kerf_are_pointed_out() {
    let desk = Desk::with(
        r#"
decking = { size = "3x6", species = "DF-L", grade = "select" }
loads = { snow = "30psf" }
deck = [{ layup = "simple-span", spans = ["9ft", "9ft"], width = "42in" }]
stock = [{ length = "18ft" }]"#,
    );
    let summary = desk.run("plan job.toml --formats json", 0);
    assert!(summary.contains("9'-0\" is missed only by the kerf in 16 offcuts"), "{summary}");
}
