//! Turns the records and the titles of one sheet into entries.

use std::collections::BTreeSet;

use super::above::{Above, Size};
use super::account::{ABSENT, account, note_kind};
use super::description::Description;
use super::entry::{Entry, Purpose};
use super::notes::Notes;
use super::record::{Field, Record};
use super::section::Section;
use super::sums::Sums;
use super::values::{self, Picker};
use super::words::{basis_in_title, is_not_lumber, says_footage, says_random};
use crate::input::source::one_line;
use crate::input::table::{Reader, Role, Row, Sheet, Table, unit_in_title};
use crate::model::Decking;
use crate::units::{
    Basis, Currency, Length, LengthUnit, Money, Notation, ParseError, Rate, excerpt, plain,
};

/// A row with more cells is no row of a list.
const MOST_FIELDS: usize = 100;

/// One sheet, as read so far.
pub struct List<'a> {
    pub reader: Reader<'a>,
    pub purpose: Purpose<'a>,
    pub entries: Vec<Entry>,
    pub notes: Notes,
    /// The other sizes that were met.
    pub left_out: BTreeSet<String>,
    pub sums: Sums,
    pub currency: Currency,
    /// That the lengths were written in, in order.
    pub units: Vec<LengthUnit>,
    /// The unit that a title, or the command line, gives to bare numbers.
    pub unit: Option<LengthUnit>,
    /// The unit that bare numbers were taken to be in, and the first row where that was done.
    assumed: Option<(LengthUnit, &'a Row)>,
    /// What a title says that the prices buy.
    basis: Option<Basis>,
    /// The lines that are priced by a measure, and those whose prices do not say what they buy.
    based: [Vec<usize>; 2],
    /// The mill chooses the lengths.
    is_random: bool,
    above: Above,
}

impl<'a> List<'a> {
    pub fn new(table: &'a Table, sheet: &'a Sheet, purpose: Purpose<'a>) -> Self {
        let lines = || sheet.rows.iter().map(|row| plain(&table.prose(row)));
        let mut above = Above::default();
        above.take_title(&Description::of(&sheet.name));
        Self {
            reader: Reader::new(table, sheet),
            purpose,
            entries: Vec::new(),
            notes: Notes::default(),
            left_out: BTreeSet::new(),
            sums: Sums::default(),
            currency: Currency::NONE,
            units: Vec::new(),
            unit: purpose.unit(),
            assumed: None,
            basis: lines().find_map(|line| basis_in_title(&line)),
            based: Default::default(),
            is_random: lines().any(|line| says_random(&line)),
            above,
        }
    }

    /// Takes the size, the material and the unit of what follows from `text`.
    pub fn title(&mut self, text: &str) -> Description {
        let title = Description::of(text);
        self.above.take_title(&title);
        self.unit = unit_in_title(text).or(self.unit);
        title
    }

    /// Passes over a row that gives no boards, and says so unless all of it is understood.
    pub fn pass(&mut self, row: &Row) {
        let text = plain(&self.reader.table.prose(row));
        let title = self.title(&text);
        // `4 x 10` and `12x8` may be meant as boards.
        let is_usual =
            |section: Section| text.contains(section.to_string().trim_end_matches(" mm"));
        let has_values =
            title.length.is_some() || title.has_code || !title.section.is_none_or(is_usual);
        if title.says_absent && !self.purpose.is_parts() {
            self.notes.add_line(ABSENT, row.number);
        } else if says_footage(&text) {
            self.notes
                .add_line("{} speaks of footage, but the counts were taken as pieces", row.number);
        } else if has_values || (!title.unread.is_empty() && basis_in_title(&text).is_none()) {
            self.note_passed(row);
        }
        note_kind(&[title.species, title.grades].concat().join(" "), self.purpose, &mut self.notes);
    }

    pub fn note_passed(&mut self, row: &Row) {
        let text = one_line(&excerpt(&self.reader.table.prose(row)));
        self.notes.add("took no lengths from {}", format!("line {} (`{text}`)", row.number));
    }

    /// Holds a row that is labelled as a total against the rows above.
    pub fn total(&mut self, row: &Row, count: Option<u32>) {
        let is_wrong = count.is_some_and(|count| !self.sums.has(count, 1));
        if self.sums.restart() && is_wrong {
            self.notes.add_line("the total on {} is not the sum of what was read", row.number);
        }
    }

    /// The count of `record`, if it is plainly one.
    pub fn plain_count(&self, record: &Record<'_>) -> Option<u32> {
        let field = record.get(Role::Count)?;
        values::count(field.notation(&self.reader, None), &field.cell.text).ok()?
    }

    /// `None` if the record gave no entry, for a reason that has been noted or refused.
    pub fn add(&mut self, record: &Record<'a>) -> Option<()> {
        let (row, purpose) = (record.row, self.purpose);
        if record.fields.len() > MOST_FIELDS {
            return self.refuse(row, "the row has too many cells", "delete those not needed");
        }
        let texts = record.texts();
        let (length, count) = (Record::length(&texts), self.plain_count(record));
        if length.is_none() && count.is_some_and(|count| self.sums.has(count, 2)) {
            self.notes.add_line("took {} as the sum of the rows above", row.number);
            self.sums.restart();
            return None;
        }
        for field in
            [Role::Size, Role::Thickness, Role::Width].iter().filter_map(|&role| record.get(role))
        {
            // A formula with no result is refused, and not left out as another size.
            self.read(field, None, |_, _| Ok(()))?;
        }
        let size = self.above.size_of(record, &texts, &self.reader, self.unit);
        let is_wanted = self.wants(record, size.as_ref());
        self.sums.add(count.unwrap_or_default(), is_wanted);
        // A row with nothing but numbers is not of another size merely because the one above is.
        if length.is_none() && count != Some(0) && (is_wanted || texts.is_empty()) {
            let cure = "give its length; or, if it is a sum, start the row with `Total`";
            return self.refuse(row, "the row has no length", cure);
        }
        let length = length.filter(|_| is_wanted)?;

        let section = size.and_then(Result::ok);
        let count = record.get(Role::Count).map_or(Some(None), |field| self.count(field));
        let (lengths, unit) = self.lengths(record, &length, section, count == Some(None))?;
        let mut entry = Entry { line: row.number, count: count?, section, ..Entry::default() };
        entry.random = self.is_random && lengths.len() > 1;
        if let Some(field) = record.get(Role::Actual) {
            let read = self.read(field, Some(unit), |n, text| values::length(n, text, purpose));
            entry.actual = Some(read?.0);
        }
        if let Some(field) = record.get(Role::Owned) {
            entry.owned = self.read(field, None, values::answer)?;
        }
        entry.label = record.get(Role::Label).map(|field| one_line(&field.cell.text));
        if entry.count != Some(0) {
            let material = account(&texts, lengths[0], purpose, &mut self.notes);
            entry.material = material.or(self.above.material.clone());
        }
        if row.is_withdrawn {
            self.notes.add_line("read what is hidden or struck out on {}", row.number);
        }
        for &length in &lengths {
            let (price, rate) =
                self.price(record, &Entry { length, ..entry.clone() }, unit, lengths.len())?;
            self.entries.push(Entry { length, price, rate, ..entry.clone() });
        }
        self.units.push(unit);
        Some(())
    }

    /// Whether the record belongs in the list. If not, that is noted.
    fn wants(&mut self, record: &Record<'a>, size: Option<&Size>) -> bool {
        let is_enabled =
            record.get(Role::Enabled).and_then(|field| self.read(field, None, values::answer));
        match (self.purpose.decking(), size) {
            (Some(decking), Some(Ok(section))) if !section.fits(decking) => {
                _ = self.left_out.insert(section.to_string())
            }
            (Some(_), Some(Err(other))) => _ = self.left_out.insert(excerpt(other)),
            _ if is_enabled == Some(false) => {
                self.notes.add_line("left out what is not enabled, on {}", record.row.number)
            }
            _ if record.get(Role::Type).is_some_and(|field| is_not_lumber(&field.cell.text)) => {
                self.notes
                    .add_line("left out sheets, edging and hardware, on {}", record.row.number);
            }
            (None, Some(Err(other))) if record.get(Role::Size).is_none() => {
                self.notes.add_quote("did not understand the size {}", other);
                return true;
            }
            _ => return true,
        }
        false
    }

    fn count(&mut self, field: &Field<'a>) -> Option<Option<u32>> {
        if field.name.is_empty() && field.cell.text.ends_with(".00") {
            self.notes.add_quote(
                "took {} as a count, though it is written like a price",
                &field.cell.text,
            );
        }
        let merged = ParseError::new(
            "the count is merged over several rows or lengths, so may be of each or of all",
            "unmerge it, and give each its own count",
        );
        self.read(field, None, |n, text| {
            if field.is_merged { Err(merged.clone()) } else { values::count(n, text) }
        })
    }

    /// The length in `field`, or those of its range, and their unit.
    fn lengths(
        &mut self,
        record: &Record<'a>,
        field: &Field<'a>,
        section: Option<Section>,
        is_uncounted: bool,
    ) -> Option<(Vec<Length>, LengthUnit)> {
        let (purpose, text) = (self.purpose, &field.cell.text);
        let mut unit = self.unit;
        if let Some(own) = record.get(Role::Unit) {
            unit = self.read(own, None, |_, text| values::unit(text, field))?.or(unit);
        }
        unit = unit
            .or(values::customary_unit(text, section, purpose).filter(|_| field.name.is_empty()));
        if unit.or(field.heading.unit).is_none() {
            unit = values::evident_unit(text, purpose);
            self.assumed = self.assumed.or(unit.map(|unit| (unit, field.row)));
        }
        let picker = match (is_uncounted, self.is_random) {
            (true, false) => Some(Picker::Buyer),
            (true, true) => purpose.decking().map(|_| Picker::Mill),
            (false, _) => None,
        };
        let read = self.read(field, unit, |n, text| values::lengths(n, text, purpose, picker));
        let (mut lengths, unit) = read?;
        if lengths.len() > 1 && picker == Some(Picker::Mill) {
            let sentence = "took the range {} as random lengths, yet to be ordered, in a mix that \
                is not stated; to state it, give `random` and `mix` in the job";
            self.notes.add_quote(sentence, text);
        } else if lengths.len() > 1 {
            let sentence = "took the range {} as a free choice of lengths, every 2 ft or 300 mm; \
                if the mill chooses them, write `random` before it";
            self.notes.add_quote(sentence, text);
        } else if let Some(inches) = record.get(Role::Inches) {
            lengths[0] =
                self.read(inches, None, |n, text| values::with_inches(n, text, lengths[0]))?;
        }
        Some((lengths, unit))
    }

    /// Of one of `entry`'s boards, whose row gives so many `lengths`; and the rate behind it.
    fn price(
        &mut self,
        record: &Record<'a>,
        entry: &Entry,
        unit: LengthUnit,
        lengths: usize,
    ) -> Option<(Option<Money>, Option<Rate>)> {
        let field = record.get(Role::Price).filter(|_| !self.purpose.is_parts());
        let Some(field) = field else { return Some((None, None)) };
        let per =
            record.get(Role::Per).map(|per| Basis::of(&per.cell.text).unwrap_or(Basis::Other));
        let (basis, so_far) = (per.or(field.heading.basis).or(self.basis), self.currency);
        let column =
            record.get(Role::Currency).map(|sign| Currency::named(&plain(&sign.cell.text)));
        let column = column.unwrap_or(Some(field.heading.currency));
        let volume =
            self.purpose.decking().map(Decking::volume).or(entry.section.and_then(Section::volume));
        let (money, currency, price) = self.read(field, None, |notation, text| {
            // A spreadsheet's accounting format shows zero as a dash.
            let text = if text.trim_matches(['$', ' ']) == "-" { "0" } else { text };
            let price = notation.price(text, basis)?;
            if lengths > 1 && price.basis.is_none_or(|basis| basis == Basis::Board) {
                let message = "a range of lengths has no one price by the board";
                return Err(ParseError::new(message, "say what the price buys, as in 2.10/LF"));
            }
            let currency = column.and_then(|column| price.currency.and(column)?.and(so_far));
            let mixed = || {
                ParseError::new(
                    "the prices differ in currency, or it is not known",
                    "give them all in one, or in none",
                )
            };
            let money = price.of_board(entry.length, unit.system(), volume)?;
            Ok((money, currency.ok_or_else(mixed)?, price))
        })?;
        self.currency = currency;
        match price.basis {
            Some(Basis::Board) => {}
            None if money == Money(0) => {}
            _ => self.based[usize::from(price.basis.is_none())].push(entry.line),
        }
        Some((Some(money), price.rate()))
    }

    /// What `parse` makes of `field`, or `None` with the reason recorded.
    fn read<T>(
        &mut self,
        field: &Field<'a>,
        unit: Option<LengthUnit>,
        parse: impl Fn(Notation, &str) -> Result<T, ParseError>,
    ) -> Option<T> {
        if field.cell.is_doubtful_zero {
            let sentence = "a formula on {} is saved as 0; if that is wrong, recalculate and save";
            self.notes.add_line(sentence, field.row.number);
        }
        self.reader.read(field.row, &field.cell, field.heading.unit.or(unit), parse)
    }

    fn refuse(&mut self, row: &Row, message: &str, cure: &str) -> Option<()> {
        self.reader.refuse(row, None, message, cure);
        None
    }

    /// Says what was assumed, and refuses an assumption that the rest of the sheet belies.
    pub fn review(&mut self) {
        if let Some((unit, row)) = self.assumed {
            if self.units.iter().any(|&other| other != unit) {
                let message = "this length is missing its unit, and the others differ in theirs";
                self.reader.refuse(row, None, message, "give every length its unit");
            }
            let name = if unit == LengthUnit::Foot { "feet" } else { "millimetres" };
            self.notes.add("lengths with no unit were taken as {}", name);
        }
        if self.basis.is_some() && self.entries.iter().all(|entry| entry.price.is_none()) {
            self.notes.add("a title speaks of prices, but {}", "none were read");
        }
        for &line in self.based[1].iter().filter(|_| !self.based[0].is_empty()) {
            self.notes
                .add_line("the price on {} was taken as by the board, unlike the others", line);
        }
        let has_counts = self.entries.iter().any(|entry| entry.count.is_some());
        let uncounted = self.entries.iter().filter(|entry| entry.count.is_none() && !entry.random);
        for Entry { line, .. } in uncounted {
            match (self.purpose, has_counts) {
                (Purpose::Tally { .. }, false) => {
                    self.notes.add("no count is given, so there is {}", "no limit")
                }
                (Purpose::Tally { .. }, true) => {
                    self.notes.add_line("no count was taken as no limit on {}", *line)
                }
                (Purpose::Parts(_), true) => {
                    self.notes.add_line("no count was taken as one on {}", *line)
                }
                // In the stock of `cut`, a blank count is the usual way to set no limit.
                _ => {}
            }
        }
        if let Some(name) = self.reader.table.guessed_encoding().filter(|_| self.purpose.is_parts())
        {
            self.notes.add("the file is not UTF-8, so its labels were read as {}", name);
        }
    }
}
