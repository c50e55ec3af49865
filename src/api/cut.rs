//! A cut list for any parts.

use std::path::Path;

use super::{
    File, Format, Input, InputError, Length, LengthUnit, Paper, ParseError, PlanOptions, Problem,
    Refusal, ReportError, Summary,
};
use crate::cut::{self, Order, Sawing};
use crate::input;
use crate::report::{self, lists::cut::json, lists::cut::text};
use crate::units::{Notation, Units};

/// A wider kerf is more likely a slip of unit than a saw.
const WIDEST_KERF: Length = Length::mm(13);

/// How the lists are read, and the boards sawn. A length may be a bare number, in `unit`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CutOptions {
    /// Of bare numbers, and of the JSON. By default inches, or millimetres for metric parts.
    pub unit: Option<LengthUnit>,
    /// The width of a saw cut. By default 1/8 in, or 3.2 mm.
    pub kerf: Option<String>,
    /// An offcut that is this long or longer is kept. By default 2 ft, or 600 mm.
    pub keep_from: Option<String>,
}

/// The parts that are wanted, and the boards that are to be had.
pub struct CutOrder {
    order: Order,
    warnings: Vec<String>,
}

impl CutOrder {
    /// Reads a table of `parts` and one of `stock`.
    pub fn read(parts: &Input, stock: &Input, options: &CutOptions) -> Result<Self, InputError> {
        let parts = input::cut::parts(&parts.file, options.unit)?;
        let stock = input::cut::stock(&stock.file, options.unit)?;
        let unit = options.unit.unwrap_or(match parts.unit.system() {
            Units::Imperial => LengthUnit::Inch,
            Units::Metric => LengthUnit::Millimetre,
        });
        let length = |flag: &str, text: &Option<String>| {
            let notation = Notation { unit: Some(unit), ..Notation::default() };
            let read = text.as_ref().map(|text| notation.length(text).map(|read| read.0));
            read.transpose().map_err(|ParseError { message, cure }| {
                InputError::from(Problem::new(format!("{flag}: {message}"), cure))
            })
        };
        let sawing = Sawing {
            kerf: length("--kerf", &options.kerf)?,
            keep_from: length("--keep-from", &options.keep_from)?,
        };
        let mut warnings = [parts.notes.as_slice(), &stock.notes].concat();
        if let Some(kerf) = sawing.kerf.filter(|&kerf| kerf > WIDEST_KERF) {
            let kerf = unit.system().length(kerf);
            warnings.push(format!("a kerf of {kerf} is wider than a saw's; check its unit"));
        }
        let order = Order::new(parts.rows, stock, sawing, unit)?;
        warnings.extend(order.warnings());
        Ok(Self { order, warnings })
    }

    /// The parts as they were understood. Show it, so that a misreading is seen.
    pub fn as_read(&self) -> String {
        text::echo(&self.order)
    }

    /// Likely slips, and anything that was left out. Show these to the user.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// The list of least cost or length that is found. The seed and `repeat` do not bear on it.
    pub fn cut(&self, options: &PlanOptions) -> Result<CutList<'_>, Refusal> {
        self.order.cut(&options.request.control, options.time_limit).map(CutList)
    }
}

/// Which parts are cut from each board.
pub struct CutList<'a>(cut::CutList<'a>);

impl CutList<'_> {
    /// The lists as CSV and the cutting diagram as PDF, where those are among the `formats`. The
    /// diagram is headed by `title`.
    pub fn render(
        &self,
        title: &str,
        formats: &[Format],
        paper: Option<Paper>,
    ) -> Result<Vec<File>, ReportError> {
        report::cut::files(&self.0, title, formats, paper).map(File::all)
    }

    /// The cuts and the shopping list. It names the `files`, if any were saved in `folder`.
    pub fn summary(&self, files: &[File], folder: &Path) -> Summary {
        let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
        let mut text = text::list(&self.0);
        if !names.is_empty() {
            text += &format!("\nWritten in {}: {}", folder.display(), names.join(", "));
        }
        Summary { text, data: json::list(&self.0, &names) }
    }
}
