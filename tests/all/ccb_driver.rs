//! The CCB driver on each transport.

use std::time::Duration;

use embedded_hal::spi::{MODE_0, MODE_3, SpiBus};
use lcd_layout::ccb::{self, Bus, Driver, Gpio, Spi, asynch};
use lcd_layout::{NoDelay, SpinDelay};
use lcd_layout_sim::{FaultKind, Port, Sim, block_on};

use crate::support::{async_gpio, async_gpio_idle_high, fault_kinds, gpio, gpio_idle_high};
use crate::toyota::{FM, radio};

lcd_layout::lcd_layout!(mod tuner = "layouts/lc75879_tuner.lcd");
lcd_layout::lcd_layout! { mod clocked { chip LC75879 { accept = inferred } port out = P1 { function = clock_div8 } } }

const FASTEST_HZ: u32 = 3_125_000;

#[test]
fn every_transport_delivers_the_frame_within_the_timing() {
    let transports: [fn(&Sim); 9] = [
        |sim| Driver::new(gpio(sim)).flush(&FM).unwrap(),
        |sim| Driver::new(gpio_idle_high(sim)).flush(&FM).unwrap(),
        |sim| gpio(sim).send(&FM).unwrap(),
        |sim| {
            Driver::new(Spi::new(sim.spi(MODE_0, FASTEST_HZ), sim.pin("CE"), sim.delay())).flush(&FM).unwrap()
        },
        |sim| {
            Driver::new(Spi::idle_high(sim.spi(MODE_3, FASTEST_HZ), sim.pin("CE"), sim.delay()))
                .flush(&FM)
                .unwrap()
        },
        |sim| block_on(asynch::Driver::new(async_gpio(sim)).flush(&FM)).unwrap(),
        |sim| block_on(asynch::Driver::new(async_gpio_idle_high(sim)).flush(&FM)).unwrap(),
        |sim| {
            block_on(
                asynch::Driver::new(asynch::Spi::new(
                    sim.spi(MODE_0, FASTEST_HZ),
                    sim.pin("CE"),
                    sim.delay(),
                ))
                .flush(&FM),
            )
            .unwrap()
        },
        |sim| {
            sim.set_pin_write_time(Duration::from_nanos(160));
            Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), NoDelay)).flush(&FM).unwrap();
        },
    ];
    for (index, transport) in transports.into_iter().enumerate() {
        let sim = Sim::new::<radio::Frame>();
        transport(&sim);
        let traffic = sim.traffic();
        let written: Vec<&str> = traffic.lines().filter_map(|line| line.strip_prefix("write ")).collect();
        assert_eq!((written.join("\n"), sim.faults()), (FM.wire().to_string(), vec![]), "transport {index}");
        assert_eq!(sim.glass().text("main"), "   87.9");
    }
}

#[test]
fn a_flush_sends_all_or_nothing() {
    let sim = Sim::new::<radio::Frame>();
    let (mut lcd, mut frame) = (Driver::new(gpio(&sim)), FM);
    lcd.flush(&frame).unwrap();
    let operations = sim.operations();
    frame.main().fixed(1079, 1).unwrap();
    frame.main().fixed(879, 1).unwrap();
    lcd.flush(&frame).unwrap();
    assert_eq!(sim.operations(), operations);
    sim.clear_history();
    frame.st().set(true);
    lcd.flush(&frame).unwrap();
    assert_eq!(sim.traffic().matches("write").count(), 3);
}

#[test]
fn a_refresh_recovers_from_a_brown_out() {
    let sim = Sim::new::<radio::Frame>();
    let mut lcd = Driver::new(gpio(&sim));
    lcd.flush(&FM).unwrap();
    let shown = sim.glass();
    sim.brown_out();
    lcd.flush(&FM).unwrap();
    assert_eq!(sim.glass().darkened_by(), Some("reset"));
    lcd.refresh(&FM).unwrap();
    assert_eq!(sim.glass(), shown);
}

#[test]
fn the_start_up_holds_inh_low_until_the_picture_is_in() {
    let sim = Sim::new::<tuner::Frame>();
    assert!(!sim.glass().lit().is_empty(), "the RAM starts with rubbish");
    let (mut lcd, mut inh) = (Driver::new(gpio(&sim)), sim.pin("INH"));
    sim.fail_after(100);
    assert!(lcd.start(&tuner::Frame::new(), &mut inh).is_err());
    assert_eq!(sim.glass().darkened_by(), Some("inhibited"));
    sim.clear_history();
    lcd.start(&tuner::Frame::new(), &mut inh).unwrap();
    assert_eq!((sim.glass().darkened_by(), sim.glass().lit(), sim.faults()), (None, vec![], vec![]));
}

#[test]
fn ports_pwm_contrast_blanking_and_sleep_change_at_run_time() {
    let sim = Sim::new::<tuner::Frame>();
    let (mut lcd, mut frame) = (Driver::new(gpio(&sim)), tuner::Frame::new());
    lcd.flush(&frame).unwrap();
    assert_eq!(
        (sim.port("backlight"), sim.port("mute"), sim.control("contrast").unwrap()),
        (Port::Low, Port::Low, "5".into())
    );
    for (width, expected) in [(1, Port::Pwm(1)), (0, Port::Low), (200, Port::Pwm(64)), (20, Port::Pwm(20))] {
        frame.backlight().set(width);
        lcd.flush(&frame).unwrap();
        assert_eq!(sim.port("backlight"), expected);
    }
    frame.mute().set(true);
    frame.contrast().set(2);
    frame.frame_rate().set(tuner::FrameRate::Div1536);
    frame.blank().set(true);
    lcd.flush(&frame).unwrap();
    assert_eq!(
        (sim.control("contrast").unwrap(), sim.control("frame_rate").unwrap()),
        ("2".into(), "div1536".into())
    );
    assert_eq!((sim.glass().darkened_by(), sim.port("backlight")), (Some("blank"), Port::Pwm(20)));
    frame.sleep().set(true);
    lcd.flush(&frame).unwrap();
    assert_eq!(
        (sim.glass().darkened_by(), sim.port("backlight"), sim.port("mute")),
        (Some("asleep"), Port::Low, Port::High)
    );

    let (sim, mut frame) = (Sim::new::<clocked::Frame>(), clocked::Frame::new());
    for expected in [Port::Clock, Port::Low] {
        Driver::new(gpio(&sim)).flush(&frame).unwrap();
        assert_eq!(sim.port("out"), expected);
        frame.out().toggle();
    }
}

#[test]
fn other_devices_can_share_the_spi_port() {
    let sim = Sim::new::<radio::Frame>();
    let mut lcd = Driver::new(Spi::new(sim.spi(MODE_0, FASTEST_HZ), sim.pin("CE"), sim.delay()));
    lcd.flush(&radio::Frame::new()).unwrap();
    lcd.bus().port().write(&[0x42, 0xFF, 0x42]).unwrap();
    // A faster device on the same lines.
    let mut other = sim.spi(MODE_0, 20_000_000);
    other.write(&[0xA5; 4]).and_then(|()| other.flush()).unwrap();
    lcd.flush(&FM).unwrap();
    assert_eq!((sim.glass().text("main").as_str(), sim.faults()), ("   87.9", vec![]));
}

#[test]
fn a_transport_of_ones_own_gets_the_transfers() {
    struct Recorder(Vec<u8>);

    impl Bus for Recorder {
        type BusError = &'static str;
        type PinError = std::convert::Infallible;

        fn rest(&mut self) -> Result<(), lcd_layout::Error<Self::BusError, Self::PinError>> {
            Ok(())
        }

        fn write(
            &mut self,
            address: u8,
            payload: &[u8],
        ) -> Result<(), lcd_layout::Error<Self::BusError, Self::PinError>> {
            self.0.extend([address].iter().chain(payload));
            if self.0.len() > 24 { Err(lcd_layout::Error::Bus("full")) } else { Ok(()) }
        }

        fn read(
            &mut self,
            _: u8,
            _: &mut impl embedded_hal::digital::InputPin,
        ) -> Result<u32, lcd_layout::Error<Self::BusError, Self::PinError>> {
            Err(lcd_layout::Error::Bus("write-only"))
        }

        fn clock_idle(&self) -> ccb::ClockIdle {
            ccb::ClockIdle::Low
        }

        fn delay_ns(&mut self, _: u32) {}
    }

    let mut lcd = Driver::new(Recorder(Vec::new()));
    lcd.flush(&FM).unwrap();
    assert_eq!(lcd.bus().0[..8], [0x42, 0, 0, 0, 0x0B, 0xBB, 0x40, 0]);
    let error: Box<dyn std::error::Error> = lcd.refresh(&FM).unwrap_err().into();
    assert_eq!(error.to_string(), "the display's bus failed: \"full\"");
}

#[test]
fn a_fast_core_without_delays_breaks_the_timing() {
    let sim = Sim::new::<radio::Frame>();
    sim.set_pin_write_time(Duration::from_nanos(150));
    Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), NoDelay)).flush(&FM).unwrap();
    assert_eq!(fault_kinds(&sim), [FaultKind::Timing]);
}

#[test]
fn inh_gets_its_time_on_a_slow_core_without_delays() {
    let sim = Sim::new::<tuner::Frame>();
    sim.set_pin_write_time(Duration::from_nanos(160));
    let mut lcd = Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), NoDelay));
    lcd.start(&tuner::Frame::new(), &mut sim.pin("INH")).unwrap();
    assert_eq!(sim.faults(), []);
}

#[test]
fn a_coarse_timer_is_too_slow_unless_short_waits_spin() {
    fn faults_with(sim: &Sim, delay: impl embedded_hal_async::delay::DelayNs) -> Vec<FaultKind> {
        sim.clear_history();
        let bus = asynch::Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), delay);
        block_on(asynch::Driver::new(bus).flush(&FM)).unwrap();
        fault_kinds(sim)
    }
    let sim = &Sim::new::<radio::Frame>();
    let timer = sim.coarse_delay(Duration::from_millis(1));
    assert_eq!(faults_with(sim, timer.clone()), [FaultKind::SlowPicture]);
    let spin = |ns: u32| sim.advance(Duration::from_nanos(ns.into()));
    assert_eq!(faults_with(sim, SpinDelay::new(spin, timer)), []);
}
