/* Shows none of its states. */
GLASS_INLINE_ glass_result glass_${name}_clear(glass_frame *frame) { return glass_show_states_(frame, $states, 1, 0); }
