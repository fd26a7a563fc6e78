/* Writes how far `value` lies from `origin` to some bits, of which the first is the highest. */
GLASS_INLINE_ glass_result glass_put_level_(glass_frame *frame, const glass_index_ *numbers, uint8_t count, int value,
                                            int origin) {
    uint8_t code = (uint8_t)(value < origin ? origin - value : value - origin);
    while (count > 0) {
        count--;
        glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, numbers[count]), (code & 1) != 0);
        code = (uint8_t)(code >> 1);
    }
    return GLASS_OK;
}
