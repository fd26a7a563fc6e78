#ifdef GLASS_READ_$DATA
#define GLASS_CAN_ASK_
GLASS_ROUTINE_ bool glass_read_data_(void) { return (GLASS_READ_${DATA}()) != 0; }

GLASS_ROUTINE_ void glass_ask_(uint8_t request, uint8_t *reply, uint8_t count) {
    GLASS_DELAY_US($deselect_us);
    glass_write_select_(0, false);
    glass_send_bits_(request, 8);
    GLASS_DELAY_US($wait_us);
    for (; count > 0; count--, reply++) {
        for (uint8_t place = 0; place < 8; place++) {
            /* A 1 lets go of the line. */
            glass_send_bits_(1, 1);
            *reply = (uint8_t)(*reply << 1 | (glass_read_data_() ? 1 : 0));
        }
    }
    GLASS_DELAY_US($hold_us);
    glass_write_select_(0, true);
}
#endif
