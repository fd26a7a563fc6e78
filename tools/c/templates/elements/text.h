${doc}#define GLASS_${NAME}_POSITIONS $positions

/* These show a number, aligned right or to a point of the glass. With `fixed`, 879 and 1 make 87.9. C converts whatever is
 * given to the parameter's type, so use `float` for a float, and `unsigned` for a value that may pass 2147483647. */
GLASS_INLINE_ glass_result glass_${name}_integer(glass_frame *frame, int32_t value) {
    return glass_show_integer_(frame, $field, 0, $positions, 0, $numerals, (uint32_t)value, 0);
}
GLASS_INLINE_ glass_result glass_${name}_unsigned(glass_frame *frame, uint32_t value) {
    return glass_show_integer_(frame, $field, 0, $positions, GLASS_IS_UNSIGNED_, $numerals, value, 0);
}
GLASS_INLINE_ glass_result glass_${name}_fixed(glass_frame *frame, int32_t value, uint8_t decimals) {
    return glass_show_integer_(frame, $field, 0, $positions, 0, $numerals, (uint32_t)value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_float(glass_frame *frame, float value, uint8_t decimals) {
    return glass_show_float_(frame, $field, 0, $positions, 0, $numerals, value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_hexadecimal(glass_frame *frame, uint32_t value) {
    return glass_show_integer_(frame, $field, 0, $positions, GLASS_IS_HEXADECIMAL_, $hexadecimals, value, 0);
}
GLASS_INLINE_ glass_result glass_${name}_integer_zero_padded(glass_frame *frame, int32_t value) {
    return glass_show_integer_(frame, $field, 0, $positions, GLASS_IS_ZERO_PADDED_, $numerals, (uint32_t)value, 0);
}
GLASS_INLINE_ glass_result glass_${name}_fixed_zero_padded(glass_frame *frame, int32_t value, uint8_t decimals) {
    return glass_show_integer_(frame, $field, 0, $positions, GLASS_IS_ZERO_PADDED_, $numerals, (uint32_t)value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_hexadecimal_zero_padded(glass_frame *frame, uint32_t value) {
    return glass_show_integer_(frame, $field, 0, $positions, GLASS_IS_HEXADECIMAL_ | GLASS_IS_ZERO_PADDED_, $hexadecimals, value, 0);
}

/* These take a style, such as GLASS_LEFT_ALIGNED. Those that end in `at` write only the positions `start` up to `end`. */
GLASS_INLINE_ glass_result glass_${name}_fixed_as(glass_frame *frame, int32_t value, uint8_t decimals, uint8_t style) {
    return glass_show_integer_(frame, $field, 0, $positions, style & GLASS_NUMBER_STYLES_,
                               (style & GLASS_IS_HEXADECIMAL_) != 0 ? $hexadecimals : $numerals, (uint32_t)value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_float_as(glass_frame *frame, float value, uint8_t decimals, uint8_t style) {
    return glass_show_float_(frame, $field, 0, $positions, style & GLASS_NUMBER_STYLES_, $numerals, value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_fixed_at(glass_frame *frame, int start, int end, int32_t value, uint8_t decimals, uint8_t style) {
    return glass_show_integer_(frame, $field, GLASS_PART_(start, end, $positions, style & GLASS_NUMBER_STYLES_),
                               (style & GLASS_IS_HEXADECIMAL_) != 0 ? $hexadecimals : $numerals, (uint32_t)value, decimals);
}
GLASS_INLINE_ glass_result glass_${name}_float_at(glass_frame *frame, int start, int end, float value, uint8_t decimals, uint8_t style) {
    return glass_show_float_(frame, $field, GLASS_PART_(start, end, $positions, style & GLASS_NUMBER_STYLES_), $numerals, value, decimals);
}

/* Shows 9:05 round the first colon that has room, or else round a point. */
GLASS_INLINE_ glass_result glass_${name}_time(glass_frame *frame, int hours, int minutes) {
    int values[2];
    values[0] = hours;
    values[1] = minutes;
    return glass_show_time_(frame, $field, 0, $positions, 0, $numerals, values, 2);
}

GLASS_INLINE_ glass_result glass_${name}_clear(glass_frame *frame) {
    return glass_show_nothing_(frame, $field, 0, $positions, 0);
}
GLASS_INLINE_ glass_result glass_${name}_clear_at(glass_frame *frame, int start, int end) {
    return glass_show_nothing_(frame, $field, GLASS_PART_(start, end, $positions, 0));
}

/* These switch every mark of a character, or the one after a position. Positions count from 0. */
GLASS_INLINE_ glass_result glass_${name}_mark(glass_frame *frame, glass_character character, bool is_on) {
    glass_put_marks_(frame, $field, character, 0, UINT8_MAX, is_on);
    glass_settle_(frame);
    return GLASS_OK;
}
GLASS_INLINE_ glass_result glass_${name}_mark_after(glass_frame *frame, int position, glass_character character, bool is_on) {
    return glass_put_mark_after_(frame, $field, position, character, is_on);
}

#ifndef GLASS_NUMBERS_ONLY
/* These show UTF-8 text. A character for which its gap has a mark, such as '.', takes no position. Those that end in
 * `P` take a text in flash, such as PSTR("HELLO"). */
GLASS_INLINE_ glass_result glass_${name}_text(glass_frame *frame, const char *text) {
    return glass_show_text_(frame, $field, 0, $positions, 0, $fonts, text);
}
GLASS_INLINE_ glass_result glass_${name}_text_P(glass_frame *frame, const char *text) {
    return glass_show_text_(frame, $field, 0, $positions, GLASS_IS_IN_FLASH_, $fonts, text);
}
GLASS_INLINE_ glass_result glass_${name}_text_at(glass_frame *frame, int start, int end, const char *text) {
    return glass_show_text_(frame, $field, GLASS_PART_(start, end, $positions, 0), $fonts, text);
}
GLASS_INLINE_ glass_result glass_${name}_text_at_P(glass_frame *frame, int start, int end, const char *text) {
    return glass_show_text_(frame, $field, GLASS_PART_(start, end, $positions, GLASS_IS_IN_FLASH_), $fonts, text);
}

/* These show the window that starts `offset` positions into a text. `goes_on` may be NULL, or learns whether there is more. */
GLASS_INLINE_ glass_result glass_${name}_scroll(glass_frame *frame, const char *text, int offset, bool *goes_on) {
    return glass_show_window_(frame, $field, 0, $positions, 0, $fonts, text, offset, goes_on);
}
GLASS_INLINE_ glass_result glass_${name}_scroll_P(glass_frame *frame, const char *text, int offset, bool *goes_on) {
    return glass_show_window_(frame, $field, 0, $positions, GLASS_IS_IN_FLASH_, $fonts, text, offset, goes_on);
}
GLASS_INLINE_ glass_result glass_${name}_scroll_at(glass_frame *frame, int start, int end, const char *text, int offset, bool *goes_on) {
    return glass_show_window_(frame, $field, GLASS_PART_(start, end, $positions, 0), $fonts, text, offset, goes_on);
}

/* These write one position: exactly some segments, some segments on or off, or the usual .gfedcba byte. */
GLASS_INLINE_ glass_result glass_${name}_segments(glass_frame *frame, int position, glass_segments segments) {
    return glass_put_segments_(frame, $field, $strokes, position, segments, true, true);
}
GLASS_INLINE_ glass_result glass_${name}_segment(glass_frame *frame, int position, glass_segments segments, bool is_on) {
    return glass_put_segments_(frame, $field, $strokes, position, segments, is_on, false);
}
GLASS_INLINE_ glass_result glass_${name}_byte(glass_frame *frame, int position, uint8_t pattern) {
    return glass_show_byte_(frame, $field, $strokes, position, pattern);
}
#endif
