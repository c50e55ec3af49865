//! What a load check finds, as data.

use super::calculation::Calculation;
use super::figures::Figures;
use super::omissions::Omissions;

/// From best to worst, so that a job's verdict is the greatest of its decks'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// Within every limit, on a layup that passed every rule.
    Confirmed,
    /// Within every limit, provided that the layup yet to be made passes its rules.
    Conditional,
    /// Within every limit, but a rule was waived or loosened, no design load was given, or the
    /// deck is beyond the range of a formula.
    Unconfirmed,
    /// A check that is required could not be made.
    Withheld,
    /// A limit is exceeded.
    Fails,
}

impl Verdict {
    /// Whether every required check was made and met.
    pub fn passes(self) -> bool {
        self < Self::Withheld
    }

    /// As JSON spells it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Conditional => "conditional",
            Self::Unconfirmed => "unconfirmed",
            Self::Withheld => "withheld",
            Self::Fails => "fails",
        }
    }

    /// Words to follow "Load".
    pub fn title(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Conditional => "passes, if the layup meets its rules",
            Self::Unconfirmed => "not confirmed",
            Self::Withheld => "NOT CHECKED",
            Self::Fails => "FAILS",
        }
    }
}

/// How far a load is from being confirmed, to compare the layups of one deck: the less the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shortfall {
    Passes(Verdict),
    /// With this use of the limit that governs.
    Fails {
        percent: u64,
    },
    Unchecked,
}

/// The load check of a whole roof.
#[derive(Clone, Debug, PartialEq)]
pub struct LoadCheck {
    /// In the order of the roof's decks.
    pub(crate) decks: Vec<DeckCheck>,
    pub(crate) omissions: Omissions,
}

impl LoadCheck {
    /// The worst of the decks' verdicts.
    pub(crate) fn verdict(&self) -> Verdict {
        self.decks.iter().map(|deck| deck.verdict).max().unwrap_or(Verdict::Withheld)
    }

    /// That of the worst deck.
    pub(crate) fn shortfall(&self) -> Shortfall {
        self.decks.iter().map(DeckCheck::shortfall).max().unwrap_or(Shortfall::Unchecked)
    }

    /// Whether every required check was made and met, on every deck.
    pub fn passes(&self) -> bool {
        self.verdict().passes()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct DeckCheck {
    pub name: String,
    pub verdict: Verdict,
    /// Sentences on why the load is neither confirmed nor simply too great.
    pub reasons: Vec<String>,
    /// `None` where no design values apply, as when the layup breaks its rules.
    pub figures: Option<Figures>,
    /// Sentences on what would pass, when the deck fails.
    pub remedies: Vec<String>,
    /// Sentences on what was assumed, such as that an odd bay is a simple span.
    pub notes: Vec<String>,
    pub calculation: Calculation,
}

impl DeckCheck {
    /// Of a deck that is granted no load, and so no figures.
    pub fn withheld(name: &str, reasons: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            verdict: Verdict::Withheld,
            reasons,
            figures: None,
            remedies: Vec::new(),
            notes: Vec::new(),
            calculation: Calculation::default(),
        }
    }

    /// Whether it is over a limit, or would be under the code's least load, or has a piece that
    /// would tip: faults that other joints might mend.
    pub fn is_weak(&self) -> bool {
        let tips = |figures: &Figures| {
            figures.hold_down.is_some()
                || figures.roof_minimum.as_ref().is_some_and(|least| least.tips)
        };
        !self.remedies.is_empty() || self.figures.as_ref().is_some_and(tips)
    }

    pub fn shortfall(&self) -> Shortfall {
        match &self.figures {
            _ if self.verdict.passes() => Shortfall::Passes(self.verdict),
            Some(figures) if self.verdict == Verdict::Fails => {
                Shortfall::Fails { percent: (figures.governing().ratio * 100.0).round() as u64 }
            }
            _ => Shortfall::Unchecked,
        }
    }

    /// Whether it differs from `other` in nothing but its name.
    pub fn is_like(&self, other: &Self) -> bool {
        Self { name: other.name.clone(), ..self.clone() } == *other
    }
}
