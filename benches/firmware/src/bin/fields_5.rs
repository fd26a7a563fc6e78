//! Numbers in 5 of twenty like fields.

#![no_std]
#![no_main]

firmware::field_jobs!(n1 n2 n3 n4 n5);
