/* This chip works on pins or on an I2C port. */
void connect_() { wire_ != NULL ? glass_port_::connect_() : glass_pins_::connect_(); }
bool has_answered_() { return glass_port_::has_answered_(); }
void glass_rest_() { wire_ != NULL ? glass_port_::glass_rest_() : glass_pins_::glass_rest_(); }
void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
    wire_ != NULL ? glass_port_::glass_send_(message, bytes, count) : glass_pins_::glass_send_(message, bytes, count);
}
#if $has_keys
void glass_ask_(uint8_t request, uint8_t *reply, uint8_t count) {
    wire_ != NULL ? glass_port_::glass_ask_(request, reply, count) : glass_pins_::glass_ask_(request, reply, count);
}
#endif
