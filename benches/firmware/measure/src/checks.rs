//! What must hold of the programs with any compiler, whatever they cost.

use std::cell::RefCell;

use firmware::demos;

use crate::program::{Build, LEVELS, Programs};
use crate::targets::{APPLICATIONS, LIBRARIES};

/// Parts of the names of formatting, floating-point, division and panic code.
const HEAVY_CODE: [&str; 9] =
    ["3fmt", "5float", "aeabi_f", "aeabi_d", "div", "panic", "unwind", "sf3", "sf2"];
const RADIOS: [&str; 4] =
    ["radio_same_glass", "radio_with_driver", "radio_whole_glass", "radio_unused_fields"];

type Demo = fn(demos::Put);
pub const DEMOS: [(&str, Demo); 5] = [
    ("lc75853", demos::lc75853),
    ("lc75873", demos::lc75873),
    ("lc75879", demos::lc75879),
    ("lc7930", demos::lc7930),
    ("lc73101", demos::lc73101),
];

struct Checks<'p> {
    build: Build<'p>,
    failures: Vec<String>,
}

pub fn failures(programs: &Programs) -> Vec<String> {
    let mut failures = Vec::new();
    for level in LEVELS {
        let mut checks = Checks { build: programs.at(level), failures: Vec::new() };
        checks.demos_print_what_the_host_prints();
        checks.rivals_make_the_same_bytes();
        checks.radios_make_the_baselines_frames();
        checks.only_what_is_called_is_linked();
        failures.extend(checks.failures.iter().map(|failure| format!("at opt-level {level}, {failure}")));
    }
    failures
}

impl Checks<'_> {
    fn require(&mut self, holds: bool, otherwise: String) {
        self.failures.extend((!holds).then_some(otherwise));
    }

    fn demos_print_what_the_host_prints(&mut self) {
        for (name, demo) in DEMOS {
            let on_host = RefCell::new(String::new());
            demo(&|byte| on_host.borrow_mut().push(char::from(byte)));
            let on_host = on_host.into_inner();
            self.require(on_host.len() > 100 && !on_host.contains('!'), format!("{name} fails on the host"));
            self.require(self.build.get(name).output == on_host, format!("{name} differs from the host"));
        }
    }

    fn rivals_make_the_same_bytes(&mut self) {
        let pairs = APPLICATIONS.iter().chain(LIBRARIES).map(|pair| (pair.ours, pair.theirs));
        for (ours, theirs) in pairs.chain([("station_with_write", "station_by_hand")]) {
            let [one, other] = [ours, theirs].map(|name| &self.build.get(name).output);
            let is_lit = one.contains(|digit: char| digit.is_ascii_hexdigit() && digit != '0');
            self.require(is_lit && one == other, format!("{ours} prints\n{one}and {theirs}\n{other}"));
        }
    }

    fn radios_make_the_baselines_frames(&mut self) {
        // The baseline sends each byte's lowest bit first.
        let mut expected = self.build.get("baseline").frames();
        expected.iter_mut().flatten().for_each(|byte| *byte = byte.reverse_bits());
        for name in RADIOS {
            let is_same = !expected.is_empty() && self.build.get(name).frames() == expected;
            self.require(is_same, format!("{name} and the baseline make different frames"));
        }
    }

    fn only_what_is_called_is_linked(&mut self) {
        let build = self.build;
        let applications = APPLICATIONS.iter().map(|pair| pair.ours);
        for name in applications.chain(RADIOS).chain(DEMOS.map(|(name, _)| name)) {
            let failure = format!("{name} has formatting, float, division or panic code");
            self.require(!build.get(name).links_any(&HEAVY_CODE), failure);
        }
        self.require(
            build.get("radio_unused_fields").flash() == build.get("radio_same_glass").flash(),
            "fields that are never written cost flash".to_owned(),
        );
        let screen = build.get("const_screen");
        self.require(
            screen.flash() - screen.flash_of("memcpy") < 64,
            "a const screen costs more than its bytes and a copy".to_owned(),
        );
        // If sections came to be named otherwise, the checks above would find nothing.
        self.require(
            build.get("station_with_write").links_any(&HEAVY_CODE),
            "the formatting code of `write!` is not recognised".to_owned(),
        );
    }
}
