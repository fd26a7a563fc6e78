    /* The port is known only by pointers, since <Wire.h> would bring its whole library into a sketch that uses pins. */
    void *wire_;
    void (*begin_port_)(void *);
    bool (*write_port_)(void *, uint8_t, const uint8_t *, uint8_t);
    void (*read_port_)(void *, uint8_t, uint8_t *, uint8_t);

    template <class Port> void use_(Port &wire) {
        wire_ = &wire;
        begin_port_ = [](void *port) { static_cast<Port *>(port)->begin(); };
        write_port_ = [](void *port, uint8_t address, const uint8_t *bytes, uint8_t count) {
            return glass_port_write_(static_cast<Port *>(port), address, bytes, count);
        };
        read_port_ = [](void *port, uint8_t address, uint8_t *bytes, uint8_t count) {
            glass_port_read_(static_cast<Port *>(port), address, bytes, count);
        };
    }
    void connect_() { begin_port_(wire_); }
    bool write_(uint8_t address, const uint8_t *bytes, uint8_t count) { return write_port_(wire_, address, bytes, count); }
    void read_(uint8_t address, uint8_t *bytes, uint8_t count) { read_port_(wire_, address, bytes, count); }
