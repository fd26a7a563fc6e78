#define GLASS_WORD_COUNT $word_count

/* One of the words to copy to the controller's registers, from 0. Past the last it is 0. */
GLASS_ROUTINE_ $word_type glass_word(const glass_frame *frame, size_t index) {
    $word_type value = 0;
    for (size_t part = 0; index < GLASS_WORD_COUNT && part < sizeof value; part++) {
        value = ($word_type)(value * 256u + frame->bytes[index * sizeof value + part]);
    }
    return value;
}
