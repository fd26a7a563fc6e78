//! The LC7930: its bit order, and the voltages that the driver puts on the glass.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::MODE_1;
use lcd_layout::lc7930::{Bus, Driver, Gpio, Pins, Spi, asynch};
use lcd_layout_sim::{Delay, FaultKind, Pin, Sim, block_on, poll_at_most};

use crate::support::{Live, fault_kinds, live, report, set_bits};

lcd_layout::lcd_layout!(mod bar = "layouts/lc7930_bar.lcd");

fn shifter(sim: &Sim) -> Gpio<Pin, Pin, Delay> {
    Gpio::new(sim.pin("DATA"), sim.pin("CLK_SR"), sim.delay())
}

fn pins(sim: &Sim) -> Pins<Pin, Pin, Pin> {
    Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM"))
}

/// Glass with a random picture, and what theory says of it.
struct Panel {
    frame: Live,
    sim: Sim,
    rows: u32,
    bias: f64,
}

impl Panel {
    fn new(settings: &str, bias: u32, seed: u64) -> Self {
        let (mut frame, mut random) =
            (live(&format!("chip LC7930 {{ {settings} }}")), fastrand::Rng::with_seed(seed));
        frame.layout.clone().chip.segment_cells().for_each(|cell| frame.set_cell(cell, random.bool()));
        Self {
            sim: Sim::of(frame.layout.as_ref().clone()),
            rows: frame.layout.chip.commons.len() as u32,
            bias: bias.into(),
            frame,
        }
    }

    /// Calls `tick` as a timer would, for whole periods of M.
    fn run(&self, periods: u32, mut tick: impl FnMut()) {
        for _ in 0..2 * periods * self.rows {
            let next = self.sim.now() + Duration::from_secs(1) / (64 * self.rows);
            tick();
            self.sim.advance(next - self.sim.now());
        }
    }

    /// Lets the scan settle, and measures two periods.
    fn measure(&self, mut tick: impl FnMut()) {
        self.run(1, &mut tick);
        self.sim.clear_history();
        self.run(2, tick);
    }

    fn has_no_dc(&self) -> bool {
        self.sim.voltages().iter().all(|cell| cell.dc.abs() < 1e-12)
    }

    /// Whether the dimmest lit cell against the brightest dark one is within 2 % of theory.
    fn has_its_contrast(&self) -> bool {
        let (lit, voltages) = (set_bits(self.frame.bits()), self.sim.voltages());
        let rms = |wanted: bool| {
            voltages
                .iter()
                .zip(1..)
                .filter(|(_, number)| lit.contains(number) == wanted)
                .map(|(cell, _)| cell.rms)
                .collect::<Vec<_>>()
        };
        let (on, off) =
            (rms(true).into_iter().fold(f64::MAX, f64::min), rms(false).into_iter().fold(0.0, f64::max));
        let others = f64::from(self.rows) - 1.0;
        let theory = ((self.bias.powi(2) + others) / ((self.bias - 2.0).powi(2) + others)).sqrt();
        if self.rows == 1 { on > 0.98 && off < 0.02 } else { (on / off / theory - 1.0).abs() < 0.02 }
    }

    #[track_caller]
    fn assert_is_well_driven(&self) {
        assert_eq!((self.has_no_dc(), self.has_its_contrast(), self.sim.faults()), (true, true, vec![]));
        let glass = self.sim.glass();
        assert_eq!(
            (1..=self.frame.layout.chip.cell_count())
                .filter(|number| glass.is_lit(&format!("D{number}")))
                .collect::<Vec<_>>(),
            set_bits(self.frame.bits())
        );
    }
}

#[test]
fn the_first_bit_clocked_ends_on_the_far_output() {
    for (settings, pin, clock) in [
        ("lr = low", "Y40", 0),
        ("lr = low", "Y1", 39),
        ("lr = high", "Y1", 0),
        ("lr = high", "Y40", 39),
        ("lr1 = high", "Y20", 39),
        ("lr2 = high", "Y21", 0),
        ("chips = 3", "Y120", 0),
        ("chips = 2, lr = high", "Y41", 0),
        ("chips = 2, duty = 1/2", "Y41.COM1", 39),
        ("chips = 2, duty = 1/2", "Y20.Y22", 61 + 40),
        ("duty = 1/2, lr2 = high", "Y1.Y39", 21 + 19),
        ("chips = 2, duty = 1/32", "Y60.Y61", 20 * 41),
        ("chips = 2, duty = 1/32, scan_chip = [2, 1]", "Y60.Y22", 21 * 41),
    ] {
        let mut frame = live(&format!("chip LC7930 {{ {settings} }} icon a = {pin}"));
        crate::support::set(&mut frame, "a", 1);
        assert_eq!(set_bits(frame.wire()), [clock + 1], "{pin} with {settings}");
    }
    let mut frame = bar::Frame::new();
    frame.level().set(3);
    assert_eq!(
        (set_bits(frame.bits()), set_bits(frame.wire()), bar::Frame::TICK_HZ),
        (vec![1, 2, 3], vec![38, 39, 40], 64)
    );
}

#[test]
fn every_cell_has_no_dc_and_the_contrast_of_theory() {
    for (seed, (settings, bias)) in (0..).zip([
        ("", 1),
        ("chips = 2, backplane = Y1, lr = high", 1),
        ("duty = 1/3, bias = 1/3", 3),
        ("duty = 1/2, bias = 1/2, lr = high", 2),
        ("chips = 2, duty = 1/20, bias = 1/5", 5),
        ("chips = 3, duty = 1/8, scan_chip = 2, lr = [low, high, high, high, high, high]", 4),
        ("chips = 2, duty = 1/32, bias = 1/7", 7),
        ("chips = 3, duty = 1/41, scan_chip = [3, 1, 2], lr2 = [low, high, low]", 7),
    ]) {
        let panel = Panel::new(settings, bias, seed);
        let mut lcd = Driver::new(shifter(&panel.sim), pins(&panel.sim), panel.frame.clone());
        panel.measure(|| lcd.tick().unwrap());
        panel.assert_is_well_driven();

        let panel = Panel::new(settings, bias, seed + 100);
        let mut lcd = Driver::new(
            Spi::new(panel.sim.spi(MODE_1, 400_000), panel.sim.delay()),
            pins(&panel.sim),
            panel.frame.clone(),
        );
        panel.measure(|| lcd.tick().unwrap());
        panel.assert_is_well_driven();
    }
}

#[test]
fn static_glass_needs_no_flm_pin() {
    let panel = Panel::new("", 1, 1);
    let mut lcd = Driver::new(
        shifter(&panel.sim),
        Pins::new(panel.sim.pin("CLK_LA"), panel.sim.pin("M")),
        panel.frame.clone(),
    );
    panel.measure(|| lcd.tick().unwrap());
    panel.assert_is_well_driven();
}

#[test]
fn a_driver_that_stops_toggling_m_is_caught() {
    let panel = Panel::new("chips = 2, duty = 1/20", 5, 1);
    // Its M goes to a pin that is not the chip's.
    let elsewhere = Panel::new("", 1, 0).sim.pin("M");
    let mut lcd = Driver::new(
        shifter(&panel.sim),
        Pins::multiplexed(panel.sim.pin("CLK_LA"), elsewhere, panel.sim.pin("FLM")),
        panel.frame.clone(),
    );
    panel.measure(|| lcd.tick().unwrap());
    panel.run(1, || lcd.tick().unwrap());
    assert_eq!((panel.has_no_dc(), fault_kinds(&panel.sim)), (false, vec![FaultKind::DirectCurrent]));
}

/// The obvious driver shifts a row in and then latches it. The scanning channel then moves a row late.
#[test]
fn a_driver_that_is_a_row_late_is_caught() {
    let panel = Panel::new("chips = 2, duty = 1/20", 5, 2);
    let (sim, mut tick) = (&panel.sim, 0);
    panel.measure(|| {
        shifter(sim).shift(&lcd_layout::Frame::as_bytes(&panel.frame)[8 * (tick % 20)..][..8], 4).unwrap();
        sim.pin("FLM").set_state((tick % 20 == 0).into()).unwrap();
        for level in [true, false] {
            sim.delay().delay_us(1);
            sim.pin("CLK_LA").set_state(level.into()).unwrap();
        }
        sim.pin("M").set_state((tick / 20 % 2 == 0).into()).unwrap();
        tick += 1;
    });
    assert_eq!((panel.has_its_contrast(), sim.faults()), (false, vec![]));
}

#[test]
fn a_picture_changes_only_between_periods_of_m() {
    let panel = Panel::new("duty = 1/4", 3, 3);
    let pictures: Vec<Live> = (4..9).map(|seed| Panel::new("duty = 1/4", 3, seed).frame).collect();
    let (mut lcd, mut ticks) = (Driver::new(shifter(&panel.sim), pins(&panel.sim), panel.frame.clone()), 0);
    panel.measure(|| {
        lcd.flush(&pictures[ticks % pictures.len()]);
        assert_eq!(lcd.is_between_periods(), ticks % 8 == 0);
        lcd.tick().unwrap();
        ticks += 1;
    });
    let traffic = panel.sim.traffic();
    let rows: Vec<&str> = traffic.lines().collect();
    assert!(rows[..4] == rows[4..8] && rows[8..12] == rows[12..] && rows[..4] != rows[8..12], "{traffic}");
    assert!(panel.sim.voltages().iter().all(|cell| cell.dc.abs() < 1e-3));
}

#[test]
fn the_scan_recovers_from_an_error_or_a_cancel_anywhere() {
    let panel = Panel::new("duty = 1/3", 3, 9);
    let sim = &panel.sim;
    let mut lcd = asynch::Driver::new(
        asynch::Gpio::new(sim.pin("DATA"), sim.pin("CLK_SR"), sim.delay()),
        asynch::Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM")),
        panel.frame.clone(),
    );
    block_on(lcd.tick()).unwrap();
    for step in 0..65 {
        sim.fail_after(step);
        assert!(block_on(lcd.tick()).is_err());
        panel.measure(|| block_on(lcd.tick()).unwrap());
        panel.assert_is_well_driven();
        assert!(poll_at_most(1 + step as usize % 43, lcd.tick()).is_none());
        panel.measure(|| block_on(lcd.tick()).unwrap());
        panel.assert_is_well_driven();
    }
}

#[test]
fn stopping_is_safe_only_with_the_drive_voltage_cut() {
    for is_cut in [true, false] {
        let panel = Panel::new("duty = 1/3", 3, 1);
        let mut lcd = Driver::new(shifter(&panel.sim), pins(&panel.sim), panel.frame.clone());
        panel.measure(|| lcd.tick().unwrap());
        panel.sim.pin("DRIVE").set_state((!is_cut).into()).unwrap();
        panel.sim.advance(Duration::from_secs(1));
        assert_eq!(fault_kinds(&panel.sim).is_empty(), is_cut);
    }
}

#[test]
fn a_shift_clock_above_400_khz_is_caught() {
    let panel = Panel::new("duty = 1/3", 3, 1);
    let mut lcd = Driver::new(
        Spi::new(panel.sim.spi(MODE_1, 410_000), panel.sim.delay()),
        pins(&panel.sim),
        panel.frame.clone(),
    );
    panel.measure(|| lcd.tick().unwrap());
    assert_eq!(fault_kinds(&panel.sim), [FaultKind::Timing]);
}

#[test]
fn flicker_is_warned_of() {
    // 20 rows of 300 columns take 15 ms, and of 340 columns 17 ms.
    assert_eq!(report("chip LC7930 { chips = 8, duty = 1/20 }"), "");
    assert!(report("chip LC7930 { chips = 9, duty = 1/20 }").contains("will flicker"));
    // An SPI port pads those 300 columns to 304.
    assert!(report("chip LC7930 { chips = 8, duty = 1/20, frame_rate = 66 }").contains("at most 65 frames"));
    assert!(report("chip LC7930 { frame_rate = 30 }").contains("will flicker"));
}

#[test]
fn m_keeps_its_rhythm_while_every_tick_fails_or_is_cancelled() {
    for (settings, bias) in [("", 1), ("duty = 1/4", 3)] {
        for failing_operation in [Some(0), Some(2), None] {
            let panel = Panel::new(settings, bias, 1);
            let sim = &panel.sim;
            let mut lcd = asynch::Driver::new(
                asynch::Spi::new(sim.spi(MODE_1, 400_000), sim.delay()),
                asynch::Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM")),
                panel.frame.clone(),
            );
            panel.measure(|| block_on(lcd.tick()).unwrap());
            let mut levels = Vec::new();
            panel.run(8, || {
                match failing_operation {
                    Some(operation) => {
                        sim.fail_after(operation);
                        assert!(block_on(lcd.tick()).is_err());
                    }
                    None => assert!(poll_at_most(1, lcd.tick()).is_none()),
                }
                levels.push(sim.is_high("M"));
            });
            assert!(levels.chunk_by(|a, b| a == b).all(|run| run.len() == panel.rows as usize), "{levels:?}");
            assert!(sim.voltages().iter().all(|cell| cell.dc.abs() < 0.01));
        }
    }
}

#[test]
fn multiplexed_glass_without_flm_is_caught() {
    let panel = Panel::new("duty = 1/3", 3, 1);
    let pins = Pins::new(panel.sim.pin("CLK_LA"), panel.sim.pin("M"));
    let mut lcd = Driver::new(shifter(&panel.sim), pins, panel.frame.clone());
    panel.run(1, || lcd.tick().unwrap());
    assert_eq!(fault_kinds(&panel.sim), [FaultKind::Protocol]);
}

#[test]
fn static_glass_may_also_stop_on_a_dark_frame() {
    let panel = Panel::new("", 1, 1);
    let mut lcd = Driver::new(shifter(&panel.sim), pins(&panel.sim), panel.frame.clone());
    panel.measure(|| lcd.tick().unwrap());
    lcd.flush(&live("chip LC7930"));
    panel.run(2, || lcd.tick().unwrap());
    panel.sim.clear_history();
    panel.sim.advance(Duration::from_secs(1));
    assert_eq!((panel.has_no_dc(), panel.sim.faults()), (true, vec![]));
}
