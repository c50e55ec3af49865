//! The `random_order` of a plan file. It is taken on trust, as the bound is.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::PLAN_AGAIN;
use super::{PlanFile, fault, whole};
use crate::input::Problem;
use crate::job::Job;
use crate::plan::random::{Boards, Cause, LongBoards, Lot, Mix};
use crate::rules::{MixLimit, Share};
use crate::units::{Length, Price, Quantity, Units};

/// How much to order of the job's random lengths.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct RandomOrderFile {
    /// Of all the lots, in metres, before any allowance for culls.
    pub length_m: f64,
    /// The share of the trial deliveries that were laid; of several lots, the least.
    pub confidence: f64,
    /// One for each size that comes in random lengths.
    pub lots: Vec<LotFile>,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct LotFile {
    /// Only in a job of several sizes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
    /// To order, in metres, before any allowance for culls.
    pub length_m: f64,
    /// The share by which the lot and the boards beside it exceed the length laid.
    pub over: f64,
    /// Trial deliveries of this order.
    #[serde(deserialize_with = "whole")]
    pub tried: usize,
    /// How many of them were laid.
    #[serde(deserialize_with = "whole")]
    pub laid: usize,
    /// The courses that each was laid on, where that was a sample of the roof.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub sampled_courses: Option<usize>,
    /// The mean length that the trials sawed to waste, as a share of the length laid.
    pub sawn_off: f64,
    pub governs: CauseFile,
    /// Each length, the shortest first, with its share of the footage.
    pub mix: Vec<ShareFile>,
    /// The job gives no mix, so this is an unfavourable one.
    pub mix_assumed: bool,
    /// What the purchase order holds the mill to.
    pub terms: Vec<LimitFile>,
    /// As in "2.10/LF".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<String>,
    /// Chosen boards that are bought with the lot.
    pub beside: Vec<CountFile>,
    pub long_boards: LongBoardsFile,
}

/// Why no less will do.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "cause", rename_all = "kebab-case")]
pub enum CauseFile {
    /// No less was tried.
    LeastAllowance,
    /// From less, some deliveries cannot meet this limit of the rules.
    LengthMix { limit: LimitFile },
    /// The long boards run out.
    LongBoards,
    /// The waste in sawing.
    Offcuts,
}

/// Whether chosen boards beside the lot are cheaper than the lot alone.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "finding", rename_all = "kebab-case")]
pub enum LongBoardsFile {
    NotTried,
    NoGain,
    /// So many metres of the lot would do, with these boards.
    Advised {
        length_m: f64,
        boards: Vec<CountFile>,
    },
    /// They are in `beside`. The lot alone would be so many metres, if any length will do.
    Ordered {
        alone_m: Option<f64>,
    },
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct ShareFile {
    pub length: f64,
    /// From 0 to 1.
    pub share: f64,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct CountFile {
    pub length: f64,
    #[serde(deserialize_with = "whole")]
    pub count: u32,
}

/// A limit on the share of the footage in boards from `from` up to, but not including, `below`.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct LimitFile {
    pub from: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub below: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_least: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_most: Option<f64>,
}

impl RandomOrderFile {
    /// `None` where there are no `lots`.
    pub fn of(lots: &[Lot], job: &Job) -> Option<Self> {
        Some(Self {
            length_m: metres(lots.iter().map(|lot| lot.footage).sum()),
            confidence: lots.iter().map(Lot::confidence).reduce(f64::min)?,
            lots: lots.iter().map(|lot| LotFile::of(lot, job)).collect(),
        })
    }
}

fn metres(length: Length) -> f64 {
    length.as_mm() / 1000.0
}

impl LotFile {
    fn of(lot: &Lot, job: &Job) -> Self {
        let number = |length| job.units.number(length);
        let count = |&(length, count): &(Length, u32)| CountFile { length: number(length), count };
        let share = |&(length, share): &(Length, f64)| ShareFile { length: number(length), share };
        Self {
            size: job.roof.label_if_several(lot.decking),
            length_m: metres(lot.footage),
            over: lot.over,
            tried: lot.tried,
            laid: lot.laid,
            sampled_courses: lot.sampled,
            sawn_off: lot.sawn_off,
            governs: match &lot.cause {
                Cause::LeastAllowance => CauseFile::LeastAllowance,
                Cause::Mix(limit) => {
                    CauseFile::LengthMix { limit: LimitFile::of(limit, job.units) }
                }
                Cause::LongBoards => CauseFile::LongBoards,
                Cause::Offcuts => CauseFile::Offcuts,
            },
            mix: lot.mix.0.iter().map(share).collect(),
            mix_assumed: lot.is_assumed,
            terms: lot.terms.iter().map(|term| LimitFile::of(term, job.units)).collect(),
            rate: lot.rate.map(|rate| rate.to_string()),
            beside: lot.beside.iter().map(count).collect(),
            long_boards: match &lot.long_boards {
                LongBoards::NotTried => LongBoardsFile::NotTried,
                LongBoards::NoGain => LongBoardsFile::NoGain,
                LongBoards::Advised { footage, boards } => LongBoardsFile::Advised {
                    length_m: metres(*footage),
                    boards: boards.iter().map(count).collect(),
                },
                LongBoards::Ordered { alone } => {
                    LongBoardsFile::Ordered { alone_m: alone.map(metres) }
                }
            },
        }
    }

    /// `None` if any figure is out of its range. Bare lengths are in `unit`.
    fn read(&self, job: &Job, unit: Length) -> Option<Lot> {
        let footage = |metres| bounded(Length::mm(1000), metres, MOST_FOOTAGE);
        let board = |number| bounded(unit, number, LONGEST).filter(|&length| length > Length::ZERO);
        let boards = |counts: &[CountFile]| -> Option<Boards> {
            let each = |each: &CountFile| Some((board(each.length)?, each.count));
            let boards: Boards = counts.iter().map(each).collect::<Option<_>>()?;
            let feet = boards.iter().map(|&(length, count)| length.as_feet() * f64::from(count));
            (feet.sum::<f64>() <= MOST_FOOTAGE.as_feet()).then_some(boards)
        };
        let mix = self.mix.iter().map(|each| Some((board(each.length)?, share(each.share)?)));
        let mix = Mix(mix.collect::<Option<_>>()?);
        let is_sound = mix.0.is_sorted_by(|a, b| a.0 < b.0)
            && mix.0.iter().any(|&(_, share)| share > 0.0)
            && (1..=self.tried).contains(&self.laid);
        let mut deckings = job.roof.deckings().into_iter().map(|decking| decking.id);
        let rate = |text| Price::parse(text).ok()?.rate();
        is_sound.then_some(Lot {
            decking: deckings.find(|&id| job.roof.label_if_several(id) == self.size)?,
            footage: footage(self.length_m)?,
            mix,
            is_assumed: self.mix_assumed,
            terms: self.terms.iter().map(|term| term.read(unit)).collect::<Option<_>>()?,
            rate: if let Some(text) = &self.rate { Some(rate(text)?) } else { None },
            beside: boards(&self.beside)?,
            over: self.over,
            tried: self.tried,
            laid: self.laid,
            sampled: self.sampled_courses,
            sawn_off: self.sawn_off,
            cause: match &self.governs {
                CauseFile::LeastAllowance => Cause::LeastAllowance,
                CauseFile::LengthMix { limit } => Cause::Mix(limit.read(unit)?),
                CauseFile::LongBoards => Cause::LongBoards,
                CauseFile::Offcuts => Cause::Offcuts,
            },
            long_boards: match &self.long_boards {
                LongBoardsFile::NotTried => LongBoards::NotTried,
                LongBoardsFile::NoGain => LongBoards::NoGain,
                LongBoardsFile::Advised { length_m, boards: counts } => {
                    LongBoards::Advised { footage: footage(*length_m)?, boards: boards(counts)? }
                }
                LongBoardsFile::Ordered { alone_m: None } => LongBoards::Ordered { alone: None },
                LongBoardsFile::Ordered { alone_m: Some(metres) } => {
                    LongBoards::Ordered { alone: Some(footage(*metres)?) }
                }
            },
        })
    }
}

/// No board is longer, and no order; and no sum or cost of such lengths overflows.
const LONGEST: Length = Length::feet(1_000);
const MOST_FOOTAGE: Length = Length::feet(100_000_000);

/// So many of `unit`, up to `most`.
fn bounded(unit: Length, number: f64, most: Length) -> Option<Length> {
    (0.0..=most.as_feet() / unit.as_feet()).contains(&number).then(|| unit.scaled(number))
}

fn share(number: f64) -> Option<f64> {
    (0.0..=1.0).contains(&number).then_some(number)
}

impl LimitFile {
    fn of(limit: &MixLimit, units: Units) -> Self {
        let (at_least, at_most) = match limit.share {
            Share::AtLeast(least) => (Some(least), None),
            Share::AtMost(most) => (None, Some(most)),
        };
        let below = limit.below.map(|below| units.number(below));
        Self { from: units.number(limit.from), below, at_least, at_most }
    }

    fn read(&self, unit: Length) -> Option<MixLimit> {
        let length = |number| bounded(unit, number, LONGEST);
        let share = match (self.at_least, self.at_most) {
            (Some(least), None) => Share::AtLeast(share(least)?),
            (None, Some(most)) => Share::AtMost(share(most)?),
            _ => return None,
        };
        let below = if let Some(below) = self.below { Some(length(below)?) } else { None };
        Some(MixLimit { from: length(self.from)?, below, share })
    }
}

/// The lots of `stored`, whose stock `job` has.
pub(super) fn read(stored: &PlanFile, job: &Job) -> Result<Vec<Lot>, Box<Problem>> {
    let read = |(index, lot): (usize, &LotFile)| {
        let key = format!("random_order.lots[{index}]");
        let message = "a figure of this lot is out of range, or its size is not the job's";
        lot.read(job, stored.unit.one()).ok_or_else(|| fault(key, message, PLAN_AGAIN))
    };
    let lots = stored.random_order.iter().flat_map(|order| &order.lots);
    let lots: Vec<_> = lots.enumerate().map(read).collect::<Result<_, _>>()?;
    let count = |decking| lots.iter().filter(|lot| lot.decking == decking).count();
    if job.stock.rows.iter().any(|row| row.random.is_some() && count(row.decking) != 1) {
        let message = "the plan is of a trial delivery, and needs one lot for each size in that";
        return Err(fault("random_order", message, PLAN_AGAIN));
    }
    Ok(lots)
}
