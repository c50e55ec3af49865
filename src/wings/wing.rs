//! A part of a building with one roof, as its drawings give it.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, dvec2};

use crate::geometry::{Convex, Linear, Region, Segment};
use crate::units::{Angle, Slope};

#[derive(Clone, Debug, PartialEq)]
pub struct Wing {
    pub name: String,
    pub form: Form,
    /// The least x and y of its walls, before it is turned.
    pub at: DVec2,
    /// That it is turned through, about `at`.
    pub angle: Angle,
    pub ridge: Axis,
    /// Along the ridge, between wall lines.
    pub length: f64,
    /// Across the ridge, or across the flats of a pyramid.
    pub width: f64,
    /// Of the surface, at the wall line.
    pub eave_height: f64,
    /// In plan, in the order of [`Side::ALL`]. A pyramid has the first all round.
    pub overhangs: [f64; 4],
    pub framing: Framing,
    /// It is framed on top of the decks that it meets, which carry on beneath it.
    pub on_top: bool,
    /// Wings may share a deck only if they have the same number here.
    pub build: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// Rises from each of its `eaves`: one for a shed, two for a gable and four for a hip.
    Pitched {
        slope: Slope,
        eaves: Vec<Side>,
    },
    Pyramid {
        slope: Slope,
        sides: usize,
    },
    /// `rise` is from the wall line to the crown.
    Vault {
        rise: f64,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Axis {
    #[default]
    X,
    Y,
}

/// A wall, as the plan shows it with x to the right and y up the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Front,
    Right,
    Back,
    Left,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Framing {
    /// Rafters, bents or arches, for courses across the slope.
    Rafters(Spacing),
    /// For courses up the slope. They are spaced on the slope, from the wall line.
    Purlins(Spacing),
    /// The courses of a pyramid span from hip to hip.
    Hips,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Spacing {
    Even(f64),
    Bays(Vec<f64>),
}

impl Side {
    /// Anticlockwise.
    pub const ALL: [Self; 4] = [Self::Front, Self::Right, Self::Back, Self::Left];

    pub fn name(self) -> &'static str {
        ["front", "right", "back", "left"][self as usize]
    }

    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }
}

impl Axis {
    /// The walls that run along a ridge on this axis, the one with the lesser x or y first.
    pub fn sides(self) -> [Side; 2] {
        match self {
            Self::X => [Side::Front, Side::Back],
            Self::Y => [Side::Left, Side::Right],
        }
    }

    /// The walls at the ends of such a ridge.
    pub fn ends(self) -> [Side; 2] {
        if self == Self::X { Self::Y.sides() } else { Self::X.sides() }
    }
}

impl Wing {
    /// Its wall lines in plan, anticlockwise from the front.
    pub fn walls(&self) -> Vec<Segment> {
        let corners = match (&self.form, self.ridge) {
            (&Form::Pyramid { sides, .. }, _) => regular_polygon(sides, self.width),
            (_, Axis::X) => Region::rectangle(DVec2::ZERO, dvec2(self.length, self.width)).outline,
            (_, Axis::Y) => Region::rectangle(DVec2::ZERO, dvec2(self.width, self.length)).outline,
        };
        let turn = DVec2::from_angle(self.angle.0.to_radians());
        let placed = |wall: Segment| wall.map(|corner| self.at + turn.rotate(corner));
        Segment::around(&corners).map(placed).collect()
    }

    pub fn within_walls(&self) -> Convex {
        Convex::within(self.walls().into_iter().map(Linear::left_of))
    }

    /// Its walls and its overhangs, in plan.
    pub fn within_eaves(&self) -> Convex {
        let is_pyramid = matches!(self.form, Form::Pyramid { .. });
        let edge = |(index, wall)| {
            Linear::left_of(wall).grown(self.overhangs[if is_pyramid { 0 } else { index }])
        };
        Convex::within(self.walls().into_iter().enumerate().map(edge))
    }

    /// The length of the wall that its rafters' bays are measured along.
    pub fn framed_length(&self) -> f64 {
        self.walls()[self.ridge.sides()[0] as usize % self.walls().len()].length()
    }

    /// In plan, from an eave's wall line to the ridge, the peak or the high wall.
    pub fn run(&self) -> f64 {
        match &self.form {
            Form::Pitched { eaves, .. } if eaves.len() == 1 => self.width,
            _ => self.width / 2.0,
        }
    }

    pub fn radius(&self) -> Option<f64> {
        let Form::Vault { rise } = self.form else { return None };
        Some((self.run().powi(2) / rise + rise) / 2.0)
    }
}

/// With its first side along x, and its least x and y at 0.
fn regular_polygon(sides: usize, across_flats: f64) -> Vec<DVec2> {
    let each = TAU / sides as f64;
    let radius = across_flats / 2.0 / (each / 2.0).cos();
    let corner = |index: usize| DVec2::from_angle(each * (index as f64 - 0.5) - PI / 2.0) * radius;
    let least = (0..sides).map(corner).fold(DVec2::MAX, DVec2::min);
    (0..sides).map(|index| corner(index) - least).collect()
}
