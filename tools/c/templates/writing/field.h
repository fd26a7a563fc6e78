/* Routines that write to a field take the frame, the field, the positions `start` up to `end`, and a style. */
#define GLASS_PART_(start, end, positions, style)                       \
    (uint8_t)glass_within_(start, 0, glass_within_(end, 0, positions)), \
        (uint8_t)glass_within_(end, 0, positions), (uint8_t)((style) | GLASS_IS_PART_)
#define GLASS_HAS_GAP_(start, end, style, gap) (((style) & GLASS_IS_PART_) == 0 || ((start) < (gap) && (gap) < (end)))

/* Half digits are those at a field's left that cannot draw a zero. The last position never counts as one. */
GLASS_TINY_ uint8_t glass_first_whole_digit_(const glass_field_ *field, uint8_t start, uint8_t end) {
    uint8_t half_digits = GLASS_HALF_DIGITS_OF_(field);
    return half_digits <= start || end <= start ? start : half_digits < end ? half_digits : (uint8_t)(end - 1);
}

/* `glass_draw_` replaces what a position shows, and `glass_put_cells_` switches some of its cells. */
#if $has_byte_positions
/* Each position lies within one byte. Its `cells` are that byte's index and its mask, and a glyph is its bits of the byte. */
GLASS_ROUTINE_ void glass_draw_(glass_frame *frame, const glass_field_ *field, uint8_t position, glass_glyph_ glyph) {
    const glass_index_ *cells = GLASS_CELLS_OF_(field) + 2 * position;
    uint8_t *place = (uint8_t *)frame + GLASS_NUMBER_AT_(glass_index_, cells[0]);
    *place = (uint8_t)((*place & ~GLASS_NUMBER_AT_(glass_index_, cells[1])) | glyph);
}

GLASS_INLINE_ void glass_put_cells_(glass_frame *frame, const glass_field_ *field, uint8_t position, glass_glyph_ cells, bool is_on) {
    uint8_t *place = (uint8_t *)frame + GLASS_NUMBER_AT_(glass_index_, GLASS_CELLS_OF_(field)[2 * position]);
    *place = (uint8_t)(is_on ? *place | cells : *place & ~cells);
}
#else
/* A position that has fewer cells than the others fills its row with this. */
#define GLASS_NO_CELL_ ((glass_index_)-1)

GLASS_ROUTINE_ void glass_draw_(glass_frame *frame, const glass_field_ *field, uint8_t position, glass_glyph_ glyph) {
    uint8_t stride = GLASS_STRIDE_OF_(field);
    const glass_index_ *cell = GLASS_CELLS_OF_(field) + (size_t)position * stride;
    const glass_index_ *row_end = cell + stride;
    do {
        glass_index_ number = GLASS_NUMBER_AT_(glass_index_, *cell);
        if ($has_short_positions && number == GLASS_NO_CELL_) {
            return;
        }
        glass_put_in_place_(frame, number, (glyph & 1) != 0);
        glyph = (glass_glyph_)(glyph >> 1);
    } while (++cell != row_end);
}

GLASS_INLINE_ void glass_put_cells_(glass_frame *frame, const glass_field_ *field, uint8_t position, glass_glyph_ cells, bool is_on) {
    uint8_t stride = GLASS_STRIDE_OF_(field);
    for (const glass_index_ *cell = GLASS_CELLS_OF_(field) + (size_t)position * stride; cells != 0; cell++) {
        if ((cells & 1) != 0) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, *cell), is_on);
        }
        cells = (glass_glyph_)(cells >> 1);
    }
}
#endif

/* Lights or darkens the marks of a character from one gap to another, and says whether there are any. */
GLASS_ROUTINE_ bool glass_put_marks_(glass_frame *frame, const glass_field_ *field, glass_character character,
                                     uint8_t first_gap, uint8_t last_gap, bool is_on) {
    const glass_mark_cell_ *cell = GLASS_MARKS_OF_(field);
    bool is_found = false;
    for (glass_index_ left = GLASS_MARK_CELLS_OF_(field); left > 0; left--, cell++) {
        uint8_t gap = GLASS_NUMBER_AT_(uint8_t, cell->gap);
        if (first_gap <= gap && gap <= last_gap && character == GLASS_NUMBER_AT_(glass_character, cell->character)) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, cell->number), is_on);
            is_found = true;
        }
    }
    return is_found;
}

/* The same for all the gaps of a field, or of a part. */
GLASS_TINY_ void glass_put_own_marks_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                      glass_character character, bool is_on) {
    if ((style & GLASS_IS_PART_) == 0) {
        glass_put_marks_(frame, field, character, 0, UINT8_MAX, is_on);
    } else if (start < end) {
        glass_put_marks_(frame, field, character, (uint8_t)(start + 1), (uint8_t)(end - 1), is_on);
    }
}

GLASS_ROUTINE_ void glass_darken_marks_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style) {
    const glass_mark_cell_ *cell = GLASS_MARKS_OF_(field);
    for (glass_index_ left = GLASS_MARK_CELLS_OF_(field); left > 0; left--, cell++) {
        if (GLASS_HAS_GAP_(start, end, style, GLASS_NUMBER_AT_(uint8_t, cell->gap))) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, cell->number), false);
        }
    }
}

/* Darkens the marks, and shows the minus on each position that can draw one. Without `numerals`, it leaves them blank. */
GLASS_ROUTINE_ void glass_wipe_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                const glass_numerals_ *numerals) {
    glass_darken_marks_(frame, field, start, end, style);
    for (; start < end; start++) {
        glass_glyph_ glyph = 0;
        if (numerals != NULL) {
            const glass_glyph_ *minus = GLASS_TABLE_AT_(glass_glyph_, numerals[start]);
            glyph = GLASS_NUMBER_AT_(glass_glyph_, *minus);
        }
        glass_draw_(frame, field, start, glyph);
    }
}

GLASS_TINY_ glass_result glass_show_nothing_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                             uint8_t style) {
    glass_wipe_(frame, field, start, end, style, NULL);
    glass_settle_(frame);
    return GLASS_OK;
}

/* Ends a write to one position. */
GLASS_INLINE_ glass_result glass_result_at_(glass_frame *frame, int position, bool is_drawn) {
    glass_settle_(frame);
    if (is_drawn) {
        return GLASS_OK;
    }
    frame->undrawable_position = (uint8_t)position;
    return GLASS_UNDRAWABLE;
}

GLASS_INLINE_ glass_result glass_put_mark_after_(glass_frame *frame, const glass_field_ *field, int position,
                                                 glass_character character, bool is_on) {
    uint8_t gap = (uint8_t)(position + 1);
    if (position < 0 || position >= GLASS_POSITIONS_OF_(field)) {
        return GLASS_NO_SUCH_POSITION;
    }
    return glass_result_at_(frame, position, glass_put_marks_(frame, field, character, gap, gap, is_on));
}
