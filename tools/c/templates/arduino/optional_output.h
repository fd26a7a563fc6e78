void glass_write_${role}_(bool is_high) {
    if (${role}_pin_ != GLASS_NO_PIN_) {
        digitalWrite(${role}_pin_, is_high ? HIGH : LOW);
    }
}
