/* Wire has a smaller buffer on the smallest processors, which get shorter messages. One byte may go on the address. */
#if defined(TWI_BUFFER_LENGTH)
#define GLASS_WIRE_BYTES_ TWI_BUFFER_LENGTH
#elif defined(BUFFER_LENGTH)
#define GLASS_WIRE_BYTES_ BUFFER_LENGTH
#else
#define GLASS_WIRE_BYTES_ 32
#endif
#if GLASS_WIRE_BYTES_ >= 32 || GLASS_WIRE_BYTES_ > $usual_bytes
$usual#elif GLASS_WIRE_BYTES_ > $short_bytes
$short#else
#error "this display's messages have up to $short_bytes bytes; give Wire a larger buffer, with TWI_BUFFER_LENGTH or BUFFER_LENGTH"
#endif
