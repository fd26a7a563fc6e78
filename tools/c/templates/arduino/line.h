/* Arduino's Print, for a label and a reading together. What it is given adds up, and the field shows all of it so far.
 * A line that has a number in it gives dashes if it could be misread. */
template <class Tables> class glass_line_ : public Print {
  public:
    explicit glass_line_(glass_text_<Tables> field) : field_(field) {}

    using Print::print;
    using Print::write;
    size_t write(uint8_t character) override { return write(&character, 1); }
    size_t write(const uint8_t *characters, size_t count) override {
        for (size_t index = 0; index < count; index++) {
            add_(char(characters[index]));
        }
        show_();
        return count;
    }

    /* Numbers are spelled as the field spells them. Print rounds otherwise, and has -0.0, nan and ovf. */
    size_t print(unsigned char value, int base = DEC) { return integer_(unsigned(value), base); }
    size_t print(int value, int base = DEC) { return integer_(value, base); }
    size_t print(unsigned int value, int base = DEC) { return integer_(value, base); }
    size_t print(long value, int base = DEC) { return integer_(value, base); }
    size_t print(unsigned long value, int base = DEC) { return integer_(value, base); }
    size_t print(long long value, int base = DEC) { return integer_(value, base); }
    size_t print(unsigned long long value, int base = DEC) { return integer_(value, base); }
    size_t print(double value, int decimals = 2) {
        glass_number_ number;
        glass_spell_double_(&number, value, field_.decimals_(decimals));
        return number_(number, field_.decimals_(decimals));
    }
    /* The glass has one line, so there is none to end. */
    template <class... Values> size_t println(const Values &...values) { return print(values...); }
    size_t println() { return 0; }

    /* GLASS_OK, or why the field does not show the line. */
    glass_result result() const { return result_; }

  private:
    glass_text_<Tables> field_;
    /* Room for a character of three bytes and its marks on each position. */
    char text_[6 * Tables::positions + 4];
    size_t length_ = 0;
    /* Where the digits of the first number that was printed as one begin. */
    size_t first_digit_ = sizeof text_;
    bool has_number_ = false;
    bool has_letters_in_number_ = false;
    /* The text has run out of room, or has a number that cannot be written. */
    bool is_spoilt_ = false;
    glass_result result_ = GLASS_OK;

    void add_(char character) {
        has_number_ = has_number_ || ('0' <= character && character <= '9');
        if (length_ + 1 == sizeof text_) {
            is_spoilt_ = true;
        } else if (character != '\r' && character != '\n' && character != '\0') {
            text_[length_++] = character;
        }
    }

    template <class Integer> size_t integer_(Integer value, int base) {
        glass_number_ number;
        glass_spell_integer_(&number, value, base);
        has_letters_in_number_ = has_letters_in_number_ || base > 10;
        return number_(number, 0);
    }

    size_t number_(const glass_number_ &number, uint8_t decimals) {
        size_t before = length_;
        has_number_ = true;
        is_spoilt_ = is_spoilt_ || number.count >= GLASS_TOO_MANY_DIGITS_;
        if (number.is_negative && number.count > 0) {
            add_('-');
        }
        first_digit_ = first_digit_ < length_ ? first_digit_ : length_;
        for (int place = number.count > decimals ? number.count - 1 : decimals; place >= 0 && !is_spoilt_; place--) {
            uint8_t digit = place < number.count ? number.digits[place] : 0;
            add_(char(digit < 10 ? '0' + digit : 'A' + digit - 10));
            if (place == decimals && place > 0) {
                add_('.');
            }
        }
        show_();
        return length_ - before;
    }

    uint8_t style_() const { return uint8_t(field_.text_style_() | GLASS_IS_FORMAT_); }

    /* Shows the line with more zeros before the first number, or with -1 without its zero. Returns what went wrong. */
    uint8_t place_(int zeros) {
        char text[sizeof text_ + Tables::positions];
        size_t length = 0;
        for (size_t index = 0; index < length_; index++) {
            for (int added = 0; index == first_digit_ && added < zeros; added++) {
                text[length++] = '0';
            }
            if (index != first_digit_ || zeros >= 0) {
                text[length++] = text_[index];
            }
        }
        text[length] = '\0';
        return glass_place_text_(field_.frame_, Tables::field(), field_.start_, field_.end_, style_(), Tables::fonts(), text);
    }

    /* As a number does, 0.5 goes without its zero where only half digits stand before the point. */
    bool fits_without_zero_() {
        bool has_zero = first_digit_ + 1 < length_ && text_[first_digit_] == '0' && text_[first_digit_ + 1] == '.';
        if (!has_zero || place_(-1) != 0) {
            return false;
        }
        for (int gap = glass_first_whole_digit_(Tables::field(), field_.start_, field_.end_); gap >= field_.start_; gap--) {
            if (glass_find_mark_(field_.frame_, Tables::field(), '.', gap) == GLASS_IS_HERE_) {
                return true;
            }
        }
        return false;
    }

    /* A padded number gets as many zeros as fit. */
    bool fits_with_padding_() {
        int zeros = (field_.style_ & GLASS_IS_ZERO_PADDED_) != 0 ? Tables::positions : 0;
        while (zeros > 0 && place_(zeros) != 0) {
            zeros--;
        }
        return zeros > 0;
    }

    void show_() {
        bool has_other_zeros = !is_spoilt_ && (place_(0) == 0 ? fits_with_padding_() : fits_without_zero_());
        uint8_t faults = has_other_zeros ? 0 : place_(0);
        faults = uint8_t(is_spoilt_ ? faults | GLASS_IS_TOO_LONG_ : faults);
        result_ = faults == 0 ? GLASS_OK : (faults & GLASS_HAS_BLANK_) != 0 ? GLASS_UNDRAWABLE : GLASS_TOO_LONG;
        if (has_number_ && (has_letters_in_number_ ? faults : faults & ~GLASS_HAS_BLANK_) != 0) {
            bool lacks_point = (faults & (GLASS_IS_TOO_LONG_ | GLASS_HAS_MISSED_MARK_ | GLASS_HAS_LOST_POINT_)) == GLASS_HAS_LOST_POINT_;
            result_ = lacks_point ? GLASS_NO_POINT : GLASS_DOES_NOT_FIT;
            glass_wipe_(field_.frame_, Tables::field(), field_.start_, field_.end_, style_(), Tables::numerals());
        }
        glass_settle_(field_.frame_);
    }
};
