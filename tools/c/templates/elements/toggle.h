GLASS_INLINE_ bool glass_${name}_is_on(const glass_frame *frame) { return $is_on; }
GLASS_INLINE_ glass_result glass_${name}_toggle(glass_frame *frame) { return glass_${name}_set(frame, !glass_${name}_is_on(frame)); }
