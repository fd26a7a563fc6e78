/* The keys that the chip last reported, and those that events have told of. */
glass_keys glass_held_ = 0, glass_told_ = 0;
uint16_t glass_asked_ms_ = 0;
