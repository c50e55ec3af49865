//! Finds the sheet that holds the list, and the layout of each table on it.

use super::across::Across;
use super::columns::Columns;
use super::entry::{Entry, Listed, Purpose};
use super::lines;
use super::list::List;
use crate::input::table::{Row, Table};
use crate::input::{File, InputError};
use crate::model::Decking;
use crate::units::{LengthUnit, Units, plain};

/// Only a tally may have no entries.
pub fn read(file: &File, purpose: Purpose<'_>) -> Result<Listed<Entry>, InputError> {
    read_beside(file, purpose, &[])
}

/// A tally's boards of `decking`, in a job that has `all` these. It may have none.
pub fn read_one_of(
    file: &File,
    decking: &Decking,
    all: &[&Decking],
    units: Units,
) -> Result<Listed<Entry>, InputError> {
    let others: Vec<_> = all.iter().copied().filter(|other| other.id != decking.id).collect();
    read_beside(file, Purpose::Tally { decking, units }, &others)
}

/// Nothing is said of boards that are left out for being of the job's `other` deckings.
fn read_beside(
    file: &File,
    purpose: Purpose<'_>,
    other: &[&Decking],
) -> Result<Listed<Entry>, InputError> {
    let table = Table::read(file)?;
    let names = if purpose.is_parts() { ["parts", "cut list"] } else { ["stock", "tally"] };
    let sheets = table.sheets.iter().filter(|sheet| !sheet.rows.is_empty());
    let mut has_others = false;
    let ranked = sheets.map(|sheet| {
        let mut list = List::new(&table, sheet, purpose);
        let is_headed = read_sheet(&mut list);
        let sizes = list.left_out.len();
        list.left_out.retain(|size| other.iter().all(|other| other.size.to_string() != *size));
        has_others |= list.left_out.len() < sizes;
        let (has_entries, is_named) =
            (!list.entries.is_empty(), names.contains(&&*plain(&sheet.name)));
        ((has_entries || !list.reader.problems.is_empty(), is_named, is_headed, has_entries), list)
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(rank, _)| std::cmp::Reverse(*rank));
    let refuse = |message: &str, cure: &str| Err(InputError::new(&file.name, message, cure));
    let name = |(_, list): &(_, List<'_>)| format!("`{}`", list.reader.sheet.name);
    let (holds_any, _, is_headed, _) = ranked.first().map(|first| first.0).unwrap_or_default();
    let rivals: Vec<_> =
        ranked.iter().filter(|other| holds_any && other.0 == ranked[0].0).map(name).collect();
    if rivals.len() > 1 {
        let cure = format!("name the right one `{}`, or hide the others", names[0]);
        return refuse(&format!("several sheets hold lengths: {}", rivals.join(", ")), &cure);
    }
    let others: Vec<_> = ranked.iter().skip(1).map(name).collect();
    let left_out = ranked.iter().flat_map(|(_, list)| list.left_out.iter().take(20).cloned());
    let left_out = left_out.collect::<Vec<_>>().join(", ");
    let size = purpose.decking().map(|decking| decking.size).filter(|_| !left_out.is_empty());
    if let (Some(size), false) = (size, holds_any || has_others) {
        return refuse(
            &format!("the tally has no {size} boards, only {left_out}"),
            "check the job's size, or give another tally",
        );
    }
    // What a job leaves over may be nothing at all.
    let may_be_empty = has_others || is_headed && purpose.decking().is_some();
    let Some((_, mut list)) = ranked.into_iter().next() else {
        return refuse("no lengths were found", "the file is empty");
    };
    if !list.reader.problems.is_empty() {
        return Err(InputError { problems: list.reader.problems });
    } else if !holds_any && !may_be_empty {
        let notes: String =
            list.notes.sentences().take(1).map(|note| format!("; {note}")).collect();
        return refuse(
            &format!("no lengths were found{notes}"),
            "head the columns `Length (ft)` and `Count`, or write lines like 40 @ 16'",
        );
    } else if !holds_any && !has_others {
        list.notes.add("the tally lists {}", "no boards");
    }
    size.iter().for_each(|size| {
        list.notes.add(&format!("left out {{}}, as the job is {size}"), &left_out)
    });
    others.iter().for_each(|other| list.notes.add("did not read the sheet {}", other));
    let notes = list.notes.sentences().map(|note| format!("{}: {note}", file.name)).collect();
    let unit = list.units.first().copied().unwrap_or(LengthUnit::Foot);
    Ok(Listed { rows: list.entries, unit, currency: list.currency, notes })
}

/// Returns whether the sheet has headings.
fn read_sheet(list: &mut List<'_>) -> bool {
    let rows = list.reader.sheet.rows.as_slice();
    // A title can read as headings, but the true ones then follow it.
    let heads = |&at: &usize| {
        (Across::of(&rows[at..]).is_some() || Columns::of(&rows[at]).is_some())
            && !rows.get(at + 1).and_then(Columns::of).is_some_and(|next| next.is_plain())
    };
    let start = (0..rows.len()).find(heads);
    if let Some(start) = start {
        rows[..start].iter().for_each(|row| list.pass(row));
        read_tables(list, &rows[start..]);
    } else if let Some(columns) = Columns::unheaded(list) {
        rows.iter().for_each(|row| columns.read(list, row));
    } else {
        lines::read(list);
    }
    list.review();
    start.is_some()
}

/// Reads `rows`, of which the first heads a table, and any other may head another.
fn read_tables<'a>(list: &mut List<'a>, mut rows: &'a [Row]) {
    while let [top, below @ ..] = rows {
        let next = |below: &[Row], starts: &dyn Fn(&[Row]) -> bool| {
            (0..below.len()).find(|&at| starts(&below[at..])).unwrap_or(below.len())
        };
        let body;
        if let Some(across) = Across::of(rows) {
            let starts = |rows: &[Row]| {
                Columns::of(&rows[0]).is_some()
                    || (across.is_repeated(&rows[0]) && Across::of(rows).is_some())
            };
            (body, rows) = below.split_at(next(below, &starts));
            across.read(list, body);
        } else if let Some(mut columns) = Columns::of(top) {
            let below =
                &below[usize::from(below.first().is_some_and(|row| columns.take_units(row)))..];
            (body, rows) = below.split_at(next(below, &|rows| Columns::of(&rows[0]).is_some()));
            columns.settle(list, top, body);
            body.iter().for_each(|row| columns.read(list, row));
        } else {
            return;
        }
    }
}
