//! The gate that every plan passes: the judge, then the load check.

use std::collections::BTreeSet;

use super::id::id;
use super::kept::new_boards;
use super::split::{self, Draft};
use super::{Economy, Kept, Plan, Takeoff, Verdict};
use crate::job::Job;
use crate::model::{Arrangement, Layup, Stock};
use crate::optimise::{Refusal, Request};
use crate::rules::{self, Finding, Judgement, Rule, Status};
use crate::structure::{DeckCheck, Standing};

/// A layup that breaks its rules, and so is no plan.
#[derive(Clone, Debug)]
pub struct Rejected {
    pub job: Job,
    pub judgement: Judgement,
}

/// Plans a job of one decking, each deck in the arrangement that it has.
pub(super) fn as_arranged(job: &Job, request: &Request) -> Result<Plan, Refusal> {
    let unavoidable = job.survey();
    if !unavoidable.is_empty() {
        return Err(Refusal {
            cures: members_to_add(job, &unavoidable).into_iter().collect(),
            ..Refusal::impossible(told(job, &unavoidable))
        });
    }
    if !Kept::of(&request.laid).is_empty() {
        let mut laid = job.judge_so_far(&request.laid);
        laid.findings.retain(|finding| finding.rule == Rule::Coverage);
        if !laid.passes() {
            let reason = format!("The laid joints cannot be placed. {}", told(job, &laid.findings));
            let cures = vec!["Check the lengths of the pieces that are laid.".to_owned()];
            return Err(Refusal { cures, ..Refusal::impossible(reason) });
        }
    }

    let plan = judged(job, split::lay(job, request)?, request)?;
    Ok(strengthened(&plan, request).unwrap_or(plan))
}

/// A piece over one bay sags the most, and may tip under an overhang. So where the load on a deck
/// that is laid on supports is not confirmed, this is the plan with no such piece, if that helps.
fn strengthened(plan: &Plan, request: &Request) -> Option<Plan> {
    let mut decks = plan.job.roof.decks.iter().zip(&plan.loads.decks);
    decks.find(|(deck, load)| deck.arrangement == Arrangement::OnSupports && load.is_weak())?;
    let mut job = plan.job.clone();
    job.rules.fewest_bays = 2;
    let other = judged(&plan.job, split::lay(&job, request).ok()?, request).ok()?;
    let shortfalls = |plan: &Plan| {
        let mut each: Vec<_> = plan.loads.decks.iter().map(DeckCheck::shortfall).collect();
        each.sort_by(|a, b| b.cmp(a));
        each
    };
    (shortfalls(&other) < shortfalls(plan)).then_some(other)
}

/// The plan of a `draft` that was made for this `request`.
pub(super) fn judged(job: &Job, draft: Draft, request: &Request) -> Result<Plan, Refusal> {
    let kept = Kept::of(&request.laid);
    Plan::verified(job.clone(), draft.layup, kept.clone(), draft.economy).map_err(|mut rejected| {
        let findings = &mut rejected.judgement.findings;
        findings.retain(|finding| !kept.answers_for(finding));
        Refusal {
            impossible: false,
            reason: format!("The best layup found breaks a rule. {}", told(job, findings)),
            cures: vec!["Try another seed.".to_owned()],
            alternatives: Vec::new(),
        }
    })
}

/// The members that would hold the edges which `findings` say are too far out.
fn members_to_add(job: &Job, findings: &[Finding]) -> Option<String> {
    let free = findings.iter().filter(|finding| finding.rule == Rule::CantileverLength);
    let mut decks: Vec<_> = free.filter_map(|finding| finding.deck).collect();
    decks.dedup();
    let advice = decks.into_iter().map(|deck| {
        let deck = &job.roof.decks[deck];
        let advice = rules::free_edges(&job.rules, deck)?.advice(job.units)?;
        Some(format!("In {}, {advice}.", deck.name))
    });
    Some(advice.collect::<Option<Vec<_>>>()?.join(" ")).filter(|advice| !advice.is_empty())
}

/// The first few of `findings`, as sentences.
fn told(job: &Job, findings: &[Finding]) -> String {
    const MOST: usize = 4;
    let sentence = |finding: &Finding| {
        let deck = finding.deck.map_or(job.name.as_str(), |deck| &job.roof.decks[deck].name);
        let course = finding.course.map(|course| format!(", course {}", course + 1));
        let (course, message) = (course.unwrap_or_default(), finding.message.text(job.units));
        let rule = format!("{} {}", finding.rule, finding.clause);
        format!("{deck}{course}: {message} ({}).", rule.trim_end())
    };
    let mut sentences: Vec<_> = findings.iter().take(MOST).map(sentence).collect();
    if findings.len() > MOST {
        sentences.push(format!("There are {} more.", findings.len() - MOST));
    }
    sentences.join(" ")
}

impl Plan {
    /// Judges `layup`, and checks the load on it. Each piece outside the `kept` courses must have
    /// its board and offset, and each such board its row. The objective is counted afresh.
    pub(crate) fn verified(
        job: Job,
        layup: Layup,
        kept: Kept,
        economy: Economy,
    ) -> Result<Self, Box<Rejected>> {
        let judgement = job.judge(&layup);
        if !judgement.findings.iter().all(|finding| kept.answers_for(finding)) {
            return Err(Box::new(Rejected { job, judgement }));
        }
        let unchecked = unchecked(&judgement);
        let standing = |passes: bool| match passes {
            false => Standing::Breached,
            true if !judgement.waivers.is_empty() => Standing::Waived,
            true if !unchecked.is_empty() => Standing::NotLaidOut,
            true => Standing::Passed,
        };
        let by_product = by_product_rules(&job, &layup).into_iter().enumerate();
        let standings: Vec<_> = by_product
            .map(|(deck, by_product)| match (standing(judgement.deck_passes(deck)), by_product) {
                (Standing::Passed, _) | (Standing::NotLaidOut, Standing::Looser) => by_product,
                (by_job, _) => by_job,
            })
            .collect();
        let loads = job.check_load(Some(&layup), &standings);
        let verdict = Verdict {
            rules: standing(judgement.passes()),
            load: loads.verdict(),
            waivers: judgement.waivers.iter().map(Rule::to_string).collect(),
            unchecked,
            is_trial: job.stock.is_trial(),
        };
        Ok(Self {
            id: id(&job, &layup),
            economy: economy.with_objective(objective(&job.stock, &layup)),
            takeoff: Takeoff::new(&job, &layup, &kept, &judgement),
            job,
            layup,
            kept,
            judgement,
            loads,
            verdict,
            lots: Vec::new(),
        })
    }

    /// Drops what was proven of a plan that has since been changed.
    pub(crate) fn unproven(mut self) -> Self {
        let warning = "the plan was edited after its trials, so its footage may no longer hold";
        self.job.warnings.extend(self.verdict.is_trial.then(|| warning.to_owned()));
        Self { economy: Economy::default().with_objective(self.economy.objective), ..self }
    }
}

/// How each deck stands by the rules that the product's values rest on. A job may name other rules,
/// and meeting those alone confirms no load.
fn by_product_rules(job: &Job, layup: &Layup) -> Vec<Standing> {
    if job.has_several_deckings() {
        let mut standings = vec![Standing::Passed; job.roof.decks.len()];
        for part in job.parts() {
            let own = by_product_rules(&part.job, &part.of(layup));
            part.decks.iter().zip(own).for_each(|(&deck, standing)| standings[deck] = standing);
        }
        return standings;
    }
    let sets: Vec<_> = job.design.materials[0].rule_sets().collect();
    if sets.iter().any(|set| set.title() == job.rules.title()) {
        return vec![Standing::Passed; job.roof.decks.len()];
    }
    let judgements: Vec<_> =
        sets.iter().map(|set| rules::judge(&job.roof, &job.stock, set, layup)).collect();
    let standing = |deck| {
        let mut met = judgements.iter().filter(|judgement| judgement.deck_passes(deck)).peekable();
        if met.peek().is_none() {
            Standing::Looser
        } else if met.any(|judgement| unchecked(judgement).is_empty()) {
            Standing::Passed
        } else {
            Standing::NotLaidOut
        }
    };
    (0..job.roof.decks.len()).map(standing).collect()
}

pub(super) fn objective(stock: &Stock, layup: &Layup) -> i64 {
    new_boards(layup).map(|(_, row)| stock.cost(&stock.rows[row])).sum()
}

/// The rules that could not be held against every piece, for want of the laid pieces' boards.
fn unchecked(judgement: &Judgement) -> Vec<String> {
    let rows = judgement.compliance.iter().filter(|row| row.status == Status::NotChecked);
    let rules: BTreeSet<_> = rows.map(|row| row.rule).filter(|rule| !rule.is_fact()).collect();
    rules.iter().map(Rule::to_string).collect()
}
