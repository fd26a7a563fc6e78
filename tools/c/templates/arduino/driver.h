/* The routines that send are those of the C driver. Here they are members, so that each display has its own pins. */
#define GLASS_SENDER_
#define GLASS_CAN_ASK_
#define GLASS_NO_PIN_ 255

/* Arduino's delayMicroseconds falls short by up to two microseconds, so these ask for that much more. */
struct glass_waits_ {
$waits};

$links
struct glass_driver_ : $bases {
$routines};

#undef GLASS_SENDER_
#undef GLASS_CAN_ASK_
