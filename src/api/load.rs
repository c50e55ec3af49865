//! The load check.

use super::{File, Job, Paper, ReportError, Summary, Verdict};
use crate::report::{self, lists::loads};
use crate::structure::{DeckCheck, LoadCheck};

/// The load check of a whole roof.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// The worst of the decks' verdicts.
    pub verdict: Verdict,
    /// In the order of [`Job::decks`].
    pub decks: Vec<DeckLoad>,
    /// Sentences on what is left to the engineer of record.
    pub not_checked: Vec<String>,
}

/// Loads are uniform, normal to the deck, and include its own weight. They are `None` where no
/// design values apply.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeckLoad {
    /// Whether the deck carries its load.
    pub verdict: Verdict,
    /// The load of the governing combination.
    pub design_psf: Option<f64>,
    /// The greatest load of that combination that meets every limit.
    pub allowable_psf: Option<f64>,
    /// The id of the limit that sets the allowable load, such as `bending`.
    pub allowable_by: Option<String>,
    /// Sentences on why the load is not confirmed, what was assumed, and what would pass.
    pub notes: Vec<String>,
}

/// Checks a job's loads with no layup, so the verdict is at best [`Verdict::Conditional`].
pub fn load(job: &Job) -> Load {
    Calculation::of(job).load()
}

/// The load check of a job with no layup, to be printed or drawn.
#[derive(Clone, Debug)]
pub struct Calculation<'a> {
    job: &'a crate::job::Job,
    check: LoadCheck,
}

impl<'a> Calculation<'a> {
    /// Checks the loads of `job`, which needs no stock.
    pub fn of(job: &'a Job) -> Self {
        Self { job: &job.0.job, check: job.0.job.check_before_laying() }
    }

    /// The result as data.
    pub fn load(&self) -> Load {
        Load::new(&self.check)
    }

    /// Whether no limit is exceeded, and no load is withheld.
    pub fn passes(&self) -> bool {
        self.check.passes()
    }

    /// Each deck's limits; if `worked`, with each formula and its numbers.
    pub fn summary(&self, worked: bool) -> Summary {
        let (roof, units) = (&self.job.roof, self.job.units);
        let data = if worked { loads::worked_json } else { loads::json }(&self.check, roof, units);
        Summary { text: loads::text(&self.check, units, worked), data }
    }

    /// `calculation.pdf`, which begins with the roof plan if the decks are placed.
    pub fn render(&self, paper: Option<Paper>) -> Result<Vec<File>, ReportError> {
        report::calculation(self.job, &self.check, paper).map(File::all)
    }
}

impl Load {
    pub(super) fn new(check: &LoadCheck) -> Self {
        let deck = |deck: &DeckCheck| {
            let figures = deck.figures.as_ref();
            DeckLoad {
                verdict: deck.verdict,
                design_psf: figures.map(|figures| figures.design.0),
                allowable_psf: figures.map(|figures| figures.allowable_total.0),
                allowable_by: figures.map(|figures| figures.allowable_by.id().to_owned()),
                notes: [&deck.reasons[..], &deck.notes, &deck.remedies].concat(),
            }
        };
        let decks = check.decks.iter().map(deck).collect();
        Self { verdict: check.verdict(), decks, not_checked: check.omissions.sentences() }
    }
}
