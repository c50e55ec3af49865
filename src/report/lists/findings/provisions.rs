//! The rules of a set, or those that bear on one job.

use std::collections::BTreeSet;

use comfy_table::{ContentArrangement, Table, presets};
use serde_json::{Value, json};

use crate::job::{Job, Part};
use crate::report::lists::words::printable;
use crate::rules::{Provision, RuleSet};
use crate::units::Units;

/// The nominal thicknesses that decking is made in, for a set that names none.
const USUAL_THICKNESSES: &[u8] = &[2, 3, 4, 5];

/// The width of a table, in columns; fixed, so that the text is the same on any terminal.
const WIDTH: u16 = 100;

pub struct Listing<'a> {
    /// One or more, with the same waivers.
    sets: Vec<&'a RuleSet>,
    units: Units,
    thicknesses: Vec<u8>,
    /// Each with those of `thicknesses` that it holds for.
    provisions: Vec<(Provision, Vec<u8>)>,
}

impl<'a> Listing<'a> {
    pub fn of_set(set: &'a RuleSet, units: Units) -> Self {
        let thicknesses = set.thicknesses().unwrap_or(USUAL_THICKNESSES).to_vec();
        let mut provisions: Vec<(Provision, Vec<u8>)> = Vec::new();
        for &thickness in &thicknesses {
            gather(&mut provisions, set.provisions(thickness), thickness);
        }
        Self { sets: vec![set], units, thicknesses, provisions }
    }

    pub fn of_job(job: &'a Job) -> Self {
        let (mut thicknesses, mut provisions) = (BTreeSet::new(), Vec::new());
        for Part { job, .. } in job.parts() {
            let thickness = job.roof.decking.size.thickness;
            thicknesses.insert(thickness);
            gather(&mut provisions, job.rules.provisions_for(&job.roof), thickness);
        }
        let thicknesses = Vec::from_iter(thicknesses);
        Self { sets: job.rule_sets(), units: job.units, thicknesses, provisions }
    }

    fn title(&self) -> String {
        self.sets.iter().map(|set| set.title()).collect::<Vec<_>>().join(" and ")
    }

    fn sources(&self) -> Vec<&String> {
        self.sets.iter().flat_map(|set| set.sources()).collect()
    }

    pub fn text(&self) -> String {
        let rows = self.provisions.iter().map(|(provision, holds_for)| {
            let mut asks = provision.requirement.text(self.units);
            if *holds_for != self.thicknesses {
                asks = format!("{}: {asks}", inches(holds_for));
            }
            if self.sets[0].is_waived(provision.rule) {
                asks = format!("WAIVED: {asks}");
            }
            [provision.rule.to_string(), provision.clause.clone(), asks]
        });
        let title = format!("{}, for {} decking", self.title(), inches(&self.thicknesses));
        let mut lines = vec![printable(&title), String::new()];
        lines.extend([wrapped(rows), String::new()]);
        if self.sets[0].mix_as_laid {
            lines.push("The length mix is held against the pieces as laid, too.".to_owned());
        }
        lines.extend(self.sources().iter().map(|source| printable(&format!("Source: {source}"))));
        lines.join("\n")
    }

    pub fn json(&self) -> Value {
        let rules = self.provisions.iter().map(|(provision, holds_for)| {
            json!({
                "rule": provision.rule.id(),
                "clause": provision.clause,
                "thickness": holds_for,
                "requirement": provision.requirement.text(self.units),
                "waived": self.sets[0].is_waived(provision.rule),
            })
        });
        json!({
            "title": self.title(),
            "sources": self.sources(),
            "mix_as_laid": self.sets[0].mix_as_laid,
            "rules": rules.collect::<Value>(),
        })
    }
}

/// Adds the provisions for one `thickness`, keeping the rules in order.
fn gather(listed: &mut Vec<(Provision, Vec<u8>)>, more: Vec<Provision>, thickness: u8) {
    for provision in more {
        match listed.iter_mut().find(|(other, _)| *other == provision) {
            Some((_, holds_for)) => {
                if let Err(place) = holds_for.binary_search(&thickness) {
                    holds_for.insert(place, thickness);
                }
            }
            None => listed.push((provision, vec![thickness])),
        }
    }
    listed.sort_by_key(|(provision, _)| provision.rule);
}

/// "2, 3 and 4 in".
fn inches(thicknesses: &[u8]) -> String {
    let list = thicknesses.iter().map(u8::to_string).collect::<Vec<_>>().join(", ");
    match list.rsplit_once(", ") {
        Some((most, last)) => format!("{most} and {last} in"),
        None => format!("{list} in"),
    }
}

fn wrapped(rows: impl Iterator<Item = [String; 3]>) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(["Rule", "Clause", "Requirement"]);
    table.set_content_arrangement(ContentArrangement::Dynamic).set_width(WIDTH);
    table.add_rows(rows.map(|row| row.map(|cell| printable(&cell)))).trim_fmt()
}
