#ifdef GLASS_CAN_ASK_
GLASS_SENDER_ void glass_ask_(uint8_t request, uint8_t *reply, uint8_t count) {
    glass_begin_(&request, 1);
    glass_wait_keys_();
    for (; count > 0; count--, reply++) {
        for (uint8_t place = 0; place < 8; place++) {
            glass_send_bit_(true);
            glass_wait_half_clock_();
            *reply = (uint8_t)(*reply << 1 | (glass_read_data_() ? 1 : 0));
        }
#if $is_acknowledged
        /* As on I2C, a one says that no more is wanted. */
        glass_send_bit_(true);
#endif
    }
    glass_stop_();
}
#endif
