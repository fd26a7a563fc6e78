//! The key scan.

use std::time::Duration;

use embassy_futures::select::{Either, select};
use embedded_hal::spi::{MODE_0, MODE_3};
use embedded_hal_async::delay::DelayNs;
use lcd_layout::NoDelay;
use lcd_layout::ccb::Event::{Pressed, Released};
use lcd_layout::ccb::{Bus, Driver, Event, Gpio, Keypad, Spi, asynch};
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

/// Taps the power key, and returns the times of its presses and releases in milliseconds.
async fn tap(sim: &Sim, taps: u32, down_ms: u32, up_ms: u32) -> Vec<u128> {
    let mut times = Vec::new();
    for _ in 0..taps {
        times.push(sim.now().as_millis());
        sim.press("power");
        sim.delay().delay_ms(down_ms).await;
        times.push(sim.now().as_millis());
        sim.release("power");
        sim.delay().delay_ms(up_ms).await;
    }
    sim.delay().delay_ms(200).await;
    times
}

fn taps_as_events(taps: usize) -> Vec<Event<Key>> {
    [Pressed(Key::Power), Released(Key::Power)].repeat(taps)
}

#[test]
fn every_tap_is_seen_at_every_period_of_polling() {
    for period_ms in 10..=50 {
        let mut rig = Rig::new(gpio);
        let sim = rig.sim.clone();
        let mut events = Vec::new();
        let polling = async {
            loop {
                sim.delay().delay_ms(period_ms).await;
                events.extend(rig.lcd.poll_keys(&mut rig.keypad, sim.now().as_millis() as u32).unwrap());
            }
        };
        block_on(select(polling, tap(&sim, 40, 80, 80)));
        assert_eq!(events, taps_as_events(40), "every {period_ms} ms");
    }
}

#[test]
fn keys_are_right_whatever_they_are_raced_against() {
    for (timer_us, has_clock) in [300, 1_000, 1_050, 4_000, 4_050, 10_000, 500_000]
        .into_iter()
        .flat_map(|us| [(us, true), (us, false)])
    {
        let sim = Sim::new::<Frame>();
        let mut lcd = asynch::Driver::new(async_gpio(&sim));
        let mut keypad = Keypad::new(sim.pin("DO"));
        let (mut events, mut times) = (Vec::new(), Vec::new());
        let firmware = async {
            lcd.flush(&Frame::new()).await.unwrap();
            loop {
                let keys = async {
                    if has_clock {
                        lcd.wait_for_keys_with_clock(&mut keypad, || sim.now().as_millis() as u32).await
                    } else {
                        lcd.wait_for_keys(&mut keypad).await
                    }
                };
                if let Either::First(new) = select(keys, sim.delay().delay_us(timer_us)).await {
                    events.extend(new.unwrap());
                    times.resize(events.len(), sim.now().as_millis());
                }
            }
        };
        let Either::Second(real_times) = block_on(select(firmware, tap(&sim, 3, 150, 150)));
        let latest = times.iter().zip(real_times).map(|(seen, real)| seen - real).max();
        let context = format!("against {timer_us} µs; clock: {has_clock}; {latest:?} ms late");
        assert_eq!(events, taps_as_events(3), "{context}");
        assert!(latest <= Some(if has_clock { 68 } else { 110 }), "{context}");
    }
}

#[test]
fn a_read_that_had_its_clocks_survives_a_cancel() {
    fn check<B: asynch::Bus<PinError = HalError, BusError: std::fmt::Debug>>(bus: impl Fn(&Sim) -> B) {
        for polls in 1.. {
            let sim = Sim::new::<Frame>();
            let mut lcd = asynch::Driver::new(bus(&sim));
            let mut keypad = Keypad::new(sim.pin("DO"));
            block_on(lcd.flush(&Frame::new())).unwrap();
            sim.press("tape");
            sim.advance(Duration::from_millis(20));
            sim.release("tape");
            if poll_at_most(polls, lcd.wait_for_keys(&mut keypad)).is_some() {
                return assert!(polls > 5);
            }
            let events = poll_at_most(usize::MAX, lcd.wait_for_keys(&mut keypad));
            let was_cut_short = sim.traffic().contains("and needs 32");
            let expected = (!was_cut_short).then_some(vec![Pressed(Key::Tape)]);
            assert_eq!(events.map(|events| events.unwrap().collect()), expected, "cancel at {polls}");
        }
    }
    check(async_gpio);
    check(|sim| asynch::Spi::new(sim.spi(MODE_0, 330_000), sim.pin("CE"), sim.delay()));
}

#[test]
fn keys_are_right_on_a_slow_core_without_delays() {
    let rig = Rig::new(|sim| {
        sim.set_pin_write_time(Duration::from_nanos(160));
        Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), NoDelay)
    });
    rig.check_every_key();
}

#[test]
fn the_sleep_acknowledge_follows_a_mode_written_before_the_read() {
    let mut rig = Rig::new(gpio);
    rig.sim.press("am");
    rig.sim.advance(Duration::from_millis(20));
    let mut asleep = Frame::new();
    asleep.sleep().set(true);
    rig.lcd.flush(&asleep).unwrap();
    assert_eq!((rig.lcd.poll_keys(&mut rig.keypad, 20).unwrap().count(), rig.keypad.was_asleep()), (1, true));
}
