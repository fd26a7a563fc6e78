GLASS_ROUTINE_ void glass_i2c_write_(uint8_t glass_address_, const uint8_t *glass_bytes_, uint8_t glass_count_) {
    (void)glass_address_, (void)glass_bytes_, (void)glass_count_;
    GLASS_I2C_WRITE(glass_address_, glass_bytes_, glass_count_);
}
