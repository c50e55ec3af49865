//! The quote, and the spares that `[site]` orders.

use serde_json::{Value, json};

use super::desk::Desk;

/// Simple spans, so that the boards are known: 24 courses of two 12 ft pieces in 3x6, and 12 of
/// two 8 ft pieces in 2x6.
const JOB: &str = r#"
decking = { size = "3x6", species = "Douglas Fir-Larch", grade = "select" }
loads = { dead = "10psf", snow = "20psf" }
stock = [
  { size = "3x6", length = "12ft", price = "€1,800/MBF" },
  { size = "2x6", length = "8ft", price = "€9.50" },
]

[[deck]]
name = "Nave"
layup = "simple-span"
spans = ["12ft", "12ft"]
width = "126in"

[[deck]]
name = "Loft"
layup = "simple-span"
decking = { size = "2x6" }
spans = ["8ft", "8ft"]
width = "60in"
"#;

fn items(report: &Value, size: usize) -> Vec<Value> {
    let items = report["quote"]["sizes"][size]["items"].as_array().unwrap().iter();
    let brief = |item: &Value| {
        json!([
            item["kind"],
            item["total"]["boards"],
            item["unit_price"],
            item["per"],
            item["total"]["cost"]
        ])
    };
    items.map(brief).collect()
}

#[test]
fn the_quote_goes_by_size_in_the_users_units_with_the_spares_apart() {
    let desk = Desk::with(&format!("{JOB}[site]"));
    let report = desk.report("plan job.toml", 0);
    let quote = &report["quote"];
    let areas = [0, 1].map(|deck| quote["decks"][deck]["area_sqft"].as_f64().unwrap().round());
    assert_eq!(areas, [252.0, 80.0]);
    // A 12 ft 3x6 is 18 board feet.
    assert_eq!(
        items(&report, 0),
        [json!(["boards", 48, 1800.0, "MBF", 1555.2]), json!(["spares", 1, 1800.0, "MBF", 32.4])]
    );
    assert_eq!(
        items(&report, 1),
        [json!(["boards", 24, 9.5, "board", 228.0]), json!(["spares", 1, null, null, 9.5])]
    );
    assert_eq!(
        (&quote["total"]["cost"], &quote["total"]["board_feet"]),
        (&1825.1.into(), &1082.0.into())
    );
    assert_eq!(report["summary"]["objective"], 1783.2);
    let line = quote["sizes"][0]["purchase_order"][0].as_str().unwrap();
    assert!(
        line.starts_with("588 LF (882 BF) 3x6 Douglas Fir-Larch") && line.contains("49/12'"),
        "{line}"
    );

    let sheet = desk.text("out/sheet-02-quote.svg");
    for words in ["332 sq ft", "€1,800.00/MBF", "€1,825.10", "Spares, 2%", "nails"] {
        assert!(sheet.contains(words), "{words}");
    }
    let rows = desk.rows("out/quote.csv");
    let total = rows.iter().find(|row| row["line"] == "total").unwrap();
    assert_eq!([&total["amount"], &total["currency"], &total["area_sqft"]], ["1825.1", "€", "332"]);
    assert!(desk.path("out/quote.pdf").exists());
    assert_eq!(desk.report("draw out/plan.json --out again --formats json", 0)["quote"], *quote);

    let plan = deckplan::Job::read(desk.path("job.toml")).unwrap();
    let from_library = deckplan::plan(&plan, &Default::default()).unwrap().quote();
    assert_eq!((from_library.total.cost, from_library.items.len()), (Some(1825.1), 4));
    assert_eq!(from_library.purchase_order[0], line);
}

#[test]
fn spares_are_ordered_only_under_site_or_where_the_job_asks() {
    for (tables, spares) in
        [("", 0), ("[site]\n[cutting]\ncull = '0%'", 0), ("[site]\n[cutting]\ncull = '10%'", 5)]
    {
        let report =
            Desk::with(&format!("{JOB}{tables}")).report("plan job.toml --formats json", 0);
        assert_eq!(report["order"]["lines"][0]["spares"], spares, "{tables}");
    }
}
