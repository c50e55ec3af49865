//! One job in several sizes.

use serde_json::Value;

use super::desk::Desk;
use super::layups::{PLAN, list};

/// Every piece is 12 ft, in 8, 4 and 2 courses.
const DECKS: &str = "
[decking]
size = '3x6'
species = 'Douglas Fir-Larch'
grade = 'select'
[loads]
dead = '10psf'
snow = '30psf'
[[deck]]
name = 'Nave'
layup = 'simple-span'
spans = ['12ft']
width = '42in'
[[deck]]
name = 'Apse'
layup = 'best'
spans = ['12ft']
width = '21in'
decking = { size = '4x6' }
[[deck]]
name = 'Loft'
layup = 'on-supports'
spans = ['6ft', '6ft']
width = '10in'
decking = { size = '2x6', grade = 'commercial' }
";

fn with_stock(rows: &str) -> Desk {
    Desk::with(&format!("stock = [{rows}]{DECKS}"))
}

fn boards_of(plan: &Value) -> [usize; 3] {
    let count = |size| list(&plan["boards"]).iter().filter(|board| board["size"] == size).count();
    ["3x6", "4x6", "2x6"].map(count)
}

#[test]
fn each_deck_is_laid_in_its_own_size_on_one_order() {
    let desk = with_stock("{ length = '12ft', price = '2.00/BF' }");
    let report = desk.report("plan job.toml", 0);
    assert_eq!(boards_of(&desk.json("out/plan.json")), [8, 4, 2]);
    let board_feet = 12.0 * (8.0 * 1.5 + 4.0 * 2.0 + 2.0 * 1.0);
    assert_eq!(report["order"]["total"]["board_feet"], board_feet);
    assert_eq!(report["order"]["total"]["cost"], 2.0 * board_feet);
    assert_eq!(list(&report["order"]["lines"]).len(), 3);
    assert_eq!(report["decks"][2]["material"], "2x6 Douglas Fir-Larch, commercial");
    assert!(!report["warnings"].to_string().contains("for every size"));

    let allowable =
        |deck: usize| report["load"]["decks"][deck]["allowable_total_psf"].as_f64().unwrap();
    assert!(allowable(1) > 2.0 * allowable(0), "the same span is stiffer in 4x6");
    let plan = desk.json("out/plan.json");
    let mark = |deck: usize| &plan["decks"][deck]["courses"][0]["pieces"][0]["mark"];
    assert!(mark(0) != mark(1) && mark(1) != mark(2) && mark(0) != mark(2));

    desk.run("check job.toml out/plan.json", 0);
    desk.run("draw out/plan.json --out again", 0);
    assert_eq!(desk.text("again/plan.json"), desk.text("out/plan.json"));
}

#[test]
fn counted_boards_serve_only_their_own_size() {
    let rows = "{ length = '12ft', count = 30 }, { size = '2x6', length = '12ft' }, \
                { size = '4x6', tally = '3/12' }";
    let refusal = &with_stock(rows).report(PLAN, 1)["refusal"];
    assert!(refusal["reason"].as_str().unwrap().starts_with("In the 4x6 decking"), "{refusal}");
    assert!(refusal["cures"][0].as_str().unwrap().contains("1 of 12'-0\" in 4x6"), "{refusal}");
}

#[test]
fn a_tally_gives_each_size_its_rows_and_what_is_left_keeps_its_size() {
    let desk = with_stock("");
    desk.put("yard.csv", "size,length (ft),count\n3x6,12,16\n4x6,12,8\n2x6,12,4\n2x8,12,9\n");
    let said = desk.run("plan job.toml --stock yard.csv --formats csv", 0);
    assert!(said.contains("Stock of 4x6") && said.contains("left out 2x8"), "{said}");
    assert!(!said.contains("left out 2x6") && !said.contains("left out 3x6"), "{said}");
    desk.run("plan job.toml --stock out/left-over.csv --formats json --out next", 0);
    assert_eq!(boards_of(&desk.json("next/plan.json")), [8, 4, 2]);
    desk.run("draw next/plan.json --formats json --out again", 0);
}

#[test]
fn a_piece_from_a_board_of_another_size_is_a_breach() {
    let desk = with_stock("{ length = '12ft' }");
    desk.run(PLAN, 0);
    let mut plan = desk.json("out/plan.json");
    let board = |deck: usize| format!("/decks/{deck}/courses/0/pieces/0/board");
    let apse = std::mem::replace(plan.pointer_mut(&board(1)).unwrap(), 1.into());
    *plan.pointer_mut(&board(0)).unwrap() = apse;
    desk.put("edited.json", &plan.to_string());
    for command in ["draw edited.json --out again", "check job.toml edited.json"] {
        assert!(desk.run(command, 1).contains("is 4x6, and its board 1 is 3x6"), "{command}");
    }
}

#[test]
fn a_part_laid_roof_goes_on_from_the_boards_of_each_size() {
    let desk = with_stock("{ length = '12ft' }");
    desk.run(PLAN, 0);
    desk.put("culls.csv", "size,length (ft),count\n4x6,12,1\n");
    let rest = "plan job.toml --laid out/plan.json --through 8,1,0 --culled culls.csv --out rest";
    let report = desk.report(rest, 0);
    assert_eq!(report["order"]["total"]["board_feet"], 24.0);
    desk.put("culls.csv", "length (ft),count\n12,1\n");
    assert!(desk.run(rest, 2).contains("several deckings"));
}

#[test]
fn a_row_that_does_not_say_enough_is_pointed_out() {
    assert!(with_stock("{ length = '12ft', price = 30 }").run(PLAN, 0).contains("for every size"));
    assert!(with_stock("{ length = '12ft', size = '3by6' }").run(PLAN, 2).contains("\"4x6\""));
    let unused = "{ length = '12ft' }, { length = '14ft', size = '2x8' }";
    assert!(with_stock(unused).run(PLAN, 0).contains("no deck is of 2x8"));
}

#[test]
fn each_product_is_held_to_its_own_rules() {
    let laminated = "{ product = 'lock-deck', size = '4x6', species = 'Southern Pine' }";
    let job =
        format!("stock = [{{ length = '12ft' }}]{}", DECKS.replace("{ size = '4x6' }", laminated));
    let desk = Desk::with(&job);
    let said = desk.run(PLAN, 0);
    assert!(said.contains("AITC 112-93 and ") && said.contains("Load confirmed."), "{said}");
    desk.run("draw out/plan.json --formats json --out again", 0);
}
