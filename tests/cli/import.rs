//! `import`: models and drawings that are written here, as several exporters would write them.

pub mod drawing;
#[cfg(feature = "ifc")]
mod model;
#[cfg(feature = "ifc")]
mod models;
mod plans;

use serde_json::Value;

use crate::desk::Desk;

/// What `import` made of one file, which is left on the desk with its job, `roof.toml`.
struct Imported {
    desk: Desk,
    report: Value,
}

impl Imported {
    fn of(name: &str, text: &str, flags: &str) -> Self {
        let desk = Desk::with("");
        desk.put(name, text);
        Self::on(desk, &format!("{name} {flags}"))
    }

    fn on(desk: Desk, arguments: &str) -> Self {
        let report = desk.report(format!("import --out roof.toml {arguments}").trim(), 0);
        Self { desk, report }
    }

    fn each(&self, field: &str) -> Vec<Value> {
        self.report["decks"].as_array().unwrap().iter().map(|deck| deck[field].clone()).collect()
    }

    /// The decks have these slopes and areas, in any order.
    #[track_caller]
    fn has_planes(&self, expected: &[(f64, f64)]) -> &Self {
        let [slopes, areas] = ["slope_deg", "area_m2"].map(|field| self.each(field));
        let found =
            slopes.iter().zip(&areas).map(|(a, b)| (a.as_f64().unwrap(), b.as_f64().unwrap()));
        let [mut found, mut expected] = [found.collect(), expected.to_vec()];
        for planes in [&mut found, &mut expected] {
            planes.sort_by(|a: &(f64, f64), b| a.1.total_cmp(&b.1));
        }
        let is_near = |(a, b): (&(f64, f64), &(f64, f64))| {
            (a.0 - b.0).abs() < 0.02 && (a.1 / b.1 - 1.0).abs() < 0.002
        };
        let agree = found.len() == expected.len() && found.iter().zip(&expected).all(is_near);
        assert!(agree, "found {found:?}, not {expected:?}: {:#}", self.report["to_settle"]);
        self
    }

    fn tells(&self, words: &str) -> bool {
        let mut texts = self.report["to_settle"].as_array().unwrap().iter();
        texts.any(|text| text.as_str().unwrap().contains(words))
    }

    fn job(&self) -> Value {
        toml::from_str(&self.desk.text("roof.toml")).unwrap()
    }

    /// The job can be read, and the load check finds the areas that were reported.
    #[track_caller]
    fn is_sound(&self) -> &Self {
        let load = self.desk.report("load roof.toml", 0);
        for (deck, area) in load["decks"].as_array().unwrap().iter().zip(self.each("area_m2")) {
            let ratio = deck["area_m2"].as_f64().unwrap() / area.as_f64().unwrap();
            assert!((ratio - 1.0).abs() < 0.003, "{deck}");
        }
        self
    }
}

/// What `import` says as it refuses a file. It must write nothing.
#[track_caller]
fn refusal(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let desk = Desk::with("");
    std::fs::write(desk.path(name), bytes).unwrap();
    let said = desk.run(format!("import {name} --out roof.toml {flags}").trim(), 2);
    assert!(!desk.path("roof.toml").exists());
    said
}

#[test]
fn other_kinds_of_file_are_named_and_refused() {
    for (bytes, words) in [
        ("", "is empty"),
        ("AC1032\0\0\0", "DWG"),
        ("<?xml version=\"1.0\"?><ifcXML/>", "ifcXML"),
        ("length,count\n12,4\n", "neither an IFC model nor a DXF drawing"),
    ] {
        let said = refusal("roof.ifc", bytes, "");
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_huge_file_is_refused() {
    let desk = Desk::with("");
    std::fs::File::create(desk.path("huge.ifc")).unwrap().set_len(257 << 20).unwrap();
    assert!(desk.run("import huge.ifc", 2).contains("over the limit of 256 MB"));
}

#[cfg(not(feature = "ifc"))]
#[test]
fn a_build_without_the_ifc_reader_says_how_to_get_it() {
    assert!(refusal("house.ifc", "ISO-10303-21;\nHEADER;\n", "").contains("--features ifc"));
}
