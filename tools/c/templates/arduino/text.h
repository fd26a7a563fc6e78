/* An integer of 64 bits, in any base up to 16. */
GLASS_ROUTINE_ void glass_spell_wide_(glass_number_ *number, bool is_negative, uint64_t magnitude, int base) {
    number->count = 2 <= base && base <= 16 ? 0 : GLASS_TOO_MANY_DIGITS_;
    number->is_negative = is_negative;
    if (number->count == 0) {
        glass_push_bits_(number, uint8_t(base), uint32_t(magnitude >> 32), 32);
        glass_push_bits_(number, uint8_t(base), uint32_t(magnitude), 32);
    }
}

template <class Integer> GLASS_METHOD_ void glass_spell_integer_(glass_number_ *number, Integer value, int base) {
    bool is_negative = value < Integer(1) && value != Integer(0);
    glass_spell_wide_(number, is_negative, is_negative ? 0 - uint64_t(value) : uint64_t(value), base);
}

/* On an AVR a double is a float. Elsewhere it has 64 bits, and keeps all of them. */
GLASS_ROUTINE_ void glass_spell_double_(glass_number_ *number, double value, uint8_t decimals) {
#if __SIZEOF_DOUBLE__ == 8
    const uint64_t leading_one = uint64_t(1) << 52;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    glass_spell_wide_(number, bits >> 63 != 0, (bits & (leading_one - 1)) | leading_one, 10);
    glass_scale_(number, int(bits >> 52 & 0x7FF) - 1075, decimals);
#else
    glass_spell_float_(number, float(value), decimals);
#endif
}

/* Picks an overload for a bool, and for nothing that converts to one. */
template <class> struct glass_if_bool_ {};
template <> struct glass_if_bool_<bool> {
    typedef glass_result result;
};

template <class Tables> class glass_line_;

/* A text field, or a part of one. Each `print` replaces what it shows, and returns GLASS_OK or why it failed. */
template <class Tables> class glass_text_ {
  public:
    GLASS_METHOD_ explicit glass_text_(glass_frame *frame, uint8_t start = 0, uint8_t end = Tables::positions, uint8_t style = 0)
        : frame_(frame), start_(start), end_(end), style_(style) {}

    /* The positions `start` up to `end`, counted from 0. They have the marks between them, and not those at their ends. */
    GLASS_METHOD_ glass_text_ part(int start, int end) const {
        int last = glass_within_(end, 0, positions());
        return glass_text_(frame_, uint8_t(start_ + glass_within_(start, 0, last)), uint8_t(start_ + last), style_ | GLASS_IS_PART_);
    }
    /* The same positions, for a number that is filled up with zeros, or for anything that goes to the left. */
    GLASS_METHOD_ glass_text_ zeroPadded() const { return glass_text_(frame_, start_, end_, style_ | GLASS_IS_ZERO_PADDED_); }
    GLASS_METHOD_ glass_text_ leftAligned() const { return glass_text_(frame_, start_, end_, style_ | GLASS_IS_LEFT_ALIGNED_); }
    GLASS_METHOD_ int positions() const { return end_ - start_; }

    /* Integers, in DEC, HEX, OCT or BIN. One that does not fit gives dashes. */
    GLASS_METHOD_ glass_result print(int value, int base = DEC) const { return integer_(value, base, 0); }
    GLASS_METHOD_ glass_result print(unsigned int value, int base = DEC) const { return integer_(value, base, 0); }
    GLASS_METHOD_ glass_result print(long value, int base = DEC) const { return integer_(value, base, 0); }
    GLASS_METHOD_ glass_result print(unsigned long value, int base = DEC) const { return integer_(value, base, 0); }
    GLASS_METHOD_ glass_result print(long long value, int base = DEC) const { return integer_(value, base, 0); }
    GLASS_METHOD_ glass_result print(unsigned long long value, int base = DEC) const { return integer_(value, base, 0); }
    /* An integer that counts tenths or the like: 215 and 1 make 21.5. */
    template <class Integer> GLASS_METHOD_ glass_result printFixed(Integer value, int decimals) const {
        static_assert(Integer(1) / 2 == 0, "printFixed takes an integer; for a float, write print(value, decimals)");
        return integer_(+value, DEC, decimals_(decimals));
    }

    /* A float with up to nine decimals, rounded with halves away from zero. NaN and infinity give dashes. */
    GLASS_METHOD_ glass_result print(double value, int decimals) const {
        glass_number_ number;
        glass_spell_double_(&number, value, decimals_(decimals));
        return glass_show_number_(frame_, Tables::field(), start_, end_, style_, Tables::numerals(), &number, decimals_(decimals));
    }
    /* With two decimals, or fewer if the glass has no room for them. */
    glass_result print(double value) const {
        glass_result result = GLASS_DOES_NOT_FIT;
        for (int decimals = 2; decimals >= 0 && result != GLASS_OK; decimals--) {
            result = print(value, decimals);
        }
        return result;
    }

    /* UTF-8 text. A character for which its gap has a mark, such as '.', takes no position. */
    GLASS_METHOD_ glass_result print(const char *text) const { return text_(text, 0); }
    GLASS_METHOD_ glass_result print(const String &text) const { return text_(text.c_str(), 0); }
    GLASS_METHOD_ glass_result print(const __FlashStringHelper *text) const { return print_P(reinterpret_cast<const char *>(text)); }
    GLASS_METHOD_ glass_result print_P(const char *text_in_flash) const { return text_(text_in_flash, GLASS_IS_IN_FLASH_); }
    GLASS_METHOD_ glass_result print(char character) const {
        const char text[] = {character, '\0'};
        return text_(text, 0);
    }
    /* In other libraries a bool after an integer asks for leading zeros. Here it would pass for a base. */
    template <class Number, class Flag>
    GLASS_METHOD_ typename glass_if_bool_<Flag>::result print(Number value, Flag has_decimal) const {
        static_assert(Number(1) / 2 != 0, "for leading zeros, write zeroPadded().print(value)");
        return print(double(value), int(has_decimal));
    }
    /* No other pointer can be shown. Without this line, Arduino's compiler flags would let one pass for a number. */
    glass_result print(const volatile void *, int = 0) const = delete;

    /* Shows 9:05 round the first colon that has room, or else round a point. */
    template <class Hours, class Minutes> GLASS_METHOD_ glass_result printTime(Hours hours, Minutes minutes) const {
        const int values[] = {glass_as_int_(+hours), glass_as_int_(+minutes)};
        return glass_show_time_(frame_, Tables::field(), start_, end_, style_, Tables::numerals(), values, 2);
    }
    /* The same, with a colon that can blink. */
    template <class Hours, class Minutes> GLASS_METHOD_ glass_result printTime(Hours hours, Minutes minutes, bool has_colon) const {
        glass_result result = printTime(hours, minutes);
        if (!has_colon) {
            glass_darken_marks_(frame_, Tables::field(), start_, end_, style_);
            glass_settle_(frame_);
        }
        return result;
    }
    template <class Hours, class Minutes, class Seconds>
    GLASS_METHOD_ glass_result printTime(Hours hours, Minutes minutes, Seconds seconds) const {
        const int values[] = {glass_as_int_(+hours), glass_as_int_(+minutes), glass_as_int_(+seconds)};
        return glass_show_time_(frame_, Tables::field(), start_, end_, style_, Tables::numerals(), values, 3);
    }

    /* Darkens the positions, and returns a Print whose text adds up on them. */
    glass_line_<Tables> line() const {
        clear();
        return glass_line_<Tables>(*this);
    }

    /* Shows the window that starts `offset` positions into a text, and says whether the text goes on past it. */
    GLASS_METHOD_ bool scroll(const char *text, int offset) const { return window_(text, offset, 0); }
    GLASS_METHOD_ bool scroll(const String &text, int offset) const { return window_(text.c_str(), offset, 0); }
    GLASS_METHOD_ bool scroll(const __FlashStringHelper *text, int offset) const {
        return window_(reinterpret_cast<const char *>(text), offset, GLASS_IS_IN_FLASH_);
    }

    GLASS_METHOD_ void clear() const { glass_show_nothing_(frame_, Tables::field(), start_, end_, style_); }

    /* Lights or darkens every mark of a character, such as ':', or only the one after a position. */
    GLASS_METHOD_ void mark(glass_character character, bool is_on) const {
        glass_put_own_marks_(frame_, Tables::field(), start_, end_, style_, character, is_on);
        glass_settle_(frame_);
    }
    GLASS_METHOD_ glass_result markAfter(int position, glass_character character, bool is_on) const {
        if (has_(position) && !GLASS_HAS_GAP_(start_, end_, style_, start_ + position + 1)) {
            return GLASS_UNDRAWABLE;
        }
        return glass_put_mark_after_(frame_, Tables::field(), in_field_(position), character, is_on);
    }
    /* A mark may be given as a text too, such as ":" or "°". Arduino's compiler flags would take its address for a character. */
    GLASS_METHOD_ void mark(const char *text, bool is_on) const { mark(glass_next_character_(&text, 0), is_on); }
    GLASS_METHOD_ glass_result markAfter(int position, const char *text, bool is_on) const {
        return markAfter(position, glass_next_character_(&text, 0), is_on);
    }

    /* These write one position: exactly some segments, or the usual .gfedcba byte. */
    GLASS_METHOD_ glass_result segments(int position, glass_segments wanted) const {
        return glass_put_segments_(frame_, Tables::field(), Tables::strokes(), in_field_(position), wanted, true, true);
    }
    glass_result setByte(int position, uint8_t pattern) const {
        glass_result of_point = markAfter(position, '.', pattern >= 0x80);
        glass_result of_segments = segments(position, glass_segments_of_byte_(pattern));
        return of_segments == GLASS_OK && pattern >= 0x80 ? of_point : of_segments;
    }
    /* Nor may a text pass for any other number. To show one on some positions, write part(start, end).print(text). */
    template <class Item> void mark(const Item *, bool) const = delete;
    template <class Item> void markAfter(int, const Item *, bool) const = delete;
    template <class Item> void segments(int, Item *) const = delete;
    template <class Item> void setByte(int, Item *) const = delete;

  private:
    friend class glass_line_<Tables>;
    glass_frame *frame_;
    uint8_t start_, end_, style_;

    GLASS_METHOD_ bool has_(int position) const { return 0 <= position && position < positions(); }
    GLASS_METHOD_ int in_field_(int position) const { return has_(position) ? start_ + position : -1; }
    GLASS_METHOD_ uint8_t text_style_() const { return style_ & (GLASS_IS_PART_ | GLASS_IS_LEFT_ALIGNED_); }
    /* No glass has a point for 255 decimals, so a count that makes no sense gives dashes. */
    GLASS_METHOD_ static uint8_t decimals_(int count) { return uint8_t(0 <= count && count < 255 ? count : 255); }

    template <class Integer> GLASS_METHOD_ glass_result integer_(Integer value, int base, uint8_t decimals) const {
        if (base == DEC && sizeof value <= sizeof(uint32_t)) {
            uint8_t style = uint8_t(Integer(-1) > Integer(0) ? style_ | GLASS_IS_UNSIGNED_ : style_);
            return glass_show_integer_(frame_, Tables::field(), start_, end_, style, Tables::numerals(), uint32_t(value), decimals);
        }
        glass_number_ number;
        glass_spell_integer_(&number, value, base);
        const glass_numerals_ *numerals = base > 10 ? Tables::hexadecimals() : Tables::numerals();
        return glass_show_number_(frame_, Tables::field(), start_, end_, style_, numerals, &number, decimals);
    }

    /* A String that ran out of memory has a null text. */
    GLASS_METHOD_ glass_result text_(const char *text, uint8_t source) const {
        if (text == NULL) {
            return glass_show_nothing_(frame_, Tables::field(), start_, end_, style_);
        }
        return glass_show_text_(frame_, Tables::field(), start_, end_, text_style_() | source, Tables::fonts(), text);
    }

    GLASS_METHOD_ bool window_(const char *text, int offset, uint8_t source) const {
        bool goes_on = false;
        if (text == NULL) {
            clear();
        } else {
            glass_show_window_(frame_, Tables::field(), start_, end_, text_style_() | source, Tables::fonts(), text, offset, &goes_on);
        }
        return goes_on;
    }
};
