//! The short id that tells revisions of a plan apart.

use std::collections::BTreeMap;

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::job::Job;
use crate::model::{Chosen, Layup};

/// A hash of the job, its stock and the layup, in letters that cannot be misread (Crockford's).
pub fn id(job: &Job, layup: &Layup) -> String {
    const LETTERS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let mut hash = Sha256::new_with_prefix(canonical(&job.document).to_string());
    let mut feed = |numbers: &[Option<i64>]| {
        for number in numbers {
            hash.update(number.unwrap_or(i64::MIN).to_le_bytes());
        }
    };
    for row in &job.stock.rows {
        feed(&[row.length.ticks(), row.actual.ticks(), row.owned.into()].map(Some));
        feed(&[row.count.map(i64::from), row.price.map(|price| price.0)]);
    }
    for deck in job.roof.decks.iter().filter(|deck| deck.chosen != Chosen::ByJob) {
        feed(&[Some(deck.arrangement as i64)]);
    }
    for piece in layup.pieces() {
        let board = piece.board.map(|board| board.0 as i64);
        let [start, end, offset] =
            [Some(piece.start), Some(piece.end), piece.offset].map(|at| Some(at?.ticks()));
        feed(&[start, end, offset, board]);
    }
    for board in &layup.boards {
        feed(&[Some(board.length.ticks()), board.row.map(|row| row as i64)]);
    }
    hash.finalize()[..8].iter().map(|&byte| char::from(LETTERS[usize::from(byte % 32)])).collect()
}

/// `document` without what a browser or an editor may change: the order of keys, keys that are
/// null, and whether 40 is written 40.0.
fn canonical(document: &Value) -> Value {
    match document {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Object(keys) => {
            let given: BTreeMap<_, _> = keys.iter().filter(|(_, value)| !value.is_null()).collect();
            given.into_iter().map(|(key, value)| (key.clone(), canonical(value))).collect()
        }
        other => other.clone(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_what_a_job_says_counts_and_not_how_it_is_written() {
        let text = |document| canonical(&document).to_string();
        let job = text(json!({ "stock": [{ "price": 40, "count": 2 }], "name": "A" }));
        let rows = json!([{ "count": 2, "price": 40.0 }]);
        assert_eq!(text(json!({ "name": "A", "rules": null, "stock": rows })), job);
        assert_ne!(text(json!({ "name": "B", "stock": rows })), job);
    }
}
