${doc}GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, bool is_on) {
    return glass_show_states_of_${name}_(frame, is_on, is_on);
}
