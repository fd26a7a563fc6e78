/* The bits of the occasions on which a message is sent. */
#define GLASS_AT_START_ 1
#define GLASS_WHILE_AWAKE_ 2
#define GLASS_WHILE_ASLEEP_ 4

/* Bytes of the frame that cross the link in one go. */
typedef struct {
    glass_index_ start;
    uint8_t count, occasions;
    /* The chip that it is for, from 0; or how often it is repeated, to reach each chip of a chain. */
    uint8_t chip, copies;
    /* Bits before the bytes, and zeros after them, that make no whole bytes. */
    uint16_t head;
    uint8_t head_bits, padding_bits;
} glass_message_;

#define GLASS_MESSAGES_ $message_count
static const glass_message_ glass_messages_[] GLASS_IN_FLASH_ = {$messages};

$link
GLASS_ROUTINE_ void glass_send_messages_(const glass_frame *frame, uint8_t occasion) {
    for (const glass_message_ *message = glass_messages_; message < glass_messages_ + GLASS_MESSAGES_; message++) {
        if ((GLASS_NUMBER_AT_(uint8_t, message->occasions) & occasion) != 0) {
            const uint8_t *bytes = frame->bytes + GLASS_NUMBER_AT_(glass_index_, message->start);
            glass_send_(message, bytes, GLASS_NUMBER_AT_(uint8_t, message->count));
        }
    }
}

#define GLASS_POWER_ON_MS_ $power_on_ms
#define GLASS_HAS_START_UP_ $has_start_up

/* Waits out the chip's power-on reset, and sends what it needs only once. Call it when the pins or the port are ready. */
GLASS_ROUTINE_ void glass_start(void) {
#if GLASS_POWER_ON_MS_ > 0
    for (int waited = 0; waited < GLASS_POWER_ON_MS_; waited++) {
        GLASS_DELAY_US(1000);
    }
#endif
    glass_rest_();
#if GLASS_HAS_START_UP_
    glass_frame dark;
    glass_init(&dark);
    glass_send_messages_(&dark, GLASS_AT_START_);
#endif
}

#define GLASS_SPLICES_ $splice_count
#if GLASS_SPLICES_ > 0
/* A write of one byte that is put together from two neighbours. With three bits to a word, a byte ends in mid-word and
 * the chip skips the rest, so the writes have to overlap. */
typedef struct {
    uint8_t pointer;
    glass_index_ start;
    uint8_t up, down;
} glass_splice_;
static const glass_splice_ glass_splices_[] GLASS_IN_FLASH_ = {$splices};
#endif

/* Sends the picture and the controls. */
GLASS_ROUTINE_ void glass_flush(const glass_frame *frame) {
    glass_send_messages_(frame, $occasion);
#if GLASS_SPLICES_ > 0
    for (const glass_splice_ *splice = glass_splices_; splice < glass_splices_ + GLASS_SPLICES_; splice++) {
        const uint8_t *pair = (const uint8_t *)frame + GLASS_NUMBER_AT_(glass_index_, splice->start);
        uint8_t bytes[2];
        bytes[0] = GLASS_NUMBER_AT_(uint8_t, splice->pointer);
        bytes[1] = (uint8_t)(pair[0] << GLASS_NUMBER_AT_(uint8_t, splice->up) | pair[1] >> GLASS_NUMBER_AT_(uint8_t, splice->down));
        glass_send_(glass_messages_, bytes, 2);
    }
#endif
}
