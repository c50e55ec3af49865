//! The layups that a plan file says were laid, on decks whose job leaves them to the planner.

use super::layup::places;
use super::{PlanFile, fault};
use crate::input::source::one_line;
use crate::input::{Problem, did_you_mean};
use crate::job::Job;
use crate::model::{Arrangement, Chosen};
use crate::units::excerpt;

/// No reason that deckplan gives has more characters.
const LONGEST_REASON: usize = 400;

/// Gives those decks of `job` their layups. Where the job names one, that stands.
pub(super) fn adopt(file: &PlanFile, job: &mut Job) -> Result<(), Box<Problem>> {
    let places = places(&file.decks, &job.roof)?;
    for (index, (stored, place)) in file.decks.iter().zip(places).enumerate() {
        let deck = &mut job.roof.decks[place];
        let Some(id) = stored.layup.as_ref().filter(|_| deck.chosen == Chosen::NotYet) else {
            continue;
        };
        deck.arrangement =
            Arrangement::ALL.into_iter().find(|one| one.id() == id).ok_or_else(|| {
                let cure = did_you_mean(id, &Arrangement::ALL.map(Arrangement::id));
                fault(
                    format!("decks[{index}].layup"),
                    format!("unknown layup `{}`", excerpt(id)),
                    &cure,
                )
            })?;
        let why = stored.why.as_deref().map(one_line).filter(|why| why.len() <= LONGEST_REASON);
        deck.chosen = Chosen::AsBest { why };
    }
    Ok(())
}
