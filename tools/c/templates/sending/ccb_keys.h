#ifdef GLASS_READ_DO
/* What is known of the keys. It must start as zeros, as a static variable does. */
typedef struct {
    glass_keys held_;
    uint32_t reported_ms_;
} glass_keypad;

/* DO takes up to 3.2 microseconds to follow CL or CE, through a pull-up of 10 kilohms. */
GLASS_ROUTINE_ bool glass_read_do_(void) {
    GLASS_DELAY_US(4);
    return (GLASS_READ_DO()) != 0;
}

GLASS_ROUTINE_ glass_keys glass_read_report_(void) {
    glass_keys keys = 0;
    glass_send_byte_($address);
    glass_enable_(true);
    /* A dummy bit comes first, then KD1 to KD30, then whether the chip sleeps. */
    for (uint8_t sample = 0; sample < 32; sample++) {
        keys = keys >> 1 | (glass_read_do_() ? 0x80000000u : 0u);
        glass_write_cl_(true);
        glass_pause_();
        glass_write_cl_(false);
    }
    glass_enable_(false);
    return keys >> 1 & 0x3FFFFFFFu;
}

/* The keys that are down. Call it every 10 to 50 ms. `now_ms` is any millisecond clock, and may wrap round: the chip
 * does not report the release of the last key, so that is told by its silence. */
GLASS_ROUTINE_ glass_keys glass_poll_keys(glass_keypad *keypad, uint32_t now_ms) {
    if (!glass_read_do_()) {
        keypad->held_ = glass_read_report_();
        keypad->reported_ms_ = now_ms;
    } else if (now_ms - keypad->reported_ms_ > $silence_ms) {
        keypad->held_ = 0;
    }
    return keypad->held_;
}
#endif
