/* The bits of what went wrong in an attempt to show a text. */
#define GLASS_IS_TOO_LONG_ 0x01
/* A position could not draw its character, and is blank. */
#define GLASS_HAS_BLANK_ 0x02
/* That character is a mark elsewhere on the field. */
#define GLASS_HAS_MISSED_MARK_ 0x04
/* In a format, that character is a point, or another without which a number would be misread. */
#define GLASS_HAS_LOST_POINT_ 0x08
#define GLASS_HAS_LOST_NUMERAL_ 0x10
/* These may go away if the text moves. */
#define GLASS_IS_MISPLACED_ (GLASS_HAS_MISSED_MARK_ | GLASS_HAS_LOST_NUMERAL_)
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
        bool keeps_off = GLASS_HAS_INNER_MINUS_OF_(field) && (style & GLASS_DRAWS_DASHES_) != 0 && character == '-' && position > 0;
        if (mark == GLASS_IS_HERE_AND_DARK_ && !keeps_off) {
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

#define GLASS_GOES_RIGHT_(field, style) (GLASS_IS_RIGHT_ALIGNED_OF_(field) && ((style) & GLASS_IS_LEFT_ALIGNED_) == 0)

/* Shows a text where its alignment puts it, and returns what went wrong. Aligned left, it starts no sooner than `*first`,
 * and may leave `spare` positions besides the half digits. `*first` goes out as the position at which it starts. */
GLASS_ROUTINE_ uint8_t glass_align_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                    const glass_font_ *fonts, const char *text, uint8_t *first, uint8_t spare) {
    uint8_t fallback = start;
    if (GLASS_GOES_RIGHT_(field, style)) {
        /* As far right as it is not misplaced, or else as far right as it fits. */
        for (int tried = glass_latest_start_(frame, field, start, end, style, text); tried >= start; tried--) {
            uint8_t faults = glass_attempt_(frame, field, start, end, style, fonts, text, *first = (uint8_t)tried);
            if ((faults & (GLASS_IS_TOO_LONG_ | GLASS_IS_MISPLACED_)) == 0) {
                return faults;
            }
            if ((faults & GLASS_IS_TOO_LONG_) == 0 && tried > fallback) {
                fallback = (uint8_t)tried;
            }
        }
    } else if (GLASS_HALF_DIGITS_OF_(field) > 0 || spare > 0 || (style & GLASS_IS_FORMAT_) != 0) {
        /* It may pass over half digits, and a format also over places where it is misplaced. */
        for (int last = glass_first_whole_digit_(field, start, end) + spare; *first <= end; ++*first) {
            uint8_t faults = glass_attempt_(frame, field, start, end, style, fonts, text, *first);
            if (faults == 0) {
                return 0;
            }
            if (*first == end || (*first >= last && ((style & GLASS_IS_FORMAT_) == 0 || (faults & GLASS_IS_MISPLACED_) == 0))) {
                break;
            }
        }
    }
    return glass_attempt_(frame, field, start, end, style, fonts, text, *first = fallback);
}

/* Draws a sign in the position before a gap, if there is one that can. */
GLASS_INLINE_ bool glass_draw_sign_(glass_frame *frame, const glass_field_ *field, uint8_t start, const glass_font_ *fonts,
                                    glass_character sign, uint8_t gap) {
    const glass_glyph_ *glyph = gap > start ? glass_find_glyph_(&fonts[gap - 1], sign) : NULL;
    if (glyph != NULL) {
        glass_draw_(frame, field, (uint8_t)(gap - 1), GLASS_NUMBER_AT_(glass_glyph_, *glyph));
    }
    return glyph != NULL;
}

/* Lights a sign's mark in a gap, if there is one that the rest of the text has not lit. */
GLASS_INLINE_ bool glass_light_sign_(glass_frame *frame, const glass_field_ *field, glass_character sign, int gap) {
    return glass_find_mark_(frame, field, sign, gap) == GLASS_IS_HERE_AND_DARK_ &&
           glass_put_marks_(frame, field, sign, (uint8_t)gap, (uint8_t)gap, true);
}

/* For a text that begins with a minus, or with the character of a mark before the first position. The rest is aligned by
 * itself, and the sign goes before it. */
GLASS_INLINE_ bool glass_show_with_sign_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                         const glass_font_ *fonts, const char *text) {
    const char *from_sign, *rest = text;
    glass_character sign;
    uint8_t first = start;
    bool has_leading_mark, is_of_number;
    do {
        from_sign = rest;
        sign = glass_next_character_(&rest, style);
    } while (sign == ' ');
    /* Aligned right, a text that is not split would pull its digits to the left, up to the sign's mark. */
    is_of_number = sign == '-' || sign == '+';
    if (!(is_of_number && GLASS_GOES_RIGHT_(field, style)) && glass_align_(frame, field, start, end, style, fonts, text, &first, 0) == 0) {
        return true;
    }
    if (sign == 0x2212 && glass_is_letter_(field, fonts, sign)) {
        sign = '-';
        is_of_number = true;
    }
    has_leading_mark = GLASS_HAS_LEADING_MARK_OF_(field) && (style & GLASS_IS_PART_) == 0 &&
                       glass_find_mark_(frame, field, sign, 0) >= GLASS_IS_HERE_;
    first = start;
    if (has_leading_mark) {
        /* A point belongs to its digits, so only the blanks before it go. */
        return glass_align_(frame, field, 0, end, style, fonts, sign == '.' ? from_sign : rest, &first, is_of_number) == 0 &&
               (sign == '.' || glass_draw_sign_(frame, field, 0, fonts, sign, first) || glass_light_sign_(frame, field, sign, 0));
    }
    if (sign != '-' || GLASS_FIRST_SIGNED_GAP_OF_(field) == 0) {
        return false;
    }
    first = (uint8_t)glass_within_(GLASS_FIRST_SIGNED_GAP_OF_(field), start + 1, UINT8_MAX);
    if (glass_align_(frame, field, start, end, style, fonts, rest, &first, 1) != 0) {
        return false;
    }
    for (; first > start; first--) {
        if (glass_light_sign_(frame, field, '-', GLASS_OWN_GAP_(start, end, style, first)) ||
            glass_draw_sign_(frame, field, start, fonts, '-', first)) {
            return true;
        }
    }
    return false;
}

/* Returns what went wrong. */
GLASS_ROUTINE_ uint8_t glass_place_text_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end, uint8_t style,
                                         const glass_font_ *fonts, const char *text) {
    uint8_t first = start;
    bool may_split = GLASS_HAS_LEADING_MARK_OF_(field) || GLASS_FIRST_SIGNED_GAP_OF_(field) > 0;
    if (may_split && glass_show_with_sign_(frame, field, start, end, style, fonts, text)) {
        return 0;
    }
    /* A minus that lights a mark in the middle can keep the point after it from meeting its own. */
    if (GLASS_HAS_INNER_MINUS_OF_(field)) {
        for (uint8_t dashes = 0; dashes <= GLASS_DRAWS_DASHES_; dashes = (uint8_t)(dashes + GLASS_DRAWS_DASHES_)) {
            if (glass_align_(frame, field, start, end, style | dashes, fonts, text, &first, 0) == 0) {
                return 0;
            }
            first = start;
        }
    }
    return glass_align_(frame, field, start, end, style, fonts, text, &first, 0);
}

GLASS_ROUTINE_ glass_result glass_show_text_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                             uint8_t style, const glass_font_ *fonts, const char *text) {
    uint8_t faults = glass_place_text_(frame, field, start, end, style, fonts, text);
    glass_settle_(frame);
    return faults == 0 ? GLASS_OK : (faults & GLASS_HAS_BLANK_) != 0 ? GLASS_UNDRAWABLE : GLASS_TOO_LONG;
}
