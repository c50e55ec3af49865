//! Stock that is too little, or of the wrong lengths.

use crate::optimise::Request;
use crate::optimise::bound::footage;
use crate::optimise::problem::{Inventory, Quota, QuotaKind, counts_towards};
use crate::optimise::solver::Unsolved;
use crate::rules::{MixLimit, Share};
use crate::units::{Length, Units};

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

fn lineal(units: Units, length: Length) -> String {
    match units {
        Units::Imperial => format!("{:.1} ft", length.as_feet()),
        Units::Metric => format!("{:.1} m", length.as_mm() / 1000.0),
    }
}
