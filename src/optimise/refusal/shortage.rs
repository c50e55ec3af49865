//! Stock that is too little, or of the wrong lengths, and the boards that would make it good.

use super::reach::board_for;
use crate::job::Job;
use crate::model::{Layup, StockRow};
use crate::optimise::bound::footage;
use crate::optimise::problem::{Inventory, Quota, QuotaKind, counts_towards};
use crate::optimise::solver::Unsolved;
use crate::optimise::{Request, attempt};
use crate::rules::{MixLimit, Share};
use crate::units::{Length, Money, Units};

/// Why no order from `inventory` gives `needed` of decking.
pub fn reason(units: Units, inventory: &Inventory, needed: Length, request: &Request) -> String {
    let held = |wanted: &dyn Fn(Length) -> bool| -> Option<Length> {
        let supplies = inventory.supplies.iter().filter(|supply| wanted(supply.length));
        supplies.map(|supply| Some(supply.usable * i64::from(supply.count?))).sum()
    };
    if let Some(held) = held(&|_| true).filter(|&held| held < needed) {
        return format!(
            "the stock is short by {} before any waste: the roof takes {} of decking and the stock gives {}",
            lineal(units, needed - held),
            lineal(units, needed),
            lineal(units, held),
        );
    }
    let alone = |quota: &Quota| {
        let inventory = inventory.with_mix(vec![quota.clone()]);
        matches!(footage::cheapest(&inventory, needed, request), Err(Unsolved::Infeasible))
    };
    let missed = inventory.quotas.iter().filter_map(|quota| match quota.kind {
        QuotaKind::SuppliedMix(limit) if alone(quota) => Some(limit),
        _ => None,
    });
    let share =
        |length: Option<Length>| 100.0 * length.unwrap_or(needed).as_inches() / needed.as_inches();
    let sentences: Vec<_> = missed
        .map(|limit| match limit.share {
            Share::AtLeast(_) => {
                let best = share(held(&|length| counts_towards(limit, length)));
                format!("{}, and the stock can make {best:.1}% at most", wording(units, limit))
            }
            Share::AtMost(_) => {
                let least = 100.0 - share(held(&|length| !counts_towards(limit, length)));
                format!("{}, and this roof would need {least:.1}% of them", wording(units, limit))
            }
        })
        .collect();
    if sentences.is_empty() {
        return "the stock cannot meet all the percentages of the length mix at once".to_owned();
    }
    format!("the stock misses the length mix: {}", sentences.join("; "))
}

pub fn wording(units: Units, limit: MixLimit) -> String {
    let lengths = match limit.below {
        None => format!("of {} or longer", units.length(limit.from)),
        Some(below) if limit.from == Length::ZERO => format!("under {}", units.length(below)),
        Some(below) => format!("from {} to {}", units.length(limit.from), units.length(below)),
    };
    match limit.share {
        Share::AtLeast(share) => {
            format!("at least {:.0}% of the footage must be in boards {lengths}", share * 100.0)
        }
        Share::AtMost(share) => {
            format!("at most {:.0}% of the footage may be in boards {lengths}", share * 100.0)
        }
    }
}

/// The cheapest boards found whose addition gives a plan. The suggestion is tried before it is
/// made.
pub(super) fn top_up(job: &Job, request: &Request) -> Option<String> {
    let params = request.params.scaled(request.params.work.feasibility);
    let request = Request { control: request.control.for_step(), params, ..request.clone() };
    let listed = job.stock.rows.len();
    let mut market = job.clone();
    market.stock.rows = on_sale(job);
    let bought = attempt(&market, &request).ok()?.layup;
    let mut extras = purchases(&market, &bought, listed);
    if extras.is_empty() {
        extras.push(StockRow {
            count: Some(0),
            ..market.stock.rows[listed..].iter().max_by_key(|row| row.length)?.clone()
        });
    }
    for attempts in 0..request.params.work.top_up_tries {
        // Stock with nothing to spare is hard to lay, so each new try has a little more.
        let most = extras.iter_mut().max_by_key(|row| row.count)?;
        most.count = most.count.map(|count| (count + attempts as u32).max(1));
        market.stock.rows = [&job.stock.rows[..], &extras].concat();
        if attempt(&market, &request).is_ok() {
            return Some(shopping_list(job, &extras));
        }
    }
    None
}

/// The job's own rows, as good as paid for, and then any number of each length that might help.
fn on_sale(job: &Job) -> Vec<StockRow> {
    let rows = &job.stock.rows;
    let mix = job.rules.limits(&job.roof).mix;
    let demanded = mix.iter().filter(|limit| matches!(limit.share, Share::AtLeast(_)));
    let demanded = demanded.map(|limit| board_for(job, limit.from - job.stock.end_trim * 2));
    let longest = rows.iter().map(|row| row.length).max().unwrap_or_default();
    // Offcuts are not for sale.
    let standard = |row: &&StockRow| {
        !row.owned || board_for(job, row.length - job.stock.end_trim * 2) == row.length
    };
    let mut lengths: Vec<_> =
        rows.iter().filter(standard).map(|row| (row.length, row.actual)).collect();
    lengths.extend(
        demanded
            .filter(|&length| length > longest || lengths.is_empty())
            .map(|length| (length, length))
            .collect::<Vec<_>>(),
    );
    if lengths.is_empty() {
        let length = board_for(job, longest);
        lengths.push((length, length));
    }
    lengths.sort_unstable();
    lengths.dedup_by_key(|&mut (length, _)| length);

    let priced = || rows.iter().filter(|row| job.stock.is_priced() && !row.owned);
    let price = |length: Length| {
        let nearest = priced().min_by_key(|row| (row.length - length).abs())?;
        Some(Money::from_amount(
            nearest.price?.amount() * length.as_feet() / nearest.length.as_feet(),
        ))
    };
    let own =
        rows.iter().map(|row| StockRow { owned: row.owned || row.count.is_some(), ..row.clone() });
    let more = lengths.into_iter();
    let more = more.map(|(length, actual)| StockRow {
        actual,
        price: price(length),
        ..StockRow::of(length)
    });
    own.chain(more).collect()
}

/// The boards of `layup` that the job's own rows, the first `listed`, do not offer.
fn purchases(market: &Job, layup: &Layup, listed: usize) -> Vec<StockRow> {
    let (own, more) = market.stock.rows.split_at(listed);
    let offered =
        |row: &StockRow| own.iter().any(|own| own.length == row.length && own.count.is_none());
    let bought = more.iter().zip(listed..).filter(|(row, _)| !offered(row)).map(|(row, index)| {
        let count = layup.boards.iter().filter(|board| board.row == Some(index)).count();
        StockRow { count: Some(count as u32), ..row.clone() }
    });
    bought.filter(|row| row.count != Some(0)).collect()
}

fn shopping_list(job: &Job, extras: &[StockRow]) -> String {
    let item =
        |row: &StockRow| format!("{} of {}", row.count.unwrap_or(0), job.units.length(row.length));
    let items: Vec<_> = extras.iter().map(item).collect();
    format!("add these boards, the cheapest found that give a plan: {}", items.join(", "))
}

fn lineal(units: Units, length: Length) -> String {
    match units {
        Units::Imperial => format!("{:.1} ft", length.as_feet()),
        Units::Metric => format!("{:.1} m", length.as_mm() / 1000.0),
    }
}
