//! Measures as people type them.

mod length;
mod measures;
mod number;
mod price;
mod text;

pub use length::LengthUnit;
pub use measures::Percent;
pub use number::DecimalMark;
pub use price::{Basis, Price};
pub use text::{among, excerpt, plain, words};

/// A measure that can be read from text. None is ever negative, infinite or not a number.
pub trait Quantity: Sized {
    /// As a message names it: "length".
    const NAME: &'static str;
    /// Ways to write one. The first is the one that messages offer.
    const EXAMPLES: &'static [&'static str];

    fn parse(text: &str) -> Result<Self, ParseError>;
}

/// What a value's surroundings, such as its column, say about how to read it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    /// Of a bare number.
    pub unit: Option<LengthUnit>,
    /// Settles whether `1,200` is twelve hundred.
    pub decimal: Option<DecimalMark>,
}

/// Why text is not the measure that was wanted, and what to write instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}: {cure}")]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub cure: String,
}

impl ParseError {
    pub(crate) fn new(message: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { message: message.into(), cure: cure.into() }
    }
}

/// What the scanners find wrong, before it is put in words.
#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Unreadable,
    Negative,
    NoUnit,
    /// A mark before three digits, which may be decimals or thousands.
    Ambiguous(String),
    Over(&'static str),
    Date,
    Range,
    TooLittleInBulk,
}

impl Fault {
    fn of<Q: Quantity>(self, text: &str) -> ParseError {
        self.explain(text, Q::NAME, Q::EXAMPLES)
    }

    fn explain(self, text: &str, name: &str, examples: &[&str]) -> ParseError {
        let text = text::excerpt(text);
        let like = format!("write it like {}", examples.join(" or "));
        let (message, cure) = match self {
            Self::Unreadable if text.is_empty() => (format!("the {name} is blank"), like),
            Self::Unreadable => (format!("`{text}` is not a {name}"), like),
            Self::Negative => {
                (format!("`{text}` is negative"), format!("give a {name} without a minus sign"))
            }
            Self::NoUnit => (format!("`{text}` is missing its unit"), like),
            Self::Ambiguous(number) => {
                let whole = number.replace([',', '.'], "");
                let decimal = number.replace(',', ".");
                let decimal = decimal.trim_end_matches('0').trim_end_matches('.');
                (
                    format!("`{text}` is ambiguous: it may mean {whole} or {decimal}"),
                    format!("write {whole} with no separator, or {decimal}"),
                )
            }
            Self::Over(limit) => {
                (format!("`{text}` is too large"), format!("a {name} may be {limit} at most"))
            }
            Self::Range => (
                format!("`{text}` is a range, not a {name}"),
                "list each length by itself; a tally may give a range".to_owned(),
            ),
            Self::TooLittleInBulk => (
                format!("`{text}` is too little for a thousand feet or a cubic metre"),
                "check the price, and what it buys".to_owned(),
            ),
            Self::Date => (
                format!("`{text}` is a date, not a {name}; a spreadsheet may have changed it"),
                format!("format the cell as text and {like}"),
            ),
        };
        ParseError { message, cure }
    }
}

#[cfg(test)]
mod tests;
