//! The live window's server and clock. Its page is tested in a browser, by `tests/page/`.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use embassy_futures::{join::join, yield_now};
use lcd_layout::ccb::{self, Bus, Event, Keypad};
use lcd_layout_sim::{Sim, block_on};

use crate::support::{async_gpio, gpio};

lcd_layout::lcd_layout! { mod radio { chip LC75853 icon am = D1 icon fm = D2 key power = KD25 } }
lcd_layout::lcd_layout!(mod drawn = "examples/radio_live/toyota.lcd");

struct Window {
    sim: Sim,
    host: String,
}

impl Window {
    fn open() -> Self {
        Self::of(Sim::new::<radio::Frame>())
    }

    fn of(sim: Sim) -> Self {
        let host = sim.open_window().unwrap().trim_start_matches("http://").trim_end_matches('/').to_owned();
        Self { sim, host }
    }

    /// The status and the body.
    fn ask_with(&self, request: &str, headers: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n").unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        (reply[9..12].parse().unwrap(), reply.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn ask(&self, request: &str) -> (u16, String) {
        self.ask_with(request, &format!("Host: {}", self.host))
    }
}

#[test]
fn a_picture_and_a_fault_show_with_no_further_call() {
    let window = Window::open();
    assert_eq!(window.ask("GET /state").1, "00\nreset\n0");
    let mut frame = radio::Frame::new();
    frame.fm().set(true);
    ccb::Driver::new(gpio(&window.sim)).flush(&frame).unwrap();
    assert!(window.ask("GET /state").1.starts_with("01\n\n"));

    gpio(&window.sim).write(0x42, &[0]).unwrap();
    let fault = window.sim.faults().pop().unwrap();
    assert!(window.ask("GET /state").1.contains(&fault.to_string()));
}

#[test]
fn the_clock_neither_outruns_real_time_nor_stands_while_the_firmware_sleeps() {
    let started = Instant::now();
    let window = Window::open();
    window.sim.advance(Duration::from_millis(50));
    assert!(started.elapsed() >= Duration::from_millis(45));
    std::thread::sleep(Duration::from_millis(30));
    window.sim.advance(Duration::ZERO);
    assert!(window.sim.now() >= Duration::from_millis(80));
}

#[test]
fn a_click_wakes_an_async_loop_that_waits_for_nothing_else() {
    let window = Window::open();
    let mut lcd = ccb::asynch::Driver::new(async_gpio(&window.sim));
    let mut keypad = Keypad::new(window.sim.pin("DO"));
    let firmware = async {
        lcd.flush(&radio::Frame::new()).await.unwrap();
        let mut events = Vec::new();
        while events.len() < 2 {
            events.extend(lcd.wait_for_keys(&mut keypad).await.unwrap());
        }
        events
    };
    let user = async {
        while window.sim.now() < Duration::from_millis(100) {
            yield_now().await;
        }
        assert_eq!(["POST /press/25", "POST /release/25"].map(|request| window.ask(request).0), [200; 2]);
    };
    assert_eq!(
        block_on(join(firmware, user)).0,
        [Event::Pressed(radio::Key::Power), Event::Released(radio::Key::Power)]
    );
}

#[test]
fn only_its_own_page_is_served() {
    let window = Window::open();
    let host = &window.host;
    assert!(host.starts_with("127.0.0.1:"));
    for (headers, status) in [
        (format!("Host: {host}\r\nOrigin: http://{host}\r\nSec-Fetch-Site: same-origin"), 200),
        (format!("Host: {host}\r\nOrigin: http://site.example"), 403),
        (format!("Host: {host}\r\nOrigin: null"), 403),
        (format!("Host: {host}\r\nSec-Fetch-Site: same-site"), 403),
        (format!("Host: {}", host.replace("127.0.0.1", "site.example")), 403),
    ] {
        assert_eq!(
            ["GET /", "POST /press/1"].map(|request| window.ask_with(request, &headers).0),
            [status; 2],
            "{headers}"
        );
    }
    assert_eq!(
        ["GET /press/1", "POST /press/31", "POST /press/0"].map(|request| window.ask(request).0),
        [404; 3]
    );
}

#[test]
fn no_request_holds_the_window_up() {
    let window = Window::open();
    let mut stalled: Vec<TcpStream> = (0..50).map(|_| TcpStream::connect(&window.host).unwrap()).collect();
    stalled[49].write_all(b"POST /press/1 HTTP/1.1\r\nHo").unwrap();
    for (header, status) in
        [("Content-Length: 999999999999999", 413), ("Transfer-Encoding: chunked", 413), ("\0", 400)]
    {
        assert_eq!(window.ask_with("POST /press/1", &format!("Host: {}\r\n{header}", window.host)).0, status);
    }
    assert_eq!(window.ask("GET /state").0, 200);
}

#[test]
fn words_that_are_loaded_show_with_no_further_call() {
    lcd_layout::lcd_layout! { mod memory { chip memory { pins = S0..=S7 } icon a = D1 icon b = D2 } }
    let window = Window::of(Sim::new::<memory::Frame>());
    let mut frame = memory::Frame::new();
    frame.b().set(true);
    window.sim.load_words(&frame.words());
    assert!(window.ask("GET /state").1.starts_with("01\n"));
}

#[test]
fn a_generated_frame_carries_its_artwork() {
    let mut frame = drawn::Frame::new();
    frame.fm().set(true);
    let svg = lcd_layout_sim::Glass::of(&frame).svg();
    let lit: Vec<&str> = svg.split('<').filter(|tag| tag.contains("opacity:1\"")).collect();
    assert!(matches!(lit[..], [only] if only.ends_with(">FM")), "{lit:?}");
}
