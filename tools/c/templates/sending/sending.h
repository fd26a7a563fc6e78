
/* To send, define these before this file is included:
 *
$macros
 */
#if ($is_wanted) && !defined(GLASS_SENDING_)
#define GLASS_SENDING_

#ifndef GLASS_DELAY_US
#error "to send, define GLASS_DELAY_US(count) before the header is included"
#endif

$body
#endif
