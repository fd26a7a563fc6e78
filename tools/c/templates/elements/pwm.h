${doc}#define GLASS_${NAME}_MAX $max

/* Keeps the pin high for `width` parts in $max. Width 0 makes it a plain output that is low. */
GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, int width) {
    if (width > 0) {
        glass_put_level_(frame, $bits, glass_within_(width, $min, $max), $origin);
    }
    return glass_show_states_of_${name}_(frame, width > 0, width > 0);
}
