/* Alternates M. It may interrupt a flush. Call it from one file only, since each file has its own count. */
GLASS_ROUTINE_ void glass_tick(void) {
    static bool is_high;
    is_high = !is_high;
    glass_write_m_(is_high);
}
