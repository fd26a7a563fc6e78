#ifndef GLASS_WRITE_$PIN
#error "to send, define GLASS_WRITE_${PIN}(is_high) before the header is included"
#endif
GLASS_ROUTINE_ void glass_write_${role}_(bool glass_is_high_) {
    (void)glass_is_high_;
    GLASS_WRITE_${PIN}(glass_is_high_);
}
