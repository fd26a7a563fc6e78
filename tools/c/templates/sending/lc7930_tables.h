/* The chip has no oscillator. Call glass_tick this many times a second, evenly, for as long as the glass has its
 * drive voltage: without it the glass sees DC, which destroys it. */
#define GLASS_TICK_HZ $tick_hz
