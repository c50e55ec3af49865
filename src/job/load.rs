//! The load check of a job, with a layup or before there is one.

use super::Job;
use crate::model::{Arrangement, Chosen, Layup};
use crate::structure::{self, DeckCheck, LoadCheck, Standing, Verdict};

impl Job {
    /// `standings` has one entry for each deck.
    pub(crate) fn check_load(&self, layup: Option<&Layup>, standings: &[Standing]) -> LoadCheck {
        let decks = self.roof.decks.iter();
        let rules: Vec<_> = decks.map(|deck| self.rules_of(deck.decking.id)).collect();
        structure::check(&self.roof, &self.design, &rules, layup, standings, self.units)
    }

    /// Checks every deck with no layup. One that cannot be laid to its rules gets no figures, and
    /// one that is left to the planner is checked in an arrangement that would carry it.
    pub(crate) fn check_before_laying(&self) -> LoadCheck {
        if self.open_decks().next().is_none() {
            return self.check_as_arranged();
        }
        let mut arranged = self.clone();
        for deck in self.open_decks() {
            arranged.roof.decks[deck].arrangement = self.part(vec![deck]).job.likely_arrangement();
        }
        let mut check = arranged.check_as_arranged();
        for deck in self.open_decks() {
            let (title, check) =
                (arranged.roof.decks[deck].arrangement.title(), &mut check.decks[deck]);
            let note = match check.verdict.passes() {
                true => format!("The layup is chosen when the job is planned. Here it is {title}."),
                false => format!("No layup passes, and {title} comes nearest."),
            };
            check.reasons.insert(0, note);
        }
        check
    }

    fn check_as_arranged(&self) -> LoadCheck {
        let standing =
            if self.rules.waivers().is_empty() { Standing::NotLaidOut } else { Standing::Waived };
        let mut check = self.check_load(None, &vec![standing; self.roof.decks.len()]);
        let mut findings = self.survey();
        findings.dedup_by_key(|finding| (finding.deck, finding.rule));
        for (index, deck) in check.decks.iter_mut().enumerate() {
            let own = findings.iter().filter(|found| found.deck.is_none_or(|only| only == index));
            let reasons = own.map(|found| {
                format!("No layup can meet `{}`: {}.", found.rule, found.message.text(self.units))
            });
            let reasons: Vec<_> = reasons.collect();
            if !reasons.is_empty() {
                *deck = DeckCheck::withheld(&deck.name, reasons);
            }
        }
        check
    }

    /// For a job of one deck: the first arrangement that carries it, or else the nearest.
    fn likely_arrangement(mut self) -> Arrangement {
        self.roof.decks[0].chosen = Chosen::ByJob;
        let mut tried = Vec::new();
        for arrangement in Arrangement::AITC {
            self.roof.decks[0].arrangement = arrangement;
            let check = self.check_as_arranged();
            if check.verdict() <= Verdict::Conditional {
                return arrangement;
            }
            tried.push((check.shortfall(), arrangement));
        }
        tried.into_iter().min().map(|(_, arrangement)| arrangement).unwrap_or_default()
    }
}
