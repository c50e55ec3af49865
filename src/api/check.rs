//! Judging a layup that was made elsewhere.

use super::{InputError, Job, Length};
use crate::input::{self, File};
use crate::report::lists::findings;
use crate::rules::Finding;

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
    let job = &mut job.0.clone();
    let (layup, warnings) = input::layup::to_judge(&File::new(name, contents), job)?;
    let judgement = job.judge(&layup);
    let breach = |finding: &Finding| Breach {
        rule: finding.rule.to_string(),
        clause: finding.clause.clone(),
        deck: finding.deck,
        course: finding.course.map(|index| index + 1),
        position: finding.position,
        message: finding.message.text(job.units),
    };
    Ok(Check {
        breaches: judgement.findings.iter().map(breach).collect(),
        waived: judgement.waived.iter().map(breach).collect(),
        verdict: findings::verdict(&judgement),
        warnings,
    })
}
