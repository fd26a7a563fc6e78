#if defined(ARDUINO)
/* Arduino's delayMicroseconds falls short by up to two microseconds, so these ask for that much more. */
$on_arduino#else
$elsewhere#endif
