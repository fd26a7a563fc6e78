/* The numbers of the pins that go to the chip's $names. */
$Class($parameters) : glass_link_() {
$assignments    glass_init(&glass_frame_);
}
