//! The graph of joint positions in a run. A path through it is a course that needs little sawing.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::dijkstra;
use petgraph::graphmap::DiGraphMap;

use super::params::PriceParams;
use super::problem::{Inventory, JointDomain};
use crate::units::Length;

/// The joints from which a course can be finished, and the least loss in finishing it.
#[derive(Clone, Debug)]
pub struct CostToGo {
    /// By position.
    joints: Vec<(Length, f64)>,
    /// The loss from any other position: that of a cut.
    otherwise: f64,
}

impl CostToGo {
    /// `reduced_costs` is what each supply's board costs beyond its length.
    /// Pieces of less than `keep_from` are waste.
    pub fn new(
        domain: &JointDomain,
        inventory: &Inventory,
        reduced_costs: &[f64],
        keep_from: Length,
        params: &PriceParams,
    ) -> Self {
        let cut = params.cut_loss;
        let (graph, otherwise) = if domain.on_supports {
            let loss = |length| least_loss(inventory, reduced_costs, length, cut, keep_from);
            (between_supports(domain, loss), f64::INFINITY)
        } else {
            (of_whole_boards(domain, inventory, reduced_costs, params), cut)
        };
        let distances = dijkstra(&graph, domain.end, None, |(_, _, &loss)| loss);
        let joints: BTreeMap<_, _> = distances.into_iter().collect();
        let joints = joints.into_iter().map(|(x, loss)| (x, loss.min(otherwise))).collect();
        Self { joints, otherwise }
    }

    /// Infinite where the course cannot be finished.
    pub fn loss_from(&self, x: Length) -> f64 {
        let found = self.joints.binary_search_by_key(&x, |&(joint, _)| joint);
        found.map_or(self.otherwise, |index| self.joints[index].1)
    }

    pub fn between(&self, first: Length, last: Length) -> &[(Length, f64)] {
        let from = self.joints.partition_point(|&(x, _)| x < first);
        let count = self.joints[from..].partition_point(|&(x, _)| x <= last);
        &self.joints[from..from + count]
    }
}

/// Edges run from the end of a piece to its start, so that one search gives every finish.
type Graph = DiGraphMap<Length, f64>;

fn of_whole_boards(
    domain: &JointDomain,
    inventory: &Inventory,
    reduced_costs: &[f64],
    params: &PriceParams,
) -> Graph {
    let mut boards: Vec<_> = inventory.supplies.iter().zip(reduced_costs).collect();
    boards.sort_by_key(|(supply, _)| supply.count.map(|count| -i64::from(count)));
    boards.truncate(params.graph_lengths);

    let mut graph = Graph::new();
    graph.add_node(domain.end);
    let mut open = BTreeSet::from([domain.end]);
    let mut joints_in_interval = BTreeMap::<Length, usize>::new();
    while let Some(to) = open.pop_last() {
        for &(supply, &loss) in &boards {
            let from = to - supply.usable + domain.spare_at(to);
            if !domain.may_cut(from, to, supply.usable) {
                continue;
            }
            if !graph.contains_node(from) && from != domain.start {
                let count =
                    joints_in_interval.entry(from.floor_to(params.graph_interval)).or_default();
                if *count == params.graph_joints {
                    continue;
                }
                *count += 1;
                open.insert(from);
            }
            let cheapest = graph.edge_weight(to, from).map_or(loss, |known| known.min(loss));
            graph.add_edge(to, from, cheapest);
        }
    }
    graph
}

fn between_supports(domain: &JointDomain, loss: impl Fn(Length) -> Option<f64>) -> Graph {
    let stops: Vec<_> = domain.stops().collect();
    let mut graph = Graph::new();
    graph.add_node(domain.end);
    for (index, &from) in stops.iter().enumerate() {
        let within_reach = stops[index + 1..].iter().take_while(|&&to| loss(to - from).is_some());
        let reached = within_reach.filter_map(|&to| Some((to, loss(domain.cut_length(from, to))?)));
        for (to, loss) in reached.filter(|&(to, _)| domain.may_lie(from, to)) {
            graph.add_edge(to, from, loss);
        }
    }
    graph
}

/// The least loss in getting a piece of `length`, if any board is long enough.
fn least_loss(
    inventory: &Inventory,
    reduced_costs: &[f64],
    length: Length,
    cut: f64,
    keep_from: Length,
) -> Option<f64> {
    let boards =
        inventory.supplies.iter().zip(reduced_costs).filter(|(supply, _)| supply.usable >= length);
    let reduced_costs = boards.map(|(supply, loss)| match supply.usable - length {
        Length::ZERO => *loss,
        rest if rest >= keep_from => loss + cut,
        rest => loss + rest.as_inches(),
    });
    reduced_costs.reduce(f64::min)
}
