/* The bits of what went wrong in an attempt to show a text. */
#define GLASS_IS_TOO_LONG_ 0x01
/* A position could not draw its character, and is blank. */
#define GLASS_HAS_BLANK_ 0x02
/* That character is a mark elsewhere on the field. */
#define GLASS_HAS_MISSED_MARK_ 0x04
/* In a format, that character is a point, or another without which a number would be misread. */
#define GLASS_HAS_LOST_POINT_ 0x08
#define GLASS_HAS_LOST_NUMERAL_ 0x10
/* A scrolling text went without a mark. */
#define GLASS_HAS_DROPPED_MARK_ 0x20

GLASS_TINY_ uint8_t glass_faults_of_losing_(glass_character character, uint8_t mark, uint8_t style) {
    bool is_numeral = (',' <= character && character <= ':') || character == 0x2212;
    if (mark != GLASS_IS_NO_MARK_) {
        return GLASS_HAS_BLANK_ | GLASS_HAS_MISSED_MARK_;
    }
    if ((style & GLASS_IS_FORMAT_) != 0 && is_numeral) {
        return character == '.' ? GLASS_HAS_BLANK_ | GLASS_HAS_LOST_POINT_ : GLASS_HAS_BLANK_ | GLASS_HAS_LOST_NUMERAL_;
    }
    return GLASS_HAS_BLANK_;
}

/* Replaces the positions with a text that is laid out from the position `first`. Returns what went wrong. */
GLASS_ROUTINE_ uint8_t glass_attempt_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                      const glass_font_ *fonts, const char *text, uint8_t first) {
    uint8_t position = first;
    uint8_t faults = 0;
    glass_wipe_(frame, field, start, end, style, NULL);
    for (glass_character character = glass_next_character_(&text, style); character != 0;) {
        uint8_t mark = glass_find_mark_(frame, field, character, GLASS_OWN_GAP_(start, end, style, position));
        const glass_glyph_ *glyph;
        if (mark == GLASS_IS_HERE_AND_DARK_) {
            glass_put_marks_(frame, field, character, position, position, true);
        } else if (position == end) {
            return faults | GLASS_IS_TOO_LONG_;
        } else if ((glyph = glass_find_glyph_(&fonts[position], character)) != NULL) {
            glass_draw_(frame, field, position++, GLASS_NUMBER_AT_(glass_glyph_, *glyph));
        } else if ((position == first || mark == GLASS_IS_HERE_) &&
                   glass_find_mark_(frame, field, character, GLASS_OWN_GAP_(start, end, style, position + 1)) >= GLASS_IS_HERE_) {
            /* A mark with no character to follow, as in ".5" or "...", leaves a blank and goes to the next gap. */
            position++;
            continue;
        } else if ((style & GLASS_IS_SCROLLING_) != 0 && mark != GLASS_IS_NO_MARK_) {
            faults |= GLASS_HAS_DROPPED_MARK_;
        } else {
            if ((faults & GLASS_HAS_BLANK_) == 0) {
                frame->undrawable_position = (uint8_t)(position - start);
            }
            faults = (uint8_t)(faults | glass_faults_of_losing_(character, mark, style));
            position++;
        }
        character = glass_next_character_(&text, style);
    }
    return faults;
}

/* Where a text starts if no mark takes a position and the last one meets one of the glass, or else where it ends at the
 * right. The minus does not count as a mark here. No better place lies further right. */
GLASS_ROUTINE_ uint8_t glass_latest_start_(const glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                           uint8_t style, const char *text) {
    glass_character character, last_mark = GLASS_NO_CHARACTER_;
    uint8_t before_mark = 0;
    uint8_t width = 0;
    while (start + width < end && (character = glass_next_character_(&text, style)) != 0) {
        if (glass_find_mark_(frame, field, character, GLASS_NO_GAP_) == GLASS_IS_NO_MARK_) {
            width++;
        } else if (character != '-') {
            last_mark = character;
            before_mark = width;
        }
    }
    for (int first = end - width; first >= start; first--) {
        if (glass_find_mark_(frame, field, last_mark, GLASS_OWN_GAP_(start, end, style, first + before_mark)) >= GLASS_IS_HERE_) {
            return (uint8_t)first;
        }
    }
    return (uint8_t)(end - width);
}

/* Shows a text where the field's alignment puts it, and returns what went wrong. `*first` comes in as the room that may be
 * left for a sign, and goes out as the position at which the text starts. */
GLASS_ROUTINE_ uint8_t glass_align_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                    const glass_font_ *fonts, const char *text, uint8_t *first) {
    uint8_t fallback = start;
    if (GLASS_IS_RIGHT_ALIGNED_OF_(field)) {
        /* As far right as its marks meet those of the glass, or else as far right as it fits. */
        for (int tried = glass_latest_start_(frame, field, start, end, style, text); tried >= start; tried--) {
            uint8_t faults = glass_attempt_(frame, field, start, end, style, fonts, text, *first = (uint8_t)tried);
            if ((faults & (GLASS_IS_TOO_LONG_ | GLASS_HAS_MISSED_MARK_)) == 0) {
                return faults;
            }
            if ((faults & GLASS_IS_TOO_LONG_) == 0 && tried > fallback) {
                fallback = (uint8_t)tried;
            }
        }
    } else if (GLASS_HALF_DIGITS_OF_(field) > 0 || *first > 0 || (style & GLASS_IS_FORMAT_) != 0) {
        /* It may pass over half digits, and a format also over places where a mark misses its gap. */
        int last = glass_first_whole_digit_(field, start, end) + *first;
        for (*first = start;; ++*first) {
            uint8_t faults = glass_attempt_(frame, field, start, end, style, fonts, text, *first);
            if (faults == 0) {
                return 0;
            }
            if (*first == end || (*first >= last && ((style & GLASS_IS_FORMAT_) == 0 || (faults & GLASS_HAS_MISSED_MARK_) == 0))) {
                break;
            }
        }
    }
    return glass_attempt_(frame, field, start, end, style, fonts, text, *first = fallback);
}

/* For a text that begins with the character of a mark before the first position, which is usually a sign. The rest is
 * aligned by itself. The sign takes the position beside it if there is room, and otherwise lights its mark. */
GLASS_INLINE_ bool glass_show_with_sign_(glass_frame *frame, const glass_field_ *field, uint8_t end, uint8_t style,
                                         const glass_font_ *fonts, const char *text) {
    const char *rest = text;
    const glass_glyph_ *glyph;
    glass_character sign;
    uint8_t first = 0;
    bool is_sign;
    do {
        sign = glass_next_character_(&rest, style);
    } while (sign == ' ');
    if (glass_find_mark_(frame, field, sign, 0) < GLASS_IS_HERE_) {
        return false;
    }
    /* Aligned right, a text that is not split would pull its digits to the left, up to the sign. */
    is_sign = sign == '-' || sign == '+';
    if (!(is_sign && GLASS_IS_RIGHT_ALIGNED_OF_(field)) && glass_align_(frame, field, 0, end, style, fonts, text, &first) == 0) {
        return true;
    }
    first = is_sign ? 1 : 0;
    if (glass_align_(frame, field, 0, end, style, fonts, rest, &first) != 0) {
        return false;
    }
    if (first > 0 && (glyph = glass_find_glyph_(&fonts[first - 1], sign)) != NULL) {
        glass_draw_(frame, field, (uint8_t)(first - 1), GLASS_NUMBER_AT_(glass_glyph_, *glyph));
        return true;
    }
    return glass_find_mark_(frame, field, sign, 0) == GLASS_IS_HERE_AND_DARK_ && glass_put_marks_(frame, field, sign, 0, 0, true);
}

/* Returns what went wrong. */
GLASS_ROUTINE_ uint8_t glass_place_text_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                         const glass_font_ *fonts, const char *text) {
    uint8_t first = 0;
    bool has_leading_mark = GLASS_HAS_LEADING_MARK_OF_(field) && (style & GLASS_IS_PART_) == 0;
    if (has_leading_mark && glass_show_with_sign_(frame, field, end, style, fonts, text)) {
        return 0;
    }
    return glass_align_(frame, field, start, end, style, fonts, text, &first);
}

GLASS_ROUTINE_ glass_result glass_show_text_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                             uint8_t style, const glass_font_ *fonts, const char *text) {
    uint8_t faults = glass_place_text_(frame, field, start, end, style, fonts, text);
    glass_settle_(frame);
    return faults == 0 ? GLASS_OK : (faults & GLASS_HAS_BLANK_) != 0 ? GLASS_UNDRAWABLE : GLASS_TOO_LONG;
}
