${doc}#define GLASS_${NAME}_MIN $min
#define GLASS_${NAME}_MAX $max

/* A number outside that range counts as the nearer end. */
GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, int value) {
    return glass_put_level_(frame, $bits, glass_within_(value, $min, $max), $origin);
}
