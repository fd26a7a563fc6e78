$Class() { glass_init(&glass_frame_); }

/* One of the GLASS_WORD_COUNT words to copy to the controller's registers, from 0. */
decltype(glass_word(NULL, 0)) wordAt(size_t index) const { return glass_word(&glass_frame_, index); }
