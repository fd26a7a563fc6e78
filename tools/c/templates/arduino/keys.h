/* A key that went down or came up. It is false if none did. */
struct KeyEvent {
    /* As a set of one, to compare with a constant such as GLASS_KEY_POWER. */
    glass_keys key;
    /* From 0, which is the chip's KD1. */
    uint8_t index;
    bool isPress, isRelease;

    explicit operator bool() const { return key != 0; }
    bool pressed(glass_keys keys) const { return isPress && (key & keys) != 0; }
    bool released(glass_keys keys) const { return isRelease && (key & keys) != 0; }
};

/* The next key that has gone down or come up. Call it in every `loop`: it asks the chip at most every $interval_ms ms. */
KeyEvent readKey() {
    if (glass_held_ == glass_told_ && glass_is_started_ && uint16_t(uint16_t(millis()) - glass_asked_ms_) > $interval_ms) {
        glass_held_ = glass_link_.$read;
        glass_asked_ms_ = uint16_t(millis());
    }
    KeyEvent event = {1, 0, false, false};
    while (event.key != 0 && ((glass_held_ ^ glass_told_) & event.key) == 0) {
        event.key <<= 1;
        event.index++;
    }
    glass_told_ ^= event.key;
    event.isPress = (glass_held_ & event.key) != 0;
    event.isRelease = event.key != 0 && !event.isPress;
    return event;
}

/* Whether any of these keys is down, as far as `readKey` has told. */
bool isDown(glass_keys keys) const { return (glass_told_ & keys) != 0; }
