//! A job with stronger decking on some decks, and stock to match.

use serde_json::Value;

use super::change::Changed;
use crate::input;
use crate::job::Job;
use crate::model::{Decking, StockRow};
use crate::structure::Material;
use crate::units::Money;

/// A key of `[decking]` that can make it stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Upgrade {
    Size,
    Grade,
}

impl Upgrade {
    /// The key, and its stronger values from the least.
    fn values(self, material: &Material) -> (&'static str, Vec<String>) {
        match self {
            Self::Size => ("size", material.thicker_sizes()),
            Self::Grade => ("grade", material.better_grades()),
        }
    }
}

impl Changed {
    /// One step stronger on `decks`, then two, and so on.
    pub fn upgraded(&self, decks: &[usize], upgrade: Upgrade) -> impl Iterator<Item = Self> {
        let each: Vec<_> =
            decks.iter().map(|&deck| upgrade.values(&self.job.design.materials[deck])).collect();
        let steps = each.iter().map(|(_, values)| values.len()).max().unwrap_or(0);
        (0..steps).filter_map(move |step| {
            let keys = decks.iter().zip(&each).filter_map(|(&deck, (key, values))| {
                Some((deck, *key, values.get(step).or(values.last())?.as_str()))
            });
            self.with_decking(&keys.collect::<Vec<_>>())
        })
    }

    /// Each of `keys` is a deck, a key of its decking, and a value.
    fn with_decking(&self, keys: &[(usize, &str, &str)]) -> Option<Self> {
        let old = &self.job;
        let mut tables = old.tables.iter().filter_map(|table| old.document.pointer(table));
        let is_whole =
            keys.len() == old.roof.decks.len() && tables.all(|table| table["decking"].is_null());
        let unstocked = self.edited(|document| {
            document["stock"] = Value::Array(Vec::new());
            for &(deck, key, value) in keys {
                let table = if is_whole { &mut *document } else { self.table(document, deck) };
                set(&mut table["decking"], key, value);
            }
        })?;
        let new = &unstocked.job;
        let rows: Vec<_> = new
            .roof
            .deckings()
            .into_iter()
            .flat_map(|decking| stock_of(decking, old, new))
            .collect();
        let tables = input::job::stock_tables(&rows, &new.roof, old.units, old.currency);
        let changed = unstocked.edited(|document| document["stock"] = tables.into())?;

        let decks: Vec<_> = keys.iter().map(|&(deck, ..)| deck).collect();
        let mut names: Vec<_> =
            decks.iter().map(|&deck| new.roof.decks[deck].decking.name.as_str()).collect();
        names.dedup();
        let place = if decks.len() < old.roof.decks.len() {
            format!(" on {}", self.name(&decks))
        } else {
            String::new()
        };
        let is_counted = old.stock.has_counts();
        let caution = match (is_counted, old.stock.is_priced()) {
            (true, true) => Some(
                "It is taken to be had in the job's lengths, at the same price by the board foot.",
            ),
            (true, false) => Some("It is taken to be had in the job's lengths, in any number."),
            (false, true) => Some("It is priced by the board foot as the job's decking is."),
            (false, false) => None,
        };
        Some(changed.saying(format!("use {}{place}", names.join(" and ")), caution))
    }
}

/// The job's own measures and design values were for the decking that it had.
fn set(decking: &mut Value, key: &str, value: &str) {
    decking[key] = value.into();
    let stale = match key {
        "size" => &["face_width", "net_thickness", "weight"][..],
        _ => &["fb", "e", "fv", "fc", "fc_perp"],
    };
    decking
        .as_object_mut()
        .into_iter()
        .for_each(|keys| keys.retain(|key, _| !stale.contains(&key.as_str())));
}

/// The stock of a `decking` of the `new` job: as it was, if the `old` job had that decking; or else
/// any number of the lengths of the decking that it replaces.
fn stock_of(decking: &Decking, old: &Job, new: &Job) -> Vec<StockRow> {
    let rows_of = |then: &Decking| {
        let rows = old.stock.rows.iter().filter(|row| row.decking == then.id);
        rows.map(|row| StockRow { decking: decking.id, ..*row }).collect::<Vec<_>>()
    };
    let is_same = |then: &&Decking| Decking { id: decking.id, ..Decking::clone(then) } == *decking;
    if let Some(then) = old.roof.deckings().into_iter().find(is_same) {
        return rows_of(then);
    }
    let deck = new.roof.decks.iter().position(|deck| deck.decking.id == decking.id).unwrap_or(0);
    let then = &old.roof.decks[deck].decking;
    let growth = decking.board_feet_per_foot / then.board_feet_per_foot;
    let is_sold = |row: &StockRow| {
        row.is_for_sale(old.units) && (row.price.is_some() || !old.stock.is_priced())
    };
    let on_sale = |row: StockRow| StockRow {
        count: None,
        owned: false,
        price: row.price.map(|price| Money::from_amount(price.amount() * growth)),
        rate: row.rate.map(|rate| if rate.is_by_volume() { rate } else { rate.times(growth) }),
        ..row
    };
    let mut rows: Vec<_> = rows_of(then).into_iter().filter(is_sold).map(on_sale).collect();
    rows.dedup_by_key(|row| (row.length, row.random));
    rows
}
