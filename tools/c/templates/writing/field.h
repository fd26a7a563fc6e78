/* A Unicode code point, such as ':' or 0xB0 for the degree sign. */
typedef $character_type glass_character;

/* The cells that a character lights: bit n is the nth cell of its position. */
typedef $glyph_type glass_glyph_;

/* One cell of a mark. Gap n lies before position n. */
typedef struct {
    glass_character character;
    uint8_t gap;
    glass_index_ number;
} glass_mark_cell_;

typedef struct {
    /* The bits of each position in turn, `stride` for each. One that has fewer cells repeats a bit. */
    const glass_index_ *cells;
    const glass_mark_cell_ *marks;
    glass_index_ mark_cells;
    uint8_t positions, stride;
    /* How many positions, from the left, cannot draw a zero. The last never counts. */
    uint8_t half_digits;
    uint8_t is_right_aligned;
} glass_field_;

/* Lights or darkens the cells of a glyph. */
GLASS_ROUTINE_ void glass_put_glyph_(glass_frame *frame, const glass_field_ *field, uint8_t position, glass_glyph_ glyph,
                                     bool is_on) {
    const glass_index_ *cells = GLASS_TABLE_AT_(glass_index_, field->cells);
    uint8_t left = GLASS_NUMBER_AT_(uint8_t, field->stride);
    for (size_t index = (size_t)position * left; left > 0; left--, index++) {
        if ((glyph & 1) != 0) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, cells[index]), is_on);
        }
        glyph = (glass_glyph_)(glyph >> 1);
    }
}

/* Lights or darkens the mark of a character in a gap, and says whether there is one. */
GLASS_ROUTINE_ bool glass_put_mark_(glass_frame *frame, const glass_field_ *field, glass_character character, uint8_t gap,
                                    bool is_on) {
    const glass_mark_cell_ *cell = GLASS_TABLE_AT_(glass_mark_cell_, field->marks);
    bool is_found = false;
    for (glass_index_ left = GLASS_NUMBER_AT_(glass_index_, field->mark_cells); left > 0; left--, cell++) {
        if (GLASS_NUMBER_AT_(glass_character, cell->character) == character && GLASS_NUMBER_AT_(uint8_t, cell->gap) == gap) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, cell->number), is_on);
            is_found = true;
        }
    }
    return is_found;
}

GLASS_ROUTINE_ void glass_darken_(glass_frame *frame, const glass_field_ *field) {
    const glass_mark_cell_ *cell = GLASS_TABLE_AT_(glass_mark_cell_, field->marks);
    for (glass_index_ left = GLASS_NUMBER_AT_(glass_index_, field->mark_cells); left > 0; left--, cell++) {
        glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, cell->number), false);
    }
    for (uint8_t position = GLASS_NUMBER_AT_(uint8_t, field->positions); position > 0;) {
        position--;
        glass_put_glyph_(frame, field, position, (glass_glyph_)-1, false);
    }
}
