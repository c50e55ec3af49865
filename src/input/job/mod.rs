//! The job file.

mod deck;
mod deckings;
pub mod design;
mod echo;
mod file;
mod framing;
mod lot;
mod measuring;
mod place;
pub mod rules;
mod schema;
mod shape;
mod site;
mod sizes;
mod stock;
mod table;
mod wing;

use serde_json::Value;

pub use deck::MOST_DECKS;
pub use schema::schema;
pub use shape::MOST_CORNERS;
pub use stock::to_document as stock_tables;

use self::deckings::Deckings;
use self::file::JobFile;
use self::measuring::Measuring;
use self::sizes::Sizes;
use self::table::DeckTable;
use super::document::format_of;
use super::source::one_line;
use super::{Document, File, Files, InputError, Key, NoFiles, Problems, deserialize};
use crate::job::Job;
use crate::model::{Roof, Stock, join};
use crate::structure::Design;
use crate::units::{Length, Units};

/// The newest format that can be read.
const FORMAT: u64 = 1;

/// A job, and how its tallies were understood.
#[derive(Clone, Debug)]
pub struct Reading {
    pub job: Job,
    /// Pieces and footage by length, where any stock came from a tally.
    pub echo: Option<String>,
    /// Those of the job's warnings that are about one key.
    #[cfg_attr(not(feature = "web"), expect(dead_code, reason = "only the form shows them"))]
    pub keyed_warnings: Vec<(Key, String)>,
}

/// A short, commented job to start from.
pub fn starter(units: Units) -> &'static str {
    match units {
        Units::Imperial => include_str!("../../../examples/starter.toml"),
        Units::Metric => include_str!("../../../examples/starter-metric.toml"),
    }
}

/// Reads a job. A `tally` takes the place of its stock.
pub fn read(
    document: &Document,
    tally: Option<&File>,
    files: &dyn Files,
) -> Result<Reading, InputError> {
    let mut problems = Problems::default();
    let file = keys(&document.value, &mut problems);
    let reading = file.and_then(|file| assemble(file, document, tally, files, &mut problems));
    document.finish(reading, problems)
}

/// Reads a job that names no files, such as [`Job::document`].
pub fn from_document(name: &str, value: Value) -> Result<Job, InputError> {
    read(&Document::from_value(name, value), None, &NoFiles).map(|reading| reading.job)
}

/// The same job with a `[[deck]]` for each plane in place of its wings, and the wings' warnings.
/// Only the wings need be sound, so that a plane which wants a member can be given one.
pub fn as_plain_decks(document: &Document) -> Result<(Document, Vec<String>), InputError> {
    let mut problems = Problems::default();
    let planes = keys(&document.value, &mut problems).map(|file| {
        if file.wing.is_empty() {
            let cure = "give a job with a [[wing]]; any [[deck]] can be edited as it is";
            problems.add(&Key::new("wing"), "the job has no wing to write out", cure);
        }
        let units = units(&file, &mut problems);
        wing::decks(&file, &document.value, units, &mut problems)
    });
    let warnings = problems.take_warnings();
    let planes = document.finish(planes, problems)?.into_iter().map(|(_, table)| table);

    let mut job = document.value.clone();
    job["deck"] = planes.chain(job["deck"].as_array().into_iter().flatten().cloned()).collect();
    if let Some(keys) = job.as_object_mut() {
        keys.retain(|key, _| key != "wing" && key != "opening");
    }
    Ok((document.with_value(job), warnings))
}

fn keys(value: &Value, problems: &mut Problems) -> Option<JobFile> {
    let format = Key::new("format");
    match format_of(value) {
        _ if value.get("decks").is_some() && value.get("boards").is_some() => {
            problems.add(
                &Key::default(),
                "this is a plan, not a job",
                "give the job file that it was made from",
            );
        }
        // A newer format may have changed every other key.
        Some(newer) if newer > FORMAT => {
            let message =
                format!("this job is in format {newer}, and this deckplan reads format {FORMAT}");
            problems.add(&format, message, "install a newer deckplan");
        }
        Some(0) => {
            problems.add(&format, "there is no format 0", format!("write format = {FORMAT}"))
        }
        _ if value["stock"].is_string() => {
            let cure =
                format!("to name a tally, write [[stock]] and under it file = {}", value["stock"]);
            problems.add(&Key::new("stock"), "`stock` is a list of tables", cure);
        }
        _ => return deserialize(value, &Key::default(), problems),
    }
    None
}

/// Goes on past each fault as far as it can, so that one run finds them all.
fn assemble(
    mut file: JobFile,
    document: &Document,
    tally: Option<&File>,
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<Reading> {
    let name = name(&Key::new("name"), file.name.as_deref(), problems);
    let units = units(&file, problems);
    let tables = table::all(&mut file, &document.value, units, problems);
    let file = &file;
    let site = file.site.as_ref().map(|site| site.read(units, problems));
    let margin = margin(file, units, problems).or(site.map(|site| site.tolerance));

    let mut deckings = Deckings::new(file.decking.as_ref(), files);
    let decks = deck::read(&tables, &mut deckings, units, problems);
    let material = |(index, _): &(usize, _)| {
        let DeckTable { key, file, .. } = &tables[*index];
        Some(deckings.of(file.decking.as_ref(), key, problems)?.material)
    };
    let materials: Option<Vec<_>> = decks.iter().map(material).collect();

    let keys = rules::Keys {
        rules: file.rules.as_ref(),
        waive: &file.waive,
        mix_as_laid: file.mix_as_laid,
    };
    let rules = rules::read_for(keys, &deckings.distinct(), files, problems);

    let shared = file.loads.read(&Key::new("loads"), problems);
    let own = |DeckTable { key, file, .. }: &DeckTable| {
        file.loads.as_ref().map(|loads| loads.read(&key.key("loads"), problems)).unwrap_or_default()
    };
    let own: Vec<_> = tables.iter().map(own).collect();
    let loads = decks.iter().map(|(index, deck)| {
        let measuring = Measuring::new(&tables[*index].file, deck.slope, deck.direction, units);
        let (key, along) = (tables[*index].key.key("loads"), |x| measuring.along(x));
        shared.on(&own[*index], &design::Loaded { key, deck, along: &along, units }, problems)
    });
    let loads = loads.collect();

    let mut stock = stock::cutting(&file.cutting, site.is_some(), units, problems);
    let sizes = Sizes::new(&deckings, if tally.is_some() { &[] } else { &file.stock });
    let mut gatherer = stock::Gatherer::new(&sizes, units);
    match tally {
        Some(tally) => gatherer
            .add_tally(tally, &sizes.unnamed(), false)
            .unwrap_or_else(|error| problems.include(error)),
        None => gatherer.add_rows(&file.stock, files, problems),
    }
    stock.rows = gatherer.settle(problems);
    let mut currency = gatherer.currency();
    let on_order = tally.filter(|_| !stock.has_random()).and_then(|_| {
        let sizes = Sizes::new(&deckings, &file.stock);
        let mut ordered = stock::Gatherer::new(&sizes, units);
        let rows = stock::on_order(&file.stock, &mut ordered, files, problems)?;
        if !stock.is_priced() {
            currency = ordered.currency();
        }
        Some(Stock { rows, ..stock.clone() })
    });
    let echo = gatherer.tallied.then(|| echo::echo(&stock.rows, &sizes.all(), units, currency));
    let keyed_warnings = problems.keyed_warnings().to_vec();
    let mut warnings = problems.take_warnings();
    warnings.extend(
        document
            .guessed_encoding()
            .map(|name| format!("the job is not UTF-8, so it was read as {name}")),
    );
    warnings.extend(gatherer.notes);

    let rules::Sets { rules, product_rules, contents: rule_file } = rules?;
    let mut document = document.value.clone();
    if let Some(contents) = rule_file {
        document["rules"] = contents;
    }
    deckings.write_products(&mut document);
    let (tables, mut decks): (Vec<_>, Vec<_>) =
        decks.into_iter().map(|(index, deck)| (&tables[index], deck)).unzip();
    join(&mut decks);
    let roof = Roof { decking: decks.first()?.decking.clone(), decks };
    // A deck that could not be made may have been the only one of its decking.
    if roof.deckings().len() < deckings.distinct().len() {
        return None;
    }
    if echo.is_some() {
        document["stock"] = stock::to_document(&stock.rows, &roof, units, currency).into();
    }
    framing::warn(&roof, &rules, &tables, units, problems);
    warnings.extend(problems.take_warnings());
    let design = Design { materials: materials?, loads };
    let job = Job {
        name: name.unwrap_or_else(|| "Decking".to_owned()),
        units,
        roof,
        stock,
        on_order,
        currency,
        rules,
        product_rules,
        design,
        margin: margin.unwrap_or_default(),
        site,
        tables: tables.iter().map(|table| table.key.pointer()).collect(),
        document,
        warnings,
    };
    Some(Reading { job, echo, keyed_warnings })
}

fn units(file: &JobFile, problems: &mut Problems) -> Units {
    let systems = [("imperial", Units::Imperial), ("metric", Units::Metric)];
    let given = file.units.as_ref();
    let given = given.and_then(|text| problems.choose(&Key::new("units"), "units", text, systems));
    given
        .or_else(|| wing::units(&file.wing))
        .or_else(|| deck::units(&file.deck))
        .unwrap_or_default()
}

fn margin(file: &JobFile, units: Units, problems: &mut Problems) -> Option<Length> {
    const MOST: Length = Length::feet(2);
    let key = Key::new("margin");
    let margin = problems.optional(&key, &file.margin)?;
    if margin > MOST {
        problems.add(
            &key,
            format!("`margin` is over the limit of {}", units.length(MOST)),
            "check its unit",
        );
    }
    Some(margin)
}

/// A name as it is printed, on one line; `None` if it is blank.
fn name(key: &Key, typed: Option<&str>, problems: &mut Problems) -> Option<String> {
    const LONGEST: usize = 1000;
    let name = one_line(typed?);
    if name.chars().count() > LONGEST {
        problems.add(
            key,
            format!("the name is over the limit of {LONGEST} characters"),
            "shorten it",
        );
    }
    Some(name).filter(|name| !name.is_empty())
}

#[cfg(test)]
mod tests;
