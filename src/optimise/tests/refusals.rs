//! When there is no plan, the reason is the right one.

use super::*;

fn refused(job: &Job) -> Refusal {
    let request = with_work(16);
    let failure = attempt(job, &brief(&request)).expect_err("there should be no plan");
    Refusal::explain(job, &request, failure)
}

fn tally(text: &str) -> Value {
    json!([{ "tally": text }])
}

#[test]
fn short_stock_is_measured() {
    let refusal = refused(&job("3x6", hall(), tally("40/12 50/16")));
    assert!(refusal.impossible);
    // 35 courses of 42.5 ft, from 1280 ft of boards.
    assert!(refusal.reason.contains("short by 207.5 ft"), "{refusal}");
}

#[test]
fn the_percentage_that_the_tally_misses_is_named() {
    let refusal = refused(&job("3x6", hall(), tally("200/12 10/16")));
    assert!(refusal.impossible);
    assert!(
        refusal
            .reason
            .contains("at least 40% of the footage must be in boards of 14'-0\" or longer")
    );
    assert!(refusal.reason.contains("10.8% at most"), "{refusal}");
}

#[test]
fn stock_with_no_long_boards_is_told_so() {
    let refusal = refused(&job("3x6", hall(), any_number_of(&[10, 12])));
    assert!(refusal.impossible && refusal.reason.contains("of 14'-0\""), "{refusal}");
}

#[test]
fn ties_ask_for_a_longer_board_or_an_overlay() {
    let mut deck = rectangle(&[96; 4], [12, 12], 60);
    let refusal = refused(&job("2x6", deck.clone(), any_number_of(&[12, 16])));
    assert!(refusal.impossible && refusal.reason.contains("tie courses"), "{refusal}");
    assert!(refusal.reason.contains("17'-0\" or longer"), "{refusal}");

    planned(&job("2x6", deck.clone(), any_number_of(&[12, 16, 17])), &Request::default());
    deck["overlay"] = json!(true);
    planned(&job("2x6", deck, any_number_of(&[12, 16])), &Request::default());
}

#[test]
fn a_board_must_reach_past_the_middle_of_the_span_behind_a_cantilever() {
    let refusal = refused(&job("4x6", rectangle(&[240; 3], [72, 0], 60), any_number_of(&[14])));
    assert!(refusal.impossible && refusal.reason.contains("16'-0\" or longer"), "{refusal}");
}

#[test]
fn a_prescribed_piece_needs_a_board_that_long() {
    let mut deck = hall();
    deck["layup"] = json!("two-span-continuous");
    let refusal = refused(&job("3x6", deck, any_number_of(&[20])));
    assert!(refusal.impossible && refusal.reason.contains("21'-3\""), "{refusal}");
    assert!(refusal.reason.contains("22'-0\""), "{refusal}");
}

#[test]
fn running_out_of_time_is_not_called_impossible() {
    let control = Control::default().limited_to(std::time::Duration::ZERO);
    let request = Request { control, ..Request::default() };
    let refusal = lay(&job("3x6", hall(), any_number_of(&[12, 16])), &request).unwrap_err();
    assert!(!refusal.impossible && refusal.cures[0].contains("--time-limit"), "{refusal}");
}

#[test]
fn an_end_trim_is_named_where_it_takes_off_the_matched_ends() {
    let keys = json!({
        "decking": { "product": "lock-deck", "size": "3x6", "species": "Southern Pine" },
        "cutting": { "end_trim": "1/2in" },
    });
    let refusal = refused(&job_with("3x6", hall(), any_number_of(&[12, 16]), keys));
    assert!(refusal.reason.contains("`end_trim`"), "{refusal}");
}

#[test]
fn joints_on_supports_need_a_board_for_the_longest_bay() {
    let deck = rectangle(&[190, 190, 199], [20, 29], 60);
    let refusal =
        refused(&job_with("4x6", deck, any_number_of(&[18]), json!({ "rules": "nordic" })));
    assert!(refusal.impossible && refusal.reason.contains("19'-0\" or longer"), "{refusal}");
}

#[test]
fn ties_that_cannot_be_laid_are_named_with_the_rule_that_bars_them() {
    // The middle member stops half way, so the longest span is 12 ft and the end bays are too short.
    let member = |x, to| json!({ "from": [x, "0ft"], "to": [x, to] });
    let members =
        [("0ft", "6ft"), ("6ft", "6ft"), ("12ft", "3ft"), ("18ft", "6ft"), ("24ft", "6ft")];
    let outline = [["0ft", "0ft"], ["24ft", "0ft"], ["24ft", "6ft"], ["0ft", "6ft"]];
    let deck = json!({ "outline": outline, "member": members.map(|(x, to)| member(x, to)) });
    let reason = refused(&job("2x6", deck, any_number_of(&[12, 20]))).reason;
    assert!(
        reason.contains("courses 1 to 2") && reason.contains("no piece under 9'-0\""),
        "{reason}"
    );
}
