//! Ordering random lengths, and planning the load that comes.

use serde_json::Value;

use super::desk::Desk;

/// Thirty courses of 40 ft: 1,200 ft.
const ROOF: &str = r#"
decking = { size = "2x6", species = "Douglas Fir-Larch", grade = "select" }
loads = { dead = "10psf", snow = "25psf" }
deck = [{ name = "Roof", spans = ["8ft", "8ft", "8ft", "8ft", "8ft"], width = "150in" }]
"#;

const MIX: [(u32, f64); 5] = [(8, 2.0), (10, 13.0), (12, 20.0), (14, 25.0), (16, 40.0)];

const LOT: &str = r#"
[[stock]]
random = "8ft to 16ft"
mix = { "8ft" = "2%", "10ft" = "13%", "12ft" = "20%", "14ft" = "25%", "16ft" = "40%" }
price = "$1,250/MBF"
"#;

/// End-matched boards on spans that only the longest of them reach over.
const LONG_SPANS: &str = r#"
decking = { size = "3x6", species = "Douglas Fir-Larch", grade = "standard", product = "lock-deck" }
loads = { dead = "10psf", snow = "20psf" }
deck = [{ name = "Roof", spans = ["15ft", "15ft", "15ft", "15ft"], width = "8ft", slope = "12:12" }]

[[stock]]
random = "6ft to 16ft"
mix = { "6ft" = "5%", "8ft" = "10%", "10ft" = "15%", "12ft" = "20%", "14ft" = "20%", "16ft" = "30%" }
price = "4.00/LF"
"#;

fn feet(metres: &Value) -> f64 {
    metres.as_f64().unwrap() / 0.3048
}

/// A tally of about `footage`, in the shares of `mix`.
fn tally(footage: f64, mix: &[(u32, f64)]) -> String {
    let line = |&(feet, percent): &(u32, f64)| {
        format!("{} @ {feet}'\n", (footage * percent / 100.0 / f64::from(feet)).ceil())
    };
    mix.iter().map(line).collect()
}

#[test]
fn a_lot_is_ordered_by_its_trials_and_its_sheets_are_not_for_laying() {
    let desk = Desk::with(&format!("{ROOF}cutting.cull = \"3%\"{LOT}"));
    let report = desk.report("plan job.toml --formats svg,csv,html,dxf", 0);
    let order = &report["random_order"];
    let footage = feet(&order["length_m"]);
    assert!((1200.0..=1224.0).contains(&footage), "{footage}");
    assert!(order["confidence"].as_f64().unwrap() >= 0.99);
    assert_eq!(order["lots"][0]["tried"], 100);

    // The trial's own counts are no order; a foot of 2x6 is one board foot.
    assert_eq!(report["order"]["lines"], Value::Array(Vec::new()));
    let ordered = footage.round() + (footage * 0.03).ceil();
    assert_eq!(report["order"]["total"]["lineal_ft"], ordered);
    assert_eq!(report["order"]["total"]["cost"], ordered * 1.25);
    let line = report["quote"]["sizes"][0]["purchase_order"][0].as_str().unwrap();
    assert!(line.contains("R/L 8 ft to 16 ft") && line.ends_with("At $1,250.00/MBF."), "{line}");

    let names = report["files"].as_array().unwrap().iter().filter_map(Value::as_str);
    for name in names.filter(|&name| name != "left-over.csv") {
        assert!(desk.text(&format!("out/{name}")).contains("NOT FOR LAYING"), "{name}");
    }
    assert!(desk.rows("out/left-over.csv").is_empty());
    desk.run("check job.toml out/plan.json", 0);
    let refused = desk.run("plan job.toml --laid out/plan.json --through 4 --out rest", 2);
    assert!(refused.contains("trial delivery"), "{refused}");

    let again = desk.report("draw out/plan.json --formats svg,csv,html,dxf --out again", 0);
    assert_eq!(again, report);
    let mut stored = desk.json("out/plan.json");
    stored["random_order"]["lots"][0]["length_m"] = 1e300.into();
    desk.put("edited.json", &stored.to_string());
    assert!(desk.run("draw edited.json --out edited", 2).contains("out of range"));
    stored["random_order"] = Value::Null;
    desk.put("edited.json", &stored.to_string());
    assert!(desk.run("draw edited.json --out edited", 2).contains("trial delivery"));
}

#[test]
fn the_load_that_comes_is_planned_and_held_against_the_order() {
    let desk = Desk::with(&format!("{ROOF}{LOT}"));
    let order = desk.report("plan job.toml --formats json", 0)["random_order"].clone();
    let footage = feet(&order["length_m"]);

    desk.put("load.txt", &tally(footage, &MIX));
    let report = desk.report("plan job.toml --stock load.txt --formats svg --seed 7", 0);
    assert_eq!((&report["random_order"], &report["trial"]), (&order, &false.into()));
    assert_eq!(report["delivery"]["as_ordered"], true);
    assert!(!desk.text("out/roof.svg").contains("NOT FOR LAYING"));
    assert_eq!(
        desk.report("draw out/plan.json --out again --formats json", 0)["delivery"],
        report["delivery"]
    );
    desk.run("plan job.toml --laid out/plan.json --through 9 --out rest --formats json", 0);

    desk.put("load.txt", &tally(footage * 1.1, &[(6, 3.0), (12, 53.0), (16, 44.0)]));
    let told = desk.run("plan job.toml --stock load.txt --formats json", 0);
    for words in
        ["NOT WHAT WAS ORDERED", "outside the range it has 7 of 6 ft", "is 14 ft and longer"]
    {
        assert!(told.contains(words), "{words}: {told}");
    }
}

#[test]
fn with_no_mix_an_unfavourable_one_is_assumed_and_the_mill_is_held_to_the_rules() {
    let roof = ROOF.replace("2x6", "3x6").replace("8ft", "10ft").replace("150in", "240in");
    let desk = Desk::with(&format!("{roof}stock = [{{ tally = \"3x6 R/L 6'-20' $2.10/LF\" }}]"));
    let told = desk.run("plan job.toml --formats json", 0);
    for words in [
        "ASSUMED",
        "not less than 40% 14 ft and longer",
        "not more than 10% under 10 ft",
        "$2.10/LF",
    ] {
        assert!(told.contains(words), "{words}: {told}");
    }
    let stored = desk.json("out/plan.json");
    assert_eq!(stored["job"]["stock"][0]["random"], "6ft to 20ft");
    assert!(stored["random_order"]["lots"][0]["over"].as_f64().unwrap() <= 0.02);
}

#[test]
fn where_long_boards_govern_chosen_ones_are_advised_and_then_ordered() {
    let desk = Desk::with(LONG_SPANS);
    let alone = desk.report("plan job.toml --formats json", 0);
    let lot = &alone["random_order"]["lots"][0];
    assert!(lot["over"].as_f64().unwrap() > 0.05, "{lot}");
    assert_eq!(
        (&lot["governs"]["cause"], &lot["long_boards"]["finding"]),
        (&"long-boards".into(), &"advised".into())
    );

    desk.put("job.toml", &format!("{LONG_SPANS}[[stock]]\nlength = \"16ft\"\nprice = \"4.20/LF\""));
    let with = desk.report("plan job.toml --formats json", 0);
    assert_eq!(with["random_order"]["lots"][0]["long_boards"]["finding"], "ordered");
    assert_eq!(with["order"]["lines"][0]["length"], 192.0);
    let cost = |report: &Value| report["order"]["total"]["cost"].as_f64().unwrap();
    assert!(cost(&with) < cost(&alone));
}

#[test]
fn a_faulty_lot_is_refused_with_its_cure() {
    for (row, words) in [
        ("random = '16ft'", "not a range"),
        ("random = '20ft to 6ft'", "not a range"),
        ("random = '6ft to 20ft', step = '3ft'", "do not lead from"),
        ("random = '6ft to 20ft', step = '0ft'", "`step` is zero"),
        ("random = '6ft to 20ft', step = '1mm'", "do not lead from"),
        ("random = '6ft to 20ft', step = '1in'", "over the limit"),
        ("random = '6ft to 200ft'", "longer than"),
        ("random = '6ft to 20ft', count = 400", "no `count`"),
        ("random = '6ft to 20ft', price = 24", "/LF"),
        ("random = '6ft to 8ft', mix = { '6ft' = '40%', '8ft' = '40%' }", "add up to 80.0%"),
        ("random = '6ft to 8ft', mix = {}", "add up to 0.0%"),
        ("random = '6ft to 8ft', mix = { '6ft' = '50%', '9ft' = '50%' }", "not one of the range's"),
        ("random = '6ft to 8ft', mix = { '6ft' = '50%', '72in' = '50%' }", "twice"),
        ("length = '16ft', step = '2ft'", "is for random lengths"),
        ("random = '6ft to 8ft' }, { random = '10ft to 16ft'", "second lot"),
    ] {
        let told = Desk::with(&format!("{ROOF}stock = [{{ {row} }}]")).run("plan job.toml", 2);
        assert!(told.contains(words), "{row}: {told}");
        assert_eq!(told.matches("error:").count(), 1, "{told}");
    }
}
