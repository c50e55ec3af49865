//! A `[[stock]]` row of random lengths.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::file::StockFile;
use crate::input::stock::milled_lengths;
use crate::input::{Key, Problems, Typed};
use crate::model::{MixShare, StockRow};
use crate::units::{Currency, Length, Notation, Percent, Units, excerpt};

/// Shares that were each rounded may miss the whole by this much.
const ROUNDING: f64 = 0.0201;

/// The lengths of the lot in `file`, the shortest first, each with its share.
pub fn lengths(
    file: &StockFile,
    range: &str,
    key: &Key,
    problems: &mut Problems,
) -> Option<Vec<(Length, MixShare)>> {
    let before = problems.count();
    let others = [
        ("length", file.length.is_some()),
        ("actual", file.actual.is_some()),
        ("count", file.count.is_some()),
        ("owned", file.owned),
    ];
    for (name, _) in others.into_iter().filter(|&(_, is_given)| is_given) {
        let cure = "leave it out; for boards that have come, give their tally in place of `random`";
        problems.add(&key.key(name), format!("random lengths have no `{name}`"), cure);
    }
    let step = file.step.as_ref().and_then(|_| problems.positive(&key.key("step"), &file.step));
    let Some((range, unit)) = Notation::default().range(range) else {
        let message = format!("`{}` is not a range of lengths", excerpt(range));
        let cure = "give the shortest and the longest, as in \"6ft to 20ft\" or \"1.8m to 5.4m\"";
        problems.add(&key.key("random"), message, cure);
        return None;
    };
    let (units, ends) = (unit.system(), [*range.start(), *range.end()]);

    // A mix names its own lengths.
    let lengths = match (&file.mix, step) {
        (Some(_), None) => ends.to_vec(),
        _ => milled_lengths(&range, step, units)
            .map_err(|error| {
                let place = key.key(if step.is_some() { "step" } else { "random" });
                problems.add(&place, error.message, error.cure)
            })
            .ok()?,
    };
    let Some(mix) = &file.mix else {
        let lengths = lengths.into_iter().map(|length| (length, MixShare::Unstated));
        return (problems.count() == before).then(|| lengths.collect());
    };

    let key = key.key("mix");
    let is_milled = |length| lengths.contains(&length) || step.is_none() && range.contains(&length);
    let mut shares = shares(mix, &key, is_milled, units, problems);
    let whole = shares.values().fold(0.0, |sum, share| sum + share);
    if problems.count() == before && (whole - 1.0).abs() > ROUNDING {
        let message = format!("the shares add up to {:.1}%", whole * 100.0);
        problems.add(&key, message, "give each length's share of the footage, to make 100%");
    }
    for length in lengths {
        shares.entry(length).or_default();
    }
    let shares = shares.into_iter().map(|(length, share)| (length, MixShare::of(share / whole)));
    (problems.count() == before).then(|| shares.collect())
}

fn shares(
    mix: &BTreeMap<String, Typed<Percent>>,
    key: &Key,
    is_milled: impl Fn(Length) -> bool,
    units: Units,
    problems: &mut Problems,
) -> BTreeMap<Length, f64> {
    let mut shares = BTreeMap::new();
    for (name, share) in mix {
        let key = key.key(name);
        let length = problems.read(&key, &Typed::<Length>::new(name));
        let Some((length, Percent(share))) = length.zip(problems.read(&key, share)) else {
            continue;
        };
        if !is_milled(length) {
            let message = format!("{} is not one of the range's lengths", units.length(length));
            problems.add(&key, message, "correct it, or else `random` or `step`");
        } else if shares.insert(length, share).is_some() {
            let message = format!("the mix has {} twice", units.length(length));
            problems.add(&key, message, "give each length one share");
        }
    }
    shares
}

/// The rows of one lot, the shortest first, as a table of a job's `stock` key.
pub fn to_document(lot: &[&StockRow], units: Units, currency: Currency) -> Option<Value> {
    let [first, second, ..] = lot else { return None };
    let [low, high] = [first, lot.last()?].map(|row| units.exact(row.length));
    let share = |row: &&StockRow| {
        let percent = format!("{:.4}%", row.random?.stated()? * 100.0);
        Some((units.exact(row.length), percent.into()))
    };
    let mut table = Map::from_iter([("random".to_owned(), format!("{low} to {high}").into())]);
    match lot.iter().map(share).collect::<Option<Map<_, _>>>() {
        Some(mix) => table.insert("mix".to_owned(), mix.into()),
        None => table.insert("step".to_owned(), units.exact(second.length - first.length).into()),
    };
    table.extend(first.rate.map(|rate| ("price".to_owned(), currency.with(rate).into())));
    Some(table.into())
}
