#ifdef GLASS_CAN_ASK_
GLASS_SENDER_ void glass_ask_(uint8_t request, uint8_t *bytes, uint8_t count) {
#if $address != 0
    glass_i2c_write_($address, &request, 1);
    glass_i2c_read_($address, bytes, count);
#else
    glass_i2c_read_((uint8_t)(request >> 1), bytes, count);
#endif
}
#endif
