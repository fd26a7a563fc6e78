
/* To send, define these before this file is included:
 *
$macros
 */
#if ($needs_tables) && !defined(GLASS_SENDING_TABLES_)
#define GLASS_SENDING_TABLES_

$tables
#endif

#if ($is_wanted) && !defined(GLASS_SENDING_)
#define GLASS_SENDING_

#ifndef GLASS_DELAY_US
#error "to send, define GLASS_DELAY_US(count) before the header is included"
#endif

$before_code
/* Each of the firmware's macros expands in a function of its own, where none of our names can hide one of the firmware's. */
$ports
#define GLASS_SENDER_ GLASS_ROUTINE_

$routines
#undef GLASS_SENDER_
#undef GLASS_CAN_ASK_
$after_code
#endif
