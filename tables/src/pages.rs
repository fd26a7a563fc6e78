//! RAM in pages.

tables! {
    /// RAM that is too large to send whole, so that the frame notes which columns of each page changed.
    pub struct Pages {
        /// How many pages there are.
        pub count: u8,
        /// Bytes in each.
        pub columns: u8,
        /// Where the notes are: for each page, its first changed column and the one after its last.
        pub notes_at: u16,
    }
}

impl Pages {
    /// How many bytes the pages take.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn bytes(self) -> usize {
        self.count as usize * self.columns as usize
    }
}
