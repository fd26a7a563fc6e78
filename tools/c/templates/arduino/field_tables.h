struct glass_tables_of_${name}_ {
    static const uint8_t positions = $positions;
    static const glass_field_ *field() { return $field; }
    static const glass_numerals_ *numerals() { return $numerals; }
    static const glass_numerals_ *hexadecimals() { return $hexadecimals; }
    static const glass_font_ *fonts() { return $fonts; }
    static const glass_strokes_ *strokes() { return $strokes; }
};
