//! The layups of one unit of a prescribed deck, as the paths through an acyclic graph.

use std::collections::BTreeMap;

use super::units::{Joints, Unit};
use crate::model::{Arrangement, Run};
use crate::optimise::problem::joint_free_of_cantilevers;
use crate::rules::Limits;
use crate::rules::pattern::{self, Division, NEAR_ENOUGH, SPAN_PARTS, TIE_EVERY};
use crate::rules::stability::stable_joints;
use crate::rules::stub::{is_stub, main_supports};
use crate::units::Length;

/// What the paths are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Every legal layup has a path, whose pieces are no longer than its own.
    Bound,
    /// Every path is a layup that is legal beside any path of the other units.
    Plan,
}

/// Lays one piece, or passes a place without a joint.
#[derive(Clone, Copy)]
pub struct Arc {
    from: usize,
    to: usize,
    /// What the piece takes from its board.
    pub cut: Option<Length>,
    /// The course of the unit that it puts a joint in, and where.
    joint: Option<(usize, Length)>,
}

/// Node 0 is the start, and the last node is the end.
pub struct Paths {
    /// Every arc into a node comes before every arc out of it.
    pub arcs: Vec<Arc>,
    nodes: usize,
    courses: usize,
}

/// A place for a joint.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    x: Length,
    /// How far the joint may be from there.
    slack: Length,
    /// Two neighbouring courses never have joints on one side of one bay, or on one support.
    is_left: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// Where the last piece of each course ended.
    last: [Spot; 2],
    simple_spans: usize,
    /// The side that the first course has just taken.
    taken: Option<bool>,
}

impl Paths {
    /// No piece is over the `longest`, and none but a whole run is under the `shortest`.
    pub fn new(
        unit: &Unit,
        arrangement: Arrangement,
        limits: &Limits,
        [shortest, longest]: [Length; 2],
        purpose: Purpose,
    ) -> Self {
        let run = unit.run;
        let division = pattern::division(arrangement, unit.firsts[0], run);
        let ends = if purpose == Purpose::Plan { run.ends_on_tape() } else { [run.start, run.end] };
        let [start, end] = ends.map(|x| Spot { x, slack: Length::ZERO, is_left: true });
        let main = main_supports(run);
        // The cut, and the simple spans so far, once a piece is laid.
        let piece = |from: Spot, to: Spot, simple_spans: usize| {
            let cut = (run.cut_length(from.x, to.x) - from.slack - to.slack).max(Length::TICK);
            if cut < shortest && (from, to) != (start, end) {
                return None;
            }
            let Division::OnSupports { most_spans, most_simple, simple_within } = division else {
                return (cut <= longest).then_some((cut, 0));
            };
            let [left, right] = [from, to].map(|spot| run.centred(spot.x));
            let crossed =
                main[1..main.len() - 1].iter().filter(|&&x| left < x && x < right).count();
            let is_simple = run.supports.iter().filter(|&&x| left <= x && x <= right).count() == 2;
            let simple_spans = most_simple.map_or(0, |_| simple_spans + usize::from(is_simple));
            let is_legal = crossed < most_spans
                && most_simple.is_none_or(|most| simple_spans <= most)
                && (simple_within || !is_simple || from == start || to == end);
            (is_legal && cut <= longest).then_some((cut, simple_spans))
        };
        let stations = match division {
            Division::OnSupports { .. } => on_supports(run),
            Division::InBays => in_bays(unit, limits, purpose),
        };
        let are_independent =
            arrangement == Arrangement::CantileveredIntermixed && division != Division::InBays;

        let mut paths = Self { arcs: Vec::new(), nodes: 1, courses: unit.courses };
        let mut layer =
            BTreeMap::from([(Node { last: [start; 2], simple_spans: 0, taken: None }, 0)]);
        for (index, spots) in stations.iter().chain([&vec![end]]).enumerate() {
            let is_end = index == stations.len();
            for course in 0..unit.courses {
                let mut next = BTreeMap::new();
                for (&node, &from) in &layer {
                    let mut add = |node: Node, cut, joint| {
                        let to = *next.entry(node).or_insert_with(|| {
                            paths.nodes += 1;
                            paths.nodes - 1
                        });
                        paths.arcs.push(Arc { from, to, cut, joint });
                    };
                    let last = node.last[course];
                    // A piece that is too long already leads nowhere.
                    if !is_end
                        && spots.first().is_none_or(|spot| spot.x - last.x <= longest + last.slack)
                    {
                        add(Node { taken: None, ..node }, None, None);
                    }
                    for &spot in spots.iter().filter(|spot| node.taken != Some(spot.is_left)) {
                        let Some((cut, simple_spans)) = piece(last, spot, node.simple_spans) else {
                            continue;
                        };
                        let is_leader = course + 1 < unit.courses && !is_end && !are_independent;
                        let mut node =
                            Node { simple_spans, taken: is_leader.then_some(spot.is_left), ..node };
                        node.last[course] = spot;
                        add(node, Some(cut), (!is_end).then_some((course, spot.x)));
                    }
                }
                layer = next;
            }
        }
        let to = paths.nodes;
        paths.arcs.extend(layer.into_values().map(|from| Arc { from, to, cut: None, joint: None }));
        paths.nodes += 1;
        paths
    }

    /// The least total of `cost`, which is by arc, and the arcs of a path that has it.
    pub fn cheapest(&self, cost: impl Fn(usize) -> f64) -> Option<(f64, Vec<usize>)> {
        let mut best = vec![(f64::INFINITY, None); self.nodes];
        best[0].0 = 0.0;
        for (index, arc) in self.arcs.iter().enumerate() {
            let total = best[arc.from].0 + cost(index);
            if total < best[arc.to].0 {
                best[arc.to] = (total, Some(index));
            }
        }
        let (total, last) = best[self.nodes - 1];
        let path = std::iter::successors(Some(last?), |&arc| best[self.arcs[arc].from].1);
        Some((total, path.collect()))
    }

    pub fn joints(&self, path: &[usize]) -> Joints {
        let mut joints = vec![Vec::new(); self.courses];
        path.iter()
            .rev()
            .filter_map(|&arc| self.arcs[arc].joint)
            .for_each(|(course, x)| joints[course].push(x));
        joints
    }
}

/// A course has at most one joint among the spots of each *station*: here, each inner support.
fn on_supports(run: &Run) -> Vec<Vec<Spot>> {
    let spot = |&x| Spot { x: run.joint_on(x), slack: Length::ZERO, is_left: true };
    run.supports[1..run.spans().len()].iter().map(|x| vec![spot(x)]).collect()
}

/// The quarter and third points of each bay. Two joints in one would leave a piece on no support.
fn in_bays(unit: &Unit, limits: &Limits, purpose: Purpose) -> Vec<Vec<Spot>> {
    let run = unit.run;
    let slack = if purpose == Purpose::Bound { NEAR_ENOUGH } else { Length::ZERO };
    let (stable, [first, last]) = (stable_joints(run), joint_free_of_cantilevers(run, limits));
    let allowed = first.max(*stable.start()) - slack..=last.min(*stable.end()) + slack;
    let mut bays: Vec<_> = run.supports.array_windows().enumerate().collect();
    if purpose == Purpose::Plan {
        bays.retain(|&(bay, _)| !is_stub(run, bay));
        // One span between two stubs has no continuity to carry a joint.
        bays.truncate(if bays.len() == 1 { 0 } else { bays.len() });
    }
    let station = |(_, &[left, right]): (usize, &[Length; 2])| {
        let is_open = |is_left: bool| match &unit.after {
            _ if purpose == Purpose::Bound || unit.courses == 2 => true,
            Some(joints) if unit.firsts[0] % TIE_EVERY == 2 => !joints
                .iter()
                .any(|&x| left < x && x < right && (x < (left + right) / 2) == is_left),
            // Courses that differ are not planned together, so each keeps to its own side.
            _ => is_left == (unit.firsts[0] % TIE_EVERY == 1),
        };
        let reaches = SPAN_PARTS.map(|parts| (right - left) / parts);
        let points =
            reaches.into_iter().flat_map(|reach| [(left + reach, true), (right - reach, false)]);
        let mark = |x| if purpose == Purpose::Plan { run.tape.mark(x) } else { x };
        let spots = points.map(|(x, is_left)| Spot { x: mark(x), slack, is_left });
        let mut spots: Vec<_> =
            spots.filter(|spot| is_open(spot.is_left) && allowed.contains(&spot.x)).collect();
        spots.sort_unstable();
        spots
    };
    bays.into_iter().map(station).collect()
}
