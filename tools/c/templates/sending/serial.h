GLASS_SENDER_ void glass_write_select_(uint8_t chip, bool is_high) {
    (void)chip;
$selects
}

/* Clocks out the highest `count` of eight bits. The clock rests high. */
GLASS_SENDER_ void glass_send_bits_(uint8_t bits, uint8_t count) {
    for (; count > 0; count--) {
        glass_wait_half_clock_();
        glass_write_clock_(false);
        glass_write_data_(bits >= 0x80);
        bits = (uint8_t)(bits << 1);
        glass_wait_half_clock_();
        glass_write_clock_(true);
    }
}

GLASS_SENDER_ void glass_rest_(void) {
#if $no_op_bytes > 0
    /* The chip takes whatever its shift register holds when the select pin rises, so that is first filled with a no-op. */
    for (uint8_t left = $no_op_bytes; left > 0; left--) {
        glass_send_bits_(0, 8);
    }
    glass_wait_hold_();
#endif
    for (uint8_t chip = 0; chip < $select_count; chip++) {
        glass_write_select_(chip, true);
    }
    glass_write_clock_(true);
}

GLASS_SENDER_ void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
    uint8_t chip = GLASS_CHIP_OF_(message);
    uint8_t head_bits = GLASS_HEAD_BITS_OF_(message);
    /* Its first bit is the highest of the 16. */
    uint16_t head = GLASS_HEAD_OF_(message);
    glass_wait_deselect_();
    glass_write_select_(chip, false);
    if (head_bits > 8) {
        glass_send_bits_((uint8_t)(head >> 8), 8);
        head = (uint16_t)(head << 8);
        head_bits = (uint8_t)(head_bits - 8);
    }
    glass_send_bits_((uint8_t)(head >> 8), head_bits);
    for (uint8_t copies = GLASS_COPIES_OF_(message); copies > 0; copies--) {
        for (uint8_t index = 0; index < count; index++) {
            glass_send_bits_(bytes[index], 8);
        }
    }
    glass_send_bits_(0, GLASS_PADDING_BITS_OF_(message));
    glass_wait_hold_();
    glass_write_select_(chip, true);
}
