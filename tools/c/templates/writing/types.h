/* A Unicode code point, such as ':' or 0xB0 for the degree sign. */
typedef $character_type glass_character;
/* No font and no mark has this one. */
#define GLASS_NO_CHARACTER_ 0xFFFFu

/* The cells that a character lights: bit n is the nth cell of its position, unless positions lie in bytes. */
typedef $glyph_type glass_glyph_;

/* One cell of a mark. Gap n lies before position n. */
typedef struct {
    glass_character character;
    uint8_t gap;
    glass_index_ number;
} glass_mark_cell_;

/* A position's glyphs of the minus and then of 0, 1 and so on, with 0 for each that it cannot draw. */
typedef const glass_glyph_ *glass_numerals_;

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

/* A segment by the number of its bit, and the cells that it is tied to. No cells end a list of them. */
typedef struct {
    uint8_t segment;
    glass_glyph_ cells;
} glass_stroke_;
typedef const glass_stroke_ *glass_strokes_;

/* A set of segments, made with `|` of those below. */
typedef $segments_type glass_segments;

$segments
/* The bits of a write's `style`. */
#define GLASS_IS_ZERO_PADDED_ 0x01
#define GLASS_IS_LEFT_ALIGNED_ 0x02
#define GLASS_IS_UNSIGNED_ 0x04
#define GLASS_IS_HEXADECIMAL_ 0x08
#define GLASS_NUMBER_STYLES_ 0x0F
/* A text has no use for the last two, so there this bit says that its dashes keep off the marks between positions. */
#define GLASS_DRAWS_DASHES_ 0x04
/* The write is to a part of a field, which lacks the gaps at its ends. */
#define GLASS_IS_PART_ 0x10
#define GLASS_IS_IN_FLASH_ 0x20
/* The text was put together at run time, so it moves right until its marks meet those of the glass. */
#define GLASS_IS_FORMAT_ 0x40
/* The text passes by, and a mark that misses its gap is left out. */
#define GLASS_IS_SCROLLING_ 0x80

/* The styles of a number, to be joined with `|`. 0 is the plain one. */
$styles