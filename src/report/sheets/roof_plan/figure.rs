//! Each deck as bare geometry, for a web page to draw at any size and to drag things on.

use glam::DVec2;

use super::drawing::{centreline, edges};
use super::labels::places;
use super::view::{Eye, View};
use crate::geometry::{Region, Segment};
use crate::model::{Deck, Point, Roof};

/// A placed deck as it is seen from above, or any other lying flat on the job's own axes. In inches.
pub struct Figure {
    pub regions: Vec<Region>,
    pub edges: Vec<Segment>,
    /// What is seen of each of its given members.
    pub members: Vec<Vec<Segment>>,
    /// The best place for its name, and how far that is from an edge.
    pub label: Option<(DVec2, f64)>,
}

/// One for each deck.
pub fn figures(roof: &Roof) -> Vec<Figure> {
    let view = View::new(roof, Eye::ABOVE);
    let figure = |(index, deck): (usize, &Deck)| {
        if deck.placement.is_none() {
            return flat(deck);
        }
        Figure {
            regions: view.of_deck(index).flat_map(|facet| facet.seen.clone()).collect(),
            edges: edges(deck).into_iter().flat_map(|edge| view.seen(index, edge)).collect(),
            members: deck.given_members().map(|one| view.seen(index, centreline(one))).collect(),
            label: view.largest(index).as_ref().and_then(label),
        }
    };
    roof.decks.iter().enumerate().map(figure).collect()
}

fn flat(deck: &Deck) -> Figure {
    let unturned = |at: DVec2| deck.shape.turn.onto_job(Point::from_inches(at)).in_inches();
    let regions: Vec<_> = deck.regions().iter().map(|region| region.map(unturned)).collect();
    Figure {
        edges: regions.iter().flat_map(Region::sides).collect(),
        members: deck.given_members().map(|one| vec![centreline(one).map(unturned)]).collect(),
        label: regions.iter().max_by(|a, b| a.area().total_cmp(&b.area())).and_then(label),
        regions,
    }
}

fn label(region: &Region) -> Option<(DVec2, f64)> {
    places(region).first().map(|&at| (at, region.depth(at)))
}
