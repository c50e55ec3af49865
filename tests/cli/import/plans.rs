//! DXF framing plans.

use std::f64::consts::PI;

use serde_json::json;

use super::drawing::*;
use super::{Imported, refusal};

fn on_slope(plan_area: f64, degrees: f64) -> (f64, f64) {
    (degrees, plan_area / degrees.to_radians().cos())
}

/// 9 m by 4 m, on four rafters, in the unit of which `per_metre` make a metre.
fn shed(per_metre: f64) -> Vec<String> {
    let at = |x: f64, y: f64| [x * per_metre, y * per_metre];
    let rafters = [0.0, 3.0, 6.0, 9.0].map(|x| line("Rafters", at(x, 0.0), at(x, 4.0)));
    [&[rectangle("Roof", at(0.0, 0.0), at(9.0, 4.0))], &rafters[..]].concat()
}

fn imported(entities: &[String], flags: &str) -> Imported {
    Imported::of("plan.dxf", &drawing(METRES, "", entities), flags)
}

#[test]
fn a_plan_is_stretched_up_its_slope_and_is_planned() {
    let shed = Imported::of("shed.dxf", &drawing(MILLIMETRES, "", &shed(1000.0)), "--slope 30deg");
    shed.has_planes(&[on_slope(36.0, 30.0)]).is_sound();
    let deck = &shed.job()["deck"][0];
    assert_eq!(deck["outline"][2], json!(["9000mm", "4619mm"]));
    assert_eq!(deck["member"][1]["to"], json!(["3000mm", "4619mm"]));
    assert_eq!(deck["layup"], "best");
    assert!(shed.job()["site"].is_object() && shed.tells("towards the bottom"));
    shed.desk.run("plan roof.toml --formats json", 0);
}

#[test]
fn the_eave_decides_whether_members_are_rafters_or_purlins() {
    let shed = imported(&shed(1.0), "--slope 30deg --eave right");
    assert_eq!(shed.each("on"), ["purlins"]);
    let deck = &shed.is_sound().job()["deck"][0];
    assert_eq!(
        (&deck["direction"], &deck["place"]["heading"]),
        (&json!("up-slope"), &json!("180deg"))
    );
    assert_eq!(deck["place"]["at"], json!(["9000mm", "4000mm", "0mm"]));
}

#[test]
fn a_ridge_parts_one_outline_and_tells_the_eaves_from_longer_gables() {
    let gable = [rectangle("ROOF", [0.0, 0.0], [4.0, 12.0]), line("Ridge", [0.0, 6.0], [4.0, 6.0])];
    let gable = imported(&gable, "--pitch 12:12 --spacing 2m");
    gable.has_planes(&[on_slope(24.0, 45.0); 2]).is_sound();
    assert_eq!(gable.each("name"), ["Front slope", "Back slope"]);
}

#[test]
fn a_hip_roof_in_loose_lines_that_do_not_quite_meet_is_four_planes() {
    let corners = [[0.0, 0.0], [12.0, 0.0], [12.0, 8.0], [0.0, 8.0]];
    let [left, right] = [[4.0, 4.0], [8.0, 4.0]];
    let mut lines = vec![line("S-HIP", left, right), line("A-ROOF-OTLN", [0.004, 0.0], corners[1])];
    lines.extend((1..4).map(|side| line("A-ROOF-OTLN", corners[side], corners[(side + 1) % 4])));
    lines.extend(corners.iter().zip([left, right, right, left]).map(|(&a, b)| line("S-HIP", a, b)));
    for at in [2.0, 4.0, 6.0, 8.0, 10.0] {
        let reach = f64::min(at, 12.0 - at).min(4.0);
        lines.push(line("S-JOIS", [at, 0.0], [at, reach]));
        lines.push(line("S-JOIS", [at, 8.0], [at, 8.0 - reach]));
    }
    for (at, reach) in [(2.0, 2.0), (4.0, 4.0), (6.0, 2.0)] {
        lines.push(line("S-JOIS", [0.0, at], [reach, at]));
        lines.push(line("S-JOIS", [12.0, at], [12.0 - reach, at]));
    }
    let hip = imported(&lines, "--slope 25deg");
    let [side, end] = [32.0, 16.0].map(|area| on_slope(area, 25.0));
    hip.has_planes(&[side, side, end, end]).is_sound();
    assert_eq!(hip.each("name"), ["Front slope", "Left slope", "Right slope", "Back slope"]);
    assert_eq!(hip.each("members"), [7, 5, 5, 7]);
    assert!(!hip.tells("do not all meet"));
}

#[test]
fn a_plane_with_no_eave_falls_as_its_neighbours_require() {
    // A narrow wing is flush with the end of a hip roof. The top of that end is drawn apart.
    let planes: [&[Xy]; 5] = [
        &[[0.0, 0.0], [12.0, 0.0], [12.0, 4.0], [4.0, 4.0]],
        &[[12.0, 4.0], [12.0, 8.0], [4.0, 8.0], [2.0, 6.0], [4.0, 4.0]],
        &[[0.0, 0.0], [2.0, 2.0], [2.0, 6.0], [2.0, 12.0], [0.0, 12.0]],
        &[[2.0, 6.0], [4.0, 8.0], [4.0, 12.0], [2.0, 12.0]],
        &[[2.0, 2.0], [4.0, 4.0], [2.0, 6.0]],
    ];
    let roof = imported(&planes.map(|corners| polygon("Roof", corners)), "--slope 30deg");
    assert!(!roof.tells("do not all meet") && !roof.tells("No ridge"));
    let names = roof.each("name");
    assert!(names.contains(&json!("Left slope 2")) && names.len() == 5, "{names:?}");
}

#[test]
fn members_may_be_outlines_pairs_of_lines_or_mirrored_arrays_of_blocks() {
    let rafter = block("R", &rectangle("0", [-0.05, 0.0], [0.05, 4.0]));
    let entities = [
        rectangle("Deck", [0.0, 0.0], [9.0, 4.0]),
        rectangle("Beams", [0.0, 0.0], [0.2, 4.0]),
        line("Beams", [1.94, 0.0], [1.94, 4.0]),
        line("Beams", [2.06, 4.0], [2.06, 0.0]),
        insert("Beams", "R", [-8.0, 0.0], "70\n3\n44\n2\n210\n0\n220\n0\n230\n-1\n"),
    ];
    let job = Imported::of("plan.dxf", &drawing(METRES, &rafter, &entities), "").job();
    let members = job["deck"][0]["member"].as_array().unwrap().iter();
    let members: Vec<_> =
        members.map(|member| json!([member["from"][0], member["width"]])).collect();
    let expected = [(100, 200), (2000, 120), (4000, 100), (6000, 100), (8000, 100)];
    assert_eq!(members, expected.map(|(x, width)| json!([format!("{x}mm"), format!("{width}mm")])));
}

#[test]
fn openings_are_cut_and_a_run_beside_one_is_told_what_it_needs() {
    let mut entities = shed(1.0);
    entities.push(rectangle("Skylights", [1.0, 1.0], [2.0, 2.0]));
    let bare = imported(&entities, "");
    assert!(bare.tells("rests on fewer than two members") && bare.tells("--add-members"));
    assert_eq!((bare.each("members"), bare.each("proposed")), (vec![json!(4)], vec![json!(0)]));

    let trimmed = imported(&entities, "--add-members");
    trimmed.has_planes(&[(0.0, 35.0)]).is_sound();
    assert!(trimmed.tells("PROPOSED") && trimmed.each("proposed") == [2]);

    entities.push(circle("Skylights", [7.0, 2.0], 1.0));
    imported(&entities, "").has_planes(&[(0.0, 35.0 - PI)]);
}

#[test]
fn no_member_is_written_unless_it_was_drawn_or_asked_for() {
    let ell = [[0.0, 0.0], [10.0, 0.0], [10.0, 3.0], [4.0, 3.0], [4.0, 6.0], [0.0, 6.0]];
    let bare = imported(&[polygon("Roof", &ell)], "");
    assert!(bare.each("members") == [0] && bare.tells("no framing was found"));
    assert!(bare.desk.run("load roof.toml", 2).contains("supports"));

    let framed = imported(&[polygon("Roof", &ell)], "--spacing 2.5m");
    assert!(framed.is_sound().tells("PROPOSED"));
    let supports = json!(["0mm", "2000mm", "4000mm", "6000mm", "8000mm", "10000mm"]);
    assert_eq!(framed.job()["deck"][0]["supports"], supports);

    let hatch = rectangle("Openings", [7.5, 1.0], [8.5, 2.0]);
    let framed = imported(&[polygon("Roof", &ell), hatch], "--spacing 2.5m");
    let supports = json!(["0mm", "2000mm", "4000mm", "5750mm", "7500mm", "8500mm", "10000mm"]);
    assert_eq!(framed.is_sound().job()["deck"][0]["supports"], supports);
}

#[test]
fn both_kinds_of_member_are_told_of_and_a_flag_chooses() {
    let mut entities = shed(1.0);
    entities.extend([0.0, 2.0, 4.0].map(|y| line("Purlins", [0.0, y], [9.0, y])));
    let unasked = imported(&entities, "--slope 4:12");
    assert!(unasked.tells("both rafters and purlins") && unasked.each("members") == [4]);
    let asked = imported(&entities, "--slope 4:12 --on purlins");
    assert!(!asked.is_sound().tells("both") && asked.each("members") == [3]);
}

#[test]
fn the_unit_is_stated_given_or_guessed_aloud() {
    let inches = |unit| drawing(unit, "", &shed(1.0 / 0.0254));
    let stated = Imported::of("plan.dxf", &inches(INCHES), "--slope 8:12");
    assert_eq!(stated.job()["deck"][0]["slope"], "8:12");
    assert_eq!(stated.job()["deck"][0]["outline"][1][0], "29ft 6 3/8in");
    let guessed = Imported::of("plan.dxf", &inches(UNITLESS), "");
    assert!(guessed.has_planes(&[(0.0, 36.0)]).tells("--drawing-unit in, which"));

    let mislabelled = drawing(METRES, "", &shed(1000.0));
    assert!(refusal("plan.dxf", &mislabelled, "").contains("--drawing-unit mm it is 9.0 m"));
    Imported::of("plan.dxf", &mislabelled, "--drawing-unit mm").has_planes(&[(0.0, 36.0)]);
}

#[test]
fn layers_can_be_named_and_what_is_not_read_is_listed() {
    let mut entities: Vec<_> =
        shed(1.0).iter().map(|text| text.replace("Roof", "L1").replace("Rafters", "L2")).collect();
    entities.push("0\nSPLINE\n8\nL2\n".to_owned());
    let guessed = imported(&entities, "");
    assert!(guessed.each("members") == [0] && guessed.tells("nothing is read from `L2`"));
    let named = imported(&entities, "--outline-layer l1 --member-layer L2");
    assert!(named.each("members") == [4] && named.tells("`SPLINE`"));
    let said = refusal("plan.dxf", drawing(METRES, "", &entities), "--member-layer L3");
    assert!(said.contains("the layers are `L1` and `L2`"), "{said}");
}

#[test]
fn a_damaged_drawing_is_refused_with_its_line() {
    let sound = drawing(METRES, "", &shed(1.0));
    assert!(refusal("plan.dxf", &sound[..sound.len() - 30], "").contains("cut short"));
    let damaged = sound.replacen("11\n3\n", "11\n3,0\n", 1);
    let line = damaged.lines().position(|line| line == "3,0").unwrap() + 1;
    let said = refusal("plan.dxf", damaged, "");
    assert!(said.contains(&format!("plan.dxf:{line}")) && said.contains("`3,0`"), "{said}");

    let endless = insert("Roof", "A", [0.0, 0.0], "");
    let said = refusal("plan.dxf", drawing(METRES, &block("A", &endless), &[endless]), "");
    assert!(said.contains("inserted in itself"), "{said}");
}

#[test]
fn a_second_import_replaces_the_first_but_never_an_edited_job() {
    let desk = imported(&shed(1.0), "").desk;
    assert!(desk.run("import plan.dxf --slope 4:12 --out roof.toml", 0).contains("To settle"));
    let edited = desk.text("roof.toml").replace("3x6", "4x6");
    desk.put("roof.toml", &edited);
    assert!(desk.run("import plan.dxf --out roof.toml", 2).contains("in the way"));
    assert_eq!(desk.text("roof.toml"), edited);
}

#[test]
fn a_binary_drawing_gives_the_same_job() {
    let text = imported(&shed(1.0), "--slope 4:12");
    let mut drawing = dxf::Drawing::load_file(text.desk.path("plan.dxf")).unwrap();
    drawing.header.version = dxf::enums::AcadVersion::R2010;
    drawing.save_file_binary(text.desk.path("binary.dxf")).unwrap();
    let expected = text.job()["deck"].take();
    assert_eq!(Imported::on(text.desk, "binary.dxf --slope 4:12").job()["deck"], expected);
}
