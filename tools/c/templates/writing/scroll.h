/* The text after `count` positions. A mark goes with the character before it, unless it repeats that or is a letter too. */
GLASS_INLINE_ const char *glass_skip_(const glass_frame *frame, const glass_field_ *field, int first_gap, uint8_t style,
                                      const glass_font_ *fonts, const char *text, int count) {
    glass_character previous = 0;
    for (int skipped = 0; count > 0;) {
        const char *rest = text;
        glass_character character = glass_next_character_(&rest, style);
        uint8_t mark = glass_find_mark_(frame, field, character, first_gap);
        bool is_in_gap = previous == 0 ? mark >= GLASS_IS_HERE_
                                       : mark != GLASS_IS_NO_MARK_ && character != previous && !glass_is_letter_(field, fonts, character);
        if (character == 0 || (!is_in_gap && skipped++ == count)) {
            break;
        }
        previous = character;
        text = rest;
    }
    return text;
}

/* A point may be missing while a number passes, but not for good. So the last window is shown as a text that stands still. */
GLASS_INLINE_ glass_result glass_show_window_(glass_frame *frame, const glass_field_ *field, uint8_t start, uint8_t end,
                                              uint8_t style, const glass_font_ *fonts, const char *text, int offset, bool *goes_on) {
    const char *rest = glass_skip_(frame, field, GLASS_OWN_GAP_(start, end, style, start), style, fonts, text, offset);
    uint8_t faults = glass_attempt_(frame, field, start, end, style | GLASS_IS_SCROLLING_, fonts, rest, start);
    bool is_last = (faults & GLASS_IS_TOO_LONG_) == 0;
    if (goes_on != NULL) {
        *goes_on = !is_last;
    }
    if (is_last && (offset <= 0 || (faults & GLASS_HAS_DROPPED_MARK_) != 0)) {
        return glass_show_text_(frame, field, start, end, style, fonts, rest);
    }
    glass_settle_(frame);
    return (faults & GLASS_HAS_BLANK_) != 0 ? GLASS_UNDRAWABLE : GLASS_OK;
}
