//! Why a layup was chosen, in words.

use super::{CONFIRMED, Kind, Merit};
use crate::job::Job;
use crate::model::Arrangement;
use crate::optimise::Refusal;
use crate::structure::Shortfall;

/// A phrase to follow the name of the layup that `kind` is `laid` in.
pub fn of(kind: &Kind, laid: Arrangement, close: f64) -> String {
    let Some((_, merit)) = kind.best.filter(|&(best, _)| best == laid) else {
        return "the best for the roof as a whole, whose decks share boards".to_owned();
    };
    let others = || kind.trials.iter().filter(|(other, _)| *other != laid);
    let class = match merit.shortfall {
        _ if others().next().is_none() && !kind.cut_short => {
            return "the only layup that this frame and stock allow".to_owned();
        }
        CONFIRMED => "whose load is confirmed",
        Shortfall::Passes(_) => "whose load passes",
        Shortfall::Fails { .. } | Shortfall::Unchecked => {
            return "no layup that can be laid carries the load, and this comes nearest".to_owned();
        }
    };
    let cheapest = |is_as_sound: bool| {
        let alike =
            others().filter(|(_, other)| (other.shortfall == merit.shortfall) == is_as_sound);
        alike.min_by_key(|(_, other)| other.cost).map(|(layup, other)| (layup.title(), other))
    };
    let choice = match cheapest(true) {
        _ if kind.cut_short => {
            format!("the simplest to lay {class}; no layup could save over {}", percent(close))
        }
        None => format!("the only layup {class}"),
        Some((other, rival)) if rival.cost < merit.cost => {
            let extra = percent(merit.cost.over(rival.cost));
            format!("simpler to lay than {other}, the cheapest {class}, for {extra} more")
        }
        Some((other, rival)) if rival.cost == merit.cost => {
            format!("as cheap as any {class}, and no harder to lay than {other}")
        }
        Some((other, rival)) => {
            format!("the cheapest {class}; {other} would take {}", more(rival, &merit))
        }
    };
    match cheapest(false).filter(|(_, rival)| rival.cost < merit.cost) {
        Some((other, rival)) => format!("{choice}; {other} is cheaper, but {}", fault(rival)),
        None => choice,
    }
}

fn more(dearer: &Merit, than: &Merit) -> String {
    match dearer.cost.over(than.cost) {
        share if share.is_finite() => format!("{} more", percent(share)),
        _ => "boards that are not in the yard".to_owned(),
    }
}

fn fault(merit: &Merit) -> &'static str {
    match merit.shortfall {
        Shortfall::Passes(_) => "its load is not confirmed",
        Shortfall::Fails { .. } => "its load fails",
        Shortfall::Unchecked => "its load cannot be checked",
    }
}

fn percent(share: f64) -> String {
    format!("{:.1}%", (share * 100.0).max(0.1))
}

/// For a `kind` that no layup suits, from the `refusal` of simple spans.
pub fn of_refusal(job: &Job, kind: &Kind, refusal: Refusal) -> Refusal {
    let deck = &job.roof.decks[kind.decks[0]].name;
    let reason = format!("Every layup was tried on \"{deck}\". {}", refusal.reason);
    Refusal { reason, ..refusal }
}
