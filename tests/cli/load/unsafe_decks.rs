//! Decks that an engineer would reject. The figures are from statics or a separate beam program.

use serde_json::Value;

use super::{SAWN, SNOW, SPANS, deck, job, load, whole};
use crate::{deckplan, json, printed, project};

const FLOOR: &str = "use = 'floor'\ndead = '5psf'";
const TWO_SPANS: &str = "layup = 'two-span-continuous'\nspans = ['8ft', '8ft']";
const THREE_SPANS: &str = "spans = ['8ft', '8ft', '8ft']";

fn fir(size: &str) -> String {
    SAWN.replace("3x6", size)
}

/// Of the limit that is most used, rounded up.
fn percent(deck: &Value) -> f64 {
    let ratios = deck["utilisations"].as_array().unwrap().iter().map(|used| &used["ratio"]);
    (ratios.filter_map(Value::as_f64).fold(0.0, f64::max) * 100.0).ceil()
}

#[track_caller]
fn says(deck: &Value, words: &str) {
    assert!(deck["reasons"].to_string().contains(words), "{}", deck["reasons"]);
}

#[test]
fn neither_a_drift_nor_a_curb_raises_the_allowable_load() {
    for extra in ["to = '3ft'\nsnow = '80psf'", "to = '1ft'\ndead = '200psf'"] {
        let deck = deck(job(SAWN, &format!("{SNOW}\n[[loads.extra]]\n{extra}"), SPANS), 0);
        let loads = ["allowable_total_psf", "deflection_total_psf", "design_uniform_psf"];
        assert_eq!(loads.map(|key| whole(&deck[key])), [72.0, 73.0, 47.0]);
    }
}

#[test]
fn a_stored_plan_with_an_unstable_piece_opens_and_is_not_confirmed() {
    for (name, words) in [("see-saw", "would tip"), ("floating-edge", "rests on no support")] {
        let out = tempfile::tempdir().unwrap();
        let mut draw = deckplan();
        draw.arg("draw").arg(project(&format!("tests/fixtures/structure/{name}-plan.json")));
        let text = printed(draw.arg("--out").arg(out.path()), 0);
        assert!(text.contains("Rules met. Load not confirmed.") && text.contains(words), "{text}");
        assert!(text.contains("Not checked: shear, bearing,"), "{text}");
    }
}

#[test]
fn a_concentrated_load_at_the_tip_overturns_its_piece() {
    let loads = "dead = '5psf'\nsnow = '20psf'\nconcentrated = '300lb'";
    let spans = "layup = 'simple-span'\nspans = ['6ft']\noverhangs = ['0ft', '2.5ft']";
    let deck = deck(job(SAWN, loads, spans), 0);
    says(&deck, "112 lb a piece, at support A");
    assert_eq!(
        (&deck["verdict"], whole(&deck["supports"][0]["uplift_plf"])),
        (&"unconfirmed".into(), 255.0)
    );
}

#[test]
fn a_balcony_is_loaded_on_its_overhang_alone() {
    let spans = "layup = 'simple-span'\nspans = ['10ft']\noverhangs = ['0ft', '6ft']";
    let deck = deck(job(&fir("4x6"), &format!("{FLOOR}\nlive = '60psf'"), spans), 1);
    assert_eq!([percent(&deck), whole(&deck["hold_down"]["pull_plf"])], [176.0, 60.0]);
}

#[test]
fn a_floor_is_loaded_on_one_span() {
    let deck = deck(job(&fir("2x6"), &format!("{FLOOR}\nlive = '40psf'"), TWO_SPANS), 1);
    assert_eq!(percent(&deck), 160.0);
    assert!(whole(&deck["allowable_total_psf"]) < whole(&deck["design_psf"]));
}

#[test]
fn a_floor_that_inherits_snow_is_warned_of() {
    let warns = |own: &str| {
        let floor = format!("{THREE_SPANS}\n[deck.loads]\nuse = 'floor'\nlive = '40psf'\n{own}");
        printed(&mut load(job(SAWN, SNOW, &floor)), 0).contains("takes the job's `snow`")
    };
    assert_eq!(["", "snow = '0psf'"].map(warns), [true, false]);
}

#[test]
fn a_roof_must_carry_the_least_roof_live_load() {
    let spans = "layup = 'simple-span'\nspans = ['9.5ft', '9.5ft']";
    let deck = deck(job(&fir("2x6"), "dead = '5psf'\nsnow = '10psf'", spans), 0);
    assert_eq!((&deck["verdict"], percent(&deck)), (&"unconfirmed".into(), 92.0));
    says(&deck, "roof live load of 20.0 psf");
    says(&deck, "140%");
}

#[test]
fn a_drift_is_not_dropped_in_silence() {
    let loads = "dead = '8psf'\nsnow = '20psf'\n[[loads.extra]]\nspans = [1]\nsnow = '100psf'";
    let with = |said: &str, more: &str, code| {
        let own = format!("[deck.loads]\n{said}\n[[deck.loads.extra]]\nspans = [3]\ndead = '2psf'");
        deck(job(&fir("2x6"), loads, &format!("{THREE_SPANS}\n{own}\n{more}")), code)
    };
    says(&with("", "", 0), "snow of 100psf on span 1");
    assert_eq!(with("", "", 0)["verdict"], "unconfirmed");
    assert_eq!(with("inherit_extra = false", "", 0)["verdict"], "conditional");
    assert_eq!(percent(&with("inherit_extra = true", "", 1)), 449.0);
    let repeated = with("", "[[deck.loads.extra]]\nspans = [1]\nsnow = '100psf'", 1);
    assert_eq!((percent(&repeated), &repeated["reasons"]), (449.0, &Value::Array(Vec::new())));
}

#[test]
fn the_lower_of_the_editions_values_is_taken() {
    for (decking, loads, used) in [
        (
            "species = 'Ponderosa'\ngrade = 'commercial'",
            "dead = '15psf'\nsnow = '168psf'\nlive_deflection = 'L/180'",
            107.0,
        ),
        (
            "species = 'SYP'\ngrade = 'select'\nmoisture = 'wet'",
            "dead = '40psf'\nsnow = '165psf'",
            106.0,
        ),
    ] {
        assert_eq!(
            percent(&deck(job(&format!("size = '3x6'\n{decking}"), loads, TWO_SPANS), 1)),
            used
        );
    }
}

#[test]
fn no_more_than_the_deck_shares_a_concentrated_load() {
    let shared = |width: &str| {
        let loads = format!("{SNOW}\nconcentrated = '2000lb'\nconcentrated_width = '{width}'");
        load(job(SAWN, &loads, THREE_SPANS))
    };
    assert_eq!(json(&mut shared("30ft"), 0), json(&mut shared("10ft"), 0));
    assert!(printed(&mut shared("30ft"), 0).contains("held to the deck's 10'-0\""));
}

#[test]
fn under_the_ibc_a_load_that_twenty_thirds_would_fail_is_not_confirmed() {
    // Kb = 8 allows 1,246 psf on 4 ft, so 20/3 allows 1,038.
    let job = job(SAWN, "snow = '1100psf'", "spans = ['4ft', '4ft', '4ft']");
    assert_eq!(deck(job.clone(), 0)["verdict"], "conditional");
    let under_ibc = deck(format!("rules = 'ibc-2021'\n{job}"), 0);
    assert_eq!(under_ibc["verdict"], "unconfirmed");
    says(&under_ibc, "107%");
}

#[test]
fn drifts_are_said_to_be_unchecked_where_there_is_snow_and_none_is_given() {
    let drift = format!("{SNOW}\n[[loads.extra]]\nto = '3ft'\nsnow = '20psf'");
    let is_said = |loads| printed(&mut load(job(SAWN, loads, SPANS)), 0).contains("Drifting");
    assert_eq!([SNOW, &drift, "roof_live = '20psf'"].map(is_said), [true, false, false]);
}
