${doc}typedef enum {
$constants
} glass_${name}_state;

GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, glass_${name}_state state) {
    return glass_show_states_of_${name}_(frame, (glass_index_)state, (glass_index_)state);
}
