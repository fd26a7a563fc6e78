template <class Port> bool glass_port_write_(Port *port, uint8_t address, const uint8_t *bytes, uint8_t count) {
    port->beginTransmission(address);
    bool is_whole = port->write(bytes, count) == count;
    return port->endTransmission() == 0 && is_whole;
}

/* If the chip does not answer, the bytes stay as they are. */
template <class Port> void glass_port_read_(Port *port, uint8_t address, uint8_t *bytes, uint8_t count) {
    if (port->requestFrom(address, count) == count) {
        for (uint8_t index = 0; index < count; index++) {
            bytes[index] = uint8_t(port->read());
        }
    }
}

struct glass_port_ : glass_waits_ {
$port
    /* How far the chip's address lies from the layout's. */
    uint8_t address_offset_;
    bool has_failed_;

    /* Whether every write since the last call of this was acknowledged. */
    bool has_answered_() {
        bool has_answered = !has_failed_;
        has_failed_ = false;
        return has_answered;
    }
    void glass_i2c_write_(uint8_t address, const uint8_t *bytes, uint8_t count) {
        has_failed_ = !write_(uint8_t(address + address_offset_), bytes, count) || has_failed_;
    }
    void glass_i2c_read_(uint8_t address, uint8_t *bytes, uint8_t count) { read_(uint8_t(address + address_offset_), bytes, count); }

$code};
