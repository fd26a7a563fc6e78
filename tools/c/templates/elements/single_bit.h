${doc}GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, bool is_on) {
    glass_put_in_place_(frame, $number, is_on);
    glass_settle_(frame);
    return GLASS_OK;
}
