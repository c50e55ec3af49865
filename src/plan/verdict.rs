//! One verdict on a plan, for every output to print.

use std::fmt;

use crate::structure::{self, Standing};

/// Whether a plan meets its rules and carries its load.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The worst of the decks. Only courses that were already laid can be in breach.
    pub rules: Standing,
    /// The worst of the decks.
    pub load: structure::Verdict,
    /// The ids of the rules that the job waives.
    pub waivers: Vec<String>,
    /// The ids of the rules that could not be held against courses that were already laid.
    pub unchecked: Vec<String>,
    /// It is of a trial delivery of random lengths, whose boards do not exist.
    pub is_trial: bool,
}

impl Verdict {
    /// Whether nothing fails. The load may still be unconfirmed.
    pub fn passes(&self) -> bool {
        self.rules != Standing::Breached && self.load.passes()
    }

    /// Whether a list or a sheet must carry the verdict as a warning.
    pub fn warns(&self) -> bool {
        self.is_trial || !self.is_clean()
    }

    /// Whether every rule is met and the load is confirmed.
    pub fn is_clean(&self) -> bool {
        self.rules == Standing::Passed && self.load == structure::Verdict::Confirmed
    }

    /// Words to follow "Rules".
    pub fn rules_title(&self) -> String {
        let broken = self.rules == Standing::Breached;
        let mut words =
            if broken { "BROKEN in the courses already laid" } else { "met" }.to_owned();
        if !self.waivers.is_empty() {
            words += &format!(", with {} WAIVED", self.waivers.join(", "));
        }
        if !self.unchecked.is_empty() {
            words += &format!("; {} NOT CHECKED in the laid courses", self.unchecked.join(", "));
        }
        words
    }
}

/// "Rules met. Load confirmed."
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rules {}. Load {}.", self.rules_title(), self.load.title())?;
        f.write_str(if self.is_trial { " Trial delivery: NOT FOR LAYING." } else { "" })
    }
}
