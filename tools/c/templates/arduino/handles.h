/* A number of any type as an int. What lies beyond an int becomes the nearer end, and NaN becomes -1. */
template <class Number> GLASS_METHOD_ int glass_as_int_(Number value) {
    return value > Number(0) ? (value / 2 < 0x3FFF ? int(value) : 0x7FFF) : value == Number(0) ? 0 : -1;
}

/* Any icon, so that a sketch can keep several in an array. */
struct glass_icon {
    glass_frame *frame_;
    glass_result (*set_)(glass_frame *, bool);
    bool (*is_on_)(const glass_frame *);

    void set(bool is_on) const { set_(frame_, is_on); }
    bool isOn() const { return is_on_(frame_); }
    void toggle() const { set(!isOn()); }
};

/* An icon, or a control that is on or off. */
template <glass_result (*Set)(glass_frame *, bool), bool (*IsOn)(const glass_frame *)> struct glass_switch_ {
    glass_frame *frame_;
    GLASS_METHOD_ void set(bool is_on) const { Set(frame_, is_on); }
    /* Any text would count as true, even "off". */
    template <size_t Length> void set(const char (&)[Length]) const = delete;
    GLASS_METHOD_ bool isOn() const { return IsOn(frame_); }
    GLASS_METHOD_ void toggle() const { set(!isOn()); }
    operator glass_icon() const { return {frame_, Set, IsOn}; }
};

/* A control with numbers, such as the brightness. A number outside its range counts as the nearer end. */
template <glass_result (*Set)(glass_frame *, int)> struct glass_level_ {
    glass_frame *frame_;
    template <class Number> GLASS_METHOD_ void set(Number value) const { Set(frame_, glass_as_int_(+value)); }
};

template <glass_result (*Set)(glass_frame *, int), glass_result (*Single)(glass_frame *, int),
          glass_result (*Step)(glass_frame *, int, bool)>
struct glass_bar_ {
    glass_frame *frame_;
    /* Lights the first `level` steps. */
    template <class Number> GLASS_METHOD_ void set(Number level) const { Set(frame_, glass_as_int_(+level)); }
    /* Lights one step alone, counted from 1. */
    template <class Number> GLASS_METHOD_ void single(Number step) const { Single(frame_, glass_as_int_(+step)); }
    /* Switches one step and keeps the others. */
    template <class Number> GLASS_METHOD_ void step(Number step, bool is_on) const { Step(frame_, glass_as_int_(+step), is_on); }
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
