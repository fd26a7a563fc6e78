/* A bit, and one of the states that set it. A bar's states are its steps, from 1. */
typedef struct {
    glass_index_ number, state;
} glass_state_bit_;

/* Sets the bits of the states from `lowest` to `highest`, and clears the rest. Entries of one bit are neighbours. */
GLASS_ROUTINE_ void glass_put_states_(glass_frame *frame, const glass_state_bit_ *entries, glass_index_ count, glass_index_ lowest,
                                      glass_index_ highest) {
    glass_index_ last_set = (glass_index_)-1;
    for (; count > 0; count--, entries++) {
        glass_index_ number = GLASS_NUMBER_AT_(glass_index_, entries->number);
        glass_index_ state = GLASS_NUMBER_AT_(glass_index_, entries->state);
        if (lowest <= state && state <= highest) {
            last_set = number;
        }
        glass_put_(frame, number, number == last_set);
    }
}

/* Sets or clears the bits of one state, and leaves the rest. */
GLASS_INLINE_ void glass_put_state_(glass_frame *frame, const glass_state_bit_ *entries, glass_index_ count, glass_index_ state, bool is_on) {
    for (; count > 0; count--, entries++) {
        if (GLASS_NUMBER_AT_(glass_index_, entries->state) == state) {
            glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, entries->number), is_on);
        }
    }
}
