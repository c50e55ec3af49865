//! A changed job that was planned and passed.

use super::change::Changed;
use crate::input::Document;
use crate::model::{Arrangement, Chosen};
use crate::optimise::Alternative;
use crate::plan::Plan;
use crate::report::lists::words::{grouped, money, percent, printable};
use crate::units::{Money, Units};

pub struct Offer {
    pub changed: Changed,
    pub plan: Plan,
}

/// The less the cheaper, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Expense {
    /// Nothing where the stock has no prices.
    cost: Money,
    board_feet_bought: f64,
    board_feet_drawn: f64,
    cubic_metres_drawn: f64,
}

impl Offer {
    /// Of the boards that the plan draws; spares are left out.
    pub fn expense(&self) -> Expense {
        let (job, mut sum) = (self.plan.job(), Expense::default());
        for row in self.plan.layup().boards.iter().filter_map(|board| board.row) {
            let row = &job.stock.rows[row];
            let (volume, feet) = (job.roof.decking_of(row.decking).volume(), row.length.as_feet());
            sum.board_feet_drawn += volume.board_feet * feet;
            sum.cubic_metres_drawn += volume.cubic_metres * feet;
            if !row.owned {
                sum.board_feet_bought += volume.board_feet * feet;
                sum.cost.0 += row.price.unwrap_or_default().0;
            }
        }
        sum
    }

    pub fn finish(self) -> Option<Alternative> {
        let (summary, document) = (self.summary(), self.changed.job.document);
        let keys = Document::from_value("job", document.clone()).to_toml().ok()?;
        let toml = format!("# {}\n\n{keys}", printable(&summary));
        Some(Alternative { summary, confirmed: self.plan.verdict().is_clean(), toml, document })
    }

    fn summary(&self) -> String {
        let (job, expense) = (self.plan.job(), self.expense());
        let mut steps = self.layups();
        steps.extend(self.changed.steps.iter().cloned());
        let mut steps = steps.join("; ");
        steps.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        let volume = match job.units {
            Units::Imperial => format!("{} board feet", grouped(expense.board_feet_drawn, 0)),
            Units::Metric => format!("{} m³", grouped(expense.cubic_metres_drawn, 2)),
        };
        let cost = job
            .stock
            .is_priced()
            .then(|| format!(", costs {}", job.currency.with(money(expense.cost))));
        let figures = format!(
            "{steps}. It takes {volume}{} and wastes {}; load {}.",
            cost.unwrap_or_default(),
            percent(self.plan.takeoff().waste()),
            self.plan.verdict().load.title(),
        );
        [figures]
            .iter()
            .chain(&self.changed.cautions)
            .map(String::as_str)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// A command for each layup that is new.
    fn layups(&self) -> Vec<String> {
        let (laid, written) = (&self.plan.job().roof.decks, &self.changed.job.roof.decks);
        let step = |layup: Arrangement| {
            let decks = self.changed.relaid.iter().copied();
            let decks: Vec<_> = decks.filter(|&deck| laid[deck].arrangement == layup).collect();
            let is_named = written[*decks.first()?].chosen == Chosen::ByJob;
            let (name, id) =
                (self.changed.name(&decks), if is_named { layup.id() } else { Chosen::BEST });
            Some(format!("lay {name} as {} (`layup = \"{id}\"`)", layup.title()))
        };
        Arrangement::ALL.into_iter().filter_map(step).collect()
    }
}
