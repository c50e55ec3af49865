//! A wing's place, size and kind of roof.

use glam::DVec2;

use crate::input::job::file::wing::WingFile;
use crate::input::job::place::coordinates;
use crate::input::job::shape::LONGEST;
use crate::input::{Key, Problems, Typed};
use crate::units::{Length, Slope, Units};
use crate::wings::{Axis, Form, Framing, Side, Wing};

const SIDES: std::ops::RangeInclusive<usize> = 3..=64;
/// A lesser length or width is a slip of the unit.
const SMALLEST: Length = Length::feet(1);

/// One `[[wing]]`.
pub struct WingTable<'a> {
    pub file: &'a WingFile,
    pub key: &'a Key,
    pub units: Units,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Gable,
    Hip,
    Shed,
    Pyramid,
    Vault,
}

const KINDS: [(&str, Kind); 5] = [
    ("gable", Kind::Gable),
    ("hip", Kind::Hip),
    ("shed", Kind::Shed),
    ("pyramid", Kind::Pyramid),
    ("vault", Kind::Vault),
];

impl WingTable<'_> {
    /// The wing, as yet with no name and no framing.
    pub fn shape(&self, problems: &mut Problems) -> Option<Wing> {
        let (file, key, before) = (self.file, |name| self.key.key(name), problems.count());
        let at = file.at.as_ref().and_then(|typed| coordinates(&key("at"), typed, problems));
        let angle = problems.optional(&key("angle"), &file.angle).unwrap_or_default();
        let eave_height = problems.optional(&key("eave_height"), &file.eave_height);
        let (overhangs, width) =
            (self.overhangs(problems), self.size("width", &file.width, problems));
        if file.roof.is_none() {
            problems.missing(&key("roof"), "\"gable\"");
        }
        let kind = problems.choose(&key("roof"), "roof", file.roof.as_ref()?, KINDS)?;
        self.refuse_strays(kind, problems);
        let length = match kind {
            Kind::Pyramid if file.length.is_none() => width,
            _ => self.size("length", &file.length, problems),
        };
        if kind == Kind::Pyramid && length.zip(width).is_some_and(|(a, b)| a != b) {
            let cure = "leave `length` out; or for a longer roof, write roof = \"hip\"";
            problems.add(&key("length"), "a pyramid is as long as it is wide", cure);
        }
        let (form, ridge) = self.form(kind, problems)?;
        let wing = Wing {
            name: String::new(),
            form,
            at: DVec2::from(at.unwrap_or_default()),
            angle,
            ridge,
            length: length?,
            width: width?,
            eave_height: eave_height.unwrap_or_default().0.as_inches(),
            overhangs,
            framing: Framing::Hips,
            on_top: file.on_top,
            build: 0,
        };
        self.check_arc(&wing, problems);
        let [low, high] = wing.within_eaves().region().bounds();
        if (high - low).max(high).max(-low).max_element() > LONGEST.as_inches() {
            let limit = self.units.length(LONGEST);
            let message = format!("the wing is more than {limit} across, or from the origin");
            problems.add(self.key, message, "check the units of its lengths");
        }
        (problems.count() == before).then_some(wing)
    }

    /// As a message gives a computed length.
    pub fn length(&self, inches: f64) -> String {
        self.units.length(Length::from_inches(inches).round_to(self.units.cutting_step()))
    }

    fn size(
        &self,
        name: &str,
        typed: &Option<Typed<Length>>,
        problems: &mut Problems,
    ) -> Option<f64> {
        let size = problems.positive(&self.key.key(name), typed)?;
        if size < SMALLEST {
            let message = format!("the wing's {name} is only {}", self.units.length(size));
            problems.add(&self.key.key(name), message, "check its unit");
        }
        Some(size.as_inches())
    }

    fn refuse_strays(&self, kind: Kind, problems: &mut Problems) {
        let file = self.file;
        let strays = [
            ("slope", file.slope.is_some() && kind == Kind::Vault, "give its `rise`"),
            ("rise", file.rise.is_some() && kind != Kind::Vault, "give its `slope`"),
            ("sides", file.sides.is_some() && kind != Kind::Pyramid, "write roof = \"pyramid\""),
            ("high_side", file.high_side.is_some() && kind != Kind::Shed, "write roof = \"shed\""),
            ("gable_end", file.gable_end.is_some() && kind != Kind::Hip, "write roof = \"hip\""),
            ("overhangs", file.overhangs.is_some() && kind == Kind::Pyramid, "give one `overhang`"),
        ];
        for (name, _, cure) in strays.into_iter().filter(|&(_, is_stray, _)| is_stray) {
            let message = format!("`{name}` does not go with a {} roof", KINDS[kind as usize].0);
            problems.add(&self.key.key(name), message, format!("leave it out, or {cure}"));
        }
    }

    fn form(&self, kind: Kind, problems: &mut Problems) -> Option<(Form, Axis)> {
        let (file, axes) = (self.file, [("x", Axis::X), ("y", Axis::Y)]);
        let given = file.ridge.as_ref();
        let given =
            given.and_then(|text| problems.choose(&self.key.key("ridge"), "axis", text, axes));
        let ridge = given.unwrap_or_default();
        if kind == Kind::Vault {
            let rise = problems.positive(&self.key.key("rise"), &file.rise)?;
            return Some((Form::Vault { rise: rise.as_inches() }, ridge));
        }
        let slope = self.slope(kind, problems)?;
        let eaves = match kind {
            Kind::Pyramid => {
                return Some((Form::Pyramid { slope, sides: self.sides(problems)? }, Axis::X));
            }
            Kind::Shed => {
                let high = self.side("high_side", &file.high_side, ridge, ridge.sides(), problems);
                vec![high.unwrap_or(ridge.sides()[1]).opposite()]
            }
            Kind::Hip => {
                let gable = self.side("gable_end", &file.gable_end, ridge, ridge.ends(), problems);
                let hips = ridge.ends().into_iter().filter(|&end| Some(end) != gable);
                ridge.sides().into_iter().chain(hips).collect()
            }
            Kind::Gable | Kind::Vault => ridge.sides().into(),
        };
        Some((Form::Pitched { slope, eaves }, ridge))
    }

    fn slope(&self, kind: Kind, problems: &mut Problems) -> Option<Slope> {
        let key = self.key.key("slope");
        let slope: Slope = problems.required(&key, &self.file.slope)?;
        if slope.0 == 0.0 && kind != Kind::Shed {
            let message = format!("a {} roof cannot be flat", KINDS[kind as usize].0);
            problems.add(
                &key,
                message,
                "give its pitch; or for a flat roof, write roof = \"shed\"",
            );
        }
        Some(slope)
    }

    fn sides(&self, problems: &mut Problems) -> Option<usize> {
        let sides = self.file.sides.unwrap_or(4);
        if !SIDES.contains(&sides) {
            let message = format!("a pyramid has from {} to {} sides", SIDES.start(), SIDES.end());
            problems.add(&self.key.key("sides"), message, "give the number of its walls");
            return None;
        }
        Some(sides)
    }

    /// The side that the key `name` gives, which must be one of those `allowed` by the `ridge`.
    fn side(
        &self,
        name: &str,
        text: &Option<String>,
        ridge: Axis,
        allowed: [Side; 2],
        problems: &mut Problems,
    ) -> Option<Side> {
        let (key, sides) = (self.key.key(name), Side::ALL.map(|side| (side.name(), side)));
        let side = problems.choose(&key, "side", text.as_ref()?, sides)?;
        if !allowed.contains(&side) {
            let ([a, b], side) = (allowed.map(Side::name), side.name());
            let [axis, other] = if ridge == Axis::X { ["x", "y"] } else { ["y", "x"] };
            let message = format!("with the ridge along {axis}, `{name}` cannot be the {side}");
            problems.add(
                &key,
                message,
                format!("write \"{a}\" or \"{b}\", or ridge = \"{other}\""),
            );
        }
        Some(side)
    }

    fn overhangs(&self, problems: &mut Problems) -> [f64; 4] {
        let all_round = problems.optional(&self.key.key("overhang"), &self.file.overhang);
        Side::ALL.map(|side| {
            let own = self.file.overhangs.as_ref().and_then(|each| {
                let typed = [&each.front, &each.right, &each.back, &each.left][side as usize];
                problems.optional(&self.key.key("overhangs").key(side.name()), typed)
            });
            own.or(all_round).unwrap_or_default().as_inches()
        })
    }

    /// A vault's arc carries on into its overhangs, and is at most a half circle.
    fn check_arc(&self, wing: &Wing, problems: &mut Problems) {
        let (&Form::Vault { rise }, Some(radius)) = (&wing.form, wing.radius()) else { return };
        let sides = wing.ridge.sides();
        let ([near, far], [a, b]) =
            (sides.map(|at| wing.overhangs[at as usize]), sides.map(Side::name));
        let overhangs = if self.file.overhangs.is_some() { "overhangs" } else { "overhang" };
        let (name, message, cure) = if rise > wing.run() {
            let cure =
                format!("the rise is at most half the width, which is {}", self.length(wing.run()));
            ("rise", "the vault would be more than a half circle", cure)
        } else if radius > LONGEST.as_inches() {
            let cure = "check the unit; or write roof = \"shed\" and slope = \"flat\"".to_owned();
            ("rise", "the vault is all but flat", cure)
        } else if near != far {
            (
                overhangs,
                "the two eaves of a vault overhang alike",
                format!("give the {a} and the {b} the same"),
            )
        } else if wing.run() + near > radius + Length::TICK.as_inches() {
            let most = Length::from_inches(radius - wing.run()).floor_to(self.units.cutting_step());
            let most = self.units.exact(most);
            let cure =
                format!("write overhangs = {{ {a} = \"{most}\", {b} = \"{most}\" }}, or less");
            (overhangs, "with its overhangs, the vault would be more than a half circle", cure)
        } else {
            return;
        };
        problems.add(&self.key.key(name), message, cure);
    }
}
