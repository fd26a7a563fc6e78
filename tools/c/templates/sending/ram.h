GLASS_SENDER_ void glass_send_messages_(const glass_frame *frame, uint8_t occasion) {
    for (const glass_message_ *message = glass_messages_; message < glass_messages_ + GLASS_MESSAGES_; message++) {
        if ((GLASS_OCCASIONS_OF_(message) & occasion) != 0) {
            glass_send_(message, frame->bytes + GLASS_START_OF_(message), GLASS_COUNT_OF_(message));
        }
    }
}

/* Waits out the chip's power-on reset, and sends what it needs only once. Call it when the pins or the port are ready. */
GLASS_SENDER_ void glass_start(void) {
#if $power_on_ms > 0
    for (int waited = 0; waited < $power_on_ms; waited++) {
        glass_wait_millisecond_();
    }
#endif
    glass_rest_();
#if $has_start_up
    glass_frame dark;
    glass_init(&dark);
    glass_send_messages_(&dark, GLASS_AT_START_);
#endif
}

/* Sends the picture and the controls. */
GLASS_SENDER_ void glass_flush(const glass_frame *frame) {
    glass_send_messages_(frame, $occasion);
#if GLASS_SPLICES_ > 0
    for (const glass_splice_ *splice = glass_splices_; splice < glass_splices_ + GLASS_SPLICES_; splice++) {
        const uint8_t *pair = (const uint8_t *)frame + GLASS_NUMBER_AT_(glass_index_, splice->start);
        uint8_t bytes[2];
        bytes[0] = GLASS_NUMBER_AT_(uint8_t, splice->pointer);
        bytes[1] = (uint8_t)(pair[0] << GLASS_NUMBER_AT_(uint8_t, splice->up) | pair[1] >> GLASS_NUMBER_AT_(uint8_t, splice->down));
        glass_send_(glass_messages_, bytes, 2);
    }
#endif
}
