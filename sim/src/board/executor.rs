//! Runs async drivers in tests.

use std::future::Future;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs a future to its end, on virtual time. It may `select` or `join` others.
///
/// # Panics
/// If it waits for something that will never happen, such as a key that nobody presses.
pub fn block_on<F: Future>(future: F) -> F::Output {
    poll_at_most(usize::MAX, future).expect("the future waits for something that will never happen")
}

/// Polls a future until it ends, has nothing to wake it, or has been polled `polls` times, and then
/// drops it. Every await on the simulator takes a poll of its own, so this cancels at any of them.
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let woken = Arc::new(Woken(AtomicBool::new(true)));
    let waker = Waker::from(woken.clone());
    let mut future = pin!(future);
    (0..polls).take_while(|_| woken.0.swap(false, Ordering::Relaxed)).find_map(|_| {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(output) => Some(output),
            Poll::Pending => None,
        }
    })
}

/// A point at which a future can be cancelled.
pub(crate) async fn pause() {
    let mut paused = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}
