GLASS_INLINE_ void glass_write_${role}_(bool glass_is_high_) {
    (void)glass_is_high_;
#ifdef GLASS_WRITE_$PIN
    GLASS_WRITE_${PIN}(glass_is_high_);
#endif
}
