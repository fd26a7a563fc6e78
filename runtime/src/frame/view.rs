//! Reads a frame through a shared reference.

use core::marker::PhantomData;

use crate::tables::key_of;
use crate::writing::text::{mark::Marks, span::Span, strokes, table_of};
use crate::{Field, Segments};

/// Reads what a frame shows, without `&mut`.
///
/// ```
/// use lcd_layout::View;
/// lcd_layout::lcd_layout! { mod meter { chip LC75853 icon low = D1 bar battery = [D2..=D5] } }
///
/// fn needs_charge(frame: &meter::Frame) -> bool {
///     frame.view().low() || frame.view().battery() < 2
/// }
/// assert!(needs_charge(&meter::Frame::new()));
/// ```
///
/// [`lcd_layout!`](crate::lcd_layout) implements this; it is not for implementing by hand.
pub trait View {
    /// The layout's `view::View`, which has a method for each element and control.
    type Of<'a>
    where
        Self: 'a;

    /// A view of this frame.
    fn view(&self) -> Self::Of<'_>;
}

/// Reads a text field. A frame's [`View`] gives one.
#[derive(Debug)]
pub struct TextView<'a, F> {
    bytes: &'a [u8],
    field: PhantomData<F>,
}

impl<'a, F: Field> TextView<'a, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, field: PhantomData }
    }

    /// As [`Text::positions`](crate::Text::positions).
    #[must_use]
    pub const fn positions(&self) -> usize {
        table_of::<F>(None).text.positions as usize
    }

    /// As [`Text::segments_at`](crate::Text::segments_at).
    #[cfg_attr(optimised, inline(always))]
    pub const fn segments_at(&self, position: usize) -> Segments {
        strokes::lit::<F::Kind>(self.bytes, table_of::<F>(None), position)
    }

    /// As [`Text::is_marked`](crate::Text::is_marked).
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn is_marked(&self, character: char) -> bool {
        let table = table_of::<F>(None).text;
        Marks::of(table, key_of(character)).is_any_lit(self.bytes, Span::whole(table))
    }
}
