//! A TOML or JSON file as a tree of values that remembers where each was written.

mod json;
mod shape;
mod toml;

use std::collections::BTreeSet;

use serde_json::Value;

pub use shape::deserialize;

use super::{File, InputError, Problem, Problems, Source};

const NO_BREAK_SPACE: char = '\u{a0}';

/// A job, a rule file or a product file, with every key that it has.
#[derive(Clone, Debug)]
pub struct Document {
    /// Always a table.
    pub value: Value,
    name: String,
    source: Option<Source>,
}

impl Document {
    /// Reads TOML, or JSON if the text opens with a brace.
    pub fn parse(file: &File) -> Result<Self, InputError> {
        file.check_size()?;
        let mut source = Source::decode(file)?;
        // Text from a web page or an email has no-break spaces, which neither syntax allows.
        if source.text.contains(NO_BREAK_SPACE) {
            source =
                Source::new(&file.name, source.text.replace(NO_BREAK_SPACE, " "), source.guessed);
        }
        let value = if is_json(&source) { json::parse(&source)? } else { toml::parse(&source)? };
        Ok(Self { value, name: file.name.clone(), source: Some(source) })
    }

    /// A document with no text, whose problems are placed by key alone.
    pub fn from_value(name: &str, value: Value) -> Self {
        Self { value, name: name.to_owned(), source: None }
    }

    /// A document of the same name, with other contents.
    pub fn with_value(&self, value: Value) -> Self {
        Self::from_value(&self.name, value)
    }

    /// The code page that the text was taken to be in, where it was not Unicode.
    pub fn guessed_encoding(&self) -> Option<&'static str> {
        self.source.as_ref()?.guessed
    }

    /// The document as TOML, which has no null: a key that is null is left out.
    pub fn to_toml(&self) -> Result<String, InputError> {
        toml::write(&self.value).map_err(|error| {
            InputError::new(
                &self.name,
                format!("it cannot be written as TOML: {error}"),
                "save it as JSON",
            )
        })
    }

    /// `read` if nothing was found wrong; otherwise every problem, each at its line.
    pub fn finish<T>(&self, read: Option<T>, problems: Problems) -> Result<T, InputError> {
        match read {
            Some(read) if problems.count() == 0 => Ok(read),
            _ => Err(self.locate(problems)),
        }
    }

    /// Every problem, each at its line.
    pub fn locate(&self, problems: Problems) -> InputError {
        let keys: Vec<_> = problems.errors.iter().map(|(key, _)| key).collect();
        let spans = match &self.source {
            Some(source) if is_json(source) => json::spans(&source.text, &keys),
            Some(source) => toml::spans(&source.text, &keys),
            None => Vec::new(),
        };
        let mut spans = spans.into_iter();
        let place = |(key, mut problem): (super::Key, Problem)| {
            problem.key = Some(key.path()).filter(|key| !key.is_empty());
            match (&self.source, spans.next().flatten()) {
                (Some(source), Some(span)) => problem.at(source, span),
                _ => problem.in_file(&self.name),
            }
        };
        let mut located: Vec<_> = problems.errors.into_iter().map(place).collect();
        // Each plane of a wing reads that wing's keys.
        let mut told = BTreeSet::new();
        located.retain(|problem| told.insert((problem.key.clone(), problem.message.clone())));
        located.sort_by_key(|problem| problem.line.unwrap_or(usize::MAX));
        located.extend(problems.included);
        InputError { problems: located }
    }
}

/// Turns each `2.0` in `value` into `2`, as JSON does not tell them apart.
pub fn make_whole(value: &mut Value) {
    /// Beyond this a float may not be the number that was written.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    match value {
        Value::Array(items) => items.iter_mut().for_each(make_whole),
        Value::Object(keys) => keys.values_mut().for_each(make_whole),
        _ => {
            if let Some(number) = value.as_f64().filter(|n| n.fract() == 0.0 && n.abs() < EXACT) {
                *value = Value::from(number as i64);
            }
        }
    }
}

/// The `format` that `table` says it is in.
pub fn format_of(table: &Value) -> Option<u64> {
    let mut format = table["format"].clone();
    make_whole(&mut format);
    format.as_u64()
}

fn is_json(source: &Source) -> bool {
    source.text.trim_start().starts_with(['{', '/'])
}
