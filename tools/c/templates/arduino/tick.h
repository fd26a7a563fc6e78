/* Alternates M. Call it GLASS_TICK_HZ times a second, evenly: without it the glass sees DC, which destroys it. */
void tick() {
    glass_is_m_high_ = !glass_is_m_high_;
    glass_link_.glass_write_m_(glass_is_m_high_);
}
