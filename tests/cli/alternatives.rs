//! What is offered when there is no plan, or the load fails.

use serde_json::Value;

use super::desk::Desk;
use super::layups::{PLAN, fixture, laid_as, list, roof};

/// What is offered for `job`: each summary, with the `plan.json` of its job. Every one must plan
/// with a confirmed load, and none may draw fewer board feet than the one before it.
fn offered(job: &str) -> Vec<(String, Value)> {
    let desk = Desk::with(job);
    let report = desk.report(PLAN, 1);
    let alternatives = report.get("refusal").unwrap_or(&report)["alternatives"].clone();
    let mut least = 0.0;
    let planned = |alternative: &Value| {
        let summary = alternative["summary"].as_str().unwrap();
        desk.put("other.json", &alternative["job"].to_string());
        let report = desk.report("plan other.json --formats json --out other", 0);
        assert_eq!(report["summary"]["confirmed"], alternative["confirmed"], "{summary}");
        let total = &report["order"]["total"];
        let expense = total["cost"].as_f64().or(total["board_feet"].as_f64()).unwrap();
        assert!(std::mem::replace(&mut least, expense) <= expense + 1e-6, "{summary}");
        (summary.to_owned(), desk.json("other/plan.json"))
    };
    list(&alternatives).iter().map(planned).collect()
}

fn summaries(offers: &[(String, Value)]) -> String {
    offers.iter().map(|(summary, _)| format!("{summary}\n")).collect()
}

#[test]
fn a_refusal_offers_the_layups_that_the_same_stock_can_lay() {
    for name in ["rake-overhang", "twelve-foot-only", "house"] {
        let offers = offered(&fixture(name));
        let is_only_relaid = |(summary, _): &(String, Value)| {
            summary.starts_with("Lay ") && summary.contains("`layup") && !summary.contains("add ")
        };
        assert!(offers.iter().any(is_only_relaid), "{name}: {}", summaries(&offers));
    }
}

#[test]
fn two_spans_are_offered_whole_from_longer_boards() {
    let offers = offered(&fixture("two-spans"));
    let (summary, plan) = &offers[0];
    assert!(summary.contains("boards of 20'-0\""), "{summary}");
    assert_eq!(plan["decks"][0]["layup"], "two-span-continuous");
}

#[test]
fn only_cures_that_were_planned_with_are_given() {
    let job = fixture("cures-do-not-cure");
    let refusal = &Desk::with(&job).report(PLAN, 1)["refusal"];
    let offers = offered(&job);
    assert_eq!(refusal["cures"], offers.iter().map(|offer| offer.0.as_str()).collect::<Value>());
    // With only 8 ft boards, an overlay would leave the length mix missed.
    assert!(!offers.is_empty() && !summaries(&offers).contains("overlay"));
}

#[test]
fn ties_that_are_out_of_reach_are_offered_an_overlay_or_a_longer_board() {
    let deck = "spans = ['8ft', '8ft', '8ft', '8ft']\noverhangs = ['1ft', '1ft']";
    let said = summaries(&offered(&roof(20, deck, "12ft, 16ft")));
    assert!(said.contains("`overlay = true`") && said.contains("Add boards of 18'-0\""), "{said}");
}

#[test]
fn a_missed_length_mix_is_offered_the_code_that_has_none() {
    let deck = "spans = ['4ft', '4ft', '4ft', '4ft', '4ft', '4ft']";
    assert!(summaries(&offered(&roof(30, deck, "8ft, 12ft"))).contains("ibc-2021"));
}

#[test]
fn a_failed_load_is_offered_a_stiffer_layup_and_a_thicker_size() {
    let job = laid_as(&roof(40, "spans = ['8ft', '8ft']", "8ft $8, 16ft $17"), "simple-span");
    let offers = offered(&job);
    assert_eq!(offers[0].1["decks"][0]["layup"], "combination");
    let thicker = &offers.last().unwrap().1;
    assert_eq!(thicker["job"]["decking"]["size"], "3x6");
    assert_eq!(thicker["stock"][0]["price"], 12.0);

    let desk = Desk::with(&job);
    assert!(
        desk.run("plan job.toml --formats json --alternatives jobs", 1).contains("What would pass")
    );
    desk.run(&format!("plan jobs/alternative-{}.toml --formats json", offers.len()), 0);
}

#[test]
fn only_the_deck_that_fails_is_made_thicker() {
    let decks = "spans = ['6ft']\n[[deck]]\nname = 'Porch'\nwidth = '40in'\nspans = ['12ft']";
    let offers = offered(&laid_as(&roof(30, decks, "6ft, 12ft"), "simple-span"));
    let sizes = list(&offers[0].1["decks"]).iter().map(|deck| deck["size"].clone());
    assert_eq!(sizes.collect::<Vec<_>>(), ["2x6", "3x6"], "{}", summaries(&offers));
}

#[test]
fn a_list_of_boards_is_short_and_says_why_it_exceeds_the_shortage() {
    let deck = "spans = ['10ft', '10ft', '10ft', '10ft']";
    let job = roof(30, deck, "20/6 14/8 2/10 2/12 1/14 1/16 1/18 1/20");
    let offers = offered(&job.replace("2x6", "3x6").replace("40in", "63in"));
    let (summary, _) = offers.iter().find(|(summary, _)| summary.starts_with("Add")).unwrap();
    let (boards, why) = summary.split_once(". It takes").unwrap();
    assert!(boards.split(", ").count() <= 3, "{summary}");
    assert!(why.contains("for a shortage of 136 ft, since the length mix governs"), "{summary}");
}

#[test]
fn a_plain_shortage_is_made_up_with_little_to_spare() {
    let job = roof(30, "spans = ['6ft', '6ft']", "5/12");
    let said = summaries(&offered(&laid_as(&job, "two-span-continuous")));
    assert!(
        said.starts_with("Add these boards: 3 of 12'-0\"") && !said.contains("That is"),
        "{said}"
    );
}

#[test]
fn where_nothing_would_pass_that_is_said() {
    let desk = Desk::with(&roof(30, "spans = ['40ft']", "20ft"));
    let refusal = &desk.report(PLAN, 1)["refusal"];
    assert!(list(&refusal["alternatives"]).is_empty());
    assert!(refusal["cures"][0].as_str().unwrap().starts_with("Shorten the spans"), "{refusal}");
}

#[test]
fn the_library_offers_the_same() {
    use deckplan::{Job, PlanOptions, plan};

    let options = PlanOptions::default();
    let planned = |toml: &str| plan(&Job::parse("job.toml", toml).unwrap(), &options);
    let job = roof(40, "spans = ['8ft', '8ft']", "8ft, 16ft");
    let failed = planned(&laid_as(&job, "simple-span")).unwrap();
    for offers in [planned(&job).unwrap_err().alternatives, failed.alternatives(&options)] {
        let plan = planned(&offers[0].toml).unwrap();
        assert!(plan.passes() && plan.alternatives(&options).is_empty());
        assert_eq!(plan.layups().collect::<Vec<_>>(), ["two-span-continuous"]);
    }
}
