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

    /* Print would spell NaN, infinity and what is too large for it as words. */
    size_t print(double value, int decimals = 2) {
        is_spoilt_ = is_spoilt_ || !(-4294967040.0 <= value && value <= 4294967040.0);
        has_number_ = true;
        return Print::print(value, decimals);
    }

    /* GLASS_OK, or why the field does not show the line. */
    glass_result result() const { return result_; }

  private:
    glass_text_<Tables> field_;
    /* Room for a character of three bytes and its marks on each position. */
    char text_[6 * Tables::positions + 4];
    size_t length_ = 0;
    bool has_number_ = false;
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

    void show_() {
        glass_frame *frame = field_.frame_;
        uint8_t style = uint8_t((field_.style_ & GLASS_IS_PART_) | GLASS_IS_FORMAT_);
        text_[length_] = '\0';
        uint8_t faults = glass_place_text_(frame, Tables::field(), field_.start_, field_.end_, style, Tables::fonts(), text_);
        faults = uint8_t(is_spoilt_ ? faults | GLASS_IS_TOO_LONG_ : faults);
        result_ = faults == 0 ? GLASS_OK : (faults & GLASS_HAS_BLANK_) != 0 ? GLASS_UNDRAWABLE : GLASS_TOO_LONG;
        if (has_number_ && (faults & ~GLASS_HAS_BLANK_) != 0) {
            bool lacks_point = (faults & (GLASS_IS_TOO_LONG_ | GLASS_HAS_MISSED_MARK_ | GLASS_HAS_LOST_POINT_)) == GLASS_HAS_LOST_POINT_;
            result_ = lacks_point ? GLASS_NO_POINT : GLASS_DOES_NOT_FIT;
            glass_wipe_(frame, Tables::field(), field_.start_, field_.end_, style, Tables::numerals());
        }
        glass_settle_(frame);
    }
};
