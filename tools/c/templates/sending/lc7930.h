/* The chip has no oscillator. Call glass_tick this many times a second, evenly, for as long as the glass has its
 * drive voltage: without it the glass sees DC, which destroys it. */
#define GLASS_TICK_HZ $tick_hz

/* Brings the wires to rest. Call it once, when the pins are outputs. */
GLASS_ROUTINE_ void glass_start(void) {
    glass_write_clk_sr_(false);
    GLASS_DELAY_US(1);
    glass_write_clk_la_(false);
    GLASS_DELAY_US(2);
}

/* Shifts the whole frame in, within the chip's 400 kHz, and latches it. */
GLASS_ROUTINE_ void glass_flush(const glass_frame *frame) {
    for (glass_index_ number = $padding; number < 8 * sizeof frame->bytes; number++) {
        glass_write_clk_sr_(true);
        glass_write_data_(glass_is_set_(frame, number));
        GLASS_DELAY_US(2);
        glass_write_clk_sr_(false);
        GLASS_DELAY_US(2);
    }
    glass_write_clk_la_(true);
    GLASS_DELAY_US(1);
    glass_write_clk_la_(false);
    GLASS_DELAY_US(1);
}

/* Alternates M. It may interrupt a flush. Call it from one file only, since each file has its own count. */
GLASS_ROUTINE_ void glass_tick(void) {
    static bool is_high;
    is_high = !is_high;
    glass_write_m_(is_high);
}
