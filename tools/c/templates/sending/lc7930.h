/* Brings the wires to rest. Call it once, when the pins are outputs. */
GLASS_SENDER_ void glass_start(void) {
    glass_write_clk_sr_(false);
    glass_wait_latch_();
    glass_write_clk_la_(false);
    glass_wait_half_clock_();
}

/* Shifts the whole frame in, within the chip's 400 kHz, and latches it. */
GLASS_SENDER_ void glass_flush(const glass_frame *frame) {
    for (glass_index_ number = $padding; number < 8 * sizeof frame->bytes; number++) {
        glass_write_clk_sr_(true);
        glass_write_data_(glass_is_set_(frame, number));
        glass_wait_half_clock_();
        glass_write_clk_sr_(false);
        glass_wait_half_clock_();
    }
    glass_write_clk_la_(true);
    glass_wait_latch_();
    glass_write_clk_la_(false);
    glass_wait_latch_();
}
