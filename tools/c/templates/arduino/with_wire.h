/* On an I2C port such as Wire, at an address of seven bits. */
explicit $Class(TwoWire &wire, uint8_t address = $address) : glass_link_() {
    glass_link_.wire_ = &wire;
    glass_link_.address_offset_ = uint8_t(address - $address);
    glass_init(&glass_frame_);
}
