/* The bytes in each transfer. */
static const uint8_t glass_lengths_[] GLASS_IN_FLASH_ = {$lengths};
