struct glass_pins_ : glass_waits_ {
    uint8_t $members;

    void connect_() {
$connect    }
    /* Pins hear of no errors. */
    static bool has_answered_() { return true; }

$code};
