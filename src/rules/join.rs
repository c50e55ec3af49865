//! The judgements of a roof's several deckings, as one.

use super::judge::in_order;
use super::phrase::phrase;
use super::{
    Compliance, DeckFacts, Fasteners, Finding, Judgement, MixRow, Note, Phrase, Rule, Status,
};
use crate::model::{Layup, Roof, Stock};

/// Each of `parts` is the judgement of one decking, with the indices of its decks in `roof`.
pub fn join(
    roof: &Roof,
    stock: &Stock,
    layup: &Layup,
    parts: Vec<(Judgement, Vec<usize>)>,
) -> Judgement {
    let mut titles = Vec::new();
    let mut whole =
        Judgement { decks: vec![DeckFacts::default(); roof.decks.len()], ..Judgement::default() };
    let worded = |note: &Note| {
        let having = parts.iter().filter(|(part, _)| part.notes.contains(note));
        let labels: Vec<_> =
            having.map(|(_, decks)| roof.label(roof.decks[decks[0]].decking.id)).collect();
        match labels.len() == parts.len() {
            true => note.clone(),
            false => {
                Note { text: format!("{}: {}", labels.join(" and "), note.text), ..note.clone() }
            }
        }
    };
    for (part, decks) in &parts {
        let decking = roof.decks[decks[0]].decking.id;
        let label = roof.label(decking);
        let labelled = |words: &Phrase| phrase!("{}: {}", label.clone(), words.clone());
        let placed = |found: &Finding| match found.deck {
            Some(deck) => Finding { deck: Some(decks[deck]), ..found.clone() },
            None => Finding { message: labelled(&found.message), ..found.clone() },
        };
        let strays = of_other_decking(roof, stock, layup, decks);
        let row = |row: &Compliance| Compliance {
            requirement: labelled(&row.requirement),
            status: if row.rule == Rule::Boards && !strays.is_empty() {
                Status::Breached
            } else {
                row.status
            },
            ..row.clone()
        };
        whole.compliance.extend(part.compliance.iter().map(row));
        whole.findings.extend(part.findings.iter().map(placed).chain(strays));
        whole.waived.extend(part.waived.iter().map(placed));
        whole.mix.extend(
            part.mix.iter().map(|row| MixRow { lengths: labelled(&row.lengths), ..row.clone() }),
        );
        for (&deck, facts) in decks.iter().zip(&part.decks) {
            whole.decks[deck] = facts.clone();
        }
        part.notes.iter().for_each(|note| add_once(&mut whole.notes, worded(note)));
        part.fasteners.iter().for_each(|kind| count_in(&mut whole.fasteners, kind));
        part.waivers.iter().for_each(|&rule| add_once(&mut whole.waivers, rule));
        add_once(&mut titles, part.rule_set.as_str());
    }
    Judgement {
        rule_set: titles.join(" and "),
        findings: in_order(whole.findings),
        waived: in_order(whole.waived),
        ..whole
    }
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn count_in(fasteners: &mut Vec<Fasteners>, more: &Fasteners) {
    match fasteners.iter_mut().find(|kind| kind.name == more.name) {
        Some(kind) => kind.count += more.count,
        None => fasteners.push(more.clone()),
    }
}

/// The pieces of `decks` whose boards are of another decking. A board with no stock row is of the
/// decking of its first piece.
fn of_other_decking(roof: &Roof, stock: &Stock, layup: &Layup, decks: &[usize]) -> Vec<Finding> {
    let mut deckings = roof.deckings_of_boards(layup);
    for (decking, board) in deckings.iter_mut().zip(&layup.boards) {
        *decking =
            board.row.and_then(|row| stock.rows.get(row)).map(|row| row.decking).or(*decking);
    }
    let mut strays = Vec::new();
    for (&deck, laid) in decks.iter().filter_map(|deck| Some((deck, layup.decks.get(*deck)?))) {
        let own = roof.decks[deck].decking.id;
        for (course, pieces) in laid.courses.iter().enumerate() {
            strays.extend(pieces.iter().filter_map(|piece| {
                let board = piece.board?.0;
                let other = (*deckings.get(board)?).filter(|&decking| decking != own)?;
                let [own, other] = [own, other].map(|decking| roof.label(decking));
                Some(Finding {
                    rule: Rule::Boards,
                    clause: String::new(),
                    deck: Some(deck),
                    course: Some(course),
                    position: Some((piece.start + piece.end) / 2),
                    reading: None,
                    message: phrase!(
                        "the piece is {}, and its board {} is {}",
                        own,
                        board + 1,
                        other
                    ),
                })
            }));
        }
    }
    strays
}
