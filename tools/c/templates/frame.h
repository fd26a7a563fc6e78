/* Whether a write worked, or why not. A failed write of a whole field never leaves the old reading. */
typedef enum {
    GLASS_OK,
    GLASS_TOO_LONG,        /* The text has more characters than the field. It shows those that fit. */
    GLASS_UNDRAWABLE,      /* A position cannot draw its character, and is blank. */
    GLASS_DOES_NOT_FIT,    /* The number is too wide, or is not finite. The field shows dashes. */
    GLASS_NO_POINT,        /* The glass has no point with that many positions after it. The field shows dashes. */
    GLASS_NO_SUCH_POSITION /* Nothing was changed. */
} glass_result;

#define GLASS_PRIVATE_BYTES_ $private_bytes

/* The picture and the chip's controls. */
typedef struct {
    /* As they go on the wire, highest bit first. */
    uint8_t bytes[$wire_bytes];
#if GLASS_PRIVATE_BYTES_ > 0
    uint8_t private_[GLASS_PRIVATE_BYTES_];
#endif
    /* After a write has returned GLASS_UNDRAWABLE: the first such position, from 0 at the left. */
    uint8_t undrawable_position;
} glass_frame;

/* Holds the number of any bit of the frame, of which bit 0 is the highest of byte 0, and any count in a table. */
typedef $index_type glass_index_;

static const uint8_t glass_initial_[] GLASS_IN_FLASH_ = {$initial};
/* The bits that light segments. */
static const uint8_t glass_on_glass_[] GLASS_IN_FLASH_ = {$on_glass};

GLASS_TINY_ bool glass_is_set_(const glass_frame *frame, glass_index_ number) {
    return (((const uint8_t *)frame)[number >> 3] & 0x80 >> (number & 7)) != 0;
}

/* Sets or clears one bit. With a constant number this takes a few instructions. */
GLASS_TINY_ void glass_put_in_place_(glass_frame *frame, glass_index_ number, bool is_on) {
    uint8_t *place = (uint8_t *)frame + (number >> 3);
    uint8_t mask = (uint8_t)(0x80 >> (number & 7));
    *place = (uint8_t)(is_on ? *place | mask : *place & ~mask);
}

GLASS_ROUTINE_ void glass_put_(glass_frame *frame, glass_index_ number, bool is_on) { glass_put_in_place_(frame, number, is_on); }

GLASS_TINY_ int glass_within_(int value, int lowest, int highest) {
    return value < lowest ? lowest : value > highest ? highest : value;
}

GLASS_TINY_ bool glass_is_among_(glass_index_ state, glass_index_ lowest, glass_index_ highest) {
    return lowest <= state && state <= highest;
}

$settle
GLASS_INLINE_ void glass_fill_(glass_frame *frame, bool is_on) {
    uint8_t *bytes = (uint8_t *)frame;
    for (glass_index_ index = 0; index < sizeof glass_on_glass_; index++) {
        uint8_t mask = GLASS_NUMBER_AT_(uint8_t, glass_on_glass_[index]);
        bytes[index] = (uint8_t)(is_on ? bytes[index] | mask : bytes[index] & ~mask);
    }
    glass_settle_(frame);
}

/* Makes a dark frame, with the controls as the layout has them. Call it before any other use of the frame. */
GLASS_ROUTINE_ void glass_init(glass_frame *frame) {
    for (glass_index_ index = 0; index < sizeof glass_initial_; index++) {
        ((uint8_t *)frame)[index] = GLASS_NUMBER_AT_(uint8_t, glass_initial_[index]);
    }
    frame->undrawable_position = 0;
}

/* Darkens every segment. Ports and controls keep their state. */
GLASS_INLINE_ void glass_clear(glass_frame *frame) { glass_fill_(frame, false); }

/* Lights every segment. */
GLASS_INLINE_ void glass_all_on(glass_frame *frame) { glass_fill_(frame, true); }
