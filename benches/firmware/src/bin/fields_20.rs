//! Numbers in 20 of twenty like fields.

#![no_std]
#![no_main]

firmware::field_jobs!(n1 n2 n3 n4 n5 n6 n7 n8 n9 n10 n11 n12 n13 n14 n15 n16 n17 n18 n19 n20);
