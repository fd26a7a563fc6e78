/* The glyphs of 0 to F and of the minus, with 0 for each that a position cannot draw. */
typedef const glass_glyph_ *glass_numerals_;
#define GLASS_MINUS_ 16

/* The bits of a number's style. */
#define GLASS_IS_ZERO_PADDED_ 1
#define GLASS_IS_HEXADECIMAL_ 2

GLASS_ROUTINE_ glass_glyph_ glass_numeral_(const glass_numerals_ *numerals, uint8_t position, uint8_t numeral) {
    const glass_glyph_ *glyphs = GLASS_TABLE_AT_(glass_glyph_, numerals[position]);
    return GLASS_NUMBER_AT_(glass_glyph_, glyphs[numeral]);
}

/* Says whether the position can draw it. */
GLASS_ROUTINE_ bool glass_draw_numeral_(glass_frame *frame, const glass_field_ *field, const glass_numerals_ *numerals,
                                        uint8_t position, uint8_t numeral) {
    glass_glyph_ glyph = glass_numeral_(numerals, position, numeral);
    glass_put_glyph_(frame, field, position, glyph, true);
    return glyph != 0;
}

/* Draws a number on a dark field, as far right as it can. `value` is signed unless it is hexadecimal. */
GLASS_ROUTINE_ glass_result glass_draw_number_(glass_frame *frame, const glass_field_ *field, const glass_numerals_ *numerals,
                                               uint32_t value, uint8_t decimals, uint8_t style) {
    uint8_t radix = (style & GLASS_IS_HEXADECIMAL_) != 0 ? 16 : 10;
    uint8_t half_digits = GLASS_NUMBER_AT_(uint8_t, field->half_digits);
    uint8_t position = GLASS_NUMBER_AT_(uint8_t, field->positions);
    /* Digits go on leftwards to here, zeros if need be. There is always one. */
    uint8_t first_digit = position;
    bool needs_minus = false;

    /* The decimals follow the last point that leaves them room. A zero precedes it, but not on a half digit. */
    if (decimals > 0) {
        for (;; position--) {
            if (position < decimals) {
                return GLASS_NO_POINT;
            }
            first_digit = (uint8_t)(position - decimals);
            if (glass_put_mark_(frame, field, '.', first_digit, true)) {
                break;
            }
        }
        if (first_digit > half_digits) {
            first_digit--;
        }
    }

    /* The glass's own sign always serves. */
    if (radix == 10 && value > 0x7FFFFFFFu) {
        value = 0 - value;
        needs_minus = !glass_put_mark_(frame, field, '-', 0, true);
    }

    /* Zeros fill the whole digits, but for one that the minus needs. */
    if ((style & GLASS_IS_ZERO_PADDED_) != 0) {
        uint8_t first_zero = half_digits;
        if (needs_minus && (half_digits == 0 || glass_numeral_(numerals, (uint8_t)(half_digits - 1), GLASS_MINUS_) == 0)) {
            first_zero++;
        }
        if (first_zero < first_digit) {
            first_digit = first_zero;
        }
    }

    do {
        if (position == 0 || !glass_draw_numeral_(frame, field, numerals, --position, (uint8_t)(value % radix))) {
            return GLASS_DOES_NOT_FIT;
        }
        value /= radix;
    } while (value != 0 || position > first_digit);
    if (needs_minus && (position == 0 || !glass_draw_numeral_(frame, field, numerals, --position, GLASS_MINUS_))) {
        return GLASS_DOES_NOT_FIT;
    }
    return GLASS_OK;
}

/* A number that cannot be shown gives a minus in every position that can draw one. */
GLASS_ROUTINE_ glass_result glass_show_number_(glass_frame *frame, const glass_field_ *field, const glass_numerals_ *numerals,
                                               uint32_t value, uint8_t decimals, uint8_t style) {
    glass_result result;
    glass_darken_(frame, field);
    result = glass_draw_number_(frame, field, numerals, value, decimals, style);
    if (result != GLASS_OK) {
        glass_darken_(frame, field);
        for (uint8_t position = GLASS_NUMBER_AT_(uint8_t, field->positions); position > 0;) {
            glass_draw_numeral_(frame, field, numerals, --position, GLASS_MINUS_);
        }
    }
    return glass_settled_(frame, result);
}
