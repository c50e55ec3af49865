//! A job before the judge, decking by decking.

use std::cmp::Ordering;

use super::{Job, Part};
use crate::model::{Arrangement, Chosen, Deck, Layup, Survey};
use crate::rules::{self, Finding, Judgement};

impl Job {
    /// Holds `layup` against every rule.
    pub(crate) fn judge(&self, layup: &Layup) -> Judgement {
        self.judge_parts(layup, |job, layup| rules::judge(&job.roof, &job.stock, &job.rules, layup))
    }

    /// See [`rules::judge_so_far`].
    pub(crate) fn judge_so_far(&self, layup: &Layup) -> Judgement {
        self.judge_parts(layup, |job, layup| {
            rules::judge_so_far(&job.roof, &job.stock, &job.rules, layup)
        })
    }

    fn judge_parts(&self, layup: &Layup, judge: impl Fn(&Job, &Layup) -> Judgement) -> Judgement {
        if !self.has_several_deckings() {
            return judge(self, layup);
        }
        let judged = |part: Part| (judge(&part.job, &part.of(layup)), part.decks);
        rules::join(&self.roof, &self.stock, layup, self.parts().into_iter().map(judged).collect())
    }

    /// The breaches that no layup can avoid, less those that are waived.
    pub(crate) fn survey(&self) -> Vec<Finding> {
        if !self.has_several_deckings() {
            return rules::survey(&self.roof, &self.rules);
        }
        let surveyed = |Part { job, decks, .. }: Part| {
            let in_job =
                move |found: Finding| Finding { deck: found.deck.map(|i| decks[i]), ..found };
            job.survey().into_iter().map(in_job)
        };
        self.parts().into_iter().flat_map(surveyed).collect()
    }

    /// Where the members that the job lists for `deck` leave an edge too far out. Square supports
    /// are left to `cantilever-length` and the load check, and so are the eaves and rakes of a
    /// placed deck whose layup may overhang that far.
    pub(crate) fn free_edges(&self, deck: &Deck) -> Option<Survey> {
        let rules = self.rules_of(deck.decking.id);
        let is_barred = deck.chosen != Chosen::NotYet && deck.arrangement.has_joints_in_bays();
        let is_surveyed = !deck.shape.listed.is_empty() && (is_barred || deck.placement.is_none());
        is_surveyed.then(|| rules::free_edges(rules, deck))?
    }

    /// Takes each deck that is left to the planner, and that `layup` has begun, to be in the
    /// arrangement whose rules it breaks least. Returns those decks.
    pub(crate) fn recognise(&mut self, layup: &Layup) -> Vec<usize> {
        let is_begun =
            |deck: usize| layup.decks.get(deck).is_some_and(|laid| !laid.courses.is_empty());
        let begun: Vec<_> = self.open_decks().filter(|&deck| is_begun(deck)).collect();
        for &deck in &begun {
            let mut part = self.part(vec![deck]);
            let laid = part.of(layup);
            let breaches = |arrangement| {
                part.job.roof.decks[0].arrangement = arrangement;
                (part.job.judge_so_far(&laid).findings.len(), arrangement)
            };
            // A layup that has a pattern may meet the looser rules of one that has none.
            let stricter = |a: Arrangement, b: Arrangement| -> Ordering {
                let looseness = |one: Arrangement| (!one.is_patterned(), one.has_joints_in_bays());
                looseness(a).cmp(&looseness(b))
            };
            let tried = Arrangement::ALL.map(breaches).into_iter();
            let least = tried.min_by(|a, b| a.0.cmp(&b.0).then(stricter(a.1, b.1)));
            let deck = &mut self.roof.decks[deck];
            deck.arrangement = least.map_or(deck.arrangement, |(_, arrangement)| arrangement);
            deck.chosen = Chosen::AsBest { why: None };
        }
        begun
    }
}
