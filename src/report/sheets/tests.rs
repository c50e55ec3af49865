//! Whole packs, read as their users would read them.

mod site_sheets;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::{Value, json};

use super::audit::{faults, texts};
use super::*;
use crate::model::Piece;
use crate::optimise::Request;
use crate::units::Length;

const AWKWARD: &str = "=Église St-Œuf & Søn <north/south> \"annex\" 教会";
const EVERYTHING: Options = Options { paper: None, labels: true, pick_list: true };

/// A small sound job, with `changes` in place of its top-level keys.
fn job(changes: Value) -> Job {
    let mut job = json!({
        "name": "Hall",
        "decking": { "size": "3x6", "species": "Douglas Fir-Larch", "grade": "select" },
        "loads": { "dead": "10psf", "snow": "30psf" },
        "deck": [{ "name": "Roof", "spans": ["8ft", "8ft", "8ft"], "overhangs": ["1ft", "1ft"], "width": "12ft" }],
        "stock": (["8ft", "10ft", "12ft", "14ft", "16ft", "18ft"].map(|length| json!({ "length": length }))),
    });
    job.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    crate::input::job::from_document("job", job).unwrap()
}

fn planned(changes: Value) -> Plan {
    crate::plan::make(&job(changes), &Request { repeat: true, ..Request::default() }).unwrap()
}

static PLAIN: LazyLock<Plan> = LazyLock::new(|| planned(json!({})));

static HIPPED: LazyLock<Plan> = LazyLock::new(|| {
    let deck = json!({
        "name": "Hip",
        "outline": [["0ft", "0ft"], ["44ft", "0ft"], ["22ft", "22ft"]],
        "supports": ["6ft", "14ft", "22ft", "30ft", "38ft"],
        "slope": "8:12",
        "opening": [{ "x": "22ft", "y": "3ft", "length": "3ft", "width": "3ft" }],
    });
    crate::plan::make(&job(json!({ "deck": [deck] })), &Request::default()).unwrap()
});

/// Planned for a crew, so that its closing pieces are cut in place.
static SMALL_HIP_ON_SITE: LazyLock<Plan> = LazyLock::new(|| {
    let deck = json!({
        "name": "Hip",
        "outline": [["0ft", "0ft"], ["40ft", "0ft"], ["36ft", "5ft"], ["4ft", "5ft"]],
        "supports": ["4ft", "12ft", "20ft", "28ft", "36ft"],
        "slope": "8:12",
    });
    crate::plan::make(&job(json!({ "deck": [deck], "site": {} })), &Request::default()).unwrap()
});

/// Too long for one sheet, with tie courses, a waiver, a load that fails, and the worst of names.
static SHED: LazyLock<Plan> = LazyLock::new(|| {
    planned(json!({
        "name": AWKWARD.repeat(4),
        "waive": ["length-mix", "end-bay"],
        "decking": { "size": "2x6", "species": "Pine, Southern", "grade": "select" },
        "loads": { "dead": "10psf", "snow": "150psf" },
        "cutting": { "end_trim": "1/4in", "cull": "3%" },
        "deck": [{ "name": "W".repeat(150), "spans": vec!["7ft 9in"; 14], "overhangs": ["2ft", "3in"], "width": "4ft 3in" }],
    }))
});

static METRIC: LazyLock<Plan> = LazyLock::new(|| {
    let deck = |name: &str, layup: &str| json!({ "name": name, "layup": layup, "spans": vec!["2350mm"; 4], "width": "2.5m", "slope": "4:12", "direction": "up-slope" });
    planned(json!({
        "units": "metric",
        "decking": { "size": "3x6", "species": "SPF", "grade": "select", "fc": "6MPa" },
        "deck": [deck(AWKWARD, "two-span-continuous"), deck("Lean-to", "cantilevered-intermixed")],
        "stock": (["2.4m", "3.6m", "4.8m"].map(|length| json!({ "length": length, "price": 31.5 }))),
    }))
});

/// The first five courses of [`PLAIN`] are on the roof.
static RESUMED: LazyLock<Plan> = LazyLock::new(|| {
    let mut laid = Layup { boards: Vec::new(), ..PLAIN.layup().clone() };
    laid.decks[0].courses.truncate(5);
    for piece in laid.decks[0].courses.iter_mut().flatten() {
        (piece.board, piece.offset) = (None, None);
    }
    crate::plan::make(PLAIN.job(), &Request { laid, ..Request::default() }).unwrap()
});

static LAMINATED: LazyLock<Plan> = LazyLock::new(|| {
    planned(json!({
        "decking": { "product": "lock-deck", "size": "3x6", "species": "Douglas Fir" },
        "deck": [{ "name": "Roof", "spans": vec!["8ft"; 3], "overhangs": ["7in", "1ft"], "width": "3ft" }],
    }))
});

/// Fanned members with long names, one of which stops short; a diagonal deck; and a vault.
static FRAMED: LazyLock<Plan> = LazyLock::new(|| {
    let member = |name, from, to: [&str; 2]| json!({ "name": name, "from": [from, "0ft"], "to": to, "width": "5-1/8in" });
    let fan = json!({
        "name": "Fan",
        "layup": "simple-span",
        "outline": [["0ft", "0ft"], ["30ft", "0ft"], ["26ft", "7ft"], ["4ft", "7ft"]],
        "member": [
            member("GL-101 <west>", "0ft", ["4ft", "7ft"]),
            member("2", "10ft", ["11ft", "7ft"]),
            { "name": "T1", "from": ["15ft", "21in"], "to": ["15ft", "63in"] },
            member("3", "20ft", ["19ft", "7ft"]),
            member("GL-104", "30ft", ["26ft", "7ft"]),
        ],
    });
    let diagonal = json!({ "name": "Diagonal", "spans": vec!["6ft"; 3], "width": "8ft", "course_angle": "30deg", "layup": "simple-span" });
    let vault = json!({ "name": "Vault", "spans": vec!["8ft"; 3], "width": "9ft", "radius": "9ft", "first_course": "balanced", "start": "far", "layup": "simple-span" });
    planned(json!({ "deck": [fan, diagonal, vault] }))
});

fn plans() -> [&'static Plan; 7] {
    [&PLAIN, &HIPPED, &SMALL_HIP_ON_SITE, &SHED, &METRIC, &RESUMED, &LAMINATED]
}

fn words(pages: &[Page]) -> String {
    pages.iter().flat_map(|page| texts(&page.canvas)).collect::<Vec<_>>().join(" ")
}

fn titled<'a>(pack: &'a Pack, title: &'a str) -> impl Iterator<Item = &'a Page> {
    pack.sheets.iter().filter(move |page| page.title.to_lowercase().contains(title))
}

fn assert_legible(pack: &Pack) {
    for page in pack.sheets.iter().chain(&pack.drawings) {
        let found = faults(&page.canvas, page.size, 18.0);
        assert!(
            found.is_empty(),
            "{} on {:?}: {:#?}",
            page.title,
            page.size,
            &found[..found.len().min(5)]
        );
    }
}

#[test]
fn no_text_is_small_cropped_or_overprinted_on_any_paper() {
    for plan in plans() {
        for paper in Paper::ALL.map(Some) {
            assert_legible(&pack(plan, &Options { paper, ..EVERYTHING }));
            assert_legible(&calculation(plan.job(), plan.loads(), paper));
        }
    }
}

#[test]
fn members_are_drawn_legibly_under_their_own_names_and_presumed_ones_are_said_to_be() {
    for paper in Paper::ALL.map(Some) {
        assert_legible(&pack(&FRAMED, &Options { paper, ..EVERYTHING }));
    }
    let drawings = pack(&FRAMED, &Options::default()).drawings;
    for name in ["GL-101 <west>", "2", "T1", "3", "GL-104"] {
        assert!(texts(&drawings[0].canvas).contains(&name), "{name}");
    }
    let presumes = |drawing: &Page| words(std::slice::from_ref(drawing)).contains("PRESUMED");
    assert_eq!(drawings.iter().map(presumes).collect::<Vec<_>>(), [false, true, false]);
    assert!(presumes(&pack(&HIPPED, &Options::default()).drawings[0]));
}

#[test]
fn like_decks_and_like_courses_add_next_to_nothing_to_the_pack() {
    let deck = |name| json!({ "name": name, "layup": "simple-span", "spans": vec!["8ft"; 3], "width": "900ft" });
    let pack =
        pack(&planned(json!({ "deck": (["A", "B", "C", "D"].map(deck)) })), &Options::default());
    assert_legible(&pack);
    assert_eq!(titled(&pack, "layup").count(), 1);
    let said = words(&pack.sheets);
    assert!(said.contains("A, and 3 like it") && said.contains("A; B; C; D"));
    assert!(said.contains("Courses 2 to 2057: the same as course 1"));
    assert!(pack.sheets.len() <= 10, "{} sheets", pack.sheets.len());
    assert!(pack.drawings.iter().all(|page| texts(&page.canvas).len() < 100));
}

#[test]
fn nothing_runs_into_the_title_block() {
    for plan in plans() {
        let (planes, decks) = (site::planes(plan), 0..plan.job().roof.decks.len());
        let scenes: Vec<_> = decks.map(|deck| Scene::of_plan(plan, deck)).collect();
        let room = TitleBlock::of_plan(plan, &planes, Paper::A4).room();
        let sections = body(plan, &planes, &scenes, &EVERYTHING, room);
        for draft in sections.into_iter().flat_map(|section| section.drafts) {
            assert_eq!(faults(&draft.canvas, room, -2.0), [""; 0], "{:?}", draft.titles);
        }
    }
}

#[test]
fn every_piece_shows_its_mark_and_length() {
    for plan in plans() {
        let (pack, units) = (pack(plan, &Options::default()), plan.job().units);
        let tiles: BTreeSet<_> =
            pack.drawings.iter().flat_map(|page| texts(&page.canvas)).collect();
        assert!(!words(&pack.sheets).contains("No room to label"));
        for mark in plan.takeoff().marks.all.iter().filter(|mark| !mark.name.is_empty()) {
            let length = super::words::tape(units, mark.form.length);
            assert!(tiles.contains(&*length), "{}", mark.name);
            let shown = pack.drawings.iter().flat_map(|page| texts(&page.canvas));
            assert_eq!(shown.filter(|text| *text == mark.name).count(), mark.places.len());
        }
    }
}

#[test]
fn every_sheet_carries_its_number_the_plan_the_waivers_and_the_failure() {
    let pack = pack(&SHED, &EVERYTHING);
    for (number, page) in (1..).zip(&pack.sheets) {
        let (words, sheet) =
            (words(std::slice::from_ref(page)), format!("{number} of {}", pack.sheets.len()));
        for expected in [&sheet, SHED.id(), "length-mix", "end-bay", "WAIVED", "Load FAILS"] {
            assert!(words.contains(expected), "sheet {number} lacks {expected}");
        }
    }
}

#[test]
fn a_repeating_pattern_is_drawn_once_and_a_simple_roof_is_a_few_sheets() {
    let pack = pack(&PLAIN, &Options::default());
    assert_eq!(titled(&pack, "layup").count(), 1);
    assert!(words(&pack.sheets).contains("to 27: repeat courses"));
    assert!(pack.sheets.len() <= 10, "{} sheets", pack.sheets.len());
}

#[test]
fn the_schedule_gives_running_widths_and_warns_of_a_sliver() {
    let plain = words(&pack(&PLAIN, &Options::default()).sheets);
    // The whole width; and 12 ft less 27 courses of 5 1/4 in.
    assert!(
        plain.contains("after 28: 12'-0\"")
            && plain.contains("rip to 2 1/4\"")
            && !plain.contains("SLIVER")
    );
    let shed = words(&pack(&SHED, &Options::default()).sheets);
    assert!(shed.contains("rip to 1\"") && shed.contains("SLIVER"));
}

#[test]
fn a_long_deck_is_tiled_with_match_lines() {
    let deck =
        json!({ "name": "Long", "layup": "simple-span", "spans": vec!["8ft"; 24], "width": "2ft" });
    let pack = pack(&planned(json!({ "deck": [deck] })), &Options::default());
    assert_legible(&pack);
    let words = words(&pack.sheets);
    assert!(words.contains("MATCH LINE: part 2 →") && words.contains("← MATCH LINE: part 1"));
}

#[test]
fn slanted_ends_notches_and_laid_courses_are_shown() {
    let hipped = pack(&HIPPED, &Options::default());
    assert!(
        words(&hipped.drawings).contains("45.0°") && words(&hipped.drawings).contains("OPENING")
    );
    assert!(words(&hipped.sheets).contains("notch"));
    assert_eq!(words(&pack(&RESUMED, &Options::default()).drawings).matches("LAID").count(), 5);
}

#[test]
fn sawn_ends_and_fascias_are_keyed_only_where_there_are_any() {
    let keyed = |plan: &Plan, key| words(&pack(plan, &Options::default()).drawings).contains(key);
    assert!(keyed(&LAMINATED, "sawn end") && !keyed(&SHED, "sawn end"));
    assert!(keyed(&SHED, "structural fascia") && !keyed(&PLAIN, "structural fascia"));
}

#[test]
fn there_is_one_label_for_each_piece_still_to_be_laid() {
    let labels = words(&pack(&RESUMED, &EVERYTHING).sheets).matches(", piece ").count();
    assert_eq!(labels, RESUMED.layup().decks[0].courses[5..].iter().flatten().count());
}

#[test]
fn paper_follows_the_units_and_the_bytes_never_vary() {
    let first = pack(&METRIC, &Options::default());
    assert_eq!(first.sheets[0].size, Paper::A4.landscape());
    assert_eq!(pack(&PLAIN, &Options::default()).sheets[0].size, Paper::Letter.landscape());
    assert_eq!(first.pdf(), pack(&METRIC, &Options::default()).pdf());
    assert!(words(&first.drawings).contains(AWKWARD));
}

#[test]
fn any_layup_is_drawn_with_every_breach_listed() {
    let mut random = fastrand::Rng::with_seed(5);
    for plan in [&PLAIN, &HIPPED].repeat(4) {
        let (job, mut layup) = (plan.job(), Layup { boards: Vec::new(), ..plan.layup().clone() });
        let courses = &mut layup.decks[0].courses;
        courses.resize(random.usize(..courses.len() + 9), Vec::new());
        for course in courses {
            let mut x = Length::inches(random.i64(-30..30));
            let pieces = (0..random.usize(..6)).map(|_| {
                let start = x + Length::inches(*random.choice(&[0, 0, 0, -7, 20]).unwrap());
                x = start + Length::inches(random.i64(1..200));
                Piece::between(start, x)
            });
            *course = pieces.collect();
        }
        let judgement = crate::rules::judge(&job.roof, &job.stock, &job.rules, &layup);
        let pack = breaches(job, &layup, &judgement, random.choice(Paper::ALL));
        assert_legible(&pack);
        let (drawn, last) = (texts(&pack.drawings[0].canvas), judgement.findings.len().to_string());
        assert!(drawn.contains(&&*last) && words(&pack.drawings).contains("BREAKS THE RULES"));
    }
}

#[test]
#[cfg(feature = "web")]
fn the_screen_can_pick_each_piece() {
    let svg = deck_view(&PLAIN, 0);
    for attribute in
        ["class=\"piece\"", "data-mark=", "data-length=", "data-course=", "data-board="]
    {
        assert_eq!(svg.matches(attribute).count(), PLAIN.layup().pieces().count(), "{attribute}");
    }
    assert!(sketch(HIPPED.job()).contains(">44'-0\"<"));
}

#[test]
#[cfg(feature = "web")]
fn only_paper_has_a_scale_and_no_sheet_has_a_backtick() {
    assert!(
        !deck_view(&PLAIN, 0).contains("Scale 1:") && !sketch(PLAIN.job()).contains("Scale 1:")
    );
    let printed = words(&pack(&PLAIN, &Options::default()).sheets);
    assert!(printed.contains("Scale 1:") && printed.contains("“fv”"));
    for plan in plans() {
        assert!(!words(&pack(plan, &EVERYTHING).sheets).contains('`'));
    }
}
