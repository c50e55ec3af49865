//! A rule file. Each rule is a list of tables, of which at most one applies to a thickness.

mod value;

use std::sync::LazyLock;

use serde::Deserialize;

use super::Rule;
use crate::units::Length;
use value::Value;

/// The newest format of rule file that can be read.
pub const FORMAT: u64 = 1;

/// What is wrong with a rule file that is well formed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleFileError {
    /// The name of the list of tables, and the index in it.
    pub table: (&'static str, usize),
    pub message: &'static str,
    pub cure: &'static str,
}

/// Defines tables that have a clause, and may be kept to some thicknesses.
macro_rules! tables {
    ($($table:ident { $($(#[$attribute:meta])* $key:ident: $type:ty,)* })*) => {$(
        #[derive(Clone, Debug, PartialEq, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $table {
            pub clause: String,
            /// Nominal, in inches; every thickness if left out.
            pub thickness: Option<Vec<u8>>,
            $($(#[$attribute])* #[serde(deserialize_with = "Value::read")] pub $key: $type,)*
        }

        impl Table for $table {
            fn thickness(&self) -> Option<&[u8]> {
                self.thickness.as_deref()
            }
        }
    )*};
}

pub trait Table {
    fn thickness(&self) -> Option<&[u8]>;

    fn applies(&self, thickness: u8) -> bool {
        self.thickness().is_none_or(|listed| listed.contains(&thickness))
    }
}

tables! {
    Plain {}
    ThreeSpans { fewest: usize, }
    EqualSpans { within: f64, }
    Least { least: Length, }
    JointLine {
        distance: Length,
        /// Whether joints exactly `distance` apart are still in line.
        inclusive: bool,
        courses_between: usize,
    }
    Bearing {
        /// No piece may float if this is left out.
        #[serde(default)]
        floating_run_past: Option<Length>,
        #[serde(default)]
        floating_flanked: bool,
    }
    FloatingFrequency { one_in: usize, }
    EndBay { run_past: Length, }
    Clear { clear: f64, }
    EndSpan { clear_one_in: usize, overhang: f64, shorter_by: f64, }
    TieCourses { most_between: usize, lifted_by_overlay: bool, }
    CantileverLength { normal_overhang: Length, most: f64, }
    MinimumLength {
        length: Length,
        #[serde(default)]
        of_longest_span: f64,
    }
    LengthMix { bands: Vec<Band>, }
    SiteNote {
        #[serde(default)]
        when: Option<Occasion>,
        text: String,
    }
    Nails { name: String, per_support: usize, }
    Spikes { name: String, spacing: Length, from_end: Length, }
}

/// A range of board lengths, and the limit on its share of the footage.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Band {
    #[serde(deserialize_with = "Value::read")]
    pub from: Option<Length>,
    pub from_longest_span: bool,
    #[serde(deserialize_with = "Value::read")]
    pub below: Option<Length>,
    #[serde(deserialize_with = "Value::read")]
    pub through: Option<Length>,
    #[serde(deserialize_with = "Value::read")]
    pub at_least: Option<f64>,
    #[serde(deserialize_with = "Value::read")]
    pub at_most: Option<f64>,
}

impl Band {
    fn is_sound(&self) -> bool {
        let starts = usize::from(self.from.is_some()) + usize::from(self.from_longest_span);
        let ends = usize::from(self.below.is_some()) + usize::from(self.through.is_some());
        let in_order = self.below.or(self.through).is_none_or(|end| self.from <= Some(end));
        let one_limit = self.at_least.is_some() != self.at_most.is_some();
        starts <= 1 && ends <= 1 && starts + ends > 0 && in_order && one_limit
    }
}

/// When a note applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Occasion {
    Sloped,
    Flat,
    Cantilever,
    EndMatched,
}

/// Defines the file, and the view of it for one thickness, from the table that each rule takes.
macro_rules! rule_file {
    ($($rule:ident => $key:ident: $table:ty,)*) => {
        #[derive(Clone, Debug, PartialEq, Deserialize)]
        #[serde(deny_unknown_fields, rename_all = "kebab-case")]
        pub struct RuleFile {
            #[serde(rename = "format", deserialize_with = "value::format")]
            _format: (),
            #[serde(deserialize_with = "value::title")]
            pub(super) title: String,
            #[serde(default)]
            pub(super) sources: Vec<String>,
            /// The nominal thicknesses that the set covers; all if left out.
            pub(super) thickness: Option<Vec<u8>>,
            $(#[serde(default)] $key: Vec<$table>,)*
            #[serde(default)]
            pub(super) note: Vec<SiteNote>,
            #[serde(default)]
            pub(super) nails: Vec<Nails>,
            #[serde(default)]
            pub(super) spikes: Vec<Spikes>,
        }

        /// The tables that apply to one thickness. `None` is a rule that is not in force.
        #[derive(Clone, Copy, Debug)]
        pub struct Terms<'a> {
            $(pub $key: Option<&'a $table>,)*
        }

        impl<'a> Terms<'a> {
            /// Empty for a rule that has none.
            pub fn clause(&self, rule: Rule) -> &'a str {
                match rule {
                    $(Rule::$rule => self.$key.map_or("", |table| &table.clause),)*
                    _ => "",
                }
            }
        }

        impl RuleFile {
            pub(super) fn terms(&self, thickness: u8) -> Terms<'_> {
                Terms { $($key: applying(&self.$key, thickness).next(),)* }
            }

            /// Whether `rule` is in force at any thickness.
            pub(super) fn has(&self, rule: Rule) -> bool {
                match rule {
                    $(Rule::$rule => !self.$key.is_empty(),)*
                    _ => true,
                }
            }

            fn clashes(&self) -> impl Iterator<Item = RuleFileError> {
                [$(clash(Rule::$rule.id(), &self.$key),)*].into_iter().flatten()
            }
        }
    };
}

rule_file! {
    ThreeSpans => three_spans: ThreeSpans,
    EqualSpans => equal_spans: EqualSpans,
    Stagger => stagger: Least,
    JointLine => joint_line: JointLine,
    Bearing => bearing: Bearing,
    FloatingFrequency => floating_frequency: FloatingFrequency,
    EndBay => end_bay: EndBay,
    EndSpanJoint => end_span_joint: Clear,
    EndSpan => end_span: EndSpan,
    OverhangJoint => overhang_joint: Plain,
    JointsOnSupports => joints_on_supports: Plain,
    SupportClearance => support_clearance: Least,
    TieCourses => tie_courses: TieCourses,
    CantileverLength => cantilever_length: CantileverLength,
    CantileverJoint => cantilever_joint: Clear,
    ShortRun => short_run: Plain,
    MinimumLength => minimum_length: MinimumLength,
    LengthMix => length_mix: LengthMix,
    SimpleSpan => simple_span: Plain,
    TwoSpanContinuous => two_span_continuous: Plain,
    Combination => combination: Plain,
    CantileveredIntermixed => cantilevered_intermixed: Plain,
}

/// The numbers of AITC 112 that hold under any rule set, since its patterned layups and the load
/// check rest on them. Their one home is its rule file.
pub struct Standard {
    /// The fewest spans that can carry a joint between supports.
    pub fewest_spans: usize,
    /// How far a piece runs past a support to be anchored there.
    pub anchorage: Length,
    /// The least stagger of any thickness.
    pub stagger: Length,
}

pub static STANDARD: LazyLock<Standard> = LazyLock::new(|| {
    let file: RuleFile = toml::from_str(include_str!("../../rules/aitc-112.toml"))
        .expect("a built-in set is well formed");
    Standard {
        fewest_spans: file.three_spans[0].fewest,
        anchorage: file.end_bay[0].run_past,
        stagger: file.stagger[0].least,
    }
});

impl Terms<'_> {
    /// A longer overhang is a cantilever.
    pub fn normal_overhang(&self) -> Length {
        self.cantilever_length.map_or(Length::ZERO, |table| table.normal_overhang)
    }

    /// The `on-supports` layup is staggered under any rule set.
    pub fn stagger_on_supports(&self) -> Length {
        self.stagger.map_or(STANDARD.stagger, |table| table.least)
    }

    /// The fewest spans of a run that is not short.
    pub fn fewest_spans(&self) -> usize {
        self.three_spans.map_or(STANDARD.fewest_spans, |table| table.fewest)
    }
}

impl RuleFile {
    pub(super) fn faults(&self) -> Vec<RuleFileError> {
        let unsound = self.length_mix.iter().position(|mix| !mix.bands.iter().all(Band::is_sound));
        let band = unsound.map(|index| RuleFileError {
            table: (Rule::LengthMix.id(), index),
            message: "a band is not one range of lengths with one limit",
            cure: "write it like { from = \"4ft\", through = \"5ft\", at_most = \"1%\" }",
        });
        let unspaced = self.spikes.iter().position(|spikes| spikes.spacing == Length::ZERO);
        let spacing = unspaced.map(|index| RuleFileError {
            table: ("spikes", index),
            message: "`spacing` is zero",
            cure: "give a length greater than zero",
        });
        self.clashes().chain(band).chain(spacing).collect()
    }
}

pub fn applying<T: Table>(tables: &[T], thickness: u8) -> impl Iterator<Item = &T> {
    tables.iter().filter(move |table| table.applies(thickness))
}

/// The first of `tables` that shares a thickness with an earlier one.
fn clash(name: &'static str, tables: &[impl Table]) -> Option<RuleFileError> {
    let second = |thickness| (0..tables.len()).filter(|&i| tables[i].applies(thickness)).nth(1);
    (0..=u8::MAX).filter_map(second).min().map(|index| RuleFileError {
        table: (name, index),
        message: "this table and an earlier one apply to the same thickness",
        cure: "give each its own, as in thickness = [3, 4]",
    })
}
