#ifdef GLASS_CAN_ASK_
GLASS_SENDER_ bool glass_read_do_(void) {
    glass_wait_do_();
    return glass_read_data_();
}

GLASS_SENDER_ glass_keys glass_read_report_(void) {
    glass_keys keys = 0;
    glass_send_byte_($address);
    glass_enable_(true);
    /* A dummy bit comes first, then KD1 to KD30, then whether the chip sleeps. */
    for (uint8_t sample = 0; sample < 32; sample++) {
        keys = keys >> 1 | (glass_read_do_() ? 0x80000000u : 0u);
        glass_write_cl_(true);
        glass_wait_edge_();
        glass_write_cl_(false);
    }
    glass_enable_(false);
    return keys >> 1 & 0x3FFFFFFFu;
}

/* The keys that are down. Call it every 10 to 50 ms. `now_ms` is a millisecond clock of 16 or 32 bits, which may wrap
 * round. The chip does not report the release of the last key, so a key counts as released when its reports stop. */
GLASS_SENDER_ glass_keys glass_poll_keys(glass_keypad *keypad, uint32_t now_ms) {
    if (!glass_read_do_()) {
        keypad->held_ = glass_read_report_();
        keypad->reported_ms_ = (uint16_t)now_ms;
    } else if ((uint16_t)(now_ms - keypad->reported_ms_) > $silence_ms) {
        keypad->held_ = 0;
    }
    return keypad->held_;
}
#endif
