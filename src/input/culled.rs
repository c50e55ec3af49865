//! A tally of the boards that were culled on site.

use super::boards::{self, Listed};
use super::{File, InputError, Problem};
use crate::job::Job;
use crate::model::StockRow;

/// Reads it as any tally is read. Only the sizes, the lengths and the counts matter.
pub fn read(file: &File, job: &Job) -> Result<Listed<StockRow>, InputError> {
    let all = job.roof.deckings();
    let Listed { rows, unit, currency, notes } =
        boards::read_one_of(file, all[0], &all, job.units)?;
    let mut entries: Vec<_> = rows.into_iter().map(|entry| (entry, all[0].id)).collect();
    for decking in &all[1..] {
        let rows = boards::read_one_of(file, decking, &all, job.units)?.rows;
        if let Some(entry) =
            rows.iter().find(|entry| entries.iter().any(|(other, _)| other == *entry))
        {
            let message = "the job has several deckings, and these boards are of only one";
            let problem = Problem::new(message, "write their size before them, as in 3x6 4 @ 16'");
            return Err(problem.in_file(&file.name).on_line(entry.line).into());
        }
        entries.extend(rows.into_iter().map(|entry| (entry, decking.id)));
    }
    let rows =
        entries.iter().map(|(entry, decking)| StockRow { decking: *decking, ..entry.into() });
    Ok(Listed { rows: rows.collect(), unit, currency, notes })
}
