#ifndef GLASS_WRITE_$PIN
#error "to send, define GLASS_WRITE_${PIN}(is_high) before the header is included"
#endif
GLASS_ROUTINE_ void glass_write_${role}_(bool is_high) {
    (void)is_high;
    GLASS_WRITE_${PIN}(is_high);
}
