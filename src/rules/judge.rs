//! Holds a layup against each rule in turn. The roof is of one decking.

use super::checks::{CHECKS, Case, Check, Test, cantilever_length, length_mix};
use super::file::Terms;
use super::laid::LaidDeck;
use super::record::Record;
use super::{Compliance, Finding, Judgement, Rule, RuleSet, Status, site};
use crate::model::{Deck, Layup, Roof, Stock, Survey};

/// Holds `layup` against every rule.
pub fn judge(roof: &Roof, stock: &Stock, rules: &RuleSet, layup: &Layup) -> Judgement {
    verdict(&Case::new(roof, stock, rules, layup, false))
}

/// Judges the first courses of each deck. Neither the courses still to be laid nor the length
/// mix is held against them.
pub fn judge_so_far(roof: &Roof, stock: &Stock, rules: &RuleSet, layup: &Layup) -> Judgement {
    verdict(&Case::new(roof, stock, rules, layup, true))
}

/// The breaches that no layup of `roof` can avoid, less those that are waived.
pub fn survey(roof: &Roof, rules: &RuleSet) -> Vec<Finding> {
    let terms = rules.terms(roof);
    let checks = CHECKS.iter().filter(|check| !rules.is_waived(check.rule));
    let records = checks.filter_map(|check| surveyed(check, roof, &terms));
    in_order(records.flat_map(|record| record.findings).collect())
}

/// Where `deck` overhangs by more than a cantilever may, whatever its layup.
pub fn free_edges(rules: &RuleSet, deck: &Deck) -> Option<Survey> {
    let (terms, length) = (rules.file.terms(deck.decking.size.thickness), deck.shape.bounds()[1].x);
    let longest = |span| cantilever_length::longest(&terms, span).unwrap_or(length);
    let survey = || Survey::of(&deck.shape, &deck.courses, deck.decking.face, &longest);
    (!rules.is_waived(Rule::CantileverLength)).then(survey)?
}

impl<'a> Case<'a> {
    fn new(
        roof: &'a Roof,
        stock: &'a Stock,
        rules: &'a RuleSet,
        layup: &'a Layup,
        unfinished: bool,
    ) -> Self {
        let decks = roof.decks.iter().enumerate().map(|(index, deck)| {
            let given = layup.decks.get(index).map_or(&[][..], |deck| &deck.courses);
            LaidDeck::new(index, deck, given, unfinished)
        });
        let (terms, decks) = (rules.terms(roof), decks.collect());
        Self { roof, stock, rules, terms, layup, decks, unfinished }
    }
}

/// A record of what `check` finds in the roof alone, if its rule is in force.
fn surveyed(check: &Check, roof: &Roof, terms: &Terms) -> Option<Record> {
    let mut record = Record::new(check.provision(terms).filter(|_| check.bears_on(roof))?);
    for test in check.tests {
        let Test::Shape(test) = test else { continue };
        for (index, deck) in roof.decks.iter().enumerate() {
            if check.layups.contains(&deck.arrangement) {
                record.deck = Some(index);
                test(deck, terms, &mut record);
            }
        }
    }
    Some(record)
}

fn examined(check: &Check, case: &Case) -> Option<Record> {
    let mut record = surveyed(check, case.roof, &case.terms)?;
    for test in check.tests {
        match test {
            Test::Shape(_) => {}
            Test::Deck(test) => {
                for laid in case.decks_of(check.layups) {
                    record.deck = Some(laid.index);
                    test(laid, &case.terms, &mut record);
                }
            }
            Test::Job(test) => {
                record.deck = None;
                test(case, &mut record);
            }
        }
    }
    Some(record)
}

fn verdict(case: &Case) -> Judgement {
    let (mut findings, mut waived, mut compliance) = (Vec::new(), Vec::new(), Vec::new());
    for record in CHECKS.iter().filter_map(|check| examined(check, case)) {
        let rule = record.provision.rule;
        let status = if case.rules.is_waived(rule) {
            Status::Waived
        } else if !record.findings.is_empty() {
            Status::Breached
        } else if record.unchecked {
            Status::NotChecked
        } else {
            Status::Met
        };
        if status == Status::Waived { &mut waived } else { &mut findings }.extend(record.findings);
        compliance.push(Compliance {
            rule,
            clause: record.provision.clause,
            requirement: record.provision.requirement,
            tightest: record.tightest.map(|(_, reading)| reading),
            status,
        });
    }
    let decks: Vec<_> = case.decks.iter().map(|laid| site::facts(laid, &case.terms)).collect();
    Judgement {
        rule_set: case.rules.title().to_owned(),
        findings: in_order(findings),
        waived: in_order(waived),
        waivers: case.rules.waivers(),
        compliance,
        mix: length_mix::rows(case),
        notes: site::notes(case, &decks),
        fasteners: site::fasteners(case),
        decks,
    }
}

/// As a crew would walk the roof, with what concerns the whole job last.
pub(super) fn in_order(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.sort_by_key(|f| (f.deck.is_none(), f.deck, f.course, f.position, f.rule));
    findings
}
