//! The path to a value within a TOML or JSON document.

use std::fmt;

/// A place in a document. The default is the document itself.
///
/// It is shown to a person as `deck 1, span 3`. A program is given its [`Key::path`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Key(Vec<Step>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Name(String),
    Index(usize),
}

impl Key {
    /// A key at the top of the document.
    pub fn new(name: &str) -> Self {
        Self::default().key(name)
    }

    pub fn key(&self, name: &str) -> Self {
        self.then(Step::Name(name.to_owned()))
    }

    pub fn index(&self, index: usize) -> Self {
        self.then(Step::Index(index))
    }

    /// The key whose [`Self::path`] is `path`.
    pub fn from_path(path: &str) -> Self {
        let step = |text: &str| match text.strip_suffix(']').map(str::parse) {
            Some(Ok(index)) => Step::Index(index),
            _ => Step::Name(text.to_owned()),
        };
        Self(path.split(['.', '[']).filter(|text| !text.is_empty()).map(step).collect())
    }

    /// As JSON gives it, counted from 0: `deck[0].spans[2]`.
    pub fn path(&self) -> String {
        let step = |(at, step): (usize, &Step)| match step {
            Step::Name(name) if at == 0 => name.clone(),
            Step::Name(name) => format!(".{name}"),
            Step::Index(index) => format!("[{index}]"),
        };
        self.0.iter().enumerate().map(step).collect()
    }

    /// As a JSON pointer: `/deck/0/spans/2`.
    pub fn pointer(&self) -> String {
        let step = |step: &Step| match step {
            Step::Name(name) => format!("/{name}"),
            Step::Index(index) => format!("/{index}"),
        };
        self.0.iter().map(step).collect()
    }

    pub(super) fn then(&self, step: Step) -> Self {
        Self(self.0.iter().cloned().chain([step]).collect())
    }

    pub(super) fn steps(&self) -> &[Step] {
        &self.0
    }

    /// The last name in the path.
    pub(super) fn name(&self) -> &str {
        let mut names = self.0.iter().filter_map(|step| match step {
            Step::Name(name) => Some(name.as_str()),
            Step::Index(_) => None,
        });
        names.next_back().unwrap_or_default()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut phrases: Vec<String> = Vec::new();
        let mut steps = self.0.iter().peekable();
        let (mut list, mut after_name) = ("", false);
        while let Some(step) = steps.next() {
            let is_plain_name =
                matches!(step, Step::Name(_)) && !matches!(steps.peek(), Some(Step::Index(_)));
            match (step, steps.peek()) {
                (Step::Name(name), Some(&&Step::Index(index))) => {
                    list = name;
                    phrases.push(item(name, index));
                    steps.next();
                }
                (Step::Name(name), _) => match phrases.last_mut().filter(|_| after_name) {
                    Some(table) => *table += &format!(".{name}"),
                    None => phrases.push(name.clone()),
                },
                (Step::Index(0), _) if list == "outline" => phrases.push("x".to_owned()),
                (Step::Index(1), _) if list == "outline" => phrases.push("y".to_owned()),
                (Step::Index(index), _) => phrases.push(format!("item {}", index + 1)),
            }
            after_name = is_plain_name;
        }
        f.write_str(&phrases.join(", "))
    }
}

/// One item of the list with this name, counted from 1.
fn item(list: &str, index: usize) -> String {
    let noun = match (list, index) {
        ("overhangs", 0) => return "left overhang".to_owned(),
        ("overhangs", 1) => return "right overhang".to_owned(),
        ("outline", _) => "outline corner",
        ("stock", _) => "stock row",
        ("extra", _) => "extra load",
        ("waive", _) => "waiver",
        ("aliases", _) => "alias",
        ("species" | "thickness", _) => list,
        _ => list.strip_suffix('s').unwrap_or(list),
    };
    format!("{noun} {}", index + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_person_counts_from_one_and_a_program_from_nought() {
        let keys = [
            ("deck[5].spans[10]", "deck 6, span 11"),
            ("deck[0].outline[2][1]", "deck 1, outline corner 3, y"),
            ("deck[0].overhangs[1]", "deck 1, right overhang"),
            ("deck[1].loads.extra[0].snow", "deck 2, loads, extra load 1, snow"),
            ("stock[0].tally", "stock row 1, tally"),
            ("species[0].grades.select.e_psi", "species 1, grades.select.e_psi"),
            ("decks[0].courses[3].pieces[1]", "deck 1, course 4, piece 2"),
            ("loads.snow", "loads.snow"),
        ];
        for (path, words) in keys {
            let key = Key::from_path(path);
            assert_eq!((key.path().as_str(), key.to_string().as_str()), (path, words));
        }
    }
}
