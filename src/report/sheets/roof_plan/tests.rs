use serde_json::{Value, json};

use super::view::{Eye, View};
use super::*;
use crate::geometry::Region;
use crate::input::job::from_document;
use crate::optimise::Request;
use crate::report::sheets::audit::{faults, texts};
use crate::report::sheets::{Options, Paper, calculation, pack};

fn job(wings: &[Value]) -> Job {
    let job = json!({
        "decking": { "size": "2x6", "species": "Douglas Fir-Larch", "grade": "select" },
        "loads": { "dead": "10psf", "snow": "30psf" },
        "stock": [{ "length": "16ft" }],
        "wing": wings,
    });
    from_document("job", job).unwrap()
}

fn wing(name: &str, roof: &str, [length, width]: [&str; 2], more: Value) -> Value {
    let mut wing = json!({
        "name": name, "roof": roof, "length": length, "width": width, "slope": "9:12",
        "overhang": "1ft", "rafters": { "spacing": "4ft" }, "layup": "simple-span",
    });
    wing.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    wing
}

fn main_roof(roof: &str) -> Value {
    wing("Main", roof, ["32ft", "20ft"], json!({}))
}

/// A shed dormer whose top dies into the front slope 8 ft from the wall.
fn dormer(name: &str, x: &str) -> Value {
    let keys = json!({ "at": [x, "2ft"], "slope": "3:12", "eave_height": "4ft 6in" });
    wing(name, "shed", ["4ft", "7ft"], keys)
}

#[test]
fn from_above_a_dormer_hides_the_deck_that_carries_on_beneath_its_overhang() {
    let job = job(&[main_roof("gable"), dormer("Dormer", "8ft")]);
    let view = View::new(&job.roof, Eye::ABOVE);
    let seen =
        |deck| view.of_deck(deck).flat_map(|at| &at.seen).map(Region::area).sum::<f64>() / 144.0;
    let (front, dormer) = (seen(0), seen(2));
    assert!((dormer - 6.0 * 7.0).abs() < 0.2, "{dormer}");
    assert!((front - (34.0 * 11.0 - 6.0 * 7.0)).abs() < 0.3, "{front}");
}

#[test]
fn the_roof_plan_opens_the_pack_and_names_the_sheet_of_each_plane() {
    let job = job(&[main_roof("gable"), dormer("Dormer", "8ft")]);
    let plan = crate::plan::make(&job, &Request::default()).unwrap();
    let sheets = pack(&plan, &Options::default()).sheets;
    assert_eq!(sheets[0].title, TITLE);
    let words = texts(&sheets[0].canvas);
    for (name, pitch) in [("Main, front", "9:12"), ("Main, back", "9:12")] {
        let label = words.iter().position(|word| *word == name).unwrap();
        let number = words[label + 1].strip_prefix(&format!("{pitch}, sheet ")).unwrap();
        let sheet = &sheets[number.parse::<usize>().unwrap() - 1];
        assert!(sheet.title.contains(name), "{}", sheet.title);
    }
}

#[test]
fn it_is_legible_for_any_roof_on_any_paper() {
    let awkward = "=Église <St-Œuf> & Søn ".repeat(6);
    let dormers = ["3ft", "10ft", "17ft", "24ft"].map(|x| dormer(&format!("{awkward}{x}"), x));
    let ell = wing("Ell", "hip", ["34ft", "14ft"], json!({ "ridge": "y", "angle": "20deg" }));
    let tower = json!({ "sides": 40, "rafters": null, "slope": "24:12" });
    let vault = wing("Vault", "vault", ["200ft", "20ft"], json!({ "slope": null, "rise": "4ft" }));
    let roofs = [
        job(&[&[main_roof("gable")][..], &dormers].concat()),
        job(&[main_roof("hip"), ell]),
        job(&[wing("Tower", "pyramid", ["30ft", "30ft"], tower)]),
        job(&[vault]),
    ];
    for job in roofs {
        let loads = job.check_before_laying();
        for paper in Paper::ALL {
            let sheets = calculation(&job, &loads, Some(paper)).sheets;
            let found = faults(&sheets[0].canvas, sheets[0].size, 18.0);
            assert!(found.is_empty(), "{paper:?}: {:#?}", &found[..found.len().min(5)]);
        }
    }
}
