/* Shows none of its states. */
GLASS_INLINE_ glass_result glass_${name}_clear(glass_frame *frame) { return glass_show_states_of_${name}_(frame, 1, 0); }
