//! What each board is worth to the search, once the counts and the mix are priced in.

use good_lp::{Expression, ProblemVariables, variable};

use super::graph::CostToGo;
use super::problem::{LayupProblem, Quota, QuotaKind};
use super::{Control, solver};

/// Added to what each dual price costs, so that the least are taken where several sets are optimal.
pub const LEAST_DUALS: f64 = 1e-6;

/// Prices are scaled so that, with its quotas priced in, the cheapest board by the inch costs its
/// own length in inches.
#[derive(Clone, Debug)]
pub struct Prices {
    /// What each supply's board really costs.
    pub costs: Vec<f64>,
    /// The dual price of each quota.
    pub duals: Vec<f64>,
    /// Each supply's cost with its quotas priced in, less its length. The least is zero.
    pub reduced_costs: Vec<f64>,
    /// The cost of an inch over any quota.
    pub overdraft: f64,
    /// By domain.
    pub cost_to_go: Vec<CostToGo>,
}

impl Prices {
    /// At the dual prices of buying the footage with no waste.
    pub fn new(problem: &LayupProblem, control: &Control) -> Self {
        let costs = problem.inventory.relative_costs(problem.params.prices.owned_cost);
        let duals = footage_duals(problem, &costs, control);
        Self::at(problem, &costs, &duals.unwrap_or(vec![0.0; problem.inventory.quotas.len()]))
    }

    /// For counted stock that must nearly all be laid. Every count is priced, so that a length
    /// which the search is slow to use becomes cheaper than the rest.
    pub fn for_using_up(&self, problem: &LayupProblem) -> Self {
        let raised = |(quota, dual): (&Quota, &f64)| match quota.kind {
            QuotaKind::Count(_) => dual + problem.params.site.using_up_price,
            _ => *dual,
        };
        let duals: Vec<_> = problem.inventory.quotas.iter().zip(&self.duals).map(raised).collect();
        Self::at(problem, &self.costs, &duals)
    }

    /// For boards of these `costs`, at these `duals`, both in any one unit.
    pub fn at(problem: &LayupProblem, costs: &[f64], duals: &[f64]) -> Self {
        let (inventory, params) = (&problem.inventory, &problem.params.prices);
        let usable = |supply: usize| inventory.supplies[supply].usable.as_inches();
        let priced = |supply: usize| {
            let quotas = inventory.weights[supply].iter().map(|&(q, weight)| duals[q] * weight);
            costs[supply] + quotas.sum::<f64>()
        };
        let least_rate = |cost: &dyn Fn(usize) -> f64| {
            (0..costs.len()).map(|s| cost(s) / usable(s)).fold(f64::INFINITY, f64::min)
        };
        // The price of a laid inch.
        let inch =
            least_rate(&priced).max(least_rate(&|supply| costs[supply]) * params.least_inch_price);
        let reduced_costs: Vec<_> =
            (0..costs.len()).map(|s| (priced(s) / inch - usable(s)).max(0.0)).collect();
        let keep_from = problem.least_piece();
        let cost_to_go = (problem.domains.iter())
            .map(|domain| CostToGo::new(domain, inventory, &reduced_costs, keep_from, params));
        Self {
            cost_to_go: cost_to_go.collect(),
            costs: costs.iter().map(|cost| cost / inch).collect(),
            duals: duals.iter().map(|dual| dual / inch).collect(),
            reduced_costs,
            overdraft: overdraft(problem, costs) / inch,
        }
    }
}

fn overdraft(problem: &LayupProblem, costs: &[f64]) -> f64 {
    let rates =
        costs.iter().zip(&problem.inventory.supplies).map(|(c, s)| c / s.usable.as_inches());
    problem.params.prices.overdraft * rates.fold(0.0, f64::max)
}

/// microlp reports no dual values, so the dual program is solved as it stands: the most that a laid
/// inch can be worth, less the price of the allowances, with no board worth more than it costs.
fn footage_duals(problem: &LayupProblem, costs: &[f64], control: &Control) -> Option<Vec<f64>> {
    let (inventory, most) = (&problem.inventory, overdraft(problem, costs));
    let mut variables = ProblemVariables::new();
    let inch = variables.add(variable().min(0).max(most));
    let duals: Vec<_> = (inventory.quotas.iter())
        .map(|quota| if matches!(quota.kind, QuotaKind::LaidMix(_)) { 0.0 } else { most })
        .map(|most| variables.add(variable().min(0).max(most)))
        .collect();
    let laid = problem.length().as_inches();
    let allowances: Expression = (inventory.quotas.iter().zip(&duals))
        .map(|(quota, &dual)| (quota.allowance / laid + LEAST_DUALS) * dual)
        .sum();
    let boards = inventory.supplies.iter().zip(&inventory.weights).zip(costs);
    let constraints = boards.map(|((supply, weights), cost)| {
        let usable = supply.usable.as_inches();
        let quotas: Expression =
            weights.iter().map(|&(q, weight)| weight / usable * duals[q]).sum();
        (inch - quotas).leq(cost / usable)
    });
    let solved = solver::minimise(variables, allowances - inch, constraints, 0, control).ok()?;
    Some(duals.iter().map(|&dual| solved[dual].max(0.0)).collect())
}
