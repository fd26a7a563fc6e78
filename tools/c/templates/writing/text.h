/* The bits of what went wrong in an attempt to show a text. */
#define GLASS_HAS_MISSED_MARK_ 2
#define GLASS_IS_TOO_LONG_ 4
#define GLASS_HAS_LOST_CHARACTER_ 8

/* Replaces the field with a text that is laid out from the position `start`. Returns what went wrong. */
GLASS_ROUTINE_ uint8_t glass_attempt_(glass_frame *frame, const glass_field_ *field, const glass_font_ *fonts,
                                      const char *text, uint8_t start) {
    uint8_t position = start;
    uint8_t faults = 0;
    glass_darken_(frame, field);
    while (*text != '\0') {
        const char *rest = text;
        glass_character character = glass_next_character_(&rest);
        glass_finding_ mark = glass_find_mark_(frame, field, character, position);
        const glass_glyph_ *glyph;
        if (mark == GLASS_IS_HERE_AND_DARK_) {
            glass_put_mark_(frame, field, character, position, true);
            text = rest;
            continue;
        }
        if (position == GLASS_NUMBER_AT_(uint8_t, field->positions)) {
            return faults | GLASS_IS_TOO_LONG_;
        }
        glyph = glass_find_glyph_(&fonts[position], character);
        if (glyph != NULL) {
            glass_put_glyph_(frame, field, position, GLASS_NUMBER_AT_(glass_glyph_, *glyph), true);
        } else if ((position == start || mark == GLASS_IS_HERE_) &&
                   glass_find_mark_(frame, field, character, position + 1) >= GLASS_IS_HERE_) {
            /* A mark with no character to follow, as in ".5" or "...", follows a blank. */
            rest = text;
        } else {
            if (faults < GLASS_HAS_LOST_CHARACTER_) {
                frame->undrawable_position = position;
            }
            faults |= GLASS_HAS_LOST_CHARACTER_;
            if (mark != GLASS_IS_NO_MARK_) {
                faults |= GLASS_HAS_MISSED_MARK_;
            }
        }
        text = rest;
        position++;
    }
    return faults;
}

/* Aligned right, a text starts no later than this: where it ends at the field's end if no mark takes a position, or
 * further left if that lets its last mark, other than a minus, meet its like. */
GLASS_ROUTINE_ uint8_t glass_latest_start_(const glass_frame *frame, const glass_field_ *field, const char *text) {
    uint8_t positions = GLASS_NUMBER_AT_(uint8_t, field->positions);
    glass_character last_mark = GLASS_NO_CHARACTER_;
    uint8_t before_mark = 0;
    uint8_t width = 0;
    while (*text != '\0' && width < positions) {
        glass_character character = glass_next_character_(&text);
        if (glass_find_mark_(frame, field, character, 0) == GLASS_IS_NO_MARK_) {
            width++;
        } else if (character != '-') {
            last_mark = character;
            before_mark = width;
        }
    }
    for (int start = positions - width; start >= 0; start--) {
        if (glass_find_mark_(frame, field, last_mark, start + before_mark) >= GLASS_IS_HERE_) {
            return (uint8_t)start;
        }
    }
    return (uint8_t)(positions - width);
}

/* Shows a text where it goes best, and sets `start` to that position. Returns what went wrong. */
GLASS_ROUTINE_ uint8_t glass_align_(glass_frame *frame, const glass_field_ *field, const glass_font_ *fonts,
                                    const char *text, uint8_t sign_room, uint8_t *start) {
    bool is_right_aligned = GLASS_NUMBER_AT_(uint8_t, field->is_right_aligned) != 0;
    uint8_t last = (uint8_t)(GLASS_NUMBER_AT_(uint8_t, field->half_digits) + sign_room);
    uint8_t least_misfit = GLASS_IS_TOO_LONG_;
    *start = 0;
    for (int tried = is_right_aligned ? glass_latest_start_(frame, field, text) : last; tried >= 0; tried--) {
        uint8_t faults = glass_attempt_(frame, field, fonts, text, (uint8_t)tried);
        uint8_t misfit = faults & (GLASS_IS_TOO_LONG_ | GLASS_HAS_MISSED_MARK_);
        if (is_right_aligned ? misfit < least_misfit : faults == 0) {
            least_misfit = misfit;
            *start = (uint8_t)tried;
        }
    }
    return glass_attempt_(frame, field, fonts, text, *start);
}

/* The text after a sign is aligned by itself. The sign takes the position beside it if there is room, and otherwise lights
 * its mark. */
GLASS_ROUTINE_ bool glass_show_split_(glass_frame *frame, const glass_field_ *field, const glass_font_ *fonts,
                                      const char *text) {
    glass_character sign = *text == '\0' ? (glass_character)GLASS_NO_CHARACTER_ : glass_next_character_(&text);
    const glass_glyph_ *glyph;
    uint8_t start;
    if (glass_find_mark_(frame, field, sign, 0) < GLASS_IS_HERE_ || glass_align_(frame, field, fonts, text, sign == '-' || sign == '+', &start) != 0) {
        return false;
    }
    glyph = start == 0 ? NULL : glass_find_glyph_(&fonts[start - 1], sign);
    if (glyph != NULL) {
        glass_put_glyph_(frame, field, (uint8_t)(start - 1), GLASS_NUMBER_AT_(glass_glyph_, *glyph), true);
        return true;
    }
    return glass_find_mark_(frame, field, sign, 0) == GLASS_IS_HERE_AND_DARK_ && glass_put_mark_(frame, field, sign, 0, true);
}

GLASS_ROUTINE_ glass_result glass_show_text_(glass_frame *frame, const glass_field_ *field, const glass_font_ *fonts,
                                             const char *text) {
    const char *first = text;
    bool prefers_split;
    uint8_t faults, start;
    while (*first == ' ') {
        first++;
    }
    prefers_split = GLASS_NUMBER_AT_(uint8_t, field->is_right_aligned) != 0 && (*first == '-' || *first == '+');
    if ((!prefers_split && glass_align_(frame, field, fonts, text, 0, &start) == 0) || glass_show_split_(frame, field, fonts, first)) {
        return glass_settled_(frame, GLASS_OK);
    }
    faults = glass_align_(frame, field, fonts, text, 0, &start);
    return glass_settled_(frame, faults == 0 ? GLASS_OK : (faults & GLASS_HAS_LOST_CHARACTER_) != 0 ? GLASS_UNDRAWABLE : GLASS_TOO_LONG);
}
