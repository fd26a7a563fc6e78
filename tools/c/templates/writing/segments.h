/* Lights or darkens some segments of one position. With `replaces`, its other segments go dark. */
GLASS_ROUTINE_ glass_result glass_put_segments_(glass_frame *frame, const glass_field_ *field, const glass_strokes_ *strokes,
                                                int position, glass_segments wanted, bool is_on, bool replaces) {
    glass_segments found = 0;
    glass_glyph_ cells = 0;
    if (position < 0 || position >= GLASS_POSITIONS_OF_(field)) {
        return GLASS_NO_SUCH_POSITION;
    }
    for (const glass_stroke_ *stroke = GLASS_TABLE_AT_(glass_stroke_, strokes[position]);
         GLASS_NUMBER_AT_(glass_glyph_, stroke->cells) != 0; stroke++) {
        glass_segments segment = (glass_segments)1 << GLASS_NUMBER_AT_(uint8_t, stroke->segment);
        if ((wanted & segment) != 0) {
            cells = (glass_glyph_)(cells | GLASS_NUMBER_AT_(glass_glyph_, stroke->cells));
            found = (glass_segments)(found | segment);
        }
    }
    if (replaces) {
        glass_draw_(frame, field, (uint8_t)position, 0);
    }
    glass_put_cells_(frame, field, (uint8_t)position, cells, is_on);
    return glass_result_at_(frame, position, found == wanted);
}

static const uint16_t glass_seven_[] GLASS_IN_FLASH_ = {
    GLASS_SEGMENT_A, GLASS_SEGMENT_B, GLASS_SEGMENT_C, GLASS_SEGMENT_D, GLASS_SEGMENT_E, GLASS_SEGMENT_F, GLASS_SEGMENT_G};

/* The segments of the usual .gfedcba byte. */
GLASS_ROUTINE_ glass_segments glass_segments_of_byte_(uint8_t pattern) {
    glass_segments segments = 0;
    for (uint8_t place = 0; place < 7; place++) {
        if ((pattern >> place & 1) != 0) {
            segments = (glass_segments)(segments | GLASS_NUMBER_AT_(uint16_t, glass_seven_[place]));
        }
    }
    return segments;
}

GLASS_INLINE_ glass_result glass_show_byte_(glass_frame *frame, const glass_field_ *field, const glass_strokes_ *strokes,
                                            int position, uint8_t pattern) {
    bool has_point = pattern >= 0x80;
    glass_result of_point = glass_put_mark_after_(frame, field, position, '.', has_point);
    glass_result of_segments = glass_put_segments_(frame, field, strokes, position, glass_segments_of_byte_(pattern), true, true);
    return of_segments == GLASS_OK && has_point ? of_point : of_segments;
}
