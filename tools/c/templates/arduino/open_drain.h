/* The chip drives this line too, to report its keys. So the pin only ever pulls it low, or lets it go. */
void glass_write_${role}_(bool is_high) {
    if (is_high) {
        glass_let_go_(${role}_pin_);
    } else {
        digitalWrite(${role}_pin_, LOW);
        pinMode(${role}_pin_, OUTPUT);
    }
}
bool glass_read_data_() { return digitalRead(${role}_pin_) == HIGH; }
