${doc}GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, bool is_on) {
    glass_put_(frame, $number, is_on);
    return glass_settled_(frame, GLASS_OK);
}
