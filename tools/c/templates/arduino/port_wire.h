    TwoWire *wire_;

    void connect_() { wire_->begin(); }
    bool write_(uint8_t address, const uint8_t *bytes, uint8_t count) { return glass_port_write_(wire_, address, bytes, count); }
    void read_(uint8_t address, uint8_t *bytes, uint8_t count) { glass_port_read_(wire_, address, bytes, count); }
