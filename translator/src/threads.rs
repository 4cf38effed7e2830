//! Work spread over the cores, on stacks that are deep enough for the stages.

use std::sync::LazyLock;
use std::thread;

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The stages recurse over nested statements. Only the pages that they touch cost memory.
const STACK_SIZE: usize = 256 << 20;
/// All those stacks must fit under a limit on address space.
const MAX_THREADS: usize = 6;

static POOL: LazyLock<ThreadPool> = LazyLock::new(|| {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    let pool =
        |threads| ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE).build();
    pool(threads).or_else(|_| pool(1)).expect("the system should allow a thread")
});

/// Lets the threads get ready while the caller does something else.
#[cfg(feature = "cli")]
pub fn start() {
    LazyLock::force(&POOL);
}

/// Runs `work` on a deep stack.
pub fn deep<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    POOL.install(work)
}

/// Does `work`, and `other` meanwhile if a core is free.
pub fn both<A: Send, B: Send>(
    work: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    POOL.join(work, other)
}

/// The results of `work(0)` to `work(count - 1)`, in that order.
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results: Vec<Option<T>> = (0..count).map(|_| None).collect();
    fill(&mut results, 0, &work);
    results.into_iter().flatten().collect()
}

fn fill<T: Send>(results: &mut [Option<T>], first: usize, work: &(impl Fn(usize) -> T + Sync)) {
    match results {
        [] => {}
        [only] => *only = Some(work(first)),
        _ => {
            let (front, back) = results.split_at_mut(results.len() / 2);
            let middle = first + front.len();
            both(|| fill(front, first, work), || fill(back, middle, work));
        }
    }
}
