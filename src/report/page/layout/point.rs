//! Points of the plane.

use std::ops::{Add, Mul, Sub};

/// The width of a drawing over its height, where there is a choice.
pub(super) const ASPECT: f64 = 1.8;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The point of the unit circle at this angle.
    pub(crate) fn at_angle(angle: f64) -> Self {
        Self::new(libm::cos(angle), libm::sin(angle))
    }

    /// The least and the greatest corner of the box around some points.
    pub(crate) fn bounds(points: &[Self]) -> (Self, Self) {
        let corner = |pick: fn(f64, f64) -> f64| {
            let both = |a: Self, b: Self| Self::new(pick(a.x, b.x), pick(a.y, b.y));
            points.iter().copied().reduce(both).unwrap_or_default()
        };
        (corner(f64::min), corner(f64::max))
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Never 0, so that it can divide.
    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt().max(1e-9)
    }

    /// The same direction, with length 1.
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// Turned a quarter clockwise on a screen, where y grows downwards.
    pub(crate) fn right(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The way to this point from the nearest point of a segment.
    pub(crate) fn away_from(self, start: Self, end: Self) -> Self {
        let along = end - start;
        let share = (self - start).dot(along) / along.dot(along).max(1e-9);
        self - (start + along * share.clamp(0.0, 1.0))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
