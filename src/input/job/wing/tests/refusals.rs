//! What a wing at fault is told, and that the cures work.

use super::*;

/// The key and the cure of the only problem.
#[track_caller]
fn refusal(wings: &[Value], openings: Value) -> (String, String) {
    let error = read(wings, openings).map(drop).unwrap_err();
    let [problem] = &error.problems[..] else { panic!("{error}") };
    (problem.key.clone().unwrap(), problem.cure.clone())
}

#[test]
fn each_fault_is_told_once_at_its_own_key() {
    let vault =
        |rise: &str| json!({ "roof": "vault", "slope": null, "rise": rise, "overhang": "1ft" });
    let faults = [
        (json!({ "roof": "mansard" }), "roof", "use one of"),
        (json!({ "slope": "flat" }), "slope", "roof = \"shed\""),
        (json!({ "width": "28mm" }), "width", "unit"),
        (json!({ "at": ["1ft"] }), "at", "[x, y]"),
        (json!({ "rafters": null }), "rafters", "spacing"),
        (json!({ "rafters": { "spacing": "4mm" } }), "rafters.spacing", "centrelines"),
        (
            json!({ "rafters": { "bays": ["12ft", "10ft"] } }),
            "rafters.bays",
            "add a bay of 22'-0\"",
        ),
        (
            json!({ "rafters": null, "purlins": { "bays": ["9ft", "9ft"] } }),
            "purlins.bays",
            "leave out",
        ),
        (json!({ "purlins": { "spacing": "4ft" } }), "purlins", "nailed to"),
        (json!({ "rafters": "4ft" }), "rafters", "{ spacing = \"4ft\" }"),
        (json!({ "sides": 8 }), "sides", "pyramid"),
        (json!({ "roof": "pyramid" }), "length", "hip"),
        (json!({ "roof": "pyramid", "length": null, "sides": 2 }), "sides", "walls"),
        (json!({ "roof": "shed", "high_side": "left" }), "high_side", "ridge = \"y\""),
        (vault("15ft"), "rise", "14'-0\""),
        (vault("14ft"), "overhang", "front = \"0ft\", back = \"0ft\""),
        (json!({ "layup": "simple-spam" }), "layup", "simple-span"),
        (json!({ "loads": { "snow": "30" } }), "loads.snow", "psf"),
    ];
    for (changes, key, cure) in faults {
        let found = refusal(&[wing(changes)], json!([]));
        assert!(found.0 == format!("wing[0].{key}") && found.1.contains(cure), "{key}: {found:?}");
    }
}

#[test]
fn an_opening_must_be_on_the_roof_and_enclose_something() {
    let bow_tie = [["1ft", "1ft"], ["4ft", "5ft"], ["4ft", "1ft"], ["1ft", "4ft"]];
    let faults = [
        (json!({ "at": ["50ft", "0ft"], "size": ["2ft", "2ft"] }), "opening[0]"),
        (json!({ "at": ["5ft", "5ft"] }), "opening[0]"),
        (
            json!({ "at": ["5ft", "5ft"], "size": ["2ft", "2ft"], "wing": "Barn" }),
            "opening[0].wing",
        ),
        (json!({ "outline": bow_tie }), "opening[0].outline"),
    ];
    for (opening, key) in faults {
        assert_eq!(refusal(&[wing(json!({}))], json!([opening])).0, key);
    }
}

#[test]
fn a_wing_that_stops_short_is_told_the_length_that_meets_the_roof() {
    let warnings = |changes: Value| job(&[wing(json!({})), front_wing(changes)]).warnings.concat();
    assert!(warnings(json!({ "length": "16ft" })).ends_with("write length = \"25ft\""));
    assert_eq!(warnings(json!({ "length": "25ft" })), "");
    let behind = warnings(json!({ "length": "16ft", "at": ["13ft", "28ft"] }));
    assert!(behind.ends_with("length = \"25ft\" and at = [\"13ft\", \"19ft\"]"), "{behind}");
    assert!(warnings(json!({ "length": "9ft", "at": ["13ft", "9ft"] })).contains("has no deck"));
}

#[test]
fn a_vault_that_loses_one_eave_is_offered_a_cure_that_works() {
    let vault = wing(json!({ "roof": "vault", "slope": null, "rise": "7ft", "overhang": "1ft" }));
    let mut aisle = wing(json!({
        "name": "Aisle", "roof": "shed", "at": ["0ft", "-8ft"], "width": "8ft", "slope": "3:12",
        "eave_height": "-2ft", "overhang": "1ft",
    }));
    let (_, cure) = refusal(&[vault.clone(), aisle.clone()], json!([]));
    assert!(cure.starts_with("write on_top = true in `Aisle`"), "{cure}");
    aisle["on_top"] = json!(true);
    assert_eq!(names(&job(&[vault, aisle])), ["Main", "Aisle"]);
}
