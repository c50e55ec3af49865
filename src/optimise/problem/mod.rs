//! The fixed instance that every search works on: the runs to lay and the boards to lay them from.

mod domain;
mod fit;
mod intervals;
mod inventory;
mod roles;
mod ties;

use std::collections::HashMap;
use std::ops::Range;

pub use domain::{Bay, Implication, JointDomain, joint_free_of_cantilevers};
pub use fit::Fit;
pub use intervals::Intervals;
pub use inventory::{Ends, Inventory, Origin, Quota, QuotaKind, Supply, counts_towards};
pub use roles::joints_in;
pub use ties::{courses_without_pair, ties_of};

use super::SearchParams;
use crate::job::Job;
use crate::model::{Deck, Fitting, LEAST_BEARING, Layup, Notch, Piece, Run};
use crate::rules::stability::is_enclosed;
use crate::rules::stub::HiddenEndBays;
use crate::rules::{Bearing, Limits};
use crate::units::Length;

/// One run of one course.
#[derive(Clone, Debug)]
pub struct Strip {
    /// An index into [`LayupProblem::decks`].
    pub deck: usize,
    pub course: usize,
    /// An index into [`LayupProblem::domains`].
    pub domain: usize,
    pub tie: bool,
    /// From the crew's own courses, and from notches.
    pub given: Surroundings,
}

/// What finished courses demand of a strip.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surroundings {
    /// Each joint, and the distance to keep from it.
    pub joints: Vec<(Length, Length)>,
    /// Bays that have had their floating piece, or have no decking on one side to hold one.
    pub no_floating: Vec<Bay>,
}

/// The part of a controlled random deck that is still to be laid.
#[derive(Clone, Debug)]
pub struct OpenDeck {
    /// An index into the roof's decks.
    pub index: usize,
    pub strips: Range<usize>,
    /// Every course is one and the same run, and none is laid yet.
    pub uniform: bool,
}

#[derive(Clone, Debug)]
pub struct LayupProblem {
    pub domains: Vec<JointDomain>,
    /// By deck, course and run.
    pub strips: Vec<Strip>,
    pub decks: Vec<OpenDeck>,
    pub inventory: Inventory,
    /// The job's limits, widened by its margin.
    pub limits: Limits,
    pub params: SearchParams,
    /// The job has `[site]`.
    pub is_for_crew: bool,
    /// In a plan for a crew: strips of first courses, each with a domain that has its joints on
    /// supports.
    starters: Vec<(usize, usize)>,
    length: Length,
}

impl LayupProblem {
    pub fn new(
        job: &Job,
        limits: &Limits,
        supplies: Vec<Supply>,
        laid: &Layup,
        params: &SearchParams,
    ) -> Self {
        let inventory = Inventory::for_job(job, limits, supplies, laid);
        let rounding = random_decks(job).map(|(_, deck)| rounding_of(deck)).max();
        let mut limits = widened(limits, job.margin, rounding.unwrap_or_default());
        // Two joints may each be out, and towards each other.
        let more = job.site.map_or(Length::ZERO, |_| job.margin.scaled(params.site.between_joints));
        let line = limits.joint_line.as_mut().map(|line| &mut line.clear);
        limits.stagger.as_mut().into_iter().chain(line).for_each(|spacing| *spacing += more);
        // A piece that only just passes a support might, as laid, not reach it.
        let clear = job.site.map(|_| job.margin + LEAST_BEARING);
        limits.support_clearance = limits.support_clearance.max(clear);
        // A piece of just the least length might be sawn under it. One that is a whole bay is let be.
        if let Some(least) = limits.minimum_length.as_mut().filter(|_| job.site.is_some()) {
            let barred = least.length..least.length + job.margin;
            let mut spans =
                random_decks(job).flat_map(|(_, deck)| deck.runs()).flat_map(Run::spans);
            if !spans.any(|span| barred.contains(&span)) {
                least.length = barred.end;
            }
        }
        let mut problem = Self {
            domains: vec![],
            strips: vec![],
            decks: vec![],
            inventory,
            limits,
            params: params.clone(),
            is_for_crew: job.site.is_some(),
            starters: vec![],
            length: Length::ZERO,
        };
        let mut known = HashMap::new();
        for (index, deck) in random_decks(job) {
            problem.add_deck(index, deck, job.fitting(deck), laid_courses(laid, index), &mut known);
        }
        problem.length = problem.length_of(0..problem.strips.len());
        problem
    }

    /// This problem, with [`Inventory::with_halves`].
    pub fn with_halves(&self) -> Self {
        Self { inventory: self.inventory.with_halves(), ..self.clone() }
    }

    /// This problem with the joints of its first courses on supports, if any need moving there.
    pub fn with_starters(&self) -> Option<Self> {
        let mut problem = (!self.starters.is_empty()).then(|| self.clone())?;
        self.starters.iter().for_each(|&(strip, domain)| problem.strips[strip].domain = domain);
        Some(problem)
    }

    /// The strips that [`Self::with_starters`] changes.
    pub fn starter_strips(&self) -> impl Iterator<Item = usize> {
        self.starters.iter().map(|&(strip, _)| strip)
    }

    pub fn domain(&self, strip: usize) -> &JointDomain {
        &self.domains[self.strips[strip].domain]
    }

    /// The courses at the start of a block that the block before it must allow for.
    pub fn boundary_courses(&self) -> usize {
        self.reach().max(if self.limits.ties.is_some() { 2 } else { 0 })
    }

    pub fn length_of(&self, strips: impl IntoIterator<Item = usize>) -> Length {
        strips.into_iter().map(|strip| self.domain(strip).length()).sum()
    }

    pub fn length(&self) -> Length {
        self.length
    }

    /// Whether the stock is counted, and has little to spare.
    pub fn is_tight(&self) -> bool {
        let supplies = self.inventory.supplies.iter();
        let held: Option<Length> = supplies.map(|s| Some(s.usable * s.count?.into())).sum();
        held.is_some_and(|held| held <= self.length.scaled(1.0 + self.params.site.tight_within))
    }

    /// The shortest piece that any strip can take.
    pub fn least_piece(&self) -> Length {
        self.domains.iter().map(JointDomain::least_piece).min().unwrap_or_default()
    }

    pub fn courses(&self) -> usize {
        self.strips.chunk_by(|one, next| (one.deck, one.course) == (next.deck, next.course)).count()
    }

    /// The most courses apart at which joints still concern each other.
    pub fn reach(&self) -> usize {
        self.limits.joint_line.map_or(1, |line| line.courses_between.max(1))
    }

    /// How many courses before and after a floating piece may have none in its bay.
    pub fn float_reach(&self) -> usize {
        match self.limits.bearing {
            // The courses on either side hold it up, whatever the rules allow.
            Bearing::MayFloat { one_in, .. } => one_in.max(2) - 1,
            _ => 0,
        }
    }

    /// A floating piece that must be flanked constrains three courses at once, so none is laid.
    pub fn may_float(&self) -> bool {
        matches!(self.limits.bearing, Bearing::MayFloat { flanked: false, .. })
    }

    /// The strips of the same deck within `courses` of `strip`, other than itself.
    pub fn near(&self, strip: usize, courses: usize) -> impl Iterator<Item = usize> {
        let Strip { deck, course, .. } = self.strips[strip];
        let Range { start, end } = self.decks[deck].strips;
        let close = move |&other: &usize| self.strips[other].course.abs_diff(course) <= courses;
        (start..strip).rev().take_while(close).chain((strip + 1..end).take_while(close))
    }

    /// The distance to keep between the joints of two runs that are `apart` courses apart.
    pub fn clearance(
        &self,
        one: &JointDomain,
        other: &JointDomain,
        apart: usize,
    ) -> Option<Length> {
        if apart == 0 || (one.short && other.short) {
            return None;
        }
        let line = self.limits.joint_line.filter(|line| apart <= line.courses_between);
        // Whatever is waived, a pair of ties never shares a support.
        let ties = self.limits.ties.map(|_| one.same_support_within(other) + Length::TICK);
        let stagger = self.limits.stagger.max(ties).filter(|_| apart == 1);
        stagger.max(line.map(|line| line.clear))
    }

    fn add_deck(
        &mut self,
        index: usize,
        deck: &Deck,
        fitting: Option<Fitting>,
        laid: &[Vec<Piece>],
        known: &mut HashMap<JointDomain, usize>,
    ) {
        let mut domains = std::mem::take(&mut self.domains);
        let (first, limits, longest) = (self.strips.len(), &self.limits, self.inventory.longest());
        // The least length is a share of this, and is widened for rounding as the others are.
        let longest_span = deck.longest_span() + rounding_of(deck) * 2;
        let single_spans = deck.runs().filter(|run| HiddenEndBays::of(run).are_one_span());
        let plentiful = self.inventory.longest_of(single_spans.count());
        let domain_of = |run: &Run| {
            let mut domain = JointDomain::planned(run, limits, longest_span, plentiful);
            if let Some(fitting) = fitting {
                let Inventory { supplies, kerf, .. } = &self.inventory;
                let boards = supplies.iter().map(|supply| supply.usable);
                // An end joint carries the error of the whole course, and its support is out too.
                domain.fit(Fit::new(fitting, run, boards, *kerf), fitting.tolerance * 2);
            }
            domain
        };
        let mut index_of = |domain: JointDomain| {
            *known.entry(domain).or_insert_with_key(|domain| {
                domains.push(domain.clone());
                domains.len() - 1
            })
        };
        let roles = roles::roles(deck, limits, laid, domain_of, longest);
        for (course, role) in roles.into_iter().enumerate().skip(laid.len()) {
            let notches = deck.shape.notches(&deck.courses[course]);
            for run in &deck.courses[course].runs {
                let mut domain = domain_of(run);
                role.impose(&mut domain, run, limits);
                let shortest = domain.shortest;
                domain.shortest = shortest.max(self.params.crew.shortest_piece);
                // Supports may leave no choice but a short piece.
                if domain.on_supports && (fitting.is_none() || !domain.lies_on_supports(longest)) {
                    domain.shortest = shortest;
                }
                if course == 0 && fitting.is_some() && !domain.on_supports {
                    let mut starter = domain.clone();
                    starter.keep_to_supports();
                    if starter.lies_on_supports(longest) {
                        self.starters.push((self.strips.len(), index_of(starter)));
                    }
                }
                let mut given = self.surroundings(deck, laid, course, &domain);
                if !domain.on_supports {
                    given.joints.extend(notches.iter().filter_map(|notch| self.keep_out_of(notch)));
                }
                if domain.float_past.is_some()
                    && !is_enclosed(deck, course, domain.inner_supports())
                {
                    let open = |bay: &Bay| !is_enclosed(deck, course, [bay.left, bay.right]);
                    given.no_floating.extend(domain.interior_bays().filter(open));
                }
                let domain = index_of(domain);
                self.strips.push(Strip {
                    deck: self.decks.len(),
                    course,
                    domain,
                    tie: role.tie,
                    given,
                });
            }
        }
        self.domains = domains;
        if first < self.strips.len() {
            let uniform = laid.is_empty() && deck.is_uniform();
            self.decks.push(OpenDeck { index, strips: first..self.strips.len(), uniform });
        }
    }

    /// A joint in a notch would leave two thin tails, so one board spans it if it is at most half
    /// a board long. Gives the notch's middle, and the distance to keep from that.
    fn keep_out_of(&self, notch: &Notch) -> Option<(Length, Length)> {
        let (length, half) = (notch.end - notch.start, (notch.end - notch.start) / 2);
        (length * 2 <= self.inventory.longest())
            .then_some((notch.start + half, half + self.params.crew.beside_notch))
    }

    fn surroundings(
        &self,
        deck: &Deck,
        laid: &[Vec<Piece>],
        course: usize,
        domain: &JointDomain,
    ) -> Surroundings {
        let mut given = Surroundings::default();
        let nearest = course.saturating_sub(self.reach().max(self.float_reach()));
        for (earlier, pieces) in laid.iter().enumerate().skip(nearest) {
            for run in &deck.courses[earlier].runs {
                let other = JointDomain::legal(run, &self.limits, Length::ZERO);
                if let Some(clear) = self.clearance(domain, &other, course - earlier) {
                    given.joints.extend(roles::joints_in(pieces, run).map(|x| (x, clear)));
                }
                if course - earlier <= self.float_reach() {
                    given
                        .no_floating
                        .extend(pieces.iter().filter_map(|p| other.floats_in(p.start, p.end)));
                }
            }
        }
        given
    }
}

/// The decks whose joints are searched for.
pub fn random_decks(job: &Job) -> impl Iterator<Item = (usize, &Deck)> {
    let decks = job.roof.decks.iter().enumerate();
    decks.filter(|(_, deck)| !deck.arrangement.is_patterned())
}

pub fn laid_courses(laid: &Layup, deck: usize) -> &[Vec<Piece>] {
    laid.decks.get(deck).map_or(&[], |deck| &deck.courses)
}

/// By how much two joints that are put on the tape's marks may be nearer than the members that
/// they are on.
fn rounding_of(deck: &Deck) -> Length {
    let is_off_tape = |run: &&Run| run.supports.iter().any(|&x| run.joint_on(x) != x);
    deck.runs().find(is_off_tape).map(|run| run.tape.step).unwrap_or_default()
}

fn widened(limits: &Limits, margin: Length, rounding: Length) -> Limits {
    let mut limits = limits.clone();
    limits.minimum_length.iter_mut().for_each(|least| least.length += rounding);
    let line = limits.joint_line.as_mut().map(|line| &mut line.clear);
    let float = match &mut limits.bearing {
        Bearing::MayFloat { run_past, .. } => Some(run_past),
        _ => None,
    };
    let spacings = [
        limits.stagger.as_mut(),
        line,
        limits.end_bay.as_mut(),
        float,
        limits.support_clearance.as_mut(),
    ];
    spacings.into_iter().flatten().for_each(|spacing| *spacing += margin + rounding);
    limits
}
