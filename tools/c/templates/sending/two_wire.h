/* One pulse of the clock, which ends as it rises. */
GLASS_SENDER_ void glass_send_bit_(bool is_high) {
    glass_wait_half_clock_();
    glass_write_clock_(false);
    /* Data that moved before a slow clock line had fallen would be a start or a stop. */
    glass_wait_fall_();
    glass_write_data_(is_high);
    glass_wait_half_clock_();
    glass_write_clock_(true);
}

/* A zero that follows the clock at once, since a high pin would fight a chip that pulls the line low. */
GLASS_SENDER_ void glass_send_prompt_zero_(void) {
    glass_wait_half_clock_();
    glass_write_clock_(false);
    glass_write_data_(false);
    glass_wait_half_clock_();
    glass_write_clock_(true);
}

/* Data that rises under a high clock. */
GLASS_SENDER_ void glass_stop_(void) {
    glass_send_prompt_zero_();
    glass_wait_half_clock_();
    glass_write_data_(true);
    glass_wait_half_clock_();
}

/* A chip misses a stop while it holds the data line low, which is for ten clocks at most. */
GLASS_SENDER_ void glass_rest_(void) {
    for (uint8_t stops = 0; stops <= 10; stops++) {
        glass_stop_();
    }
}

/* Data that falls under a high clock is a start. */
GLASS_SENDER_ void glass_begin_(const uint8_t *bytes, uint8_t count) {
    glass_write_data_(false);
    for (; count > 0; count--, bytes++) {
        for (uint8_t mask = 0x80; mask != 0; mask = (uint8_t)(mask >> 1)) {
            glass_send_bit_((*bytes & mask) != 0);
        }
#if $is_acknowledged
        glass_send_prompt_zero_();
#endif
    }
}

GLASS_SENDER_ void glass_send_(const glass_message_ *message, const uint8_t *bytes, uint8_t count) {
    (void)message;
    glass_begin_(bytes, count);
    glass_stop_();
}
