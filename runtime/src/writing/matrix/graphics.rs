//! A matrix as an embedded-graphics target.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::Matrix;
use crate::Field;

/// With the feature `graphics`.
impl<F: Field> OriginDimensions for Matrix<'_, F> {
    fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }
}

/// With the feature `graphics`.
impl<F: Field> DrawTarget for Matrix<'_, F> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            self.set_pixel(point.x, point.y, color.is_on());
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let left = area.top_left.x;
        let mut colors = colors.into_iter();
        let right = left.saturating_add_unsigned(area.size.width);
        let bottom = area.top_left.y.saturating_add_unsigned(area.size.height).min(self.height() as i32);
        for y in (area.top_left.y..bottom).take_while(|_| left < right) {
            for x in left..right {
                let Some(color) = colors.next() else { return Ok(()) };
                self.set_pixel(x, y, color.is_on());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.fill_rect(area.top_left.x, area.top_left.y, area.size.width, area.size.height, color.is_on());
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.fill(color.is_on());
        Ok(())
    }
}
