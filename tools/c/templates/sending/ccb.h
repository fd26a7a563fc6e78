GLASS_SENDER_ void glass_send_byte_(uint8_t value) {
    for (uint8_t mask = 0x80; mask != 0; mask = (uint8_t)(mask >> 1)) {
        glass_write_di_((value & mask) != 0);
        glass_wait_edge_();
        glass_write_cl_(true);
        glass_wait_edge_();
        glass_write_cl_(false);
    }
}

GLASS_SENDER_ void glass_enable_(bool is_on) {
    glass_wait_edge_();
    glass_write_ce_(is_on);
    glass_wait_edge_();
}

/* Brings the wires to rest. Call it once, when the pins are outputs. */
GLASS_SENDER_ void glass_start(void) {
#if $has_inh
    glass_write_inh_(false);
#elif defined(GLASS_WRITE_INH)
    /* This chip has no INH, but a board may use the same signal to switch something else. */
    GLASS_WRITE_INH(false);
#endif
    glass_enable_(false);
    glass_write_cl_(false);
    glass_wait_edge_();
}

/* Sends the whole frame. */
GLASS_SENDER_ void glass_flush(const glass_frame *frame) {
    const uint8_t *next = frame->bytes;
    for (uint8_t transfer = 0; transfer < sizeof glass_lengths_; transfer++) {
        glass_send_byte_($address);
        glass_enable_(true);
        for (uint8_t left = GLASS_NUMBER_AT_(uint8_t, glass_lengths_[transfer]); left > 0; left--) {
            glass_send_byte_(*next++);
        }
        glass_enable_(false);
    }
#if $has_inh
    glass_wait_inh_();
    glass_write_inh_(true);
#elif defined(GLASS_WRITE_INH)
    GLASS_DELAY_US(10);
    GLASS_WRITE_INH(true);
#endif
}
