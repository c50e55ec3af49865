//! What a plan covers, and what to order for it.

use super::{Length, Plan};
use crate::plan::random::words::faults;
use crate::plan::{Item, ItemKind, Quantity};
use crate::report::lists::quote::{area, description, purchase_order};
use crate::units::{Money, Units};

/// The figures of the quote sheet. Money is in the job's currency.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quote {
    /// In the order of [`super::Job::decks`].
    pub decks: Vec<DeckArea>,
    /// What to buy, size by size, with each size's spares last.
    pub items: Vec<QuoteItem>,
    /// Of all the items. Its weight is the shipping weight.
    pub total: Amount,
    /// The sign that the prices were typed with, if any.
    pub currency: Option<String>,
    /// Each kind, with how many the roof takes.
    pub fasteners: Vec<(String, usize)>,
    /// Lines to send to the mill, spares included.
    pub purchase_order: Vec<String>,
}

/// One deck's surface, less its openings.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeckArea {
    /// As in the job.
    pub name: String,
    /// In square feet.
    pub square_feet: f64,
    /// In square metres.
    pub square_metres: f64,
}

/// One line of a quote: boards of one length, random lengths, or spares.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuoteItem {
    /// The decking, as an order names it.
    pub material: String,
    /// As on the sheet.
    pub description: String,
    /// Of each board, where they are all of one chosen length.
    pub length: Option<Length>,
    /// They are ordered against culls, and are in no plan.
    pub is_spare: bool,
    /// The price as the job gives it, and what it buys: "board", "LF", "MBF", "m" and so on.
    pub unit_price: Option<(f64, &'static str)>,
    /// How much there is.
    pub amount: Amount,
}

/// Decking, in each measure that it is sold or hauled by.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Amount {
    /// Of random lengths, the number to be expected.
    pub boards: usize,
    /// End to end.
    pub lineal: Length,
    /// Of the nominal size.
    pub board_feet: f64,
    /// Net thickness by face width.
    pub cubic_metres: f64,
    /// Its weight in pounds.
    pub pounds: f64,
    /// Its weight in kilograms.
    pub kilograms: f64,
    /// Where the stock is priced.
    pub cost: Option<f64>,
}

/// How much to order of one size's random lengths.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RandomOrder {
    /// The decking, as an order names it.
    pub material: String,
    /// Before any allowance for culls.
    pub length: Length,
    /// The share of the trial deliveries that were laid.
    pub confidence: f64,
    /// Each length, with its share of the footage.
    pub mix: Vec<(Length, f64)>,
    /// The job gives no mix, so `mix` is an unfavourable one.
    pub mix_is_assumed: bool,
}

impl Amount {
    fn of(quantity: &Quantity, cost: Option<Money>) -> Self {
        let &Quantity { pieces, lineal, board_feet, cubic_metres, pounds } = quantity;
        let (kilograms, cost) = (quantity.kilograms(), cost.map(Money::amount));
        Self { boards: pieces, lineal, board_feet, cubic_metres, pounds, kilograms, cost }
    }
}

impl Plan {
    /// The areas, the order with its spares and prices, and the lines for a purchase order.
    pub fn quote(&self) -> Quote {
        let (job, takeoff, quote) = (self.0.job(), self.0.takeoff(), self.0.quote());
        let decks = quote.decks.iter().map(|deck| DeckArea {
            name: deck.deck.name.clone(),
            square_feet: area(Units::Imperial, deck.square_metres),
            square_metres: deck.square_metres,
        });
        let items = quote.sizes.iter().flat_map(|size| {
            size.items.iter().map(|item: &Item| QuoteItem {
                material: size.decking.name.clone(),
                description: description(item, job),
                length: item.length(),
                is_spare: matches!(item.kind, ItemKind::Spares(_) | ItemKind::RandomSpares),
                unit_price: item.unit_price(),
                amount: Amount::of(&item.quantity, item.cost),
            })
        });
        let lines = quote.sizes.iter().flat_map(|size| purchase_order(&self.0, size));
        Quote {
            decks: decks.collect(),
            items: items.collect(),
            total: Amount::of(&takeoff.order.bought.total, takeoff.order.bought.cost),
            currency: Some(job.currency.sign().to_owned()).filter(|sign| !sign.is_empty()),
            fasteners: takeoff
                .fasteners
                .iter()
                .map(|kind| (kind.name.clone(), kind.count))
                .collect(),
            purchase_order: lines.collect(),
        }
    }

    /// One for each size that the job has in random lengths.
    pub fn random_orders(&self) -> impl Iterator<Item = RandomOrder> {
        self.0.lots().iter().map(|lot| RandomOrder {
            material: self.0.job().roof.decking_of(lot.decking).name.clone(),
            length: lot.footage,
            confidence: lot.confidence(),
            mix: lot.mix.0.clone(),
            mix_is_assumed: lot.is_assumed,
        })
    }

    /// Whether this is the plan of a trial delivery of random lengths. Its quote is good, but its
    /// boards do not exist, and it is not for laying.
    pub fn is_trial(&self) -> bool {
        self.0.job().stock.is_trial()
    }

    /// How the load of [`super::Job::read_with_tally`] differs from the job's order of random
    /// lengths: empty if it is what was ordered, and `None` if there is no such order.
    pub fn differences_from_order(&self) -> Option<Vec<String>> {
        let units = self.0.job().units;
        let each: Vec<_> =
            self.0.deliveries().map(|(_, delivery)| faults(&delivery, units)).collect();
        (!each.is_empty()).then(|| each.into_iter().filter(|words| !words.is_empty()).collect())
    }
}
