/* What is known of the keys. It must start as zeros, as a static variable does. */
typedef struct {
    glass_keys held_;
    uint16_t reported_ms_;
} glass_keypad;
