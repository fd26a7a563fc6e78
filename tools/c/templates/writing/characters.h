/* No font and no mark has this one. */
#define GLASS_NO_CHARACTER_ 0xFFFFu

/* Takes the next character from a UTF-8 text that is not at its end. */
GLASS_ROUTINE_ glass_character glass_next_character_(const char **text) {
    uint8_t first = (uint8_t)*(*text)++;
    uint8_t further = (uint8_t)((first >= 0xC2) + (first >= 0xE0) + (first >= 0xF0));
    uint32_t code = first & 0x3Fu >> further;
    if (further == 0) {
        return first < 0x80 ? first : (glass_character)GLASS_NO_CHARACTER_;
    }
    for (; further > 0 && ((uint8_t)**text & 0xC0) == 0x80; further--) {
        code = code << 6 | ((uint8_t)*(*text)++ & 0x3Fu);
    }
    return (glass_character)(further == 0 && (glass_character)code == code ? code : GLASS_NO_CHARACTER_);
}

/* Characters that follow one another. A count of 0 ends a list of them. */
typedef struct {
    glass_character first;
    uint8_t count;
} glass_run_;

/* The characters that a position can draw, and their glyphs in the same order. */
typedef struct {
    const glass_run_ *runs;
    const glass_glyph_ *glyphs;
} glass_font_;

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

/* What is known of a character's mark in one gap. Each implies those before it. */
typedef enum { GLASS_IS_NO_MARK_, GLASS_IS_ELSEWHERE_, GLASS_IS_HERE_, GLASS_IS_HERE_AND_DARK_ } glass_finding_;

GLASS_ROUTINE_ glass_finding_ glass_find_mark_(const glass_frame *frame, const glass_field_ *field, glass_character character,
                                               int gap) {
    const glass_mark_cell_ *cell = GLASS_TABLE_AT_(glass_mark_cell_, field->marks);
    glass_finding_ finding = GLASS_IS_NO_MARK_;
    for (glass_index_ left = GLASS_NUMBER_AT_(glass_index_, field->mark_cells); left > 0; left--, cell++) {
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
