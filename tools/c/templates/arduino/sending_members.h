glass_driver_ glass_link_;
uint8_t glass_sent_[sizeof glass_frame_.bytes] = {};
bool glass_is_started_ = false;
