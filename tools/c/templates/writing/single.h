/* A set of segments, made with `|` of those below. */
typedef $segments_type glass_segments;

$segments
/* A segment by the number of its bit, and the cells that it is tied to. No cells end a list of them. */
typedef struct {
    uint8_t segment;
    glass_glyph_ cells;
} glass_stroke_;
typedef const glass_stroke_ *glass_strokes_;

GLASS_ROUTINE_ bool glass_has_position_(const glass_field_ *field, int position) {
    return 0 <= position && position < GLASS_NUMBER_AT_(uint8_t, field->positions);
}

/* Ends a write to one position. */
GLASS_ROUTINE_ glass_result glass_settled_at_(glass_frame *frame, int position, bool is_drawn) {
    if (!is_drawn) {
        frame->undrawable_position = (uint8_t)position;
    }
    return glass_settled_(frame, is_drawn ? GLASS_OK : GLASS_UNDRAWABLE);
}

GLASS_ROUTINE_ glass_result glass_put_segments_(glass_frame *frame, const glass_field_ *field, const glass_strokes_ *strokes,
                                                int position, glass_segments wanted, bool is_on) {
    glass_segments found = 0;
    if (!glass_has_position_(field, position)) {
        return GLASS_NO_SUCH_POSITION;
    }
    for (const glass_stroke_ *stroke = GLASS_TABLE_AT_(glass_stroke_, strokes[position]);; stroke++) {
        glass_segments segment = (glass_segments)1 << GLASS_NUMBER_AT_(uint8_t, stroke->segment);
        glass_glyph_ cells = GLASS_NUMBER_AT_(glass_glyph_, stroke->cells);
        if (cells == 0) {
            return glass_settled_at_(frame, position, found == wanted);
        }
        if ((wanted & segment) != 0) {
            glass_put_glyph_(frame, field, (uint8_t)position, cells, is_on);
            found |= segment;
        }
    }
}

GLASS_ROUTINE_ glass_result glass_show_segments_(glass_frame *frame, const glass_field_ *field, const glass_strokes_ *strokes,
                                                 int position, glass_segments wanted) {
    if (glass_has_position_(field, position)) {
        glass_put_glyph_(frame, field, (uint8_t)position, (glass_glyph_)-1, false);
    }
    return glass_put_segments_(frame, field, strokes, position, wanted, true);
}

GLASS_ROUTINE_ glass_result glass_put_mark_after_(glass_frame *frame, const glass_field_ *field, int position,
                                                  glass_character character, bool is_on) {
    if (!glass_has_position_(field, position)) {
        return GLASS_NO_SUCH_POSITION;
    }
    return glass_settled_at_(frame, position, glass_put_mark_(frame, field, character, (uint8_t)(position + 1), is_on));
}

GLASS_ROUTINE_ glass_result glass_put_marks_(glass_frame *frame, const glass_field_ *field, glass_character character,
                                             bool is_on) {
    for (int gap = GLASS_NUMBER_AT_(uint8_t, field->positions); gap >= 0; gap--) {
        glass_put_mark_(frame, field, character, (uint8_t)gap, is_on);
    }
    return glass_settled_(frame, GLASS_OK);
}

static const uint16_t glass_seven_[] GLASS_IN_FLASH_ = {
    GLASS_SEGMENT_A, GLASS_SEGMENT_B, GLASS_SEGMENT_C, GLASS_SEGMENT_D, GLASS_SEGMENT_E, GLASS_SEGMENT_F, GLASS_SEGMENT_G};

GLASS_ROUTINE_ glass_result glass_show_byte_(glass_frame *frame, const glass_field_ *field, const glass_strokes_ *strokes,
                                             int position, uint8_t pattern) {
    bool has_point = pattern >= 0x80;
    glass_result of_point = glass_put_mark_after_(frame, field, position, '.', has_point);
    glass_result of_segments;
    glass_segments wanted = 0;
    for (uint8_t place = 0; place < 7; place++) {
        if ((pattern >> place & 1) != 0) {
            wanted |= GLASS_NUMBER_AT_(uint16_t, glass_seven_[place]);
        }
    }
    of_segments = glass_show_segments_(frame, field, strokes, position, wanted);
    return of_segments == GLASS_OK && has_point ? of_point : of_segments;
}
