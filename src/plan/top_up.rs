//! The boards that would make a job's stock enough.

use std::cmp::Reverse;

use super::kept::new_boards;
use super::{Plan, make};
use crate::job::Job;
use crate::model::{Stock, StockRow};
use crate::optimise::Request;
use crate::units::{Length, Money, Units};

/// The most lengths in a list that is short enough to telephone to a yard.
const MOST_LENGTHS: usize = 3;

/// A list with fewer lengths is worth this share more.
const SHORTER_LIST: f64 = 0.05;

/// Stock with nothing to spare is hard to lay, so this many lists are tried, each a little longer.
const TRIES: u32 = 4;

/// Sawn decking is seldom to be had any longer.
const LONGEST_SAWN: Length = Length::feet(24);

/// Boards to add to a job's stock.
#[derive(Clone, Debug)]
pub struct TopUp {
    /// With no count, a length that the job did not list, to be had as its others are.
    pub rows: Vec<StockRow>,
}

impl TopUp {
    /// Lists to try in turn; none if no boards were found that give a plan which `will_do`.
    pub fn lists(job: &Job, request: &Request, will_do: fn(&Plan) -> bool) -> Vec<Self> {
        let params = request.params.scaled(request.params.work.feasibility);
        let request = Request { control: request.control.for_step(), params, ..request.clone() };
        let (parts, mut rows) = (job.parts(), Vec::new());
        for part in &parts {
            let request = Request { laid: part.of(&request.laid), ..request.clone() };
            if parts.len() > 1 && make(&part.job, &request).is_ok_and(|plan| will_do(&plan)) {
                continue;
            }
            let Some(wanted) = Market { job: &part.job, request: &request, will_do }.wanted()
            else {
                return Vec::new();
            };
            rows.extend(wanted);
        }
        let Some(most) = (0..rows.len()).max_by_key(|&row| rows[row].count) else {
            return Vec::new();
        };
        let tries = if rows[most].count.is_some() { TRIES } else { 1 };
        let longer = |more| {
            rows[most].count.iter_mut().for_each(|count| *count += more);
            Self { rows: rows.clone() }
        };
        (0..tries).map(longer).collect()
    }

    /// A sentence on the boards that give `job` any plan at all, once it has been made with them.
    pub fn cure(job: &Job, request: &Request) -> Option<String> {
        let request = Request { control: request.control.for_step(), ..request.clone() };
        Self::lists(job, &request, |_| true).into_iter().find_map(|list| {
            let mut more = job.clone();
            more.stock.rows.extend(list.rows.iter().cloned());
            let plan = make(&more, &request).ok()?;
            let excess = list.excess(job, &plan).map(|why| format!(" {why}")).unwrap_or_default();
            let load = if plan.loads.passes() { "" } else { " The load will still not pass." };
            Some(format!("Add {}.{excess}{load}", list.words(job)))
        })
    }

    /// Words to follow "add".
    pub fn words(&self, job: &Job) -> String {
        let item = |row: &StockRow| {
            let size = job.roof.label_if_several(row.decking).map(|size| format!(" in {size}"));
            let count = row.count.map_or("boards".to_owned(), |count| count.to_string());
            format!("{count} of {}{}", job.units.length(row.length), size.unwrap_or_default())
        };
        let items: Vec<_> = self.rows.iter().map(item).collect();
        let lead =
            if self.rows.iter().all(|row| row.count.is_some()) { "these boards: " } else { "" };
        format!("{lead}{}", items.join(", "))
    }

    /// Why the list is well over what the stock of `job` lacks, if it is. `plan` was made with it.
    pub fn excess(&self, job: &Job, plan: &Plan) -> Option<String> {
        let footage = |rows: &[StockRow]| -> Option<Length> {
            rows.iter().map(|row| Some(row.length * i64::from(row.count?))).sum()
        };
        let (added, held) = (footage(&self.rows)?, footage(&job.stock.rows)?);
        let lacking = (plan.takeoff.laid - held).max(Length::ZERO);
        let longest = self.rows.iter().map(|row| row.length).max()?;
        if added <= lacking + lacking / 10 + longest {
            return None;
        }
        let lineal = |length: Length| match job.units {
            Units::Imperial => format!("{:.0} ft", length.as_feet()),
            Units::Metric => format!("{:.0} m", length.as_mm() / 1000.0),
        };
        let waste = plan.takeoff.drawn - plan.takeoff.laid;
        let unused = held + added - plan.takeoff.drawn;
        let has_mix = plan.judgement.mix.iter().any(|row| row.is_nearly_missed());
        let why = match (unused > waste, has_mix) {
            (true, true) => {
                format!("the length mix governs, and leaves {} of the stock unused", lineal(unused))
            }
            (true, false) => {
                format!("{} of the stock is of lengths that this layup cannot use", lineal(unused))
            }
            (false, _) => format!("cutting wastes {}", lineal(waste)),
        };
        let lack = match lacking {
            Length::ZERO => "though the stock has the footage".to_owned(),
            lacking => format!("for a shortage of {}", lineal(lacking)),
        };
        Some(format!("That is {} {lack}, since {why}.", lineal(added)))
    }
}

/// A job of one decking, planned with its own boards as good as paid for and others for sale.
struct Market<'a> {
    job: &'a Job,
    request: &'a Request,
    will_do: fn(&Plan) -> bool,
}

impl Market<'_> {
    /// More of the lengths that the job lists, if that will do; or else the least longer one too.
    fn wanted(&self) -> Option<Vec<StockRow>> {
        let listed = self.listed();
        let is_counted = self.job.stock.has_counts();
        let longer = self.longer().map(|row| [&listed[..], &[row]].concat());
        let offers =
            (is_counted && !listed.is_empty()).then(|| listed.clone()).into_iter().chain(longer);
        let (mut bought, cheapest) = offers.into_iter().find_map(|offer| self.buy(&offer))?;

        bought.sort_by_key(|row| Reverse(row.length * i64::from(row.count.unwrap_or(0))));
        let shorter = (1..bought.len().min(MOST_LENGTHS + 1)).find_map(|lengths| {
            let (fewer, cost) = self.buy(&bought[..lengths])?;
            let is_close = cost as f64 <= cheapest as f64 * (1.0 + SHORTER_LIST);
            (is_close || lengths == MOST_LENGTHS).then_some(fewer)
        });
        let mut wanted = shorter.unwrap_or(bought);
        wanted.sort_by_key(|row| row.length);
        if self.job.stock.rows.iter().any(|row| row.count.is_none()) {
            wanted.iter_mut().for_each(|row| row.count = None);
        }
        Some(wanted)
    }

    /// The boards of `offer` that a plan takes, and what it costs.
    fn buy(&self, offer: &[StockRow]) -> Option<(Vec<StockRow>, i64)> {
        let own = &self.job.stock.rows;
        let paid =
            own.iter().map(|row| StockRow { owned: row.owned || row.count.is_some(), ..*row });
        let on_sale = offer.iter().map(|row| StockRow { count: None, ..*row });
        let stock = Stock { rows: paid.chain(on_sale).collect(), ..self.job.stock };
        let plan =
            make(&Job { stock, ..self.job.clone() }, self.request).ok().filter(self.will_do)?;

        // Boards from a trial delivery renumber the rows, so each is known by what it is.
        let rows = &plan.job.stock.rows;
        let taken = |offered: &StockRow| {
            let is_it = |&(_, row): &(_, usize)| rows[row] == StockRow { count: None, ..*offered };
            StockRow {
                count: Some(new_boards(&plan.layup).filter(is_it).count() as u32),
                ..*offered
            }
        };
        let mut bought: Vec<_> =
            offer.iter().map(taken).filter(|row| row.count > Some(0)).collect();
        // The search had more room with boards on sale, even if it took none.
        if bought.is_empty() {
            bought.extend(offer.last().map(|row| StockRow { count: Some(1), ..*row }));
        }
        Some((bought, plan.economy.objective))
    }

    /// Each length that the job has only so many of. Offcuts are not for sale.
    fn listed(&self) -> Vec<StockRow> {
        let rows = &self.job.stock.rows;
        let is_unlimited =
            |length| rows.iter().any(|row| row.length == length && row.count.is_none());
        let limited =
            rows.iter().filter(|row| row.is_for_sale(self.job.units) && !is_unlimited(row.length));
        let mut listed: Vec<_> =
            limited.map(|row| StockRow { actual: row.actual, ..self.row(row.length) }).collect();
        listed.sort_by_key(|row| row.length);
        listed.dedup_by_key(|row| row.length);
        listed
    }

    /// The lengths that are milled beyond the job's longest, the shortest first.
    fn longer(&self) -> impl Iterator<Item = StockRow> {
        let step = match self.job.units {
            Units::Imperial => Length::feet(2),
            Units::Metric => Length::mm(600),
        };
        let most = self.job.roof.decks[0].decking.longest_board.unwrap_or(LONGEST_SAWN);
        let longest = self.job.stock.rows.iter().map(|row| row.length).max();
        let first = longest.map(|longest| longest.floor_to(step) + step);
        let lengths = std::iter::successors(first, move |&length| Some(length + step));
        lengths.take_while(move |&length| length <= most).map(|length| self.row(length))
    }

    /// Priced by the foot as the nearest length is.
    fn row(&self, length: Length) -> StockRow {
        let priced = self.job.stock.rows.iter().filter(|row| !row.owned && row.price.is_some());
        let nearest = priced.min_by_key(|row| (row.length - length).abs());
        let price = |row: &StockRow| {
            Some(Money::from_amount(row.price?.amount() * length.as_feet() / row.length.as_feet()))
        };
        StockRow {
            decking: self.job.roof.decks[0].decking.id,
            price: nearest.and_then(price),
            rate: nearest.and_then(|row| row.rate),
            ..StockRow::of(length)
        }
    }
}
