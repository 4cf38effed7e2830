//! What a run unit has written and the system may not have yet: DISPLAY's text, and its files.
//!
//! A program may be in a loop that never calls the runtime, so other threads must reach these:
//! one hands DISPLAY's text to the log, and one closes everything when a signal comes. That is why
//! they are behind locks, while all else in a run unit belongs to its own thread.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, Weak};
use std::thread;
use std::time::Duration;

use crate::file::Writers;

/// The longest that DISPLAY's text waits in the buffer.
const LOG_INTERVAL: Duration = Duration::from_millis(500);

/// Those of every run unit in the process.
static ALL: Mutex<Vec<Weak<Outputs>>> = Mutex::new(Vec::new());

#[derive(Default)]
pub(crate) struct Outputs {
    display: Mutex<Pending>,
    pub writers: Writers,
}

/// Standard output not yet written.
#[derive(Default)]
pub(super) struct Pending {
    pub bytes: Vec<u8>,
    /// Whether it goes to a file or a pipe, and may wait. If not, other threads leave it alone.
    pub is_buffered: bool,
    /// Why another thread could not write it. The program hears of that at its next flush.
    failure: Option<io::Error>,
}

impl Outputs {
    pub(super) fn new() -> Arc<Self> {
        let outputs = Arc::<Self>::default();
        let mut all = locked(&ALL);
        all.retain(|other| other.strong_count() > 0);
        all.push(Arc::downgrade(&outputs));
        outputs
    }

    pub(super) fn of_every_unit() -> Vec<Arc<Self>> {
        locked(&ALL).iter().filter_map(Weak::upgrade).collect()
    }

    #[inline]
    pub(super) fn pending(&self) -> MutexGuard<'_, Pending> {
        locked(&self.display)
    }
}

impl Pending {
    const CAPACITY: usize = 64 << 10;

    /// Whether what has just been added must be written now. If not, it soon will be.
    #[inline]
    pub fn is_due(&self) -> bool {
        static LOGGER: Once = Once::new();
        if !self.is_buffered || self.bytes.len() >= Self::CAPACITY || self.failure.is_some() {
            return true;
        }
        // Where no thread can start, the text still goes out when the buffer is full.
        LOGGER.call_once(|| _ = thread::Builder::new().name("display".into()).spawn(keep_logging));
        false
    }

    /// Bytes that cannot be written are dropped, so that one failure is reported once.
    pub fn write_out(&mut self) -> io::Result<()> {
        let mut written = self.failure.take().map_or(Ok(()), Err);
        if written.is_ok() && !self.bytes.is_empty() {
            let mut stdout = io::stdout().lock();
            written = stdout.write_all(&self.bytes).and_then(|()| stdout.flush());
        }
        self.bytes.clear();
        written
    }
}

fn keep_logging() {
    loop {
        thread::sleep(LOG_INTERVAL);
        for outputs in Outputs::of_every_unit() {
            let mut pending = outputs.pending();
            if pending.is_buffered {
                pending.failure = pending.write_out().err();
            }
        }
    }
}

/// A panic elsewhere is no reason to lose what was written.
#[inline]
pub(crate) fn locked<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
