//! The live window: holds the virtual clock to real time, and trades the glass and the keys with a browser.
//!
//! The board belongs to the firmware's thread. So all of this happens within the firmware's own calls, and the
//! server's thread sees only what is [`Shared`].

mod http;
mod site;

use std::any::Any;
use std::collections::{BTreeMap, VecDeque};
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::Sim;
use crate::board::waiting::Clock;
use crate::board::{Board, Pacer};
use crate::chips::wires::Entry;
use crate::pictures::artwork::Artwork;
use http::Server;

/// The longest that the virtual clock runs before keys are looked at, and other futures get their turn.
const TURN_NS: u64 = 5_000_000;
/// A virtual clock that has stood for this long is moved on: the firmware waits by other means.
const LONGEST_STANDSTILL: Duration = Duration::from_millis(5);
/// Time that a slow host loses beyond this is not made up.
const LONGEST_LAG: Duration = Duration::from_millis(100);
const SHORTEST_SLEEP: Duration = Duration::from_millis(1);
/// A click is quicker than a finger, and a chip could scan past it. So a key stays down, or up, at least this long.
const SHORTEST_PRESS_NS: u64 = 120_000_000;
const MOST_FAULTS: usize = 100;

#[derive(Default)]
struct Shared {
    /// A 0 or 1 for each shape.
    shapes: String,
    darkened_by: Option<&'static str>,
    fault_count: usize,
    latest_faults: VecDeque<String>,
    /// Each key's number, and whether it goes down.
    key_changes: VecDeque<(u8, bool)>,
}

/// Nothing in it can be left half changed, so a panic elsewhere does it no harm.
fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Window {
    server: Server,
    shared: Arc<Mutex<Shared>>,
    artwork: Artwork,
    /// When the virtual clock's present time is due.
    due: Instant,
    clock_moved_at: Instant,
    /// On the virtual clock, as are the keys' times.
    traded_at: u64,
    key_changed_at: BTreeMap<u8, u64>,
    /// How many entries of the log have been shown.
    entries_seen: usize,
}

impl Sim {
    /// Shows the glass in a browser, and returns the address to open. It needs the feature `live`.
    ///
    /// From then on the virtual clock keeps to real time, and the page can press keys. The firmware's loop needs
    /// no change, whether it blocks or awaits. So that it can run for ever, no traffic or waveform is kept, and only
    /// the first hundred faults. Only this computer can reach the page.
    ///
    /// ```no_run
    /// # lcd_layout::lcd_layout! { mod radio { chip LC75853 icon fm = D104 } }
    /// let sim = lcd_layout_sim::Sim::new::<radio::Frame>();
    /// println!("Open {}", sim.open_window()?);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no port can be had, or the layout's artwork is faulty.
    pub fn open_window(&self) -> io::Result<String> {
        let board = &mut *self.0.borrow_mut();
        if let Some(open) =
            board.pacer.as_deref().and_then(|pacer| (pacer as &dyn Any).downcast_ref::<Window>())
        {
            return Ok(open.server.url());
        }
        let mut window = Window::open(board)?;
        window.trade(board);
        let url = window.server.url();
        board.pacer = Some(Box::new(window));
        Ok(url)
    }
}

impl Pacer for Window {
    fn longest_turn_ns(&self) -> u64 {
        TURN_NS
    }

    fn run_to(&mut self, board: &mut Board, mut end: u64) {
        let standstill = self.clock_moved_at.elapsed();
        if standstill > LONGEST_STANDSTILL {
            // That time has already passed, so the clock runs through it without waiting.
            end = end.max(board.wires.now + standstill.as_nanos() as u64);
            self.due = self.clock_moved_at;
        } else {
            self.due += self.due.elapsed().saturating_sub(LONGEST_LAG);
        }
        loop {
            let step_ns = (end - board.wires.now).min(TURN_NS);
            board.advance_to(board.wires.now + step_ns);
            // A transfer shows at once, since the firmware may not call again for a long time.
            if board.wires.log.len() != self.entries_seen || board.wires.now - self.traded_at >= TURN_NS {
                self.trade(board);
            }
            if step_ns > 0 {
                self.keep_to_real_time(Duration::from_nanos(step_ns));
            }
            if board.wires.now == end {
                return;
            }
        }
    }
}

impl Window {
    fn open(board: &Board) -> io::Result<Self> {
        let layout = &board.layout;
        let artwork =
            Artwork::of(layout).map_err(io::Error::other)?.unwrap_or_else(|| Artwork::plain(layout));
        let shared = Arc::default();
        Ok(Self {
            server: site::serve(layout, &artwork, Arc::clone(&shared))?,
            shared,
            artwork,
            due: Instant::now(),
            clock_moved_at: Instant::now(),
            traded_at: board.wires.now,
            key_changed_at: BTreeMap::new(),
            entries_seen: 0,
        })
    }

    fn keep_to_real_time(&mut self, step: Duration) {
        self.due += step;
        let lead = self.due.saturating_duration_since(Instant::now());
        if lead >= SHORTEST_SLEEP {
            std::thread::sleep(lead);
        }
        self.clock_moved_at = Instant::now();
    }

    fn trade(&mut self, board: &mut Board) {
        let now = board.wires.now;
        let mut shared = lock(&self.shared);
        let changed_at = &mut self.key_changed_at;
        while let Some(&(key, is_down)) = shared.key_changes.front()
            && changed_at.get(&key).is_none_or(|at| now - at >= SHORTEST_PRESS_NS)
        {
            shared.key_changes.pop_front();
            changed_at.insert(key, now);
            board.set_key(key, is_down);
        }

        board.device.catch_up(&mut board.wires);
        let lit = board.device.lit(&board.wires);
        shared.shapes = self
            .artwork
            .shapes_lit(|cell| lit[cell.0])
            .map(|is_lit| if is_lit { '1' } else { '0' })
            .collect();
        shared.darkened_by = board.device.darkened_by(&board.wires);

        let log = &mut board.wires.log;
        // A log that has shrunk was cleared.
        for (_, entry) in log.get(self.entries_seen..).unwrap_or(log) {
            let Entry::Fault(fault) = entry else { continue };
            shared.fault_count += 1;
            shared.latest_faults.push_front(fault.to_string());
            shared.latest_faults.truncate(MOST_FAULTS);
        }
        log.retain(|(_, entry)| matches!(entry, Entry::Fault(_)));
        log.truncate(MOST_FAULTS);
        self.entries_seen = log.len();
        board.wires.waveform.clear();
        self.traded_at = now;
    }
}
