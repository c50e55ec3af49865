//! The list of what is left to settle.

use crate::input::one_line;

/// More names than this in one list are counted instead.
const MOST_NAMED: usize = 40;

/// Each note is a text and the things that it is about, so that one about six decks is told once.
#[derive(Debug, Default)]
pub struct Notes(Vec<(String, Vec<String>)>);

impl Notes {
    pub fn add(&mut self, text: impl Into<String>) {
        self.subjects_of(text.into());
    }

    /// `text` is a clause, which will follow the names of all that it is said of.
    pub fn about(&mut self, subject: &str, text: impl Into<String>) {
        self.subjects_of(text.into()).push(subject.to_owned());
    }

    pub fn into_texts(self) -> Vec<String> {
        let text = |(text, subjects): (String, Vec<String>)| match &subjects[..] {
            [] => one_line(&text),
            subjects => one_line(&format!("{}: {text}", listed(subjects))),
        };
        self.0.into_iter().map(text).collect()
    }

    fn subjects_of(&mut self, text: String) -> &mut Vec<String> {
        let index = self.0.iter().position(|(known, _)| *known == text).unwrap_or_else(|| {
            self.0.push((text, Vec::new()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}

/// Each of the `names` once, in quotes.
pub fn listed(names: &[impl AsRef<str>]) -> String {
    let (mut told, mut more) = (Vec::new(), 0);
    for name in names.iter().map(|name| format!("`{}`", name.as_ref())) {
        match told.contains(&name) {
            true => {}
            false if told.len() < MOST_NAMED => told.push(name),
            false => more += 1,
        }
    }
    told.extend((more > 0).then(|| format!("{more} more")));
    match told.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => told.concat(),
    }
}
