bool glass_read_data_() { return ${role}_pin_ == GLASS_NO_PIN_ || digitalRead(${role}_pin_) == HIGH; }
