//! The `[cutting]` and `[[stock]]` tables.

use serde_json::{Map, Value};

use super::file::{CuttingFile, StockFile};
use super::lot;
use super::sizes::{Served, Sizes};
use crate::input::boards;
use crate::input::stock::{Rows, too_long};
use crate::input::{File, Files, InputError, Key, Problem, Problems};
use crate::model::{Decking, DeckingId, MixShare, Roof, Stock, StockRow};
use crate::units::{Currency, Length, Price, Rate, Units, plain};

/// The stock's settings, with no rows yet.
pub fn cutting(file: &CuttingFile, has_site: bool, units: Units, problems: &mut Problems) -> Stock {
    /// The spares under `[site]`: one board in fifty, for a split or a miscut.
    const SITE_CULL: f64 = 0.02;
    let key = |name| Key::new("cutting").key(name);
    let mut length = |name, typed, usual: Length, most: Length| {
        let length = problems.optional(&key(name), typed)?;
        if length > most {
            let message = format!("`{name}` is over the limit of {}", units.length(most));
            problems.add(&key(name), message, "check its unit");
        } else if length > usual {
            problems.warn(&key(name), format!("{} is unusually large", units.length(length)));
        }
        Some(length)
    };
    let inch = Length::inches(1);
    let kerf = length("kerf", &file.kerf, inch / 2, inch * 2).unwrap_or(Stock::usual_kerf(units));
    let end_trim = length("end_trim", &file.end_trim, inch * 6, inch * 24).unwrap_or_default();
    let keep_from =
        problems.optional(&key("keep_from"), &file.keep_from).unwrap_or(Length::feet(4));
    let cull = problems.optional(&key("cull"), &file.cull);
    let cull = cull.map_or(if has_site { SITE_CULL } else { 0.0 }, |share| share.0);
    if cull > 0.25 {
        problems.warn(&key("cull"), "more than a quarter of the order will be spares");
    }
    Stock { rows: Vec::new(), kerf, end_trim, cull, keep_from }
}

const UNSIZED: &str = "the job has several deckings, and these boards are of only one";
const ONE_PRICE: &str = "this one price is taken for every size; give each size its own rows, or \
                         price them by the board foot";

/// Whether `rows`, which were written as one, give several deckings a price that is not by volume.
fn shares_a_price<'a>(rows: impl IntoIterator<Item = &'a (Origin, DeckingId, StockRow)>) -> bool {
    let is_flat = |row: &StockRow| row.price.is_some() && !row.rate.is_some_and(Rate::is_by_volume);
    let mut flat =
        rows.into_iter().filter(|(.., row)| is_flat(row)).map(|&(_, decking, _)| decking);
    flat.next().is_some_and(|first| flat.any(|other| other != first))
}

/// Where a stock row was written.
#[derive(PartialEq)]
enum Origin {
    Job(Key),
    Tally { file: String, line: usize },
}

/// Gathers the rows of the job and of its tallies.
pub struct Gatherer<'a> {
    sizes: &'a Sizes<'a>,
    units: Units,
    rows: Rows<Origin, DeckingId>,
    /// `None` once two prices differ in theirs.
    currency: Option<Currency>,
    /// How the tallies were read.
    pub notes: Vec<String>,
    /// Some rows came from a tally.
    pub tallied: bool,
}

impl<'a> Gatherer<'a> {
    /// Without any `sizes` the rows are checked, but no tally is read.
    pub fn new(sizes: &'a Sizes<'a>, units: Units) -> Self {
        Self {
            sizes,
            units,
            rows: Rows(Vec::new()),
            currency: Some(Currency::NONE),
            notes: Vec::new(),
            tallied: false,
        }
    }

    pub fn add_rows(&mut self, rows: &[StockFile], files: &dyn Files, problems: &mut Problems) {
        /// Each may be a large workbook.
        const MOST_TALLIES: usize = 20;
        let mut tallies = 0;
        for (index, row) in rows.iter().enumerate() {
            let key = Key::new("stock").index(index);
            let has_own = row.length.is_some()
                || row.actual.is_some()
                || row.count.is_some()
                || row.price.is_some()
                || row.random.is_some();
            for (name, is_given) in [("step", row.step.is_some()), ("mix", row.mix.is_some())] {
                if is_given && row.random.is_none() {
                    let cure = "give the range too, as in random = \"6ft to 20ft\"";
                    problems.add(&key.key(name), format!("`{name}` is for random lengths"), cure);
                }
            }
            if let Some(sign) = &row.currency {
                match Currency::named(&plain(sign)) {
                    Some(currency) => self.add_currency(currency),
                    None => problems.add(
                        &key.key("currency"),
                        format!("unknown currency `{sign}`"),
                        "write a sign or a code such as \"$\" or \"EUR\", or leave it out",
                    ),
                }
            }
            tallies += usize::from(row.file.is_some() || row.tally.is_some());
            let Some(served) = self.sizes.of(row.size.as_deref(), &key, problems) else { continue };
            match (&row.file, &row.tally) {
                (None, None) => self.add_to_each(row, &served, key, problems),
                _ if tallies > MOST_TALLIES => {
                    return problems.add(
                        &key,
                        format!("the job is over the limit of {MOST_TALLIES} tallies"),
                        "join some into one",
                    );
                }
                (Some(path), None) if !has_own => {
                    if let Some(file) = problems.file(&key.key("file"), path, files) {
                        self.add_tally(&file, &served, row.owned)
                            .unwrap_or_else(|error| problems.include(error));
                    }
                }
                (None, Some(text)) if !has_own => {
                    let key = key.key("tally");
                    let read = self.add_tally(
                        &File::new(key.to_string(), text.as_bytes()),
                        &served,
                        row.owned,
                    );
                    read.unwrap_or_else(|mut error| {
                        error
                            .problems
                            .iter_mut()
                            .for_each(|problem| problem.key = Some(key.path()));
                        problems.include(error);
                    });
                }
                _ => problems.add(
                    &key,
                    "a stock row is a length, a range, a file or a tally",
                    "give each its own [[stock]]",
                ),
            }
        }
    }

    fn add_to_each(
        &mut self,
        file: &StockFile,
        served: &Served,
        key: Key,
        problems: &mut Problems,
    ) {
        let deckings =
            if file.count.is_some() { served.counted.as_slice() } else { &served.uncounted };
        if served.uncounted.is_empty() {
            self.add_row(file, None, key.clone(), problems);
        } else if deckings.is_empty() {
            problems.add(&key, UNSIZED, self.sizes.choices());
        }
        let (before, rows) = (problems.count(), self.rows.0.len());
        for decking in deckings {
            if problems.count() == before {
                self.add_row(file, Some(decking), key.clone(), problems);
            }
        }
        if shares_a_price(&self.rows.0[rows..]) {
            problems.warn(&key.key("price"), ONE_PRICE);
        }
    }

    fn add_row(
        &mut self,
        file: &StockFile,
        decking: Option<&Decking>,
        key: Key,
        problems: &mut Problems,
    ) {
        let before = problems.count();
        let (name, lengths): (_, Vec<(Length, Option<MixShare>)>) = match &file.random {
            Some(range) => {
                let lengths = lot::lengths(file, range, &key, problems).into_iter().flatten();
                ("random", lengths.map(|(length, share)| (length, Some(share))).collect())
            }
            None => {
                let length = problems.positive(&key.key("length"), &file.length);
                ("length", length.map(|length| (length, None)).into_iter().collect())
            }
        };
        let actual =
            file.actual.as_ref().and_then(|_| problems.positive(&key.key("actual"), &file.actual));
        let price = problems.optional(&key.key("price"), &file.price);
        let rate = price.and_then(Price::rate);
        if file.random.is_some() && price.is_some() && rate.is_none() {
            let cure = "say what the price buys: write /LF, /BF, /MBF, /m or /m3 after it";
            problems.add(&key.key("price"), "random lengths have no one price by the board", cure);
        }
        for (length, random) in lengths {
            if problems.count() > before && random.is_some() {
                break;
            }
            // Without the decking a volume is unknown, and the job is refused for that.
            let price = price.zip(decking).and_then(|(price, decking)| {
                self.add_currency(price.currency);
                let each = price.of_board(length, self.units, Some(decking.volume()));
                each.map_err(|error| problems.add(&key.key("price"), error.message, error.cure))
                    .ok()
            });
            self.check_length(length, decking, file.count, &key.key(name), problems);
            if problems.count() == before {
                let (actual, count, owned) = (actual.unwrap_or(length), file.count, file.owned);
                let row =
                    StockRow { actual, count, price, rate, random, owned, ..StockRow::of(length) };
                let decking = decking.map(|decking| decking.id).unwrap_or_default();
                self.rows.0.push((Origin::Job(key.clone()), decking, StockRow { decking, ..row }));
            }
        }
    }

    fn check_length(
        &self,
        length: Length,
        decking: Option<&Decking>,
        count: Option<u32>,
        key: &Key,
        problems: &mut Problems,
    ) {
        if let Some(message) = decking.and_then(|decking| too_long(length, decking, self.units)) {
            problems.add(key, message, "check the length and its unit");
        } else if length < Length::inches(3) {
            problems.add(key, "this is too short to be a board", "check the length and its unit");
        } else if length < Length::feet(2) && count.is_none() {
            let length = self.units.length(length);
            problems.warn(key, format!("{length} is short for a board; is the unit right?"));
        }
    }

    /// With `owned`, every board of the tally is. Those whose size it does not give are of the
    /// deckings that are `served`.
    pub fn add_tally(
        &mut self,
        file: &File,
        served: &Served,
        owned: bool,
    ) -> Result<(), InputError> {
        let (all, before) = (self.sizes.all(), self.rows.0.len());
        let mut has_unsized = false;
        for &decking in &all {
            let tally = boards::read_one_of(file, decking, &all, self.units)?;
            for entry in &tally.rows {
                let sized = entry.section.filter(|_| all.len() > 1).map(|section| {
                    self.sizes.among(all.iter().copied().filter(|one| section.fits(one)).collect())
                });
                let own =
                    sized.as_ref().filter(|sized| sized.uncounted.len() == 1).unwrap_or(served);
                let deckings = match (entry.count, &own.counted) {
                    (None, _) => &own.uncounted[..],
                    (Some(_), Some(one)) if entry.section.is_none_or(|size| size.fits(one)) => {
                        std::slice::from_ref(one)
                    }
                    (Some(_), _) => {
                        let problem = Problem::new(UNSIZED, self.sizes.choices());
                        return Err(problem.in_file(&file.name).on_line(entry.line).into());
                    }
                };
                if deckings.contains(&decking) {
                    has_unsized |= entry.section.is_none() && entry.count.is_some();
                    let place = Origin::Tally { file: file.name.clone(), line: entry.line };
                    let row = StockRow {
                        decking: decking.id,
                        owned: owned || entry.owned,
                        ..entry.into()
                    };
                    self.rows.0.push((place, decking.id, row));
                }
            }
            let fresh = tally.notes.into_iter().filter(|note| !self.notes.contains(note));
            self.notes.extend(fresh.collect::<Vec<_>>());
            self.add_currency(tally.currency);
            self.tallied = true;
        }
        if let Some(taken) = served.counted.filter(|_| has_unsized && served.uncounted.len() > 1) {
            let (name, size) = (&file.name, taken.label_among(&all));
            self.notes
                .push(format!("{name}: counted boards of no stated size are taken as {size}"));
        }
        let mut added: Vec<_> = self.rows.0[before..].iter().collect();
        added.sort_by_key(
            |(place, ..)| if let Origin::Tally { line, .. } = place { *line } else { 0 },
        );
        if added.chunk_by(|a, b| a.0 == b.0).any(|line| shares_a_price(line.iter().copied())) {
            self.notes.push(format!("{}: {ONE_PRICE}", file.name));
        }
        Ok(())
    }

    fn add_currency(&mut self, currency: Currency) {
        self.currency = self.currency.and_then(|so_far| so_far.and(currency));
    }

    /// That the prices were typed with; none if they differ.
    pub fn currency(&self) -> Currency {
        self.currency.unwrap_or_default()
    }

    pub fn settle(&mut self, problems: &mut Problems) -> Vec<StockRow> {
        let written = std::mem::take(&mut self.rows.0);
        let declared: u64 = owned_boards(written.iter().map(|(.., row)| row));
        let mut refuse = |place: &Origin, message: String, cure: &str| match place {
            Origin::Job(key) => problems.add(key, message, cure),
            Origin::Tally { file, line } => {
                problems.include(Problem::new(message, cure).in_file(file).on_line(*line).into())
            }
        };
        let lots: Vec<_> = written.iter().filter(|(.., row)| row.random.is_some()).collect();
        let is_second = |(place, kind, _): &&&(Origin, _, _)| {
            lots.iter().find(|(_, other, _)| other == kind).is_some_and(|first| first.0 != *place)
        };
        if let Some((place, ..)) = lots.iter().find(is_second) {
            let message = "this is a second lot of random lengths in one size".to_owned();
            refuse(place, message, "keep one; to compare two suppliers, plan the job with each");
        }
        let rows = Rows(written).settle(refuse);
        let rows: Vec<_> = rows.into_iter().map(|(_, row)| row).collect();
        if self.currency.is_none() {
            let note = "the prices are in different currencies, and were compared as if in one";
            self.notes.push(note.to_owned());
        }
        if let taken @ 1.. = owned_boards(rows.iter()).saturating_sub(declared) {
            self.notes.push(format!("{taken} boards have no price, so they are taken as owned"));
        }
        rows
    }
}

/// The job's own rows, which a tally has replaced, if they order random lengths. A tally that they
/// name may be long gone, and that is no fault.
pub fn on_order(
    rows: &[StockFile],
    gatherer: &mut Gatherer<'_>,
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<Vec<StockRow>> {
    let mut unheeded = Problems::default();
    let is_said = rows.iter().any(|row| row.random.is_some());
    let problems = if is_said { problems } else { &mut unheeded };
    gatherer.add_rows(rows, files, problems);
    Some(gatherer.settle(problems)).filter(|rows| rows.iter().any(|row| row.random.is_some()))
}

fn owned_boards<'r>(rows: impl Iterator<Item = &'r StockRow>) -> u64 {
    rows.filter(|row| row.owned).filter_map(|row| row.count).map(u64::from).sum()
}

/// `rows` as the tables of a job's `stock` key.
pub fn to_document(rows: &[StockRow], roof: &Roof, units: Units, currency: Currency) -> Vec<Value> {
    let of_one = |rows: &[StockRow]| {
        let mut tables = tables(rows, units, currency);
        if let Some(size) = roof.label_if_several(rows[0].decking) {
            tables.iter_mut().for_each(|table| table["size"] = size.clone().into());
        }
        tables
    };
    rows.chunk_by(|a, b| a.decking == b.decking).flat_map(of_one).collect()
}

fn tables(rows: &[StockRow], units: Units, currency: Currency) -> Vec<Value> {
    let table = |row: &StockRow| {
        let keys = [
            ("length", Some(units.exact(row.length).into())),
            ("actual", (row.actual != row.length).then(|| units.exact(row.actual).into())),
            ("count", row.count.map(Value::from)),
            ("price", row.price.map(|price| price.amount().into())),
            (
                "currency",
                row.price.filter(|_| currency != Currency::NONE).map(|_| currency.sign().into()),
            ),
            ("owned", row.owned.then_some(true.into())),
        ];
        let given = keys.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?)));
        Value::Object(given.collect::<Map<_, _>>())
    };
    let (random, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.random.is_some());
    others.into_iter().map(table).chain(lot::to_document(&random, units, currency)).collect()
}
