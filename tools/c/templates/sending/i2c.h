/* Of the first chip, in seven bits. With 0, the chip has none, and each message's first byte passes for one. */
#define GLASS_ADDRESS_ $address

GLASS_ROUTINE_ void glass_i2c_write_(uint8_t address, const uint8_t *bytes, uint8_t count) {
    (void)address, (void)bytes, (void)count;
    GLASS_I2C_WRITE(address, bytes, count);
}

/* The port looks after its own wires. */
GLASS_ROUTINE_ void glass_rest_(void) {}

GLASS_ROUTINE_ void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
#if GLASS_ADDRESS_ != 0
    glass_i2c_write_((uint8_t)(GLASS_ADDRESS_ + GLASS_NUMBER_AT_(uint8_t, message->chip)), bytes, count);
#else
    (void)message;
    glass_i2c_write_((uint8_t)(bytes[0] >> 1), bytes + 1, (uint8_t)(count - 1));
#endif
}
