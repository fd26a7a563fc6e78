//! Numbers in 1 of twenty like fields.

#![no_std]
#![no_main]

firmware::field_jobs!(n1);
