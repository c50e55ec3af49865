//! What the rule set has to tell the crew about this roof.

use super::checks::{CONTINUOUS, Case, tie_courses};
use super::file::{Occasion, Spikes, Terms, applying};
use super::laid::{End, LaidDeck};
use super::{DeckFacts, Fasteners, Note};
use crate::model::{Arrangement, Deck};
use crate::units::Length;

const BY_ANALYSIS: &str = "The layup that is staggered on supports is not one of AITC 112's five. \
                           Its load is by analysis of the pieces as drawn, so move no joint.";

pub fn facts(laid: &LaidDeck, terms: &Terms) -> DeckFacts {
    let floating = laid
        .runs()
        .flat_map(|(course, run)| run.floating().map(move |i| (course, run.pieces[i].index)))
        .collect();
    let layup = laid.deck.arrangement;
    let cantilevered = |side: usize| {
        CONTINUOUS.contains(&layup)
            && laid.deck.runs().any(|run| End::both(run)[side].is_cantilever(terms))
    };
    let ties = (layup == Arrangement::ControlledRandom).then(|| tie_courses::paired(laid, terms));
    DeckFacts { tie_courses: ties.unwrap_or_default(), floating, fascia: [0, 1].map(cantilevered) }
}

pub fn notes(case: &Case, facts: &[DeckFacts]) -> Vec<Note> {
    let roof = case.roof;
    let arises = |occasion| match occasion {
        Occasion::Sloped => roof.decks.iter().any(|deck| !deck.is_flat()),
        Occasion::Flat => roof.decks.iter().any(Deck::is_flat),
        Occasion::Cantilever => facts.iter().any(|deck| deck.fascia.contains(&true)),
        Occasion::EndMatched => roof.decking.end_matched,
    };
    let is_analysed = case.decks_of(&[Arrangement::OnSupports]).next().is_some();
    let analysed =
        is_analysed.then(|| Note { clause: String::new(), text: BY_ANALYSIS.to_owned() });
    let of_the_set = applying(&case.rules.file.note, roof.decking.size.thickness)
        .filter(|note| note.when.is_none_or(arises))
        .map(|note| Note { clause: note.clause.clone(), text: note.text.clone() });
    analysed.into_iter().chain(of_the_set).collect()
}

pub fn fasteners(case: &Case) -> Vec<Fasteners> {
    let (file, thickness) = (&case.rules.file, case.roof.decking.size.thickness);
    let runs = || case.decks.iter().flat_map(LaidDeck::runs);
    let bearings: usize = runs()
        .flat_map(|(_, run)| run.pieces.iter().map(|piece| run.supports_under(piece).len()))
        .sum();
    let nails = applying(&file.nails, thickness).map(|nails| Fasteners {
        name: nails.name.clone(),
        clause: nails.clause.clone(),
        count: bearings * nails.per_support,
    });
    // A piece is spiked to the course before it, so the first course takes none.
    let spiked = || runs().filter(|&(course, _)| course > 0).flat_map(|(_, run)| &run.pieces);
    let spikes = applying(&file.spikes, thickness).map(|spikes| Fasteners {
        name: spikes.name.clone(),
        clause: spikes.clause.clone(),
        count: spiked().map(|piece| spikes_in(piece.cut.length(), spikes)).sum(),
    });
    nails.chain(spikes).collect()
}

/// One near each end, and as many between as the spacing asks.
fn spikes_in(length: Length, spikes: &Spikes) -> usize {
    let between_ends = (length - spikes.from_end * 2).max(Length::ZERO);
    1 + (between_ends.ceil_to(spikes.spacing).ticks() / spikes.spacing.ticks()) as usize
}
