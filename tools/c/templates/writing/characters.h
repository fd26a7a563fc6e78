GLASS_TINY_ uint8_t glass_byte_at_(const char *text, uint8_t style) {
    return (uint8_t)((style & GLASS_IS_IN_FLASH_) != 0 ? GLASS_BYTE_IN_FLASH_(text) : (uint8_t)*text);
}

/* Takes the next character from a UTF-8 text. At the text's end it returns 0, and stays there. */
GLASS_ROUTINE_ glass_character glass_next_character_(const char **text, uint8_t style) {
    uint8_t first = glass_byte_at_(*text, style);
    uint8_t further = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC2 ? 1 : 0;
    glass_character code = (glass_character)(first & 0x3Fu >> further);
    bool is_known = further > 0 && (further < 3 || sizeof code > 2);
    *text += first != 0 ? 1 : 0;
    if (first < 0x80) {
        return first;
    }
    for (; further > 0 && (glass_byte_at_(*text, style) & 0xC0) == 0x80; further--) {
        code = (glass_character)(code * 64u + (glass_byte_at_((*text)++, style) & 0x3Fu));
    }
    return is_known && further == 0 ? code : (glass_character)GLASS_NO_CHARACTER_;
}

/* Null if the font lacks the character. */
GLASS_ROUTINE_ const glass_glyph_ *glass_find_glyph_(const glass_font_ *font, glass_character character) {
    const glass_glyph_ *glyphs = GLASS_TABLE_AT_(glass_glyph_, font->glyphs);
    for (const glass_run_ *run = GLASS_TABLE_AT_(glass_run_, font->runs);; run++) {
        glass_character offset = (glass_character)(character - GLASS_NUMBER_AT_(glass_character, run->first));
        uint8_t count = GLASS_NUMBER_AT_(uint8_t, run->count);
        if (count == 0) {
            return NULL;
        }
        if (offset < count) {
            return glyphs + offset;
        }
        glyphs += count;
    }
}

GLASS_INLINE_ bool glass_is_letter_(const glass_field_ *field, const glass_font_ *fonts, glass_character character) {
    uint8_t left = GLASS_POSITIONS_OF_(field);
    while (left > 0 && glass_find_glyph_(&fonts[left - 1], character) == NULL) {
        left--;
    }
    return left > 0;
}

/* What is known of a character's mark in one gap. Each implies those before it. */
#define GLASS_IS_NO_MARK_ 0
#define GLASS_IS_ELSEWHERE_ 1
#define GLASS_IS_HERE_ 2
#define GLASS_IS_HERE_AND_DARK_ 3
/* Stands for a gap that a part does not have. */
#define GLASS_NO_GAP_ (-1)
#define GLASS_OWN_GAP_(start, end, style, gap) (GLASS_HAS_GAP_(start, end, style, gap) ? (gap) : GLASS_NO_GAP_)

GLASS_ROUTINE_ uint8_t glass_find_mark_(const glass_frame *frame, const glass_field_ *field, glass_character character, int gap) {
    const glass_mark_cell_ *cell = GLASS_MARKS_OF_(field);
    uint8_t finding = GLASS_IS_NO_MARK_;
    for (glass_index_ left = GLASS_MARK_CELLS_OF_(field); left > 0; left--, cell++) {
        if (GLASS_NUMBER_AT_(glass_character, cell->character) != character) {
            continue;
        }
        if (GLASS_NUMBER_AT_(uint8_t, cell->gap) == gap) {
            if (!glass_is_set_(frame, GLASS_NUMBER_AT_(glass_index_, cell->number))) {
                return GLASS_IS_HERE_AND_DARK_;
            }
            finding = GLASS_IS_HERE_;
        } else if (finding == GLASS_IS_NO_MARK_) {
            finding = GLASS_IS_ELSEWHERE_;
        }
    }
    return finding;
}
