/* A number of any type as an int. What lies beyond an int becomes the nearer end, and NaN becomes -1. */
template <class Number> GLASS_METHOD_ int glass_as_int_(Number value) {
    return value > Number(0) ? (value / 2 < 0x3FFF ? int(value) : 0x7FFF) : value == Number(0) ? 0 : -1;
}

/* An icon, or a control that is on or off. */
template <glass_result (*Set)(glass_frame *, bool)> struct glass_switch_ {
    glass_frame *frame_;
    GLASS_METHOD_ void set(bool is_on) const { Set(frame_, is_on); }
    /* Any text would count as true, even "off". */
    template <size_t Length> void set(const char (&)[Length]) const = delete;
};

/* A control with numbers, such as the brightness. A number outside its range counts as the nearer end. */
template <glass_result (*Set)(glass_frame *, int)> struct glass_level_ {
    glass_frame *frame_;
    template <class Number> GLASS_METHOD_ void set(Number value) const { Set(frame_, glass_as_int_(+value)); }
};

template <glass_result (*Set)(glass_frame *, int), glass_result (*Single)(glass_frame *, int)> struct glass_bar_ {
    glass_frame *frame_;
    /* Lights the first `level` steps. */
    template <class Number> GLASS_METHOD_ void set(Number level) const { Set(frame_, glass_as_int_(+level)); }
    /* Lights one step alone, counted from 1. */
    template <class Number> GLASS_METHOD_ void single(Number step) const { Single(frame_, glass_as_int_(+step)); }
};

/* A control with named states. */
template <class State, glass_result (*Set)(glass_frame *, State)> struct glass_setting_ {
    glass_frame *frame_;
    GLASS_METHOD_ void set(State state) const { Set(frame_, state); }
};

template <class State, glass_result (*Set)(glass_frame *, State), glass_result (*Clear)(glass_frame *)> struct glass_choice_ {
    glass_frame *frame_;
    GLASS_METHOD_ void set(State state) const { Set(frame_, state); }
    /* Shows none of its states. */
    GLASS_METHOD_ void clear() const { Clear(frame_); }
};
