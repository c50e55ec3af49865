//! Boards, limits and faults in words, for refusals and for reports.

use super::{Boards, Delivery, Fault};
use crate::rules::{MixLimit, Share};
use crate::units::{Length, Units, grouped};

/// "40 of 16 ft, 2 of 20 ft".
pub fn boards(boards: &Boards, units: Units) -> String {
    let each = |&(length, count): &(Length, u32)| {
        format!("{} of {}", grouped(count.into(), 0), units.board(length))
    };
    boards.iter().map(each).collect::<Vec<_>>().join(", ")
}

/// "14 ft and longer".
pub fn band(limit: &MixLimit, units: Units) -> String {
    let from = units.board(limit.from);
    match (limit.from == Length::ZERO, limit.below.map(|below| end(below, units))) {
        (_, None) => format!("{from} and longer"),
        (true, Some(end)) => end,
        (false, Some(end)) => format!("{from} or more but {end}"),
    }
}

/// A band that includes its last length ends one tick past it.
fn end(below: Length, units: Units) -> String {
    match below.ticks() % 2 {
        0 => format!("under {}", units.board(below)),
        _ => format!("not over {}", units.board(below - Length::TICK)),
    }
}

/// "not less than 40%".
pub fn bound(limit: &MixLimit) -> String {
    match limit.share {
        Share::AtLeast(least) => format!("not less than {}", share(least)),
        Share::AtMost(most) => format!("not more than {}", share(most)),
    }
}

/// To a tenth of one per cent: "40%", "2.5%".
pub fn share(share: f64) -> String {
    format!("{}%", grouped(share * 100.0, 1).trim_end_matches(".0"))
}

/// As one clause.
pub fn faults(delivery: &Delivery, units: Units) -> String {
    let fault = |fault: &Fault| match fault {
        Fault::Uncounted => "the tally does not count every length".to_owned(),
        Fault::Short(length) => format!("it is {} short", units.lineal(*length)),
        &Fault::Missing(length, count) => {
            format!("of the chosen boards it lacks {}", boards(&vec![(length, count)], units))
        }
        Fault::OutOfRange(outside) => {
            format!("outside the range it has {}", boards(outside, units))
        }
        Fault::Mix(found, limit) => {
            let (found, band, bound) = (share(*found), band(limit, units), bound(limit));
            format!("{found} is {band}, where the order has {bound}")
        }
        Fault::Shorter(found, limit) => {
            let (Share::AtLeast(mix) | Share::AtMost(mix)) = limit.share;
            let (found, band, mix) = (share(*found), band(limit, units), share(mix));
            format!("{found} is {band}, where the mix has {mix}")
        }
    };
    delivery.faults.iter().map(fault).collect::<Vec<_>>().join("; ")
}
