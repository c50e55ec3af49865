//! Finished sheets, and the names of their files.

use std::collections::BTreeSet;
use std::iter::repeat_n;

use rayon::prelude::*;

use super::layout::Draft;
use super::page::pdf::PdfError;
use super::page::{Page, pdf, svg};
use super::title_block::TitleBlock;

/// The most characters of a name that go into a file's name.
const LONGEST_STEM: usize = 48;

/// One of those who have a PDF of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reader {
    Site,
    Shop,
    Engineer,
}

impl Reader {
    pub const ALL: [Self; 3] = [Self::Site, Self::Shop, Self::Engineer];

    pub fn name(self) -> &'static str {
        match self {
            Self::Site => "site",
            Self::Shop => "shop",
            Self::Engineer => "engineer",
        }
    }
}

/// Successive sheets, and whom they are for.
#[derive(Debug)]
pub struct Section {
    pub readers: &'static [Reader],
    pub drafts: Vec<Draft>,
}

/// Numbered sheets on one paper, and a drawing of each deck on a sheet as large as it needs.
#[derive(Clone, Debug)]
pub struct Pack {
    title: String,
    pub(super) sheets: Vec<Page>,
    /// Of each sheet.
    readers: Vec<&'static [Reader]>,
    pub(super) drawings: Vec<Page>,
}

/// One SVG file.
#[derive(Clone, Debug)]
pub struct Svg {
    /// Safe on every system, and with no folder in it.
    pub file_name: String,
    pub text: String,
}

impl Pack {
    /// `labels` follow the sections, are for the shop, and have no title block.
    pub(super) fn new(
        block: &TitleBlock,
        sections: Vec<Section>,
        labels: Vec<Page>,
        drawings: Vec<Page>,
    ) -> Self {
        let readers =
            sections.iter().flat_map(|section| repeat_n(section.readers, section.drafts.len()));
        let readers: Vec<_> = readers.chain(repeat_n(&[Reader::Shop][..], labels.len())).collect();
        let (count, drafts) =
            (readers.len(), sections.into_iter().flat_map(|section| section.drafts));
        let sheets = (1..).zip(drafts).map(|(number, draft)| block.sheet(draft, number, count));
        Self { title: block.title(), sheets: sheets.chain(labels).collect(), readers, drawings }
    }

    /// The drawing of each deck, named after it, and then each sheet.
    pub fn svgs(&self) -> Vec<Svg> {
        let digits = self.sheets.len().to_string().len().max(2);
        let sheets = self.sheets.iter().enumerate();
        let sheets =
            sheets.map(|(i, page)| format!("sheet-{:0digits$}-{}", i + 1, stem(&page.title)));
        let mut used = BTreeSet::new();
        let names = self.drawings.iter().map(|page| stem(&page.title)).chain(sheets).map(|stem| {
            let others = (2..).map(|number| format!("{stem}-{number}"));
            let free =
                [stem.clone()].into_iter().chain(others).find(|name| used.insert(name.clone()));
            format!("{}.svg", free.expect("the numbers do not run out"))
        });
        let pages: Vec<_> = names.zip(self.drawings.iter().chain(&self.sheets)).collect();
        pages
            .into_par_iter()
            .map(|(file_name, page)| Svg { file_name, text: svg::render(page) })
            .collect()
    }

    /// Every numbered sheet.
    pub fn pdf(&self) -> Result<Vec<u8>, PdfError> {
        pdf::render(&self.title, self.sheets.iter())
    }

    /// The sheets for `reader`, under the numbers that they have in the whole pack.
    pub fn pdf_for(&self, reader: Reader) -> Result<Vec<u8>, PdfError> {
        pdf::render(&format!("{}: {}", self.title, reader.name()), self.sheets_for(reader))
    }

    pub(super) fn sheets_for(&self, reader: Reader) -> impl Iterator<Item = &Page> {
        let sheets = self.sheets.iter().zip(&self.readers);
        sheets.filter(move |(_, readers)| readers.contains(&reader)).map(|(sheet, _)| sheet)
    }
}

/// The letters and digits of `name` in lower case, with a hyphen between its words.
fn stem(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(LONGEST_STEM).collect();
    let stem = stem.trim_end_matches('-');
    // Windows keeps these for its devices, whatever the extension.
    let port = stem.strip_prefix("com").or_else(|| stem.strip_prefix("lpt"));
    let is_device = ["con", "prn", "aux", "nul"].contains(&stem)
        || port.is_some_and(|number| number.chars().count() == 1);
    match stem {
        "" => "deck".to_owned(),
        _ if is_device => format!("{stem}-deck"),
        _ => stem.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::super::page::{Canvas, pt};
    use super::*;

    #[test]
    fn a_name_is_never_a_path_a_device_or_the_name_of_another_file() {
        let page = |title: &str| Page {
            title: title.into(),
            size: pt(9.0, 9.0),
            canvas: Canvas::default(),
        };
        let decks = ["North slope", "NORTH/slope", "../..", "Con", "=Église <2>", "Sheet 01 Cover"];
        let pack = Pack {
            title: String::new(),
            sheets: vec![page("Cover")],
            readers: vec![&Reader::ALL],
            drawings: decks.map(page).into(),
        };
        let names: Vec<_> = pack.svgs().into_iter().map(|svg| svg.file_name).collect();
        let stems = [
            "north-slope",
            "north-slope-2",
            "deck",
            "con-deck",
            "église-2",
            "sheet-01-cover",
            "sheet-01-cover-2",
        ];
        assert_eq!(names, stems.map(|stem| format!("{stem}.svg")));
    }
}
