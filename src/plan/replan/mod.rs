//! Planning the rest of a roof that is part laid.

mod carry_on;
mod yard;

use std::collections::BTreeMap;

use super::verify::objective;
use super::{Economy, Kept, PieceId, Plan, TopUp, make};
use crate::job::Job;
use crate::model::{Board, BoardId, Chosen, Decking, DeckingId, Layup, StockRow};
use crate::optimise::{Refusal, Request};
use crate::units::Length;
use yard::Yard;

/// How things stand on site.
#[derive(Clone, Debug, Default)]
pub struct Site<'a> {
    /// Courses as they were really laid, from the first of each deck.
    pub laid: Layup,
    /// For each deck, how many of those courses to keep; `None` for all of them.
    pub through: Option<Vec<usize>>,
    /// The plan whose order was delivered. Its boards are taken to be on site.
    pub earlier: Option<&'a Plan>,
    /// The job's stock was counted after those courses were laid, so nothing is deducted for them,
    /// and none of it is to be bought.
    pub recounted: bool,
    /// Boards that cannot be used: their lengths and counts.
    pub culled: Vec<StockRow>,
}

/// What is said of a site cannot be so.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("error: {message}\n  = help: {cure}")]
pub struct SiteError {
    pub message: String,
    pub cure: String,
}

/// A job with the stock that remains, and the courses to be kept.
#[derive(Clone, Debug)]
pub struct Rest<'a> {
    job: Job,
    laid: Layup,
    earlier: Option<&'a Plan>,
}

impl<'a> Site<'a> {
    /// Works out what is still to be done of `job`, and with what.
    pub fn rest(&self, job: &Job) -> Result<Rest<'a>, SiteError> {
        let job = &self.without_lots(job)?;
        let mut laid = self.courses_to_keep(job)?;
        self.earlier.map_or(Ok(()), |earlier| same_deckings(earlier.job(), job))?;
        let (as_drawn, unknown) = self.trace_boards(job, &mut laid);
        let mut yard = match self.earlier {
            _ if self.recounted => Yard::counted_on_site(job),
            Some(earlier) => Yard::after(job, earlier, &as_drawn),
            None => {
                let mut yard = Yard::new(job);
                yard.take_named(&job.roof, &laid);
                yard
            }
        };

        for row in &self.culled {
            let length = job.units.length(row.length);
            let uncounted =
                || fault(format!("the culled {length} boards have no count"), "give one");
            let count = row.count.ok_or_else(uncounted)?;
            yard.cull(row, count).map_err(|there| {
                let message = format!("{count} boards of {length} are culled, but {there} remain");
                fault(message, "check the tally of culled boards, or count those that remain")
            })?;
        }

        let mut job = job.clone();
        // The boards were ordered for the layups that were chosen then.
        let chosen = self.earlier.iter().flat_map(|earlier| &earlier.job().roof.decks);
        for (deck, then) in job.roof.decks.iter_mut().zip(chosen) {
            if deck.chosen == Chosen::NotYet {
                (deck.arrangement, deck.chosen) = (then.arrangement, Chosen::AsBest { why: None });
            }
        }
        job.recognise(&laid);
        let shapes =
            |job: &Job| job.roof.decks.iter().map(|deck| deck.shape.clone()).collect::<Vec<_>>();
        if self.earlier.is_some_and(|earlier| shapes(earlier.job()) != shapes(&job)) {
            job.warnings.push("the earlier plan is of a different roof; check that it is the one whose boards were delivered".to_owned());
        }
        let pieces = unknown.len();
        if !self.recounted && yard.guess(unknown) {
            job.warnings.push(format!(
                "the stock that remains is an estimate: for each laid piece whose board is not \
                 known ({pieces} of them), the shortest board that gives it was deducted. Count \
                 the boards on site, and give that tally as the stock, to be sure"
            ));
        }
        job.stock = yard.close();
        Ok(Rest { job, laid, earlier: self.earlier })
    }

    /// Random lengths have come by the time that courses are laid, so none is ordered again.
    fn without_lots(&self, job: &Job) -> Result<Job, SiteError> {
        let cure = "give the tally of the boards that came as the stock";
        if self.earlier.is_some_and(|earlier| earlier.job.stock.is_trial()) {
            let message = "the earlier plan is of a trial delivery, and was not for laying";
            return Err(fault(message, format!("list the pieces as they were laid, and {cure}")));
        } else if job.stock.has_random() && (self.earlier.is_none() || self.recounted) {
            return Err(fault("the stock is random lengths, so its boards are not known", cure));
        }
        let mut job = Job { on_order: None, ..job.clone() };
        job.stock.rows.retain(|row| row.random.is_none());
        Ok(job)
    }

    fn courses_to_keep(&self, job: &Job) -> Result<Layup, SiteError> {
        let decks = &job.roof.decks;
        let mut laid = self.laid.clone();
        laid.decks.resize_with(decks.len(), Default::default);
        let names = || decks.iter().map(|deck| deck.name.as_str()).collect::<Vec<_>>().join("; ");
        if self.through.as_ref().is_some_and(|through| through.len() != decks.len()) {
            let cure =
                format!("give one for each deck, in this order: {}; 0 is not begun", names());
            return Err(fault("the last course laid is not given deck by deck", cure));
        }

        let mut finished = true;
        for (index, (deck, laid)) in decks.iter().zip(&mut laid.decks).enumerate() {
            let (given, whole) = (laid.courses.len(), deck.courses.len());
            let last = self.through.as_ref().map_or(given, |through| through[index]);
            if last > given.min(whole) {
                let has = if last > whole {
                    format!("it has {whole}")
                } else {
                    format!("{given} are given")
                };
                let message = format!("{last} courses of {} are laid, but {has}", deck.name);
                return Err(fault(message, "check the number of the last course laid"));
            }
            laid.courses.truncate(last);
            finished &= last == whole;
        }
        if finished {
            let cure =
                "say through which course each deck is laid; to judge a whole roof, check it";
            return Err(fault("every course is laid, so there is nothing to plan", cure));
        }
        Ok(laid)
    }

    /// Gives each piece laid as drawn its board, from the earlier plan unless the layup names its
    /// own, and drops the boards of courses that are not kept. Returns whether each of the earlier
    /// plan's pieces is laid, and the lengths and deckings of the laid pieces whose boards are not known.
    fn trace_boards(&self, job: &Job, laid: &mut Layup) -> (Vec<bool>, Vec<(Length, DeckingId)>) {
        let earlier = self.earlier.map(Plan::layup);
        let lender = earlier.filter(|_| self.laid.boards.is_empty());
        let drawn = earlier.into_iter().flat_map(PieceId::all).enumerate();
        let drawn: BTreeMap<_, _> = drawn
            .map(|(index, (at, piece))| {
                ((at.deck, at.course, piece.start, piece.end), (index, *piece))
            })
            .collect();
        let (mut as_drawn, mut unknown) = (vec![false; drawn.len()], Vec::new());

        let (source, mut renumbered) = (lender.unwrap_or(&self.laid), BTreeMap::new());
        laid.boards.clear();
        for (deck, courses) in laid.decks.iter_mut().map(|deck| &mut deck.courses).enumerate() {
            let decking = &job.roof.decks[deck].decking;
            for (course, pieces) in courses.iter_mut().enumerate() {
                for piece in pieces {
                    match drawn.get(&(deck, course, piece.start, piece.end)) {
                        Some(&(index, planned)) => {
                            as_drawn[index] = true;
                            *piece = lender.map_or(*piece, |_| planned);
                        }
                        None if earlier.is_some() || piece.board.is_none() => {
                            piece.board = None;
                            unknown.push((job.roof.cut_length(deck, course, piece), decking.id));
                        }
                        None => {}
                    }
                    // Once a piece is laid, its place on its board matters only for its factory ends.
                    let matters = decking.end_matched && piece.board.is_some();
                    piece.offset = piece.offset.filter(|_| matters);
                    piece.board = piece.board.map(|board| {
                        *renumbered.entry(board).or_insert_with(|| {
                            laid.boards.push(Board { row: None, ..source.boards[board.0] });
                            BoardId(laid.boards.len() - 1)
                        })
                    });
                }
            }
        }
        (as_drawn, unknown)
    }
}

/// The load is checked for the job's decking, so that must be what is on the roof.
fn same_deckings(earlier: &Job, job: &Job) -> Result<(), SiteError> {
    let [then, now] = [earlier, job].map(|job| job.roof.deckings());
    if then.len() != now.len() {
        let [then, now] = [earlier, job].map(|job| job.roof.material());
        return Err(fault(format!("the earlier plan is of {then}, not {now}"), KEEP_DECKING));
    }
    let decks = earlier.roof.decks.iter().zip(&job.roof.decks);
    let decks = decks.map(|(then, now)| (&then.decking, &now.decking));
    then.into_iter().zip(now).chain(decks).try_for_each(|(then, now)| same_decking(then, now))
}

const KEEP_DECKING: &str = "give the job the decking that is laid, or plan the whole roof afresh";

fn same_decking(then: &Decking, now: &Decking) -> Result<(), SiteError> {
    let make = |decking: &Decking| (decking.net_thickness, decking.face, decking.end_matched);
    let message = if then.name != now.name {
        format!("the earlier plan is of {}, not {}", then.name, now.name)
    } else if make(then) != make(now) {
        "the earlier plan's decking has another thickness, face or kind of end".to_owned()
    } else {
        return Ok(());
    };
    Err(fault(message, KEEP_DECKING))
}

impl Rest<'_> {
    /// The job, with the stock that remains.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// Judges what is laid, keeps it and plans the rest. The earlier plan's courses are kept too,
    /// where they are still legal and no dearer.
    pub fn plan(&self, request: &Request) -> Result<Plan, Refusal> {
        let request = &Request { laid: self.laid.clone(), ..request.clone() };
        self.best(request).map_err(|mut refusal| {
            if refusal.impossible || !request.control.should_stop() {
                refusal.cures.splice(..0, TopUp::cure(&self.job, request));
            }
            refusal
        })
    }

    fn best(&self, request: &Request) -> Result<Plan, Refusal> {
        let afresh = make(&self.job, request);
        let earlier = self.earlier.filter(|earlier| earlier.economy.repeats() || !request.repeat);
        let Some(layup) = earlier.and_then(|plan| carry_on::carry_on(&self.job, &self.laid, plan))
        else {
            return afresh;
        };
        let economy = match &afresh {
            Ok(plan) if plan.economy.objective < objective(&self.job.stock, &layup) => {
                return afresh;
            }
            Ok(plan) => plan.economy,
            Err(_) => Economy { free: i64::MAX, repeat: request.repeat, ..Economy::default() },
        };
        let repeating = economy.repeating.or(request.repeat.then_some(economy.objective));
        let economy = Economy { repeating, ..economy };
        Plan::verified(self.job.clone(), layup, Kept::of(&self.laid), economy).or(afresh)
    }
}

fn fault(message: impl Into<String>, cure: impl Into<String>) -> SiteError {
    SiteError { message: message.into(), cure: cure.into() }
}
