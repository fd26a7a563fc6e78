/* Lights the first mark of `separator` that has room for `after` positions behind it, and two before it if any has.
 * Returns its gap, or 0. */
GLASS_INLINE_ uint8_t glass_light_separator_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                             glass_character separator, int after) {
    for (int gap = start + 2; gap + after <= end; gap++) {
        if (glass_put_marks_(frame, field, separator, (uint8_t)gap, (uint8_t)gap, true)) {
            return (uint8_t)gap;
        }
    }
    start++;
    return start + after <= end && glass_put_marks_(frame, field, separator, start, start, true) ? start : 0;
}

/* Shows the hours and then `count - 1` numbers of two digits, with a colon between them, or else a point. */
GLASS_INLINE_ glass_result glass_show_time_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                            uint8_t style, const glass_numerals_ *numerals, const int *values, uint8_t count) {
    glass_character separator = ':';
    glass_result result = GLASS_OK;
    uint8_t from = start, gap;
    glass_wipe_(frame, field, start, end, style, NULL);
    gap = glass_light_separator_(frame, field, start, end, separator, 2 * (count - 1));
    if (gap == 0) {
        separator = '.';
        gap = glass_light_separator_(frame, field, start, end, separator, 2 * (count - 1));
    }
    for (uint8_t index = 0; index < count && result == GLASS_OK; index++) {
        uint8_t own_style = (uint8_t)(GLASS_IS_PART_ | (index > 0 ? GLASS_IS_ZERO_PADDED_ : style & GLASS_IS_ZERO_PADDED_));
        result = gap == 0                                     ? GLASS_NO_POINT
                 : (unsigned)values[index] > 0x7FFFu          ? GLASS_DOES_NOT_FIT
                 : glass_show_integer_(frame, field, from, gap, own_style, numerals, (uint32_t)values[index], 0);
        if (index > 1) {
            glass_put_marks_(frame, field, separator, from, from, true);
        }
        from = gap;
        gap = (uint8_t)(gap + 2);
    }
    if (result != GLASS_OK) {
        glass_wipe_(frame, field, start, end, style, numerals);
    }
    glass_settle_(frame);
    return result;
}
