//! Decks on members at any angle, with courses at any angle, and curved.

use serde_json::{Value, json};

use super::desk::Desk;
use super::shed::{courses, length, list, pieces, table};

fn desk(size: &str, deck: &str) -> Desk {
    Desk::with(&format!(
        "decking = {{ size = '{size}', species = 'DF-L', grade = 'select' }}
loads = {{ dead = '5psf', snow = '20psf' }}
stock = [{{ tally = '90/8 90/10 90/12 90/14 90/16 90/18 90/20' }}]
[[deck]]
{deck}"
    ))
}

/// A `member` key for centrelines given in inches as from x, from y, to x, to y.
fn members(lines: &[[i32; 4]]) -> String {
    let member = |[a, b, c, d]: &[i32; 4]| {
        format!("{{ from = ['{a}in', '{b}in'], to = ['{c}in', '{d}in'] }}")
    };
    format!("member = [{}]\n", lines.iter().map(member).collect::<Vec<_>>().join(", "))
}

/// Three bays of 7 ft, skewed by 45° over eight courses of 2x6.
fn skewed(keys: &str) -> Desk {
    let lines = [0, 84, 168, 252].map(|x| [x, 0, x + 40, 40]);
    let outline =
        "outline = [['0in', '0in'], ['252in', '0in'], ['292in', '40in'], ['40in', '40in']]";
    desk("2x6", &format!("{outline}\n{}{keys}", members(&lines)))
}

const PROW: &str =
    "outline = [['0ft', '0ft'], ['22ft', '0ft'], ['28ft', '16ft'], ['0ft', '16ft']]\n";
const PROW_BEAMS: [[i32; 4]; 4] =
    [[0, 0, 0, 192], [84, 0, 84, 192], [168, 0, 168, 192], [252, 0, 252, 192]];

#[test]
fn a_joint_on_a_skewed_member_is_sawn_to_its_angle_and_takes_its_long_point() {
    let desk = skewed("layup = 'simple-span'");
    desk.run("plan job.toml --formats csv,dxf", 0);
    let middle = &desk.rows("out/pieces.csv")[1];
    let cut = ["start_in", "end_in", "length_in"].map(|key| middle[key].parse::<f64>().unwrap());
    assert_eq!(cut, [86.5, 170.5, 89.0]);
    assert_eq!(
        middle["remarks"],
        "left end sawn at 45.0°, long point on the groove edge, short point 5\" back; \
         right end sawn at 45.0°, long point on the tongue edge, short point 5\" back"
    );

    // Two such pieces are 14 ft on the centreline, and do not come out of a board of 14 ft 6 in.
    let mut plan = desk.json("out/plan.json");
    plan["boards"].as_array_mut().unwrap().push(json!({ "id": 999, "length": 174 }));
    for course in 0..2 {
        let piece = &mut plan["decks"][0]["courses"][course]["pieces"][1];
        (piece["board"], piece["offset"]) = (json!(999), Value::Null);
    }
    desk.put("short.json", &plan.to_string());
    assert!(desk.run("check job.toml short.json", 1).contains("its pieces need 14'-10 1/8\""));
}

#[test]
fn a_skewed_deck_is_checked_from_a_table_of_cut_lengths_and_planned_again() {
    let desk = skewed("");
    assert_eq!(desk.report("plan job.toml --formats json", 0)["summary"]["confirmed"], true);
    let plan = desk.json("out/plan.json");
    desk.put("laid.csv", &table(&courses(&plan)));
    desk.run("check job.toml laid.csv", 0);

    let rest = "plan job.toml --laid laid.csv --earlier out/plan.json --through 3 --formats json --out rest";
    let report = desk.report(rest, 0);
    assert_eq!(report["order"]["total"]["boards"], 0);
    assert_eq!(report["summary"]["confirmed"], true);
}

#[test]
fn tie_courses_may_not_share_a_member_though_its_x_differs() {
    let desk = skewed("");
    desk.put("job.toml", &format!("waive = ['stagger', 'joint-line']\n{}", desk.text("job.toml")));
    desk.put("laid.csv", "89in,173in\n89in,173in\n");
    assert!(
        desk.run("check job.toml laid.csv --so-far", 1)
            .contains("both tie courses have a joint on support B")
    );
}

#[test]
fn a_joint_is_on_a_wide_member_while_both_pieces_keep_their_bearing() {
    let deck = "layup = 'simple-span'\nspans = ['8ft', '8ft']\nwidth = '5in'\nsupport_names = ['1', '2', '3']";
    let (wide, bare) = (desk("2x6", &format!("{deck}\nsupport_width = '5in'")), desk("2x6", deck));
    for (desk, row, code) in
        [(&wide, "97in,95in", 0), (&wide, "97.125in,94.875in", 1), (&bare, "96.125in,95.875in", 1)]
    {
        desk.put("laid.csv", row);
        let said = desk.run("check job.toml laid.csv", code);
        assert_eq!(said.contains("off support 2"), code == 1, "{said}");
    }
}

#[test]
fn a_free_prow_is_refused_and_drawn_and_the_member_that_is_offered_cures_it() {
    let desk = desk("2x6", &format!("{PROW}{}", members(&PROW_BEAMS)));
    let refusal = desk.report("plan job.toml", 1)["refusal"].clone();
    assert!(refusal["reason"].as_str().unwrap().contains("cantilever of 7'-0\""), "{refusal}");
    let cure = "add a member from [22'-0\", 0\"] to [28'-0\", 16'-0\"], under the outline's side from corner 2";
    assert!(refusal["cures"][0].as_str().unwrap().contains(cure), "{refusal}");
    assert!(desk.text("out/framing.svg").contains("too little support"));

    let cured = desk
        .text("job.toml")
        .replace("member = [", "member = [{ from = ['22ft', '0ft'], to = ['28ft', '16ft'] }, ");
    desk.put("job.toml", &cured);
    assert_eq!(desk.report("plan job.toml --formats json", 0)["summary"]["confirmed"], true);
    assert!(!desk.path("out/framing.svg").exists());
}

#[test]
fn a_free_prow_fails_its_load_in_a_layup_that_has_no_cantilever_rule() {
    let desk = desk("2x6", &format!("layup = 'simple-span'\n{PROW}{}", members(&PROW_BEAMS)));
    let said = desk.run("plan job.toml --formats json", 1);
    assert!(said.contains("a free edge of courses") && said.contains("add a member"), "{said}");
}

#[test]
fn a_run_with_too_little_under_it_is_told_which_member_to_lengthen() {
    let outline = "outline = [['0ft', '0ft'], ['8ft', '0ft'], ['8ft', '50in'], ['0ft', '50in']]";
    let desk = desk("2x6", &format!("{outline}\n{}", members(&[[0, 0, 0, 50], [96, 0, 96, 40]])));
    let said = desk.run("plan job.toml", 2);
    assert!(said.contains("a run of courses 9 to 10 rests on fewer than two members"), "{said}");
    assert!(
        said.contains("lengthen support B from [8'-0\", 3'-4\"] to [8'-0\", 4'-2\"]"),
        "{said}"
    );
    assert!(desk.path("out/framing.svg").exists());
}

#[test]
fn a_support_through_an_opening_is_warned_of_and_one_under_its_side_is_not() {
    let said = |x: &str| {
        let opening =
            format!("opening = [{{ x = '{x}', y = '2ft', length = '4ft', width = '3ft' }}]");
        desk("3x6", &format!("spans = ['8ft', '8ft', '8ft']\nwidth = '8ft'\n{opening}"))
            .run("load job.toml", 0)
    };
    let warning =
        "support B passes through opening 1 of `Deck 1`, from [8'-0\", 2'-0\"] to [8'-0\", 5'-0\"]";
    assert!(said("6ft").contains(warning));
    assert!(!said("8ft").contains("passes through"));
}

#[test]
fn a_diamond_opening_ends_courses_on_its_slants() {
    let opening = "opening = [{ outline = [['12ft', '10in'], ['13ft 3in', '25in'], ['12ft', '40in'], ['10ft 9in', '25in']] }]";
    let desk = desk(
        "2x6",
        &format!("layup = 'simple-span'\nspans = ['8ft', '8ft', '8ft']\nwidth = '50in'\n{opening}"),
    );
    desk.run("plan job.toml --formats csv", 0);
    let rows = desk.rows("out/pieces.csv");
    let beside = rows.iter().find(|row| row["course"] == "4" && row["piece"] == "2").unwrap();
    assert_eq!(beside["end_in"].parse(), Ok(139.0));
    assert_eq!(
        beside["remarks"],
        "right end sawn at 45.0°, long point on the groove edge, short point 5\" back"
    );
}

#[test]
fn diagonal_courses_have_the_longer_true_span() {
    let allowed = |keys: &str| {
        let desk = desk("3x6", &format!("layup = 'simple-span'\nwidth = '20ft'\n{keys}"));
        let report = desk.report("load job.toml", 0);
        report["decks"][0]["bending_psf"].as_f64().unwrap()
    };
    let (square, diagonal) = (
        allowed("spans = ['6ft', '6ft']"),
        allowed("spans = ['6ft', '6ft']\ncourse_angle = '45deg'"),
    );
    assert!((diagonal / square - 0.5).abs() < 0.005, "{diagonal} against {square}");
}

#[test]
fn a_start_at_the_far_edge_turns_the_deck_and_a_balanced_one_leaves_no_sliver() {
    let deck =
        "layup = 'simple-span'\nspans = ['6ft', '8ft']\noverhangs = ['1ft', '0ft']\nwidth = '21in'";
    assert!(desk("2x6", deck).run("plan job.toml --formats json", 0).contains("sliver"));

    let desk = desk("2x6", &format!("{deck}\nstart = 'far'\nfirst_course = 'balanced'"));
    assert!(!desk.run("plan job.toml --formats svg", 0).contains("sliver"));
    assert_eq!(courses(&desk.json("out/plan.json")), vec![vec![96.0, 84.0]; 5]);
    assert_eq!(desk.text("out/deck-1.svg").matches("rip to 3").count(), 2);
}

#[test]
fn cut_lengths_stay_on_the_tape_however_the_corners_are_typed() {
    let corners = "outline = [['0.01ft', '0ft'], ['24.993ft', '0ft'], ['24.993ft', '3.3ft'], ['0.01ft', '3.3ft']]";
    let opening =
        "opening = [{ x = '9.37ft', y = '0.9ft', length = '1.111ft', width = '1.234ft' }]";
    for layup in ["controlled-random", "simple-span"] {
        for supports in
            ["['0.5ft', '8.5ft', '16.5ft', '24.5ft']", "['0.33ft', '8.33ft', '16.33ft', '24.33ft']"]
        {
            let desk = desk(
                "2x6",
                &format!("layup = '{layup}'\n{corners}\nsupports = {supports}\n{opening}"),
            );
            desk.run("plan job.toml --formats csv", 0);
            let plan = desk.json("out/plan.json");
            let eighths = pieces(&plan).map(|piece| length(piece) * 8.0);
            assert!(
                eighths.into_iter().all(|eighths| (eighths - eighths.round()).abs() < 1e-6),
                "{layup} {supports}"
            );
            let list = desk.text("out/cut-list.csv");
            assert!(["/16", "/32", "/64"].iter().all(|finer| !list.contains(finer)), "{list}");
        }
    }
}

#[test]
fn a_vault_is_unrolled_and_a_tight_one_is_warned_of() {
    let vault = |curve: &str| {
        desk("3x6", &format!("layup = 'simple-span'\nspans = ['8ft']\nwidth = '10ft'\n{curve}"))
    };
    // A sixth of a circle of 10 ft is 125.7 in, and a half circle of 5 ft is 188.5 in.
    for (curve, count, is_tight) in [("radius = '10ft'", 24, false), ("rise = '5ft'", 36, true)] {
        let desk = vault(curve);
        let said = desk.run("plan job.toml --formats json", 0);
        assert_eq!(list(&desk.json("out/plan.json")["decks"][0]["courses"]).len(), count);
        assert_eq!(said.contains("too wide for a radius of 5'-0\""), is_tight, "{said}");
    }
    assert!(vault("rise = '6ft'").run("load job.toml", 2).contains("more than a half circle"));
}

#[test]
fn slips_in_the_framing_keys_are_named() {
    let outline = "outline = [['0ft', '0ft'], ['8ft', '0ft'], ['8ft', '4ft'], ['0ft', '4ft']]";
    let two = members(&[[0, 0, 0, 48], [96, 0, 96, 48]]);
    let square = "spans = ['8ft']\nwidth = '4ft'";
    for (deck, said) in [
        (
            format!("{outline}\n{two}supports = ['0ft', '8ft']"),
            "`supports` does not go with `member`",
        ),
        (
            format!("{outline}\n{}", two.replace("{ from", "{ name = 'a', from")),
            "two members are named `a`",
        ),
        (format!("{outline}\n{}", members(&[[0, 0, 0, 0]])), "the member ends where it starts"),
        (format!("{outline}\nmember = [{{ from = ['0ft', '0ft'] }}]"), "`to` is missing"),
        (format!("{square}\nsupport_names = ['1']"), "1 names for 2 supports"),
        (format!("{square}\nsupport_width = '5ft'"), "at most 4'-0\" wide"),
        (format!("{square}\ncourse_angle = 45"), "write it like 45deg"),
        (format!("{square}\nfirst_course = '9in'"), "from 1\" to 5\" wide"),
        (format!("{PROW}{two}rise = '2ft'"), "slanted in plan"),
        (format!("{square}\nradius = '9ft'\nslope = '3:12'"), "`slope` does not go with `radius`"),
        (
            format!("{square}\nopening = [{{ outline = [['1ft', '1ft'], ['2ft', '2ft']] }}]"),
            "encloses nothing",
        ),
    ] {
        let printed = desk("2x6", &deck).run("load job.toml", 2);
        assert!(printed.contains(said), "{said} is not in\n{printed}");
    }
}

#[test]
fn a_course_that_is_sawn_in_two_gets_no_load() {
    let load = |openings: &str, code| {
        let deck = format!("spans = ['8ft', '8ft', '8ft']\nwidth = '60in'\nopening = [{openings}]");
        desk("2x6", &deck).run("load job.toml", code)
    };
    let slot =
        "{ outline = [['120in', '9in'], ['123in', '9in'], ['153in', '39in'], ['150in', '39in']] }";
    assert!(load(slot, 1).contains("Course 3 is sawn right across"));
    let hole =
        |y, width| format!("{{ x = '10ft', y = '{y}in', length = '4ft', width = '{width}in' }}");
    assert!(load(&format!("{}, {}", hole(15, 12), hole(27, 13)), 1).contains("Course 6 is sawn"));
    assert!(!load(&format!("{}, {}", hole(15, 12), hole(29, 11)), 0).contains("is sawn"));
}

#[test]
fn a_doubled_beam_makes_no_third_span() {
    let verdict = |spans: &str| {
        let desk = desk("3x6", &format!("spans = {spans}\nwidth = '21in'"));
        desk.report("load job.toml", 0)["decks"][0]["verdict"].clone()
    };
    assert_eq!(verdict("['117in', '6in', '117in']"), "unconfirmed");
    assert_eq!(verdict("['117in', '6in', '117in', '117in']"), "conditional");
}

#[test]
fn a_header_that_is_a_little_out_takes_no_joint() {
    let outline = "outline = [['0ft', '0ft'], ['12ft', '0ft'], ['12ft', '25in'], ['0ft', '25in']]";
    let lines = [[0, 0, 0, 25], [72, 0, 72, 25], [144, 0, 144, 25], [72, 12, 144, 13]];
    let desk = desk("2x6", &format!("layup = 'simple-span'\n{outline}\n{}", members(&lines)));
    desk.run("plan job.toml --formats json", 0);
    assert_eq!(courses(&desk.json("out/plan.json")), vec![vec![72.0; 2]; 5]);
}

#[test]
fn a_course_that_tapers_out_along_a_member_is_no_cantilever() {
    let desk = desk("3x6", "spans = ['6ft', '6ft', '6ft']\nwidth = '4ft'\ncourse_angle = '5deg'");
    assert!(!desk.run("load job.toml", 0).contains("cantilever"));
}

#[test]
fn the_corners_and_the_step_of_an_ell_are_held_at_any_angle() {
    let ell = "outline = [['0ft', '0ft'], ['24ft', '0ft'], ['24ft', '77in'], ['16ft', '77in'], ['16ft', '154in'], ['0ft', '154in']]
supports = ['0ft', '8ft', '16ft', '24ft']";
    for angle in [-45, -30, -19, 3, 17, 35] {
        desk("3x6", &format!("{ell}\ncourse_angle = '{angle}deg'")).run("load job.toml", 0);
    }
}

#[test]
fn a_valley_that_starts_on_the_edge_of_a_course_keeps_its_load() {
    let outline = "outline = [['0ft', '0ft'], ['24ft', '0ft'], ['24ft', '4ft'], ['14ft', '4ft'], ['12ft', '21in'], ['10ft', '4ft'], ['0ft', '4ft']]";
    desk("3x6", &format!("{outline}\nsupports = ['0ft', '8ft', '16ft', '24ft']"))
        .run("load job.toml", 0);
}
