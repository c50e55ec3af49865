//! The open runs of a prescribed deck, with those that are alike counted together, and the ways
//! that its pattern lays them.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use crate::job::Job;
use crate::model::{Arrangement, CHIP, Deck, Layup, Run};
use crate::optimise::assemble::Blank;
use crate::optimise::problem::{Ends, Fit, joints_in, laid_courses};
use crate::rules::Limits;
use crate::rules::pattern::{self, Prescription, TIE_EVERY};
use crate::units::Length;

/// A run, or the same run in two neighbouring courses whose joints depend on each other.
pub struct Unit<'a> {
    pub run: &'a Run,
    /// One or two.
    pub courses: usize,
    /// The first course of each place where it lies.
    pub firsts: Vec<usize>,
    /// The joints of the course before it, if that is laid already and has the same run.
    pub after: Option<Vec<Length>>,
}

/// The joints of each course of a unit.
pub type Joints = Vec<Vec<Length>>;

/// For each unit of a deck: its joints, and in how many of its places they are used.
pub type Way = Vec<Vec<(Joints, usize)>>;

/// How many there are of each length, with the factory ends that it needs.
pub type Pieces = BTreeMap<(Length, Ends), usize>;

pub struct PrescribedDeck<'a> {
    pub deck: &'a Deck,
    index: usize,
    end_matched: bool,
    /// In a plan for a crew, for each run.
    fits: HashMap<&'a Run, Fit>,
    pub units: Vec<Unit<'a>>,
    /// Those that the pattern gives, the best built first. No two have the same pieces.
    pub ways: Vec<Way>,
    /// The rules allow no way but those.
    pub has_every_way: bool,
    /// Those ways go on from the courses that are laid.
    pub continues: bool,
    /// No joint may leave a shorter piece.
    pub shortest: Length,
}

impl<'a> PrescribedDeck<'a> {
    pub fn new(job: &'a Job, limits: &Limits, laid: &Layup, index: usize) -> Self {
        let (deck, laid) = (&job.roof.decks[index], laid_courses(laid, index));
        let continues = |way: &Prescription| {
            deck.courses.iter().zip(laid).enumerate().all(|(number, (course, pieces))| {
                let as_laid = |run: &Run| {
                    let drawn = way.joints(number, run).into_iter().map(|x| run.centred(x));
                    joints_in(pieces, run).map(|x| run.centred(x)).eq(drawn)
                };
                course.runs.iter().all(as_laid)
            })
        };
        let mut prescriptions = pattern::alternatives(deck, limits.normal_overhang);
        let any_continues = prescriptions.iter().any(continues);
        if any_continues {
            prescriptions.retain(continues);
        }
        let shortest = match job.site {
            Some(_) => drop_chips(&mut prescriptions, job, deck),
            None => Length::ZERO,
        };
        let mut units = units(deck, laid.len());
        for unit in units.iter_mut().filter(|unit| unit.firsts == [laid.len()]) {
            let before =
                laid.last().filter(|_| deck.courses[laid.len() - 1].runs.contains(unit.run));
            unit.after = before.map(|pieces| joints_in(pieces, unit.run).collect());
        }
        let fitting = job.fitting(deck);
        let fit = |unit: &Unit<'a>| {
            let boards = job.stock.rows.iter().map(|row| job.stock.usable(row));
            Some((unit.run, Fit::new(fitting?, unit.run, boards, job.stock.kerf)))
        };
        let mut prescribed = Self {
            fits: units.iter().filter_map(fit).collect(),
            deck,
            index,
            end_matched: job.roof.decking.end_matched,
            units,
            ways: Vec::new(),
            has_every_way: pattern::lists_every_way(deck) && deck.is_uniform(),
            continues: any_continues,
            shortest,
        };
        let mut seen = Vec::new();
        for prescription in prescriptions {
            let lay = |unit: &Unit| {
                let courses = (unit.firsts[0]..).take(unit.courses);
                vec![(
                    courses.map(|course| prescription.joints(course, unit.run)).collect(),
                    unit.firsts.len(),
                )]
            };
            let (way, mut pieces) = (prescribed.units.iter().map(lay).collect(), Pieces::new());
            prescribed.count(&way, &mut pieces);
            if !seen.contains(&pieces) {
                seen.push(pieces);
                prescribed.ways.push(way);
            }
        }
        prescribed
    }

    /// Adds the pieces of `way` to `pieces`.
    pub fn count(&self, way: &Way, pieces: &mut Pieces) {
        for (unit, uses) in self.units.iter().zip(way) {
            for (joints, count) in uses {
                for blank in joints.iter().flat_map(|joints| self.course(0, unit.run, joints)) {
                    *pieces.entry((blank.length, blank.needs)).or_default() += count;
                }
            }
        }
    }

    /// In laying order.
    pub fn blanks(&self, way: &Way) -> Vec<Blank> {
        let mut blanks = Vec::new();
        for (unit, uses) in self.units.iter().zip(way) {
            let each = uses.iter().flat_map(|(joints, count)| std::iter::repeat_n(joints, *count));
            for (&first, joints) in unit.firsts.iter().zip(each) {
                for (course, joints) in (first..).zip(joints) {
                    blanks.extend(self.course(course, unit.run, joints));
                }
            }
        }
        blanks.sort_by_key(|blank| (blank.course, blank.start));
        blanks
    }

    fn course(&self, course: usize, run: &Run, joints: &[Length]) -> impl Iterator<Item = Blank> {
        let ([first, last], fit) = (run.ends_on_tape(), self.fits.get(run));
        let starts = [first].into_iter().chain(joints.iter().copied());
        starts.zip(joints.iter().copied().chain([last])).map(move |(start, end)| {
            let matched = |x| {
                self.end_matched && run.start < x && x < run.end && run.support_under(x).is_none()
            };
            let needs = Ends { left: matched(start), right: matched(end) };
            Blank {
                deck: self.index,
                course,
                start,
                end,
                length: fit.map_or(run.cut_length(start, end), |fit| fit.taken(run, start, end)),
                needs,
            }
        })
    }
}

/// Drops the `prescriptions` whose joints leave a chip, if boards that are to be had in any number
/// give another. Returns the shortest piece that a joint may then leave.
fn drop_chips(prescriptions: &mut Vec<Prescription>, job: &Job, deck: &Deck) -> Length {
    let unlimited = job.stock.rows.iter().filter(|row| row.count.is_none());
    let longest = unlimited.map(|row| job.stock.usable(row)).max().unwrap_or_default();
    let all_within = |way: &Prescription, lengths: RangeInclusive<Length>| {
        deck.courses.iter().enumerate().all(|(number, course)| {
            course.runs.iter().all(|run| {
                let ends = [&[run.start][..], &way.joints(number, run), &[run.end]].concat();
                let mut pieces = ends.array_windows().map(|&[from, to]| run.cut_length(from, to));
                pieces.all(|piece| lengths.contains(&piece) || ends.len() == 2 && piece < CHIP)
            })
        })
    };
    if !prescriptions.iter().any(|way| all_within(way, CHIP..=longest)) {
        return Length::ZERO;
    }
    prescriptions.retain(|way| all_within(way, CHIP..=deck.laid_length()));
    CHIP
}

/// Of the courses from `from` on.
fn units(deck: &Deck, from: usize) -> Vec<Unit<'_>> {
    // The courses in one repeat of the pattern, and which of them depends on the next.
    let (period, leader) = match deck.arrangement {
        Arrangement::Combination => (2, Some(0)),
        Arrangement::CantileveredIntermixed => (TIE_EVERY, Some(1)),
        _ => (1, None),
    };
    let (mut units, mut known) = (Vec::<Unit>::new(), HashMap::new());
    let mut course = from;
    while let Some(runs) = deck.courses.get(course).map(|course| &course.runs) {
        let is_pair = leader == Some(course % period)
            && deck.courses.get(course + 1).is_some_and(|next| next.runs == *runs);
        let courses = 1 + usize::from(is_pair);
        for run in runs {
            // The course after those that are laid must suit them, so it is like no other.
            let key = (course % period, courses, run, from > 0 && course == from);
            let index = *known.entry(key).or_insert_with(|| {
                units.push(Unit { run, courses, firsts: Vec::new(), after: None });
                units.len() - 1
            });
            units[index].firsts.push(course);
        }
        course += courses;
    }
    units
}
