void glass_write_${role}_(bool is_high) { digitalWrite(${role}_pin_, is_high ? HIGH : LOW); }
