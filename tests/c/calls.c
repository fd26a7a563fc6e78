/* Follows the headers of `compilers`. Some warnings come only from code that is called. */
void elsewhere(awkward_frame *frame);

static void use_awkward_names(void) {
    static awkward_frame frame;
    static awkward_keypad keypad;
    awkward_init(&frame);
    awkward_start();
    elsewhere(&frame);
    awkward_class_set(&frame, (awkward_poll_keys(&keypad, port) & AWKWARD_KEY_PI) != 0);
    awkward_HIGH_set(&frame, true);
    awkward_min_set(&frame, false);
    awkward_abs_set(&frame, port);
    awkward_default_set(&frame, AWKWARD_DEFAULT_NULL);
    awkward_bit_text(&frame, "1");
    awkward_bit_fixed_zero_padded(&frame, port, port);
    awkward_bit_segments(&frame, port, AWKWARD_SEGMENT_A | AWKWARD_SEGMENT_SWITCH);
    awkward_bit_byte(&frame, port, port);
    awkward_bit_mark(&frame, 0xB0, true);
    awkward_bit_unsigned(&frame, port);
    awkward_bit_float(&frame, port, 1);
    awkward_bit_fixed_at(&frame, 0, 1, port, 0, AWKWARD_LEFT_ALIGNED);
    awkward_bit_time(&frame, port, port);
    awkward_bit_scroll(&frame, "12", port, NULL);
    awkward_cell(&frame, port, true);
    awkward_probe_picture(&frame, port);
    awkward_flush(&frame);
}

#define SEND(name)                 \
    do {                           \
        static name##_frame frame; \
        name##_init(&frame);       \
        name##_all_on(&frame);     \
        name##_start();            \
        name##_flush(&frame);      \
    } while (0)

int main(void) {
    static inverted_frame words;
    use_awkward_names();
    SEND(shared);
    SEND(spliced);
    SEND(selects);
    SEND(pdc6x1_module);
    SEND(lc75879_tuner);
    SEND(lc7930_bar);
    SEND(tm1637_clock);
    SEND(tm1638_board);
    SEND(tm1650_4_digits);
    lc7930_bar_tick();
    inverted_init(&words);
    inverted_a_single(&words, port);
    port = (uint8_t)(inverted_word(&words, port) | tm1637_clock_read_keys() | tm1638_board_read_keys());
    port = (uint8_t)(tm1650_4_digits_read_keys() | (shared_read_keys() == SHARED_KEY_LAST));
    return 0;
}
