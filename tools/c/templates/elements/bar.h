${doc}#define GLASS_${NAME}_STEPS $steps

/* Lights the first `level` steps. A level past the end lights them all. */
GLASS_INLINE_ glass_result glass_${name}_set(glass_frame *frame, int level) {
    return glass_show_states_of_${name}_(frame, 1, (glass_index_)glass_within_(level, 0, $steps));
}

/* Lights one step alone, counted from 1. Step 0 lights none, a step past the end the last. */
GLASS_INLINE_ glass_result glass_${name}_single(glass_frame *frame, int step) {
    glass_index_ state = (glass_index_)glass_within_(step, 0, $steps);
    return glass_show_states_of_${name}_(frame, state, state);
}

/* Switches one step and keeps the others. It is counted in the same way. */
GLASS_INLINE_ glass_result glass_${name}_step(glass_frame *frame, int step, bool is_on) {
    glass_index_ state = (glass_index_)glass_within_(step, 0, $steps);
$put_step
    glass_settle_(frame);
    return GLASS_OK;
}
