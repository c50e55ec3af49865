//! A result as the command line prints it.

use std::fmt;
use std::path::Path;

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::{Alternative, File, Import, Plan, Refusal};
use crate::report::lists::words::printable;
use crate::report::lists::{self, summary};

/// A result for a person or a script. It displays as the words that its command prints, and
/// serialises as the document that `--json` does. The words may change; the fields are kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub(super) text: String,
    pub(super) data: Value,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.data.serialize(serializer)
    }
}

impl Plan {
    /// The order, the load and the verdict. It names the `files` that were saved in `folder`, and
    /// offers the [`alternatives`](Self::alternatives); either may be empty.
    pub fn summary(&self, files: &[File], folder: &Path, alternatives: &[Alternative]) -> Summary {
        let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
        let mut data = lists::json::report(&self.0, &names);
        data["left_out"] = files.iter().flat_map(|file| &file.left_out).cloned().collect();
        data["alternatives"] = lists::json::alternatives(alternatives);

        let mut text = summary::text(&self.0, written(names, folder).as_deref());
        if !alternatives.is_empty() {
            text += "\n\nWhat would pass:";
            text.extend(
                alternatives.iter().map(|one| format!("\n  - {}", printable(&one.summary))),
            );
        }
        Summary { text, data }
    }
}

fn written(names: Vec<&str>, folder: &Path) -> Option<String> {
    let (sheets, mut others): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| name.ends_with(".svg"));
    let counted = format!("{} SVG sheets", sheets.len());
    others.extend((!sheets.is_empty()).then_some(counted.as_str()));
    (!others.is_empty()).then(|| format!("in {}: {}", folder.display(), others.join(", ")))
}

impl Refusal {
    /// The reason and the cures.
    pub fn summary(&self) -> Summary {
        let data =
            json!({ "format": lists::cut::json::FORMAT, "refusal": lists::json::refusal(self) });
        Summary { text: self.to_string(), data }
    }
}

impl Import {
    /// The decks that were found, and what is left to settle.
    pub fn summary(&self) -> Summary {
        Summary { text: lists::import::text(self), data: json!(self) }
    }
}
