/* The digits of a part, and padded ones, belong in certain positions. Other numbers may go wherever they fit. */
#define GLASS_IS_FREE_(style) (((style) & (GLASS_IS_PART_ | GLASS_IS_ZERO_PADDED_)) == 0)

/* Draws a number as far right as it goes before the position `limit`. If it does not fit, the picture is spoilt. */
GLASS_ROUTINE_ glass_result glass_draw_number_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                               uint8_t style, const glass_numerals_ *numerals, const glass_number_ *number,
                                               uint8_t decimals, uint8_t limit) {
    uint8_t first_whole = glass_first_whole_digit_(field, start, end);
    /* Zeros go before the digits until there are this many. */
    uint8_t width = 1;
    bool needs_minus = number->is_negative && number->count > 0;
    glass_darken_marks_(frame, field, start, end, style);

    /* The decimals follow the last point that leaves them room. A zero precedes it, but not on a half digit. */
    for (; decimals > 0; limit--) {
        uint8_t gap = (uint8_t)(limit - decimals);
        if (limit < decimals) {
            return GLASS_NO_POINT;
        }
        if (GLASS_HAS_GAP_(start, end, style, gap) && glass_put_marks_(frame, field, '.', gap, gap, true)) {
            width = (uint8_t)(gap > first_whole ? decimals + 1 : decimals);
            break;
        }
    }

    /* If the glass has a sign of its own, a number always uses it. */
    if (GLASS_HAS_LEADING_MARK_OF_(field) && needs_minus && (style & GLASS_IS_PART_) == 0) {
        needs_minus = !glass_put_marks_(frame, field, '-', 0, 0, true);
    }

    /* Zeros fill the whole digits. They leave one for the minus, unless a half digit can draw it. */
    if ((style & GLASS_IS_ZERO_PADDED_) != 0) {
        if (needs_minus && (first_whole == start || !GLASS_HAS_HALF_MINUS_OF_(field))) {
            first_whole++;
        }
        if (first_whole + width < limit) {
            width = (uint8_t)(limit - first_whole);
        }
    }
    if (width < number->count) {
        width = number->count;
    }
    if (start + width > limit) {
        return GLASS_DOES_NOT_FIT;
    }

    /* From the right come blanks, the digits, and the minus on the first position that can draw it. */
    while (end > start) {
        /* The units of the digits are place 0. */
        uint8_t place = (uint8_t)(limit - end--);
        glass_glyph_ glyph = 0;
        if (end < limit && (place < width || needs_minus)) {
            const glass_glyph_ *glyphs = GLASS_TABLE_AT_(glass_glyph_, numerals[end]);
            uint8_t numeral = place < number->count ? (uint8_t)(number->digits[place] + 1) : place < width ? 1 : 0;
            glyph = GLASS_NUMBER_AT_(glass_glyph_, glyphs[numeral]);
            if (numeral == 0) {
                needs_minus = glyph == 0;
            } else if (glyph == 0) {
                return GLASS_DOES_NOT_FIT;
            }
        }
        glass_draw_(frame, field, end, glyph);
    }
    /* If no position could, the nearest mark may. */
    if (GLASS_HAS_INNER_MINUS_OF_(field) && GLASS_IS_FREE_(style)) {
        for (uint8_t gap = (uint8_t)(limit - width); needs_minus && gap > 0; gap--) {
            needs_minus = !glass_put_marks_(frame, field, '-', gap, gap, true);
        }
    }
    return needs_minus ? GLASS_DOES_NOT_FIT : GLASS_OK;
}

/* Takes the first place that works, from the right or from the left. A number that cannot be shown gives dashes. */
GLASS_ROUTINE_ glass_result glass_show_number_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                               uint8_t style, const glass_numerals_ *numerals, const glass_number_ *number,
                                               uint8_t decimals) {
    bool goes_left = (style & (GLASS_IS_LEFT_ALIGNED_ | GLASS_IS_ZERO_PADDED_)) == GLASS_IS_LEFT_ALIGNED_;
    bool may_move = goes_left || (GLASS_IS_UNEVEN_OF_(field) && GLASS_IS_FREE_(style));
    glass_result result = GLASS_DOES_NOT_FIT;
    for (uint8_t moves = 0; number->count < GLASS_TOO_MANY_DIGITS_; moves++) {
        uint8_t limit = (uint8_t)(goes_left ? start + moves : end - moves);
        glass_result tried = glass_draw_number_(frame, field, start, end, style, numerals, number, decimals, limit);
        /* A place that is further left may lack the point, but that is not what is wrong. */
        result = limit == end || tried == GLASS_OK ? tried : result;
        if (!may_move || result == GLASS_OK || start + moves == end) {
            break;
        }
    }
    if (result != GLASS_OK) {
        glass_wipe_(frame, field, start, end, style, numerals);
    }
    glass_settle_(frame);
    return result;
}

/* `value` is an int32_t, unless the style says that it is unsigned or hexadecimal. */
GLASS_ROUTINE_ glass_result glass_show_integer_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                                uint8_t style, const glass_numerals_ *numerals, uint32_t value, uint8_t decimals) {
    glass_number_ number;
    uint8_t bits = 32;
    number.count = 0;
    number.is_negative = (style & (GLASS_IS_UNSIGNED_ | GLASS_IS_HEXADECIMAL_)) == 0 && (int32_t)value < 0;
    value = number.is_negative ? 0 - value : value;
#if !defined(__AVR__) && !defined(__SDCC)
    /* Leading zeros change nothing, and a wide processor has the room to pass over them quickly. */
    for (; bits > 0 && value >> 28 == 0; bits = (uint8_t)(bits - 4)) {
        value <<= 4;
    }
#endif
    glass_push_bits_(&number, (style & GLASS_IS_HEXADECIMAL_) != 0 ? 16 : 10, value, bits);
    return glass_show_number_(frame, field, start, end, style, numerals, &number, decimals);
}

GLASS_INLINE_ glass_result glass_show_float_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                             uint8_t style, const glass_numerals_ *numerals, float value, uint8_t decimals) {
    glass_number_ number;
    glass_spell_float_(&number, value, decimals);
    return glass_show_number_(frame, field, start, end, style, numerals, &number, decimals);
}
