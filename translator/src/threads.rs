//! Work spread over the cores, on stacks that are deep enough for the stages.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope, ScopedJoinHandle};

/// The stages recurse over nested statements. Only the pages that they touch cost memory.
const STACK_SIZE: usize = 256 << 20;
/// All those stacks must fit under a limit on address space.
const MAX_THREADS: usize = 6;

thread_local! {
    static IS_DEEP: Cell<bool> = const { Cell::new(false) };
    /// The thread is one of several in a `map`, so the cores are taken.
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on a deep stack.
pub fn deep<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_DEEP.get() { work() } else { thread::scope(|scope| join(spawn(scope, work))) }
}

/// Does `work` on this thread, and meanwhile `other` on one with an ordinary stack.
pub fn both<A, B: Send>(work: impl FnOnce() -> A, other: impl FnOnce() -> B + Send) -> (A, B) {
    thread::scope(|scope| {
        let other = scope.spawn(other);
        (work(), join(other))
    })
}

/// `work(0)` to `work(count - 1)`, in that order. The calling thread takes its share.
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count < 2 || IS_SHARING.get() {
        return (0..count).map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let share = || {
        let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
        IS_SHARING.set(true);
        let done: Vec<_> = std::iter::from_fn(claim).map(|index| (index, work(index))).collect();
        IS_SHARING.set(false);
        done
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let mut results = thread::scope(|scope| {
        let others = 1..threads.min(MAX_THREADS).min(count);
        let others: Vec<_> = others.map(|_| spawn(scope, share)).collect();
        share().into_iter().chain(others.into_iter().flat_map(join)).collect::<Vec<_>>()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> ScopedJoinHandle<'scope, T> {
    let builder = thread::Builder::new().stack_size(STACK_SIZE);
    let work = || {
        IS_DEEP.set(true);
        work()
    };
    builder.spawn_scoped(scope, work).expect("the system should allow a thread")
}

fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
