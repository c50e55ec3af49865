//! The changes to try, from the least.
//!
//! Each kind of change is tried alone. One that does not pass is tried again with the layup left to
//! the planner, and only if nothing passes are thicker decking and more boards tried together.

use rayon::prelude::*;

use super::change::Changed;
use super::offer::Offer;
use super::resize::Upgrade;
use crate::input;
use crate::job::Job;
use crate::model::{Arrangement, Chosen};
use crate::optimise::{Alternative, Control, Request};
use crate::plan::{self, Plan, TopUp};
use crate::structure::Shortfall;
use crate::units::Length;

/// Of the other layups that pass, only this many of the cheapest are offered.
const MOST_LAYUPS: usize = 3;

/// Before a deck is laid out, its worst joints are assumed. Better ones cannot mend a use of more
/// than this per cent: a simple span sags 2.4 times as much as two.
const BEYOND_MENDING: u64 = 250;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Boards,
    Decking(Upgrade),
    Overlay,
    Rules,
    Allowances,
}

pub struct Search {
    written: Changed,
    /// The decks that stand in the way, with the others of their tables.
    decks: Vec<usize>,
    /// There is a plan, so that only the load is wanting.
    is_laid: bool,
    /// The default, as the user's copy will be planned with.
    request: Request,
}

impl Search {
    /// For a `plan` that fails its load.
    pub fn after(plan: &Plan, control: Control) -> Option<Self> {
        // The plan's own job has its layups chosen, and may have a trial delivery for its stock.
        let job = input::job::from_document("job", plan.job().document.clone()).ok()?;
        let loads = &plan.loads().decks;
        let fails = |decks: &[usize]| decks.iter().any(|&deck| !loads[deck].verdict.passes());
        let decks = tables(&job).into_iter().filter(|decks| fails(decks)).flatten().collect();
        let request = Request { control, ..Request::default() };
        Some(Self { written: Changed::none(&job), decks, is_laid: true, request })
    }

    pub fn after_refusal(job: &Job, control: Control) -> Self {
        let request = Request { control, ..Request::default() };
        let trial = Request {
            params: request.params.scaled(request.params.work.feasibility),
            ..request.clone()
        };
        let fails_alone = |decks: &Vec<usize>| {
            !plan::make(&job.part(decks.clone()).job, &trial).is_ok_and(|plan| plan.passes())
        };
        // Where boards are counted, each deck's layup bears on what is left for the others.
        let (tables, is_counted) = (tables(job), job.stock.has_counts());
        let mut decks = Vec::new();
        if tables.len() > 1 && !is_counted {
            decks = tables.into_par_iter().filter(fails_alone).flatten().collect();
        }
        if decks.is_empty() {
            decks.extend(0..job.roof.decks.len());
        }
        Self { written: Changed::none(job), decks, is_laid: false, request }
    }

    /// The cheapest first.
    pub fn run(&self) -> Vec<Alternative> {
        let decks = || self.decks.iter().map(|&deck| &self.written.job.roof.decks[deck]);
        let is_open = decks().all(|deck| deck.chosen == Chosen::NotYet);
        let open = if is_open { None } else { self.written.laid_as(&self.decks, None) };
        let mut kinds =
            vec![Kind::Boards, Kind::Decking(Upgrade::Size), Kind::Decking(Upgrade::Grade)];
        if !self.is_laid {
            kinds.extend([Kind::Overlay, Kind::Rules, Kind::Allowances]);
        }
        let alone =
            || kinds.par_iter().map(|&kind| self.with(&self.written, kind)).collect::<Vec<_>>();
        let (mut offers, alone) =
            rayon::join(|| open.as_ref().map(|open| self.layups(open)).unwrap_or_default(), alone);

        if let Some(open) = open.as_ref().filter(|_| offers.is_empty()) {
            // A shortage is least in the layup that makes the most of the stock.
            let again = kinds.par_iter().zip(&alone).filter(|&(&kind, found)| {
                kind == Kind::Boards || found.is_none() && matches!(kind, Kind::Decking(_))
            });
            offers.par_extend(again.filter_map(|(&kind, _)| self.with(open, kind)));
            offers.retain(|offer| self.is_relaid(&offer.plan));
        }
        // Other decking is taken to be had in any number, which is no answer to a plain shortage.
        let mut found = kinds.iter().zip(&alone).filter(|(_, offer)| offer.is_some());
        let is_short = !self.is_laid
            && self.written.job.stock.has_counts()
            && found.any(|(&kind, _)| kind == Kind::Boards);
        let wanted = kinds
            .iter()
            .zip(alone)
            .filter(|(kind, _)| !(is_short && matches!(kind, Kind::Decking(_))));
        offers.extend(wanted.filter_map(|(_, offer)| offer));
        if offers.is_empty() {
            let base = open.as_ref().unwrap_or(&self.written);
            let mut thicker = base.upgraded(&self.decks, Upgrade::Size);
            offers.extend(thicker.find_map(|thicker| self.with(&thicker, Kind::Boards)));
        }
        cheapest_first(&mut offers);
        offers.into_iter().filter_map(Offer::finish).collect()
    }

    fn is_relaid(&self, plan: &Plan) -> bool {
        let mut decks = plan.job().roof.decks.iter().zip(&self.written.job.roof.decks);
        decks.any(|(laid, written)| {
            written.chosen == Chosen::ByJob && laid.arrangement != written.arrangement
        })
    }

    /// One other layup for all the decks; or, as in `open`, the best for each.
    fn layups(&self, open: &Changed) -> Vec<Offer> {
        let decks = || self.decks.iter().map(|&deck| &self.written.job.roof.decks[deck]);
        let is_new = |&layup: &Arrangement| decks().any(|deck| deck.arrangement != layup);
        let laid = |layup| self.tried(self.written.laid_as(&self.decks, Some(layup))?);
        let mut offers: Vec<_> =
            Arrangement::ALL.into_par_iter().filter(is_new).filter_map(laid).collect();
        if self.decks.len() > 1 {
            let is_mixed = |offer: &Offer| {
                let laid = |deck: usize| offer.plan.job().roof.decks[deck].arrangement;
                self.decks.iter().any(|&deck| laid(deck) != laid(self.decks[0]))
            };
            offers.extend(self.tried(open.clone()).filter(is_mixed));
        }
        cheapest_first(&mut offers);
        offers.truncate(MOST_LAYUPS);
        offers
    }

    /// The least change of a `kind` to `base` that passes.
    fn with(&self, base: &Changed, kind: Kind) -> Option<Offer> {
        let first =
            |changes: Vec<Changed>| changes.into_iter().find_map(|changed| self.tried(changed));
        let job = &base.job;
        match kind {
            Kind::Boards => self.with_boards(base),
            Kind::Decking(upgrade) => {
                // A better grade is no easier to lay.
                let may_help = upgrade == Upgrade::Size
                    || self.is_laid
                    || !base.relaid.is_empty()
                    || job.open_decks().next().is_some();
                base.upgraded(&self.decks, upgrade)
                    .take_while(|_| may_help)
                    .find_map(|changed| self.tried(changed))
            }
            Kind::Overlay => self.tried(base.overlaid(&self.decks)?),
            Kind::Rules => first(base.under_other_rules()),
            Kind::Allowances => {
                let trim = base.without(
                    "/cutting/end_trim",
                    "leave the boards untrimmed: set `end_trim` to 0",
                );
                let margin =
                    base.without("/margin", "lay to the rules' least spacings: set `margin` to 0");
                let trim = trim.filter(|_| job.stock.end_trim > Length::ZERO);
                let margin = margin.filter(|_| job.margin > Length::ZERO);
                first([trim, margin, base.without_site()].into_iter().flatten().collect())
            }
        }
    }

    fn with_boards(&self, base: &Changed) -> Option<Offer> {
        if !may_pass(&base.job) {
            return None;
        }
        TopUp::lists(&base.job, &self.request, Plan::passes).into_iter().find_map(|list| {
            let mut offer = self.tried(base.topped_up(&list)?)?;
            offer.changed.cautions.splice(..0, list.excess(&base.job, &offer.plan));
            Some(offer)
        })
    }

    /// `changed`, if it passes; with any layups that were chosen for it written in.
    fn tried(&self, changed: Changed) -> Option<Offer> {
        let passed = |changed: Changed| {
            let is_worth_it = !self.request.control.should_stop() && may_pass(&changed.job);
            let plan = is_worth_it.then(|| plan::make(&changed.job, &self.request))?.ok()?;
            // A search that was cut short would not give this plan again.
            (plan.passes() && !self.request.control.should_stop())
                .then_some(Offer { changed, plan })
        };
        let offer = passed(changed)?;
        offer.changed.pinned_to(offer.plan.job()).and_then(passed).or(Some(offer))
    }
}

/// A quick test, which spares planning a job whose load is sure to fail.
fn may_pass(job: &Job) -> bool {
    let check = job.check_before_laying();
    job.roof.decks.iter().zip(&check.decks).all(|(deck, check)| {
        let has_free_joints =
            deck.chosen == Chosen::NotYet || deck.arrangement == Arrangement::OnSupports;
        match check.shortfall() {
            Shortfall::Passes(_) => true,
            Shortfall::Fails { percent } => has_free_joints && percent <= BEYOND_MENDING,
            Shortfall::Unchecked => has_free_joints,
        }
    })
}

fn cheapest_first(offers: &mut [Offer]) {
    offers
        .sort_by(|a, b| a.expense().partial_cmp(&b.expense()).unwrap_or(std::cmp::Ordering::Equal));
}

/// The decks that come from each table of the job.
fn tables(job: &Job) -> Vec<Vec<usize>> {
    let decks: Vec<_> = (0..job.roof.decks.len()).collect();
    decks.chunk_by(|&a, &b| job.tables[a] == job.tables[b]).map(<[_]>::to_vec).collect()
}
