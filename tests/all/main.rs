//! End-to-end tests, in one binary so that they link once.

mod c_header;
mod ccb_chips;
mod ccb_driver;
mod circuits;
mod controls;
mod errors;
mod faults;
mod formatting;
mod generated;
mod glass_vectors;
mod keys;
mod language;
mod lc73101;
mod lc7930;
mod letters;
mod matrix;
mod numbers;
mod other_buses;
mod parts;
mod properties;
mod ram_chips;
mod ram_keys;
mod ram_peers;
#[path = "../glass/random.rs"]
mod random_glass;
mod read_back;
mod recovery;
mod reference;
mod refusals;
mod rules;
mod show;
mod simulator;
mod support;
mod toyota;
mod window;
mod writing;
