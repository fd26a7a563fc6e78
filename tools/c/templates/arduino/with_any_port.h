/* On an I2C port such as Wire. Include <Wire.h> for it. */
template <class Port, class = decltype(static_cast<Port *>(nullptr)->endTransmission())> explicit $Class(Port &wire) : glass_link_() {
    glass_link_.use_(wire);
    glass_init(&glass_frame_);
}
