#define GLASS_SELECTS_ $select_count
#define GLASS_IS_CHAIN_ $is_chain

GLASS_ROUTINE_ void glass_write_select_(uint8_t chip, bool is_high) {
    (void)chip;
$selects
}

/* Clocks out the lowest `count` of `bits`, the highest of them first. The clock rests high. */
GLASS_ROUTINE_ void glass_send_bits_(uint16_t bits, uint8_t count) {
    while (count > 0) {
        count--;
        GLASS_DELAY_US($half_clock_us);
        glass_write_clock_(false);
        glass_write_data_((bits >> count & 1) != 0);
        GLASS_DELAY_US($half_clock_us);
        glass_write_clock_(true);
    }
}

GLASS_ROUTINE_ void glass_rest_(void) {
    for (uint8_t chip = 0; chip < GLASS_SELECTS_; chip++) {
        glass_write_select_(chip, true);
    }
    glass_write_clock_(true);
}

GLASS_ROUTINE_ void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
    uint8_t chip = (uint8_t)(GLASS_SELECTS_ > 1 ? GLASS_NUMBER_AT_(uint8_t, message->chip) : 0);
    uint8_t copies = (uint8_t)(GLASS_IS_CHAIN_ ? GLASS_NUMBER_AT_(uint8_t, message->copies) : 1);
    GLASS_DELAY_US($deselect_us);
    glass_write_select_(chip, false);
    glass_send_bits_(GLASS_NUMBER_AT_(uint16_t, message->head), GLASS_NUMBER_AT_(uint8_t, message->head_bits));
    for (; copies > 0; copies--) {
        for (uint8_t index = 0; index < count; index++) {
            glass_send_bits_(bytes[index], 8);
        }
    }
    glass_send_bits_(0, GLASS_NUMBER_AT_(uint8_t, message->padding_bits));
    GLASS_DELAY_US($hold_us);
    glass_write_select_(chip, true);
}
