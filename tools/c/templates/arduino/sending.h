/* Sets the pins or the port up, starts the chip and sends the frame. It returns false if a chip on I2C does not answer. */
bool begin() {
    glass_link_.connect_();
    glass_is_started_ = false;
    return flush();
}

/* Sends the frame if it has changed. With `force` it sends all that the chip needs, which restores one that has lost its
 * power. It returns false if a chip on I2C does not answer, and then the next call starts the chip afresh. */
bool flush(bool force = false) {
    if (!glass_is_started_) {
        glass_link_.glass_start();
        force = true;
#if $has_start_up
    } else if (force) {
        glass_link_.glass_send_messages_(&glass_frame_, GLASS_AT_START_);
#endif
    }
    for (glass_index_ index = 0; index < sizeof glass_sent_; index++) {
        force = force || glass_sent_[index] != glass_frame_.bytes[index];
        glass_sent_[index] = glass_frame_.bytes[index];
    }
    if (force) {
        glass_link_.glass_flush(&glass_frame_);
    }
    glass_is_started_ = glass_link_.has_answered_();
    return glass_is_started_;
}
