/* A bit, and one of the states that set it. A bar's states are its steps, from 1. */
typedef struct {
    glass_index_ number, state;
} glass_state_bit_;

/* Sets the bits of the states from `lowest` to `highest`, and clears the rest. Entries of one bit are neighbours. */
GLASS_ROUTINE_ glass_result glass_show_states_(glass_frame *frame, const glass_state_bit_ *entries, glass_index_ count,
                                               glass_index_ lowest, glass_index_ highest) {
    glass_index_ last_set = (glass_index_)-1;
    for (; count > 0; count--, entries++) {
        glass_index_ number = GLASS_NUMBER_AT_(glass_index_, entries->number);
        glass_index_ state = GLASS_NUMBER_AT_(glass_index_, entries->state);
        if (lowest <= state && state <= highest) {
            last_set = number;
        }
        glass_put_(frame, number, number == last_set);
    }
    return glass_settled_(frame, GLASS_OK);
}

GLASS_ROUTINE_ int glass_within_(int value, int lowest, int highest) {
    return value < lowest ? lowest : value > highest ? highest : value;
}

/* Writes how far `value` lies from `origin` to some bits, of which the first is the highest. */
GLASS_ROUTINE_ glass_result glass_put_level_(glass_frame *frame, const glass_index_ *numbers, uint8_t count, int value,
                                             int origin) {
    uint8_t code = (uint8_t)(value < origin ? origin - value : value - origin);
    while (count > 0) {
        count--;
        glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, numbers[count]), (code & 1) != 0);
        code = (uint8_t)(code >> 1);
    }
    return GLASS_OK;
}
