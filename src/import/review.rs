//! Reads each deck back as a job, to tell the user now what planning it would tell them later.

use super::deck::{Deck, Member, Supports};
use super::notes::Notes;
use super::{names, writer};
use crate::input::job::{self, Reading};
use crate::input::{Document, File, InputError, NoFiles};
use crate::model::Survey;
use crate::rules::free_edges;
use crate::units::Units;

/// Runs on too few members are found first, and then free edges that are too far out.
const ROUNDS: usize = 2;

/// With `add_members`, the members that `deck` is found to need are proposed.
pub fn review(deck: &mut Deck, add_members: bool, units: Units, notes: &mut Notes) {
    if matches!(deck.supports, Supports::Suggested(_)) {
        return;
    }
    let (mut reading, mut added) = (read(deck, units), Vec::new());
    for _ in 0..if add_members { ROUNDS } else { 0 } {
        let (Some(survey), Supports::Listed(members)) = (survey(&reading), &mut deck.supports)
        else {
            break;
        };
        for cure in survey.cures {
            let taken: Vec<_> = members.iter().map(|member| member.name.clone()).collect();
            let name = names::numbered("NEW", &taken);
            let ends = cure.ends.map(|end| writer::on_marks(end, units));
            added.push(name.clone());
            members.push(Member { name, source: None, ends, width: None });
        }
        reading = read(deck, units);
    }
    if !added.is_empty() {
        let text = format!(
            "the frame needs {}. What is named NEW is PROPOSED, and is not in the files: have the \
             frame's designer agree to it.",
            added.join(", ")
        );
        notes.about(&deck.name, text);
    }

    let can_add = !add_members && matches!(deck.supports, Supports::Listed(_));
    let is_curable = survey(&reading).is_some_and(|survey| !survey.cures.is_empty());
    let place = format!("in `{}`, ", deck.name);
    let faults = match reading {
        Ok(reading) => reading.job.warnings,
        Err(error) => {
            let problems = error.problems.into_iter();
            problems.map(|problem| format!("{}; {}", problem.message, problem.cure)).collect()
        }
    };
    for fault in faults {
        let fault = fault
            .strip_prefix("deck 1")
            .map_or(&*fault, |rest| rest.trim_start_matches([',', ':', ' ']));
        notes.about(&deck.name, format!("{}.", fault.strip_prefix(&place).unwrap_or(fault)));
    }
    if can_add && is_curable {
        let text = "import it again with --add-members to have the members that it needs proposed.";
        notes.about(&deck.name, text);
    }
}

fn read(deck: &Deck, units: Units) -> Result<Reading, InputError> {
    let text = writer::job(&[], std::slice::from_ref(deck), &[], units);
    job::read(&Document::parse(&File::new("", text))?, None, &NoFiles)
}

/// Where the deck has too little under it, if anywhere.
fn survey(reading: &Result<Reading, InputError>) -> Option<Survey> {
    match reading {
        Ok(Reading { job, .. }) => free_edges(&job.rules, job.roof.decks.first()?),
        Err(error) => error.weak_decks().pop().map(|weak| weak.survey),
    }
}
