//! The ways to build a job, each against the job as it is written.

use serde_json::{Value, json};

use super::{refusal, verdict};
use crate::api::Comparison;
use crate::model::Arrangement;
use crate::plan::{Quantity, Variant};
use crate::report::lists::words::{grouped, money, percent, volume, volume_heading};
use crate::units::{Currency, Money, Units};

pub fn comparison(Comparison { job, variants }: &Comparison<'_>) -> Value {
    let written = variants.iter().find(|variant| variant.as_written);
    let written = written.and_then(|variant| variant.outcome.as_ref().ok());
    let row = |variant: &Variant| {
        let quote = variant.outcome.as_ref().ok().map(|quote| {
            let base = written.filter(|_| !variant.as_written);
            let difference = base.map(|base| {
                difference((job.units, job.currency), (&quote.bought, quote.cost), (&base.bought, base.cost))
            });
            json!({
                "boards": grouped(quote.bought.pieces as f64, 0),
                "volume": volume(job.units, &quote.bought),
                "cost": quote.cost.map(|cost| job.currency.with(money(cost))),
                "difference": difference,
                "waste": percent(quote.waste),
                "saw_cuts": grouped(quote.saw_cuts as f64, 0),
                "allowable": quote.loads.as_ref().map(|loads| job.units.pressure(loads.allowable_total)),
                "allowable_by": quote.loads.as_ref().map(|loads| loads.allowable_by.title()),
                "verdict": verdict(&quote.verdict),
            })
        });
        json!({
            "size": variant.size,
            "layup": variant.arrangement.map(Arrangement::id),
            "title": variant.arrangement.map_or("the job's own layups", Arrangement::title),
            "as_written": variant.as_written,
            "quote": quote,
            "refusal": variant.outcome.as_ref().err().map(refusal),
        })
    };
    json!({
        "volume_heading": volume_heading(job.units),
        "rows": variants.iter().map(row).collect::<Value>(),
    })
}

/// What is bought, and what it costs where that is known.
type Bought<'a> = (&'a Quantity, Option<Money>);

/// In money where both are priced, otherwise in timber.
fn difference(
    (units, currency): (Units, Currency),
    (this, cost): Bought,
    (base, base_cost): Bought,
) -> String {
    let (this, base, decimals, unit) = match (cost.zip(base_cost), units) {
        (Some((this, base)), _) => (this.amount(), base.amount(), 2, ""),
        (None, Units::Imperial) => (this.board_feet, base.board_feet, 0, " bd ft"),
        (None, Units::Metric) => (this.cubic_metres, base.cubic_metres, 3, " m³"),
    };
    let amount = grouped((this - base).abs(), decimals);
    if amount == grouped(0.0, decimals) {
        return "the same".to_owned();
    }
    let amount = if unit.is_empty() { currency.with(amount) } else { amount };
    format!("{}{amount}{unit}", if this > base { '+' } else { '−' })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_in_money_only_where_both_are_priced() {
        let [less, more] = [1000.0, 2250.0].map(|board_feet| Quantity {
            board_feet,
            cubic_metres: board_feet / 500.0,
            ..Quantity::default()
        });
        let dollars = Currency::named("$").unwrap();
        let (imperial, metric) = ((Units::Imperial, dollars), (Units::Metric, dollars));
        let (cheap, dear) = (Some(Money(10_000)), Some(Money(12_550)));
        assert_eq!(difference(imperial, (&more, cheap), (&less, dear)), "−$25.50");
        assert_eq!(difference(imperial, (&more, None), (&less, dear)), "+1,250 bd ft");
        assert_eq!(difference(metric, (&less, None), (&more, None)), "−2.500 m³");
        assert_eq!(difference(metric, (&less, dear), (&more, dear)), "the same");
    }
}
