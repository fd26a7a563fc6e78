#ifdef GLASS_CAN_ASK_
GLASS_SENDER_ void glass_ask_(uint8_t request, uint8_t *reply, uint8_t count) {
    glass_wait_deselect_();
    glass_write_select_(0, false);
    glass_send_bits_(request, 8);
    glass_wait_keys_();
    for (; count > 0; count--, reply++) {
        for (uint8_t place = 0; place < 8; place++) {
            /* A 1 lets go of the line. */
            glass_send_bits_(0x80, 1);
            *reply = (uint8_t)(*reply << 1 | (glass_read_data_() ? 1 : 0));
        }
    }
    glass_wait_hold_();
    glass_write_select_(0, true);
}
#endif
