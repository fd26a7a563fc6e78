/* The port looks after its own wires. */
GLASS_SENDER_ void glass_rest_(void) {}

GLASS_SENDER_ void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
#if GLASS_HAS_HEADS_
    /* The later pieces of a long message each begin with their place in the chip's RAM. */
    uint8_t piece[$most_bytes];
    uint8_t filled = 0;
    for (uint16_t head = GLASS_HEAD_OF_(message); 8 * filled < GLASS_HEAD_BITS_OF_(message); head = (uint16_t)(head << 8)) {
        piece[filled++] = (uint8_t)(head >> 8);
    }
    while (count-- > 0) {
        piece[filled++] = *bytes++;
    }
    bytes = piece;
    count = filled;
#endif
#if $address != 0
    glass_i2c_write_((uint8_t)($address + GLASS_CHIP_OF_(message)), bytes, count);
#else
    /* The chip has no address of its own, so the first byte of each message is sent in place of one. */
    (void)message;
    glass_i2c_write_((uint8_t)(bytes[0] >> 1), bytes + 1, (uint8_t)(count - 1));
#endif
}
