//! What the sawyer and the designer are told of decks that are not plain.

use super::desk::Desk;

fn desk(decking: &str, deck: &str) -> Desk {
    Desk::with(&format!(
        "decking = {{ size = '3x6', species = 'DF-L', {decking} }}
loads = {{ snow = '20psf' }}
stock = [{{ length = '10ft' }}, {{ length = '13ft 6in' }}, {{ length = '16ft' }}, {{ length = '20ft' }}]
[[deck]]
{deck}"
    ))
}

fn sawn(deck: &str) -> Desk {
    desk("grade = 'select'", deck)
}

/// The remarks on the first piece of a course.
fn remarks(outline: &str, supports: &str, course: &str) -> String {
    let desk = sawn(&format!("outline = {outline}\nsupports = {supports}"));
    desk.run("plan job.toml --formats csv,dxf", 0);
    let pieces = desk.rows("out/pieces.csv");
    pieces.iter().find(|row| row["course"] == course).unwrap()["remarks"].clone()
}

#[test]
fn a_corner_within_a_course_is_marked_out_and_not_sawn_right_across() {
    // Course 3 lies from 10-1/2 to 15-3/4 in, so only an inch of its corner comes off.
    let outline = "[['0in', '0in'], ['24ft', '0in'], ['24ft', '21in'], ['6.25in', '21in'], ['0in', '14.75in']]";
    let remarks = |course| remarks(outline, "['0ft', '8ft', '16ft', '24ft']", course);
    assert_eq!(remarks("2"), "");
    assert_eq!(
        remarks("3"),
        r#"sawn from 0" along and 4 1/4" across to 1" along and 5 1/4" across, off the left end and groove edge, with the waste on the tongue side of the line"#
    );
    assert_eq!(
        remarks("4"),
        "left end sawn at 45.0°, long point on the groove edge, short point 5 1/4\" back"
    );
}

#[test]
fn a_slant_in_the_middle_of_a_run_is_marked_on_each_piece_that_it_crosses() {
    let outline = "[['0in', '0in'], ['20ft', '0in'], ['20ft', '5.25in'], ['11ft', '5.25in'], ['10ft', '3in'], ['9ft', '5.25in'], ['0in', '5.25in']]";
    let desk = sawn(&format!(
        "layup = 'simple-span'\noutline = {outline}\nsupports = ['0ft', '10ft', '20ft']"
    ));
    desk.run("plan job.toml --formats csv", 0);
    let pieces = desk.rows("out/pieces.csv");
    assert!(
        pieces[0]["remarks"].starts_with(
            r#"sawn from 9'-0" along and 5 1/4" across to 10'-0" along and 3" across"#
        )
    );
    assert!(
        pieces[1]["remarks"]
            .starts_with(r#"sawn from 0" along and 3" across to 1'-0" along and 5 1/4" across"#)
    );
}

#[test]
fn a_marked_line_runs_out_at_the_end_of_its_piece() {
    // The piece passes the point of the deck by 0.1 in.
    let outline = "[['12.4in', '0in'], ['16ft', '0in'], ['16ft', '5.25in'], ['12.4in', '5.25in'], ['10.1in', '2in']]";
    let said = remarks(outline, "['1ft', '6ft', '11ft', '16ft']", "1");
    assert_eq!(said.matches(r#"sawn from 0" along and 2" across"#).count(), 2, "{said}");
}

#[test]
fn a_shaped_piece_of_the_last_course_is_ripped_first() {
    let outline = "[['23in', '0in'], ['32ft', '0in'], ['32ft', '23in'], ['0in', '23in']]";
    assert_eq!(
        remarks(outline, "['8ft', '16ft', '24ft', '32ft']", "5"),
        r#"rip to 2", off the tongue edge; left end sawn at 45.0°, long point on the tongue edge, short point 2" back"#
    );
}

#[test]
fn slivers_and_edge_members_are_to_be_settled() {
    let summary = |width: &str, hole: &str| {
        let opening = format!("x = '12ft'\ny = '10.5in'\nlength = '3ft'\nwidth = '{hole}'");
        let deck = format!(
            "spans = ['10ft', '10ft', '10ft']\nwidth = '{width}'\n[[deck.opening]]\n{opening}"
        );
        sawn(&deck).run("plan job.toml --formats json", 0)
    };
    let said = summary("27.75in", "9in");
    for words in
        ["the last course is a sliver", "may break: Deck 1, course 4", "a member is presumed"]
    {
        assert!(said.contains(words), "{said}");
    }
    assert!(!summary("28in", "3.5in").contains("Settle"));
}

#[test]
fn intermixed_pieces_keep_to_the_limits_on_cantilevers() {
    let deck = |overhang: &str| {
        let spans = "spans = ['10ft', '10ft', '10ft']\nwidth = '21in'";
        sawn(&format!(
            "layup = 'cantilevered-intermixed'\n{spans}\noverhangs = ['{overhang}', '{overhang}']"
        ))
    };
    assert!(deck("37in").run("plan job.toml", 1).contains("cantilever-length"));
    let report = deck("36in").report("plan job.toml --formats json", 0);
    assert_eq!(report["summary"]["confirmed"], true);
}

#[test]
fn a_makers_random_values_are_not_confirmed_for_square_ends() {
    let verdict = |layup: &str| {
        let deck = format!("layup = '{layup}'\nspans = ['8ft', '8ft', '8ft']\nwidth = '21in'");
        let desk = desk("product = 'lock-deck', end_matched = false", &deck);
        desk.report("plan job.toml --formats json", 0)["load"]["verdict"].clone()
    };
    assert_eq!(
        [verdict("controlled-random"), verdict("simple-span")],
        ["unconfirmed", "confirmed"]
    );
}

#[test]
fn a_whole_board_between_two_lengths_is_not_marked_as_either() {
    let desk = sawn("layup = 'simple-span'\nspans = ['13ft 6in', '10ft']\nwidth = '5.25in'");
    desk.run("plan job.toml --formats csv", 0);
    let marks: Vec<_> = desk.rows("out/pieces.csv").iter().map(|row| row["mark"].clone()).collect();
    assert_eq!(marks, ["W-1", "W10"]);
}

#[test]
fn no_size_is_quoted_that_the_rules_do_not_cover() {
    let desk = desk("product = 'lock-deck'", "spans = ['8ft', '8ft', '8ft']\nwidth = '5in'");
    desk.put("job.toml", &format!("rules = 'aitc-112'\n{}", desk.text("job.toml")));
    assert!(desk.run("compare job.toml --sizes", 0).contains("does not cover 5 in decking"));
}

#[test]
fn intermixed_joints_take_quarter_and_third_points_in_turn_where_that_saves_timber() {
    let desk = Desk::with(
        "decking = { size = '3x6', species = 'DF-L', grade = 'select' }
loads = { snow = '20psf' }
stock = [{ tally = '8ft, 10ft, 12ft, 14ft, 16ft, 18ft, 20ft' }]
[[deck]]
layup = 'cantilevered-intermixed'
spans = ['10.5ft', '10.5ft', '10.5ft', '10.5ft']
overhangs = ['1ft', '1ft']
width = '16ft'",
    );
    // Quarter points alone, or third points alone, take 1,752 ft.
    let report = desk.report("plan job.toml --formats json", 0);
    assert!(report["summary"]["objective"].as_f64().unwrap() <= 1704.0 * 12.0);
}

#[test]
fn boards_that_are_short_of_their_name_are_not_offered_as_the_cure() {
    let desk = sawn("layup = 'simple-span'\nspans = ['20ft']\nwidth = '21in'");
    let scant = "length = '20ft', actual = '19ft 11in'";
    desk.put("job.toml", &desk.text("job.toml").replace("length = '20ft'", scant));
    let said = desk.run("plan job.toml", 1);
    assert!(said.contains(r#"its 20'-0" boards are only 19'-11""#), "{said}");
}
