//! Wings, read as whole jobs.

mod areas;
mod coverage;
mod framing;
mod refusals;

use serde_json::{Value, json};

use crate::input::job::{as_plain_decks, from_document};
use crate::input::{Document, File, InputError};
use crate::job::Job;
use crate::model::Deck;

/// A 44 by 28 ft gable on rafters, with `changes` to its keys. A null takes a key away.
fn wing(changes: Value) -> Value {
    let mut wing = json!({
        "name": "Main", "roof": "gable", "length": "44ft", "width": "28ft", "slope": "9:12",
        "rafters": { "spacing": "4ft" },
    });
    let keys = wing.as_object_mut().unwrap();
    keys.extend(changes.as_object().unwrap().clone());
    keys.retain(|_, value| !value.is_null());
    wing
}

/// An 18 ft wing that runs 16 ft out from the front of that.
fn front_wing(changes: Value) -> Value {
    let mut keys = json!({
        "name": "Wing", "ridge": "y", "at": ["13ft", "-16ft"], "length": "30ft", "width": "18ft",
    });
    keys.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    wing(keys)
}

fn document(wings: &[Value], openings: Value) -> Value {
    json!({
        "decking": { "size": "2x6", "species": "Douglas Fir-Larch", "grade": "select" },
        "wing": wings,
        "opening": openings,
    })
}

fn read(wings: &[Value], openings: Value) -> Result<Job, InputError> {
    from_document("job", document(wings, openings))
}

fn job(wings: &[Value]) -> Job {
    read(wings, json!([])).unwrap_or_else(|error| panic!("{error}\n{}", json!(wings)))
}

fn deck<'a>(job: &'a Job, name: &str) -> &'a Deck {
    let found = job.roof.decks.iter().find(|deck| deck.name == name);
    found.unwrap_or_else(|| panic!("no `{name}` among {:?}", names(job)))
}

fn names(job: &Job) -> Vec<&str> {
    job.roof.decks.iter().map(|deck| deck.name.as_str()).collect()
}

#[test]
fn a_job_written_out_as_plain_decks_is_the_same_roof() {
    let vault = json!({ "name": "Hall", "roof": "vault", "slope": null, "rise": "5ft", "at": ["60ft", "0ft"] });
    let purlins =
        json!({ "rafters": null, "purlins": { "spacing": "4ft" }, "loads": { "snow": "70psf" } });
    let wings =
        [wing(json!({ "roof": "hip", "overhang": "1ft" })), front_wing(purlins), wing(vault)];
    let mut given = document(&wings, json!([{ "at": ["8ft", "17ft"], "size": ["4ft", "3ft"] }]));
    given["deck"] = json!([{ "name": "Loft", "spans": ["4ft", "4ft"], "width": "3m" }]);

    let (plain, _) = as_plain_decks(&Document::from_value("job", given.clone())).unwrap();
    let text = plain.to_toml().unwrap();
    assert!(!text.contains("[[wing]]") && !text.contains("[[opening]]"));
    let plain = Document::parse(&File::new("job", text)).unwrap().value;
    let [given, plain] = [given, plain].map(|job| from_document("job", job).unwrap());
    assert_eq!(given.roof.decks.len(), 8);
    assert_eq!((given.roof, given.design.loads), (plain.roof, plain.design.loads));
}
