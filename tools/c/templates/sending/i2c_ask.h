#ifdef GLASS_I2C_READ
#define GLASS_CAN_ASK_
GLASS_ROUTINE_ void glass_i2c_read_(uint8_t address, uint8_t *bytes, uint8_t count) {
    (void)address, (void)bytes, (void)count;
    GLASS_I2C_READ(address, bytes, count);
}

GLASS_ROUTINE_ void glass_ask_(uint8_t request, uint8_t *bytes, uint8_t count) {
#if GLASS_ADDRESS_ != 0
    glass_i2c_write_(GLASS_ADDRESS_, &request, 1);
    glass_i2c_read_(GLASS_ADDRESS_, bytes, count);
#else
    glass_i2c_read_((uint8_t)(request >> 1), bytes, count);
#endif
}
#endif
