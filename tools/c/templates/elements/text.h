${doc}#define GLASS_${NAME}_POSITIONS $positions

/* Shows UTF-8 text. A character for which its gap has a mark, such as '.', takes no position. */
GLASS_INLINE_ glass_result glass_${name}_text(glass_frame *frame, const char *text) {
    return glass_show_text_(frame, $field, $fonts, text);
}

/* These show a number, aligned right or to a point of the glass. With `fixed`, 879 and 1 make 87.9. */
GLASS_INLINE_ glass_result glass_${name}_integer(glass_frame *frame, int32_t value) {
    return glass_show_number_(frame, $field, $numerals, (uint32_t)value, 0, 0);
}
GLASS_INLINE_ glass_result glass_${name}_fixed(glass_frame *frame, int32_t value, uint8_t decimals) {
    return glass_show_number_(frame, $field, $numerals, (uint32_t)value, decimals, 0);
}
GLASS_INLINE_ glass_result glass_${name}_hexadecimal(glass_frame *frame, uint32_t value) {
    return glass_show_number_(frame, $field, $numerals, value, 0, GLASS_IS_HEXADECIMAL_);
}
GLASS_INLINE_ glass_result glass_${name}_integer_zero_padded(glass_frame *frame, int32_t value) {
    return glass_show_number_(frame, $field, $numerals, (uint32_t)value, 0, GLASS_IS_ZERO_PADDED_);
}
GLASS_INLINE_ glass_result glass_${name}_fixed_zero_padded(glass_frame *frame, int32_t value, uint8_t decimals) {
    return glass_show_number_(frame, $field, $numerals, (uint32_t)value, decimals, GLASS_IS_ZERO_PADDED_);
}
GLASS_INLINE_ glass_result glass_${name}_hexadecimal_zero_padded(glass_frame *frame, uint32_t value) {
    return glass_show_number_(frame, $field, $numerals, value, 0, GLASS_IS_HEXADECIMAL_ | GLASS_IS_ZERO_PADDED_);
}

GLASS_INLINE_ glass_result glass_${name}_clear(glass_frame *frame) {
    glass_darken_(frame, $field);
    return glass_settled_(frame, GLASS_OK);
}

/* These switch every mark of a character, or the one after a position. Positions count from 0. */
GLASS_INLINE_ glass_result glass_${name}_mark(glass_frame *frame, glass_character character, bool is_on) {
    return glass_put_marks_(frame, $field, character, is_on);
}
GLASS_INLINE_ glass_result glass_${name}_mark_after(glass_frame *frame, int position, glass_character character, bool is_on) {
    return glass_put_mark_after_(frame, $field, position, character, is_on);
}

/* These write one position: exactly some segments, some segments on or off, or the usual .gfedcba byte. */
GLASS_INLINE_ glass_result glass_${name}_segments(glass_frame *frame, int position, glass_segments segments) {
    return glass_show_segments_(frame, $field, $strokes, position, segments);
}
GLASS_INLINE_ glass_result glass_${name}_segment(glass_frame *frame, int position, glass_segments segments, bool is_on) {
    return glass_put_segments_(frame, $field, $strokes, position, segments, is_on);
}
GLASS_INLINE_ glass_result glass_${name}_byte(glass_frame *frame, int position, uint8_t pattern) {
    return glass_show_byte_(frame, $field, $strokes, position, pattern);
}
