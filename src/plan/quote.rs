//! A plan as an estimator prices it: the areas, and the order by size with its spares apart.

use super::random::Boards;
use super::takeoff::total_cost;
use super::{LotLine, OrderLine, OrderList, Plan, Quantity};
use crate::model::{Course, Deck, Decking};
use crate::units::{Length, Money, Rate};

#[derive(Clone, Debug)]
pub struct Quote<'a> {
    pub decks: Vec<Area<'a>>,
    /// Each decking of which anything is bought.
    pub sizes: Vec<SizeOrder<'a>>,
}

/// What one deck takes.
#[derive(Clone, Debug)]
pub struct Area<'a> {
    pub deck: &'a Deck,
    /// Of its whole surface, less its openings.
    pub square_metres: f64,
    /// The courses that are still to be laid, with no waste.
    pub laid: Quantity,
}

/// The order for one decking.
#[derive(Clone, Debug)]
pub struct SizeOrder<'a> {
    pub decking: &'a Decking,
    /// The spares are the last.
    pub items: Vec<Item>,
    /// The same boards by length, each with its spares.
    pub list: OrderList,
}

/// One line of a quote.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub kind: ItemKind,
    pub quantity: Quantity,
    /// As the user gave it, where that was by a measure and is the same for the whole line.
    pub rate: Option<Rate>,
    /// Of one board.
    pub each: Option<Money>,
    pub cost: Option<Money>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ItemKind {
    Boards(Length),
    /// From the shortest to the longest.
    Random([Length; 2]),
    Spares(Boards),
    /// More of the random lengths.
    RandomSpares,
}

impl Item {
    /// Where it is boards of one chosen length.
    pub fn length(&self) -> Option<Length> {
        if let ItemKind::Boards(length) = self.kind { Some(length) } else { None }
    }

    /// The price as the user gave it, and what it buys.
    pub fn unit_price(&self) -> Option<(f64, &'static str)> {
        let by_measure = self.rate.map(|rate| (rate.amount(), rate.per.symbol()));
        by_measure.or(self.each.map(|each| (each.amount(), "board")))
    }
}

impl Plan {
    pub(crate) fn quote(&self) -> Quote<'_> {
        let area = |(index, deck): (usize, _)| Area::of(deck, self.kept.courses_of(index));
        let size = |decking| SizeOrder::of(decking, &self.takeoff.order.bought);
        Quote {
            decks: self.job.roof.decks.iter().enumerate().map(area).collect(),
            sizes: self.job.roof.deckings().into_iter().filter_map(size).collect(),
        }
    }
}

impl<'a> Area<'a> {
    fn of(deck: &'a Deck, kept: usize) -> Self {
        let length = deck.courses.iter().skip(kept).map(Course::length).sum();
        Self { deck, square_metres: deck.area_m2(), laid: Quantity::of(&deck.decking, 0, length) }
    }
}

impl<'a> SizeOrder<'a> {
    fn of(decking: &'a Decking, bought: &OrderList) -> Option<Self> {
        let list = bought.of_decking(decking.id);
        let boards = |line: &OrderLine, count: usize| Item {
            kind: ItemKind::Boards(line.length),
            quantity: Quantity::of(decking, count, line.length * count as i64),
            rate: line.rate,
            each: line.price,
            cost: line.price.map(|price| Money(price.0 * count as i64)),
        };
        let random = |lot: &LotLine, kind, (quantity, cost)| Item {
            kind,
            quantity,
            rate: lot.rate,
            each: None,
            cost,
        };
        let OrderList { lots, lines, .. } = &list;
        let mut items: Vec<_> =
            lots.iter().map(|lot| random(lot, ItemKind::Random(lot.range), lot.needed)).collect();
        items.extend(lines.iter().map(|line| boards(line, line.used)));
        items.extend(lots.iter().map(|lot| random(lot, ItemKind::RandomSpares, lot.spares)));

        let spared: Vec<_> = lines.iter().filter(|line| line.spares > 0).collect();
        let spares = || spared.iter().map(|line| boards(line, line.spares));
        let rate = spared.first().and_then(|line| line.rate);
        items.push(Item {
            kind: ItemKind::Spares(
                spared.iter().map(|line| (line.length, line.spares as u32)).collect(),
            ),
            quantity: spares().map(|item| item.quantity).sum(),
            rate: rate.filter(|_| spared.iter().all(|line| line.rate == rate)),
            each: None,
            cost: total_cost(spares().map(|item| item.cost)),
        });
        items.retain(|item| item.quantity.lineal > Length::ZERO);
        (!items.is_empty()).then_some(Self { decking, items, list })
    }
}
