//! What each layer of a drawing holds: as the user says, or else as its name does.

use std::collections::BTreeMap;

use super::linework::Linework;
use crate::geometry::Region;
use crate::import::ImportOptions;
use crate::import::notes::{Notes, listed};
use crate::input::InputError;
use crate::units::{among, plain, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Outline,
    Member,
    /// Ridges, hips and valleys: they part one plane from the next, and have a member under them.
    Crease,
    Opening,
}

/// A layer has the role of the first list that holds a word of its name. Four-letter words are as
/// the US National CAD Standard shortens them.
const WORDS: [(Option<Role>, &str); 6] = [
    (
        None,
        "anno annotation text dim dimension hatch patt grid note iden tag label title wall column \
         cols post floor flor foundation below gutter drain batten",
    ),
    (Some(Role::Opening), "opening opng open hole skylight rooflight chimney void shaft"),
    (Some(Role::Crease), "ridge hip valley"),
    (Some(Role::Outline), "outline otln boundary perimeter"),
    (
        Some(Role::Member),
        "member rafter purlin beam joist jois girder truss trus support glulam framing fram frame \
         header trimmer timber bent",
    ),
    (Some(Role::Outline), "roof deck decking plane edge eave"),
];

/// Each layer that has anything on it.
pub struct Layers(BTreeMap<String, Option<Role>>);

impl Layers {
    /// Without `needs_outline`, only the members' layers are sought.
    pub fn sort(
        sheets: &[&Linework],
        needs_outline: bool,
        options: &ImportOptions,
        file: &str,
        notes: &mut Notes,
    ) -> Result<Self, InputError> {
        let strokes = || sheets.iter().flat_map(|sheet| &sheet.strokes);
        let unread = sheets.iter().flat_map(|sheet| &sheet.unread).map(|(layer, _)| layer);
        let names = strokes().map(|stroke| &stroke.layer).chain(unread);
        let mut layers = Self(names.map(|name| (name.clone(), None)).collect());
        if layers.0.is_empty() {
            let cure = "draw the plan in model space, with lines, arcs and polylines";
            return Err(InputError::new(file, "nothing is drawn", cure));
        }
        let given = [
            (Role::Outline, &options.outline_layers),
            (Role::Member, &options.member_layers),
            (Role::Opening, &options.opening_layers),
        ];
        let is_given = |role| given.iter().any(|(own, names)| *own == role && !names.is_empty());
        for (name, role) in &mut layers.0 {
            *role = role_by_name(name).filter(|&role| !is_given(role));
        }
        for (role, wanted) in
            given.iter().flat_map(|(role, all)| all.iter().map(|name| (*role, name)))
        {
            layers.assign(wanted, role, file)?;
        }

        if needs_outline && layers.with(Role::Outline).is_empty() {
            let free = strokes().filter(|stroke| layers.role(&stroke.layer).is_none());
            let areas = free
                .filter_map(|stroke| Some((Region::signed_area(stroke.ring(0.0)?).abs(), stroke)));
            let Some((_, largest)) = areas.max_by(|a, b| a.0.total_cmp(&b.0)) else {
                let cure = format!(
                    "name it with --outline-layer. The layers are {}",
                    listed(&layers.names())
                );
                return Err(InputError::new(
                    file,
                    "no layer is named for the roof's outline",
                    cure,
                ));
            };
            layers.assign(&largest.layer, Role::Outline, file)?;
            let text = "no layer is named for the roof's outline, so this one is taken for it, as it \
                        has the largest closed shape.";
            notes.about(&largest.layer, text);
        }
        if !needs_outline {
            let is_framing = |role: &Role| matches!(role, Role::Member | Role::Crease);
            layers.0.values_mut().for_each(|role| *role = role.filter(is_framing));
        }
        layers.note(notes);
        Ok(layers)
    }

    pub fn role(&self, layer: &str) -> Option<Role> {
        *self.0.get(layer)?
    }

    pub fn names(&self) -> Vec<String> {
        self.0.keys().cloned().collect()
    }

    pub fn with(&self, role: impl Into<Option<Role>>) -> Vec<&String> {
        let role = role.into();
        self.0.iter().filter(|(_, own)| **own == role).map(|(name, _)| name).collect()
    }

    fn assign(&mut self, wanted: &str, role: Role, file: &str) -> Result<(), InputError> {
        if !self.0.keys().any(|name| plain(name) == plain(wanted)) {
            let cure = format!("the layers are {}", listed(&self.names()));
            return Err(InputError::new(
                file,
                format!("nothing is drawn on layer `{wanted}`"),
                cure,
            ));
        }
        for (_, own) in self.0.iter_mut().filter(|(name, _)| plain(name) == plain(wanted)) {
            // Ridges and hips that are named as members still part the planes.
            if (*own, role) != (Some(Role::Crease), Role::Member) {
                *own = Some(role);
            }
        }
        Ok(())
    }

    fn note(&self, notes: &mut Notes) {
        let roles = [
            (Some(Role::Outline), "outlines are read from"),
            (Some(Role::Member), "members are read from"),
            (Some(Role::Crease), "a member is taken to lie under each line of"),
            (Some(Role::Opening), "openings are read from"),
            (None, "nothing is read from"),
        ];
        let clause = |(role, words): (Option<Role>, &str)| {
            let names = self.with(role);
            (!names.is_empty()).then(|| format!("{words} {}", listed(&names)))
        };
        let clauses: Vec<_> = roles.into_iter().filter_map(clause).collect();
        notes.add(format!(
            "Check the layers: {}. To change that, name them with --outline-layer, --member-layer \
             or --opening-layer.",
            clauses.join("; ")
        ));
    }
}

fn role_by_name(name: &str) -> Option<Role> {
    let words = words(name);
    let is_in = |list: &str| {
        let mut stems = words.iter().map(|word| word.trim_end_matches(char::is_numeric));
        stems.any(|word| {
            let singulars = ["", "s", "es"].map(|plural| word.strip_suffix(plural));
            singulars.into_iter().flatten().any(|word| among(word, list))
        })
    };
    WORDS.iter().find(|(_, list)| is_in(list))?.0
}
