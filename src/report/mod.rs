//! A plan or a cut list as sheets, lists and data files. Touches no file.

pub mod cut;
pub mod lists;
pub mod sheets;

use std::error::Error;

use rayon::prelude::*;

use crate::job::Job;
use crate::model::Layup;
use crate::plan::Plan;
use crate::rules::Judgement;
use crate::structure::LoadCheck;
use lists::{cad, csv_file, quote, shop, workbook};
use sheets::{Paper, Reader};

/// The one file that is always made, since every other can be drawn again from it.
pub const PLAN_FILE: &str = "plan.json";
/// The one file that may not hold all of its lists.
pub const WORKBOOK_FILE: &str = "plan.xlsx";

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// The plan itself, which is always written
    Json,
    /// Each sheet, and a drawing of each deck
    Svg,
    /// The whole print pack, and the sheets for the site, the shop and the engineer
    Pdf,
    /// Each list
    Csv,
    /// The lists as one workbook
    Xlsx,
    /// The layup at true scale, for CAD
    Dxf,
    /// The schedule as one page for a phone
    Html,
}

impl Format {
    /// What is made unless other formats are asked for.
    pub(crate) const USUAL: [Self; 6] =
        [Self::Json, Self::Svg, Self::Pdf, Self::Csv, Self::Xlsx, Self::Html];
}

/// Which files to make.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// `plan.json` is made whether it is listed or not.
    pub formats: Vec<Format>,
    /// The paper, and the sheets that are made on request. The pick list is a list too.
    pub sheets: sheets::Options,
}

impl Default for Options {
    fn default() -> Self {
        Self { formats: Format::USUAL.into(), sheets: sheets::Options::default() }
    }
}

/// A file could not be made.
#[derive(Debug, thiserror::Error)]
#[error("error: cannot make {name}: {source}\n  = help: leave that format out")]
pub struct ReportError {
    name: String,
    source: Box<dyn Error + Send + Sync>,
}

/// Each file's name and bytes.
pub type Files = Vec<(String, Vec<u8>)>;

/// What was made.
pub struct Report {
    pub files: Files,
    /// What the workbook could not hold, each as a sentence.
    pub left_out: Vec<String>,
}

/// The files of `plan`. No name has a folder in it, and the same plan
/// always gives the same bytes.
pub fn files(plan: &Plan, options: &Options) -> Result<Report, ReportError> {
    let stored = file(PLAN_FILE, lists::json::stored(plan))?;
    let (sheets, lists) = rayon::join(|| sheet_files(plan, options), || list_files(plan, options));
    let lists = lists?;
    let files = [stored].into_iter().chain(sheets?).chain(lists.files).collect();
    Ok(Report { files, ..lists })
}

/// A layup with its breaches marked.
pub fn breaches(
    job: &Job,
    layup: &Layup,
    judgement: &Judgement,
    paper: Option<Paper>,
) -> Result<Files, ReportError> {
    let pack = sheets::breaches(job, layup, judgement, paper);
    // The prefix keeps them apart from a plan's own sheets in the same folder.
    let svgs = pack.svgs().into_iter();
    let svgs = svgs.map(|svg| (format!("check-{}", svg.file_name), svg.text.into_bytes()));
    Ok([file("check.pdf", pack.pdf())?].into_iter().chain(svgs).collect())
}

/// The load check of a job that has no layup yet.
pub fn calculation(
    job: &Job,
    loads: &LoadCheck,
    paper: Option<Paper>,
) -> Result<Files, ReportError> {
    Ok(vec![file("calculation.pdf", sheets::calculation(job, loads, paper).pdf())?])
}

fn sheet_files(plan: &Plan, options: &Options) -> Result<Files, ReportError> {
    let [pdf, svg] = [Format::Pdf, Format::Svg].map(|format| options.formats.contains(&format));
    if !pdf && !svg {
        return Ok(Vec::new());
    }
    let pack = sheets::pack(plan, &options.sheets);
    let readers = [None].into_iter().chain(Reader::ALL.map(Some)).filter(|_| pdf);
    let pdf_for = |reader: Option<Reader>| match reader {
        None => file("plan.pdf", pack.pdf()),
        Some(reader) => file(&format!("{}.pdf", reader.name()), pack.pdf_for(reader)),
    };
    let (pdfs, svgs) = rayon::join(
        || readers.collect::<Vec<_>>().into_par_iter().map(pdf_for).collect::<Result<Files, _>>(),
        || if svg { pack.svgs() } else { Vec::new() },
    );
    let svgs = svgs.into_iter().map(|svg| (svg.file_name, svg.text.into_bytes()));
    let quote = pdf.then(|| file("quote.pdf", sheets::quote(plan, options.sheets.paper).pdf()));
    Ok(pdfs?.into_iter().chain(quote.transpose()?).chain(svgs).collect())
}

fn list_files(plan: &Plan, options: &Options) -> Result<Report, ReportError> {
    let wants = |format| options.formats.contains(&format);
    let (mut files, mut left_out) = (Vec::new(), Vec::new());
    if wants(Format::Csv) || wants(Format::Xlsx) {
        let mut tables = [quote::table, shop::order, shop::fasteners, shop::cut_list, shop::pieces]
            .map(|table| table(plan))
            .to_vec();
        tables.extend(options.sheets.pick_list.then(|| shop::pick_list(plan)));
        let left_over = shop::left_over(plan);
        if wants(Format::Csv) {
            let warning = plan.verdict().warns().then(|| plan.verdict().to_string());
            let stamps = [("plan", plan.id()), ("warning", warning.as_deref().unwrap_or(""))];
            for table in tables.iter().chain([&shop::saw_stop(plan)]) {
                files.push(file(&table.file_name(), csv_file::write(table, &stamps))?);
            }
            // The tally is read by the next job, so it has no column that it can do without.
            let stamps = if warning.is_some() { &stamps[1..] } else { &[] };
            files.push(file(&left_over.file_name(), csv_file::write(&left_over, stamps))?);
        }
        if wants(Format::Xlsx) {
            tables.push(left_over);
            files.push(file(WORKBOOK_FILE, workbook::write(plan, &tables))?);
            left_out = workbook::left_out(&tables);
        }
    }

    if wants(Format::Dxf) {
        files.push(("layup.dxf".to_owned(), cad::write(plan)));
    }
    if wants(Format::Html) {
        files.push(file("crew.html", sheets::phone_page(plan))?);
    }
    Ok(Report { files, left_out })
}

pub fn file(
    name: &str,
    made: Result<Vec<u8>, impl Into<Box<dyn Error + Send + Sync>>>,
) -> Result<(String, Vec<u8>), ReportError> {
    match made {
        Ok(bytes) => Ok((name.to_owned(), bytes)),
        Err(error) => Err(ReportError { name: name.to_owned(), source: error.into() }),
    }
}
