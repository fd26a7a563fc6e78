struct glass_pins_ : glass_waits_ {
    uint8_t $members;

    /* GPIO16 of an ESP8266 has no pull-up, and INPUT_PULLUP alone would leave it an output. */
    static void glass_let_go_(uint8_t pin) {
        pinMode(pin, INPUT);
        pinMode(pin, INPUT_PULLUP);
    }
    void connect_() {
$connect    }
    /* Pins hear of no errors. */
    static bool has_answered_() { return true; }

$code};
