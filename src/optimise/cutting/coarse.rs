//! Lists with very many lengths, treated as fewer classes of nearly equal parts.
//!
//! With every part as long as the longest of its class, any solution serves for the real parts.
//! With every part as short as the shortest, any bound does.

use std::collections::VecDeque;
use std::ops::Range;

use super::End;
use super::bound::Certificate;
use super::instance::{Instance, Item};
use super::packing::{Incumbent, Layout};
use super::patterns::deal;
use super::relaxation::Relaxation;
use super::work::Work;
use crate::optimise::params::CUTTING;

/// Lists with fewer items than this gain nothing from classes.
const MANY_ITEMS: usize = 2 * CUTTING.classes;

/// Gives `best` a solution and a bound, if its list is long, spending about `effort` on each.
/// `minimise` solves the shorter list of classes.
pub fn approximate(
    best: &mut Incumbent,
    effort: u64,
    work: &mut Work,
    minimise: fn(&mut Incumbent, u64, &mut Work) -> Certificate,
) {
    let instance = best.instance;
    let classes = classes(instance);
    if instance.items.len() < MANY_ITEMS || classes.len() >= MANY_ITEMS || best.is_settled() {
        return;
    }

    let longer = merged(instance, &classes, |class| class.start);
    if !Relaxation::suits(&longer) {
        return;
    }
    let mut rough = Incumbent::new(&longer);
    work.unwatched(effort, |work| minimise(&mut rough, effort, work));
    if let Some(packing) = rough.packing() {
        let members = |class: &Range<usize>| -> VecDeque<(usize, i64)> {
            class.clone().map(|item| (item, instance.items[item].demand)).collect()
        };
        let boards = deal(classes.iter().map(members).collect(), packing.iter()).into_iter();
        let singly = |items: Vec<usize>| items.into_iter().map(|item| (item, 1));
        best.offer(
            boards
                .map(|each| (Layout::new(each.supply, singly(each.parts)), each.count.into()))
                .collect(),
        );
    }

    let shorter = merged(instance, &classes, |class| class.end - 1);
    let known = rough.packing().into_iter().flat_map(|packing| packing.layouts());
    let mut relaxation = Relaxation::new(shorter, known, 0);
    work.within(effort, |work| relaxation.solve(f64::NEG_INFINITY, best.cost(), work));
    best.raise_bound(relaxation.bound);
}

/// Runs of items that need the same end. A whole board's length is exact, so it stands alone.
fn classes(instance: &Instance) -> Vec<Range<usize>> {
    let size = instance.items.len().div_ceil(CUTTING.classes);
    let runs = instance.items.chunk_by(|a, b| a.end == b.end && a.end != End::Both);
    let mut end = 0;
    let place = |class: &[Item]| {
        end += class.len();
        end - class.len()..end
    };
    runs.flat_map(|run| run.chunks(size)).map(place).collect()
}

/// One item for each class, sized as its member `typical`.
fn merged(
    instance: &Instance,
    classes: &[Range<usize>],
    typical: fn(&Range<usize>) -> usize,
) -> Instance {
    let items = classes.iter().map(|class| Item {
        demand: instance.items[class.clone()].iter().map(|item| item.demand).sum(),
        ..instance.items[typical(class)]
    });
    Instance { items: items.collect(), ..instance.clone() }
}
