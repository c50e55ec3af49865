//! Gathers everything that is wrong with a document, so that it is all reported at once.

use std::collections::BTreeSet;

use super::{File, Files, InputError, Key, Problem, Typed, WeakDeck};
use crate::units::{Length, Quantity};

/// The errors and warnings of one document, by key.
#[derive(Debug, Default)]
pub struct Problems {
    pub(super) errors: Vec<(Key, Problem)>,
    /// From the files that the document names.
    pub(super) included: Vec<Problem>,
    /// Values that were dropped as unusable; nothing more is said of them.
    pub(super) dropped: Vec<Key>,
    warnings: Vec<(Key, String)>,
    /// The path and the text of each warning so far.
    warned: BTreeSet<(String, String)>,
}

impl Problems {
    /// Records an error: what is wrong, and what to do about it.
    pub fn add(&mut self, key: &Key, message: impl Into<String>, cure: impl Into<String>) {
        if !self.dropped.iter().any(|dropped| key.steps().starts_with(dropped.steps())) {
            self.errors.push((key.clone(), Problem::new(message, cure)));
        }
    }

    /// Records that a deck cannot be laid for want of members. `first` must be done before any
    /// can be added.
    pub fn add_weak_deck(&mut self, key: &Key, deck: WeakDeck, first: Option<&str>) {
        let mut problem = Problem::of_weak_deck(deck);
        if let Some(first) = first {
            problem.cure = format!("{first}, and there {}", problem.cure);
        }
        self.errors.push((key.clone(), problem));
    }

    /// Records the errors of another file.
    pub fn include(&mut self, error: InputError) {
        self.included.extend(error.problems);
    }

    /// Records a likely slip.
    pub fn warn(&mut self, key: &Key, message: impl AsRef<str>) {
        let warning = (key.clone(), message.as_ref().to_owned());
        // Each plane of a wing reads that wing's keys.
        if self.warned.insert((key.path(), warning.1.clone())) {
            self.warnings.push(warning);
        }
    }

    /// How many errors there are so far.
    pub fn count(&self) -> usize {
        self.errors.len() + self.included.len()
    }

    /// The warnings so far, each with its key.
    pub fn keyed_warnings(&self) -> &[(Key, String)] {
        &self.warnings
    }

    /// The warnings so far, each opening with its place.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings.drain(..).map(|(key, message)| format!("{key}: {message}")).collect()
    }

    /// The value of `typed`, or `None` with the reason recorded.
    pub fn read<Q: Quantity>(&mut self, key: &Key, typed: &Typed<Q>) -> Option<Q> {
        typed.parse().map_err(|error| self.add(key, error.message, error.cure)).ok()
    }

    /// As [`Self::read`], for a key that may be left out.
    pub fn optional<Q: Quantity>(&mut self, key: &Key, typed: &Option<Typed<Q>>) -> Option<Q> {
        self.read(key, typed.as_ref()?)
    }

    /// As [`Self::read`], for a key that must be given.
    pub fn required<Q: Quantity>(&mut self, key: &Key, typed: &Option<Typed<Q>>) -> Option<Q> {
        if typed.is_none() {
            self.missing(key, &format!("\"{}\"", Q::EXAMPLES[0]));
        }
        self.optional(key, typed)
    }

    /// As [`Self::required`], for a length that cannot be zero.
    pub fn positive(&mut self, key: &Key, typed: &Option<Typed<Length>>) -> Option<Length> {
        let length = self.required(key, typed)?;
        if length == Length::ZERO {
            self.add(key, format!("`{}` is zero", key.name()), "give a length greater than zero");
        }
        (length > Length::ZERO).then_some(length)
    }

    /// Records that `key` is missing. `example` is a value for it, in TOML.
    pub fn missing(&mut self, key: &Key, example: &str) {
        let name = key.name();
        self.add(key, format!("`{name}` is missing"), format!("add it, as in {name} = {example}"));
    }

    /// The choice that `text` names, whatever its case and punctuation. `what` is "layup", say.
    pub fn choose<'a, T>(
        &mut self,
        key: &Key,
        what: &str,
        text: &str,
        choices: impl IntoIterator<Item = (&'a str, T)>,
    ) -> Option<T> {
        let (wanted, mut names) = (letters(text), Vec::new());
        for (name, choice) in choices {
            if letters(name) == wanted {
                return Some(choice);
            }
            names.push(name);
        }
        self.add(key, format!("unknown {what} `{text}`"), did_you_mean(text, &names));
        None
    }

    /// The file that `key` names, or `None` with the reason recorded.
    pub fn file(&mut self, key: &Key, path: &str, files: &dyn Files) -> Option<File> {
        files.read(path).map_err(|why| self.add(key, format!("cannot read `{path}`"), why)).ok()
    }
}

/// The cure for a name that is not among `names`: the likeliest of them, or else all of them.
pub fn did_you_mean(text: &str, names: &[&str]) -> String {
    match nearest(text, names) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("use one of `{}`", names.join("`, `")),
    }
}

/// The one of `names` that `text` is likely a slip for.
pub(super) fn nearest<'a>(text: &str, names: &[&'a str]) -> Option<&'a str> {
    // "Southern Pine" is "Pine, Southern".
    let sorted = |text: &str| {
        let mut words: Vec<_> = text.split([' ', ',', '-', '_']).map(letters).collect();
        words.sort();
        words.concat()
    };
    let text: String = text.chars().take(80).collect();
    let likeness = |name: &str| {
        let (typed, known) = (letters(&text), letters(name));
        let begun = typed.len() >= 3 && known.starts_with(&typed);
        strsim::normalized_damerau_levenshtein(&typed, &known)
            .max(strsim::normalized_damerau_levenshtein(&sorted(&text), &sorted(name)))
            .max(if begun { 0.7 } else { 0.0 })
    };
    let scored = names.iter().rev().map(|&name| (likeness(name), name));
    scored.filter(|&(score, _)| score >= 0.6).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
