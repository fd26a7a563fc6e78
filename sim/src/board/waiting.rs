//! Lets futures wait side by side on the virtual clock, and wakes them in the order of their times.
//!
//! It needs no help from the executor. A waiting future moves the clock itself, but only once a
//! whole round of polls has passed in which no other future did anything to the board.

use std::cell::RefCell;
use std::future::Future;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use crate::chips::wires::{Wire, Wires};

/// What a future waits for.
#[derive(Clone, Copy)]
pub(crate) enum Until {
    /// A time, in nanoseconds.
    Time(u64),
    Level(Wire, bool),
}

impl Until {
    fn has_come(self, wires: &Wires) -> bool {
        match self {
            Self::Time(at) => wires.now >= at,
            Self::Level(wire, level) => wires.is_high(wire) == level,
        }
    }
}

/// The futures that wait on one board.
#[derive(Default)]
pub(crate) struct Waiters {
    waiting: Vec<(u64, Until)>,
    /// Those for which nothing is due, until something is done to the board.
    asleep: Vec<Waker>,
    /// Counts what has been done to the board.
    activity: u64,
}

impl Waiters {
    pub fn note_activity(&mut self) {
        self.activity += 1;
        for waker in self.asleep.drain(..) {
            waker.wake();
        }
    }
}

/// What waiting needs of the board.
pub(crate) trait Clock {
    fn wires(&self) -> &Wires;
    fn waiters(&mut self) -> &mut Waiters;
    /// When a port or the chip next does something by itself.
    fn next_event(&self) -> Option<u64>;
    /// On a clock that keeps to real time, a key may come at any moment, and futures that are not ours need polling.
    fn longest_turn_ns(&self) -> Option<u64>;
    fn advance_to(&mut self, at: u64);
}

/// Runs the clock until one more future can go on, or for one turn. False if that will never be.
fn advance(clock: &mut impl Clock) -> bool {
    let mut open: Vec<Until> = clock.waiters().waiting.iter().map(|&(_, until)| until).collect();
    open.retain(|until| !until.has_come(clock.wires()));
    let times = open.iter().filter_map(|until| if let Until::Time(at) = until { Some(*at) } else { None });
    let turn_ends = clock.longest_turn_ns().map(|turn_ns| clock.wires().now + turn_ns);
    let first_time = times.chain(turn_ends).min();
    open.extend(turn_ends.map(Until::Time));
    while !open.iter().any(|until| until.has_come(clock.wires())) {
        match first_time.into_iter().chain(clock.next_event()).min() {
            Some(at) => clock.advance_to(at),
            None => return false,
        }
    }
    true
}

/// A future that is ready on its second poll at the earliest, so that it can be cancelled.
pub(crate) struct Waiting<'a, C: Clock> {
    clock: &'a RefCell<C>,
    until: Until,
    /// Its number among the waiters, from the first poll on.
    ticket: Option<u64>,
    activity_seen: u64,
}

impl<'a, C: Clock> Waiting<'a, C> {
    pub fn new(clock: &'a RefCell<C>, until: Until) -> Self {
        Self { clock, until, ticket: None, activity_seen: 0 }
    }
}

impl<C: Clock> Future for Waiting<'_, C> {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        let clock = &mut *self.clock.borrow_mut();
        if self.ticket.is_none() {
            let waiters = clock.waiters();
            waiters.note_activity();
            waiters.waiting.push((waiters.activity, self.until));
            self.ticket = Some(waiters.activity);
        } else {
            let is_quiet = clock.waiters().activity == self.activity_seen;
            if is_quiet && !self.until.has_come(clock.wires()) {
                if !advance(clock) {
                    clock.waiters().asleep.push(context.waker().clone());
                    return Poll::Pending;
                }
                clock.waiters().note_activity();
            }
            if self.until.has_come(clock.wires()) {
                return Poll::Ready(());
            }
        }
        self.activity_seen = clock.waiters().activity;
        context.waker().wake_by_ref();
        Poll::Pending
    }
}

impl<C: Clock> Drop for Waiting<'_, C> {
    fn drop(&mut self) {
        // The board is still borrowed only while a panic unwinds.
        if let (Some(ticket), Ok(mut clock)) = (self.ticket, self.clock.try_borrow_mut()) {
            clock.waiters().waiting.retain(|&(other, _)| other != ticket);
            clock.waiters().note_activity();
        }
    }
}
