//! The key scan.

use std::time::Duration;

use embedded_hal::spi::{MODE_0, MODE_3};
use lcd_layout::ccb::Event::{Pressed, Released};
use lcd_layout::ccb::{Bus, Driver, Event, Keypad, Spi, asynch};
use lcd_layout_sim::{HalError, Pin, Sim, block_on, poll_at_most};

use crate::support::{async_gpio, gpio, gpio_idle_high};
use crate::toyota::radio::{Frame, Key, SleepUntil};

struct Rig<B> {
    sim: Sim,
    lcd: Driver<Frame, B>,
    keypad: Keypad<Key, Pin>,
}

impl<B: Bus<PinError = HalError, BusError: std::fmt::Debug>> Rig<B> {
    fn new(bus: impl FnOnce(&Sim) -> B) -> Self {
        let sim = Sim::new::<Frame>();
        let mut rig = Self { lcd: Driver::new(bus(&sim)), keypad: Keypad::new(sim.pin("DO")), sim };
        rig.lcd.flush(&Frame::new()).unwrap();
        rig
    }

    /// Polls for a tenth of a second, on a clock that is about to wrap round.
    fn poll(&mut self) -> Vec<Event<Key>> {
        let mut events = Vec::new();
        for _ in 0..10 {
            self.sim.advance(Duration::from_millis(10));
            let now_ms = (self.sim.now().as_millis() as u32).wrapping_sub(150);
            events.extend(self.lcd.poll_keys(&mut self.keypad, now_ms).unwrap());
        }
        assert_eq!(self.sim.faults(), []);
        events
    }

    fn check_every_key(mut self) {
        for number in 1..=30 {
            self.sim.press(&format!("KD{number}"));
            self.poll();
            assert_eq!((self.keypad.held().bits(), self.keypad.was_asleep()), (1 << (number - 1), false));
            self.sim.release(&format!("KD{number}"));
        }
        let mut asleep = Frame::new();
        asleep.sleep().set(true);
        self.lcd.flush(&asleep).unwrap();
        self.poll();
        self.sim.press("am");
        assert_eq!((self.poll(), self.keypad.was_asleep()), (vec![Pressed(Key::Am)], true));
    }
}

#[test]
fn every_key_and_the_sleep_acknowledge_are_read_on_each_transport() {
    Rig::new(gpio).check_every_key();
    Rig::new(gpio_idle_high).check_every_key();
    Rig::new(|sim| Spi::new(sim.spi(MODE_0, 330_000), sim.pin("CE"), sim.delay())).check_every_key();
    Rig::new(|sim| Spi::idle_high(sim.spi(MODE_3, 330_000), sim.pin("CE"), sim.delay())).check_every_key();
}

/// In the recording, with CL resting high, the power key is sample 25.
#[test]
fn the_dummy_bit_moves_with_the_clock() {
    fn samples(mut rig: Rig<impl Bus<PinError = HalError, BusError: std::fmt::Debug>>) -> u32 {
        rig.sim.press("power");
        rig.sim.advance(Duration::from_millis(20));
        rig.lcd.bus().read(0x43_u8.reverse_bits(), &mut rig.sim.pin("DO")).unwrap()
    }
    assert_eq!(samples(Rig::new(gpio_idle_high)), 1 << (32 - 25));
    assert_eq!(samples(Rig::new(gpio)) & !(1 << 31), 1 << (32 - 26));
}

#[test]
fn presses_and_releases_come_once_each() {
    let mut rig = Rig::new(gpio);
    assert_eq!(rig.poll(), []);
    assert!(!rig.sim.traffic().contains("read"));
    rig.sim.press("power");
    assert_eq!(rig.poll(), [Pressed(Key::Power)]);
    assert_eq!(rig.poll(), []);
    rig.sim.press("fm");
    assert_eq!(rig.poll(), [Pressed(Key::Fm)]);
    assert!(rig.keypad.held().contains(Key::Power) && !rig.keypad.held().contains(Key::Cd));
    rig.sim.release("power");
    assert_eq!(rig.poll(), [Released(Key::Power)]);
    rig.sim.release("fm");
    assert_eq!(rig.poll(), [Released(Key::Fm)]);
}

#[test]
fn three_keys_make_a_ghost_unless_it_is_rejected() {
    let mut rig = Rig::new(gpio);
    ["preset_1", "preset_2", "preset_4"].into_iter().for_each(|key| rig.sim.press(key));
    assert!(rig.poll().contains(&Pressed(Key::Preset5)));
    rig.keypad = Keypad::new(rig.sim.pin("DO")).reject_ghosts();
    assert_eq!(rig.poll(), []);
    rig.sim.release("preset_4");
    assert_eq!(rig.poll(), [Pressed(Key::Preset1), Pressed(Key::Preset2)]);
}

#[test]
fn only_the_wake_keys_are_scanned_in_sleep() {
    let (mut rig, mut frame) = (Rig::new(gpio), Frame::new());
    frame.sleep_until().set(SleepUntil::Ks6);
    rig.lcd.flush(&frame).unwrap();
    rig.sim.press("power");
    assert_eq!(rig.poll(), []);
    rig.sim.release("power");
    rig.sim.press("cd");
    assert_eq!((rig.poll(), rig.sim.glass().darkened_by()), (vec![Pressed(Key::Cd)], Some("asleep")));
}

#[test]
fn keys_can_be_awaited() {
    let sim = Sim::new::<Frame>();
    let mut lcd = asynch::Driver::new(async_gpio(&sim));
    let mut keypad = Keypad::new(sim.pin("DO"));
    block_on(lcd.flush(&Frame::new())).unwrap();
    assert!(poll_at_most(usize::MAX, lcd.wait_for_keys(&mut keypad)).is_none(), "with no key it sleeps");
    sim.press("tape");
    assert_eq!(block_on(lcd.wait_for_keys(&mut keypad)).unwrap().collect::<Vec<_>>(), [Pressed(Key::Tape)]);
    assert!(poll_at_most(2000, lcd.wait_for_keys(&mut keypad)).is_none(), "a held key is no news");
    sim.release("tape");
    sim.clear_history();
    assert_eq!(block_on(lcd.wait_for_keys(&mut keypad)).unwrap().collect::<Vec<_>>(), [Released(Key::Tape)]);
    assert!(!sim.is_high("CE"));
}
