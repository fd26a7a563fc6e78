//! Named parts of a matrix. Each write sets every pixel of its region once, so that writing the
//! same thing again changes nothing and is not sent.

use core::ops::RangeInclusive;

use super::Matrix;
use crate::Field;
use crate::frame::bytes::{at_most, item};
use crate::tables::RegionTable;
use crate::writing::elements::scaled;

macro_rules! region {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[must_use = "a handle changes nothing until one of its methods is called"]
        pub struct $name<'a, F> {
            matrix: Matrix<'a, F>,
            region: RegionTable<'a>,
        }

        impl<'a, F> $name<'a, F> {
            #[doc(hidden)]
            #[cfg_attr(optimised, inline(always))]
            pub const fn new(matrix: Matrix<'a, F>, region: RegionTable<'a>) -> Self {
                Self { matrix, region }
            }
        }
    };
}
pub(super) use region;

region! {
    /// An icon drawn in the layout as rows of characters.
    Picture
}

impl<F: Field> Picture<'_, F> {
    /// Shows the picture, or darkens its rectangle.
    pub const fn set(&mut self, on: bool) {
        let RegionTable { x, y, width, height, picture, .. } = self.region;
        let picture = if on { picture } else { &[] };
        let mut column = 0;
        while column < width {
            self.matrix.draw_bands(
                (x + column) as i32,
                y as i32,
                picture,
                column as usize,
                width as usize,
                height as usize,
            );
            column += 1;
        }
    }
}

region! {
    /// A bar whose steps are rows or columns of pixels.
    Bar
}

impl<F: Field> Bar<'_, F> {
    /// How many steps it has: its length in pixels.
    #[must_use]
    pub const fn steps(&self) -> usize {
        (if self.region.vertical { self.region.height } else { self.region.width }) as usize
    }

    /// The highest step that is lit, counted from 1; 0 if none is.
    #[must_use]
    pub const fn level(&self) -> usize {
        let RegionTable { x, y, reversed, vertical, .. } = self.region;
        let mut step = self.steps();
        while step > 0 {
            let along = (if reversed { self.steps() - step } else { step - 1 }) as i32;
            let (right, down) = if vertical { (0, along) } else { (along, 0) };
            if self.matrix.pixel(x as i32 + right, y as i32 + down) {
                break;
            }
            step -= 1;
        }
        step
    }

    /// Lights the first `level` steps. A level past the end lights them all.
    pub const fn set(&mut self, level: usize) {
        self.light(0, at_most(level, self.steps()));
    }

    /// Lights step `step` alone, counted from 1. Step 0 lights none, a step past the end the last.
    pub const fn single(&mut self, step: usize) {
        let step = at_most(step, self.steps());
        self.light(step.saturating_sub(1), step);
    }

    /// Switches one step and keeps the others. It is counted as in [`single`](Self::single).
    pub const fn step(&mut self, step: usize, on: bool) {
        let step = at_most(step, self.steps());
        self.fill(step.saturating_sub(1), step, on);
    }

    /// Fills the bar as far as `value` lies along `range`, as [`crate::Bar::scale`] does.
    pub const fn scale(&mut self, value: i32, range: RangeInclusive<i32>) {
        self.set(scaled(value, range, self.steps()));
    }

    /// Darkens every step.
    pub const fn clear(&mut self) {
        self.set(0);
    }

    const fn light(&mut self, from: usize, to: usize) {
        self.fill(0, from, false);
        self.fill(from, to, true);
        self.fill(to, self.steps(), false);
    }

    const fn fill(&mut self, from: usize, to: usize, on: bool) {
        let RegionTable { x, y, width, height, reversed, vertical, .. } = self.region;
        let start = (if reversed { self.steps() - to } else { from }) as i32;
        let length = (to - from) as u32;
        if vertical {
            self.matrix.fill_rect(x as i32, y as i32 + start, width as u32, length, on);
        } else {
            self.matrix.fill_rect(x as i32 + start, y as i32, length, height as u32, on);
        }
    }
}

region! {
    /// Bars side by side, as in a spectrum display.
    Bars
}

impl<F: Field> Bars<'_, F> {
    /// How many bars there are.
    #[must_use]
    pub const fn count(&self) -> usize {
        self.region.count as usize
    }

    /// One of the bars, counted from 0 at the left or the top.
    pub const fn bar(&mut self, index: usize) -> Option<Bar<'_, F>> {
        if index >= self.count() {
            return None;
        }
        let mut region = self.region;
        let offset = index as u16 * self.region.pitch;
        *(if region.vertical { &mut region.x } else { &mut region.y }) += offset;
        Some(Bar::new(self.matrix.reborrow(), region))
    }

    /// Sets each bar to its level. Bars without one go dark, and levels without a bar are ignored.
    pub const fn set(&mut self, levels: &[u8]) {
        let mut index = 0;
        while let Some(mut bar) = self.bar(index) {
            bar.set(item!(levels, index) as usize);
            index += 1;
        }
    }

    /// Darkens every bar.
    pub const fn clear(&mut self) {
        self.set(&[]);
    }
}
