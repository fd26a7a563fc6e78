#ifdef GLASS_I2C_READ
#define GLASS_CAN_ASK_
GLASS_ROUTINE_ void glass_i2c_read_(uint8_t glass_address_, uint8_t *glass_bytes_, uint8_t glass_count_) {
    (void)glass_address_, (void)glass_bytes_, (void)glass_count_;
    GLASS_I2C_READ(glass_address_, glass_bytes_, glass_count_);
}
#endif
