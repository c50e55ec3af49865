//! What a deck rests on: the names and width of square supports, or a list of members.

use super::{Form, MOST_SPANS, Plane, within_limit};
use crate::input::job::file::MemberFile;
use crate::input::source::one_line;
use crate::input::{Key, Problems, Typed};
use crate::model::{Member, support_name};
use crate::units::{Length, plain};

/// A name must fit beside its member on the drawings. In characters.
const LONGEST_NAME: usize = 16;
/// No timber member is wider, so a greater width is a slip of the unit.
const WIDEST: Length = Length::feet(4);

impl Form<'_> {
    pub(super) fn frame(&self, planes: &mut [Plane], problems: &mut Problems) -> Option<()> {
        let width = self.width(&self.key.key("support_width"), &self.file.support_width, problems);
        let listed = self.members(width, problems)?;
        let names = self.file.support_names.as_deref().map(|names| self.names(names, problems));
        for (_, shape) in planes {
            shape.support_width = width;
            shape.listed.clone_from(&listed);
            shape.notch_bearing = self.file.notch_bearing;
            let Some(names) = &names else { continue };
            if listed.is_empty() && names.len() != shape.supports.len() {
                let (given, wanted) = (names.len(), shape.supports.len());
                let message = format!("there are {given} names for {wanted} supports");
                problems.add(
                    &self.key.key("support_names"),
                    message,
                    "give one for each, from the left",
                );
                return None;
            }
            shape.support_names.clone_from(names);
        }
        Some(())
    }

    fn names(&self, typed: &[String], problems: &mut Problems) -> Vec<String> {
        let mut names = Vec::new();
        for (index, typed) in typed.iter().take(MOST_SPANS + 2).enumerate() {
            names.push(name(&self.key.key("support_names").index(index), typed, &names, problems));
        }
        names
    }

    fn members(&self, usual: Option<Length>, problems: &mut Problems) -> Option<Vec<Member>> {
        let files = &self.file.member;
        within_limit(&self.key.key("member"), files.len(), MOST_SPANS + 1, problems)?;
        let key = |index| self.key.key("member").index(index);
        let mut taken = Vec::new();
        for (index, file) in files.iter().enumerate() {
            let given = file.name.as_ref();
            taken.extend(given.map(|typed| name(&key(index).key("name"), typed, &taken, problems)));
        }

        // The letters go, in order, to the members that have no name.
        let is_free = |letter: &String| taken.iter().all(|name| plain(name) != plain(letter));
        let (mut given, mut letters) =
            (taken.iter().cloned(), (0..).map(support_name).filter(is_free));
        let member = |(index, file): (usize, &MemberFile)| {
            let name = if file.name.is_some() { given.next() } else { letters.next() };
            let width = self.width(&key(index).key("width"), &file.width, problems).or(usual);
            let [from, to] = [("from", &file.from), ("to", &file.to)].map(|(end, typed)| {
                if typed.is_none() {
                    problems.missing(&key(index).key(end), r#"["10ft", "0ft"]"#);
                }
                self.point(&key(index).key(end), typed.as_ref()?, problems)
            });
            if from.is_some() && from == to {
                let cure = "give the two ends of its centreline";
                problems.add(&key(index).key("to"), "the member ends where it starts", cure);
            }
            Some(Member { name: name?, ends: [from?, to?], width, presumed: false })
        };
        files.iter().enumerate().map(member).collect::<Vec<_>>().into_iter().collect()
    }

    fn width(
        &self,
        key: &Key,
        typed: &Option<Typed<Length>>,
        problems: &mut Problems,
    ) -> Option<Length> {
        let width = typed.as_ref().and_then(|_| problems.positive(key, typed))?;
        if width > WIDEST {
            let message = format!("a member is at most {} wide", self.units.length(WIDEST));
            problems.add(key, message, "give the width of its top face, and check the unit");
        }
        Some(width)
    }
}

fn name(key: &Key, typed: &str, taken: &[String], problems: &mut Problems) -> String {
    let name = one_line(typed);
    if name.is_empty() || name.chars().count() > LONGEST_NAME {
        let message = format!("a member's name has 1 to {LONGEST_NAME} characters");
        problems.add(key, message, "use its grid line or its mark, such as \"3\" or \"GL-2\"");
    } else if taken.iter().any(|other| plain(other) == plain(&name)) {
        problems.add(key, format!("two members are named `{name}`"), "give each its own name");
    }
    name
}
