//! Judging a layup that was made elsewhere.

use super::{File, Input, InputError, Job, Length, Paper, ReportError, Summary};
use crate::input;
use crate::model::Layup;
use crate::report::{self, lists::findings};
use crate::rules::{Finding, Judgement};

/// What the judge found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// Every breach of a rule in force.
    pub breaches: Vec<Breach>,
    /// Breaches of the rules that the job waives.
    pub waived: Vec<Breach>,
    /// One sentence on the whole, which names any rule that was waived or could not be checked.
    pub verdict: String,
    /// What could not be held against the stock, and any layup that had to be inferred.
    pub warnings: Vec<String>,
}

impl Check {
    /// Whether no rule in force is broken.
    pub fn passes(&self) -> bool {
        self.breaches.is_empty()
    }
}

/// One place where a rule is broken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breach {
    /// The rule's id, such as `stagger`.
    pub rule: String,
    /// Its clause in the standard.
    pub clause: String,
    /// An index into [`Job::decks`], unless the breach is of the whole job.
    pub deck: Option<usize>,
    /// Counted from 1, as on the drawings.
    pub course: Option<usize>,
    /// From the deck's left end.
    pub position: Option<Length>,
    /// What was measured and what the limit is, in the job's units.
    pub message: String,
}

/// Judges a layup against the job's rules. `contents` are those of a `plan.json`, or of a table with
/// a row of piece lengths for each course; `name` is for error messages.
pub fn check(job: &Job, name: &str, contents: impl Into<Vec<u8>>) -> Result<Check, InputError> {
    Ok(Inspection::of(job, &Input::new(name, contents))?.check())
}

/// A layup that was made elsewhere, with the judge's findings, to be printed or drawn.
#[derive(Clone, Debug)]
pub struct Inspection {
    job: crate::job::Job,
    layup: Layup,
    judgement: Judgement,
    warnings: Vec<String>,
}

impl Inspection {
    /// Of a whole roof. `layup` is a `plan.json`, or a table of piece lengths by course.
    pub fn of(job: &Job, layup: &Input) -> Result<Self, InputError> {
        Self::judged(job, layup, crate::job::Job::judge)
    }

    /// Of its first courses: the rest, and the length mix, are not held against it.
    pub fn so_far(job: &Job, layup: &Input) -> Result<Self, InputError> {
        Self::judged(job, layup, crate::job::Job::judge_so_far)
    }

    fn judged(
        job: &Job,
        layup: &Input,
        judge: fn(&crate::job::Job, &Layup) -> Judgement,
    ) -> Result<Self, InputError> {
        let mut job = job.0.job.clone();
        let (layup, warnings) = input::layup::to_judge(&layup.file, &mut job)?;
        Ok(Self { judgement: judge(&job, &layup), job, layup, warnings })
    }

    /// The findings as data.
    pub fn check(&self) -> Check {
        let breach = |finding: &Finding| Breach {
            rule: finding.rule.to_string(),
            clause: finding.clause.clone(),
            deck: finding.deck,
            course: finding.course.map(|index| index + 1),
            position: finding.position,
            message: finding.message.text(self.job.units),
        };
        Check {
            breaches: self.judgement.findings.iter().map(breach).collect(),
            waived: self.judgement.waived.iter().map(breach).collect(),
            verdict: findings::verdict(&self.judgement),
            warnings: self.warnings.clone(),
        }
    }

    /// How many courses and pieces were read, in words. Show it, so that a misreading is seen.
    pub fn as_read(&self) -> String {
        use report::lists::words::counted;
        let courses = self.layup.decks.iter().flat_map(|deck| &deck.courses);
        let (courses, pieces) = (courses.filter(|laid| !laid.is_empty()), self.layup.pieces());
        format!("{} and {}", counted(courses.count(), "course"), counted(pieces.count(), "piece"))
    }

    /// Every breach, and the verdict.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.job, &self.judgement)
    }

    /// The layup with its breaches marked: `check.pdf`, and then each sheet as SVG.
    pub fn render(&self, paper: Option<Paper>) -> Result<Vec<File>, ReportError> {
        report::breaches(&self.job, &self.layup, &self.judgement, paper).map(File::all)
    }
}

impl Summary {
    pub(super) fn of(job: &crate::job::Job, judgement: &Judgement) -> Self {
        Self { text: findings::text(job, judgement), data: findings::json(job, judgement) }
    }
}
