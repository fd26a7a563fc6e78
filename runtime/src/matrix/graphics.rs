//! A matrix as an embedded-graphics target.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::Matrix;
use crate::tables::Baked;

impl<F: Baked> OriginDimensions for Matrix<'_, F> {
    fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }
}

impl<F: Baked> DrawTarget for Matrix<'_, F> {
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
        let (mut column, mut row) = (0, 0);
        for color in colors {
            if row == area.size.height || area.size.width == 0 {
                break;
            }
            let (x, y) = (
                area.top_left.x.saturating_add_unsigned(column),
                area.top_left.y.saturating_add_unsigned(row),
            );
            self.set_pixel(x, y, color.is_on());
            column += 1;
            if column == area.size.width {
                (column, row) = (0, row + 1);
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
