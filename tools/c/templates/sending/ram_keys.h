#ifdef GLASS_CAN_ASK_
/* The keys that the chip reports. Of several chips, the first is asked. */
GLASS_SENDER_ glass_keys glass_read_keys(void) {
    uint8_t reply[$reply_bytes] = {0};
    glass_keys keys = 0;
    glass_ask_($request, reply, sizeof reply);
$chords    for (uint8_t left = sizeof glass_key_places_; left > 0; left--) {
        uint8_t place = GLASS_NUMBER_AT_(uint8_t, glass_key_places_[left - 1]);
#if GLASS_KEYS_ARE_CODED_
        bool is_down = reply[0] == place;
#else
        bool is_down = (reply[place >> 3] & 0x80 >> (place & 7)) != 0;
#endif
        keys = keys << 1 | (is_down ? 1u : 0u);
    }
    return keys;
}
#endif
