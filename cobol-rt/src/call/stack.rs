//! Turns endless recursion into a fault, before the stack overflows and takes the process with it.

use std::cell::Cell;
use std::fs;
use std::hint::black_box;

use crate::Fault;

const MEBIBYTE: usize = 1 << 20;

thread_local! {
    /// The lowest address that recursion may reach. Zero until it is first needed.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
    /// The bytes of the records that programs keep outside their structs.
    static ON_HEAP: Cell<usize> = const { Cell::new(0) };
}

/// How much the levels of one recursion may keep there.
pub(super) const HEAP_LIMIT: usize = 1024 * MEBIBYTE;

#[inline]
pub(crate) fn on_heap() -> usize {
    ON_HEAP.get()
}

/// `bytes` is negative for a record that goes.
#[inline]
pub(crate) fn count_on_heap(bytes: isize) {
    ON_HEAP.set(ON_HEAP.get().saturating_add_signed(bytes));
}

/// One level of a recursive PERFORM.
#[must_use = "the level ends when this is dropped"]
pub struct Level(());

impl Drop for Level {
    /// Without this, the optimiser could turn an endless recursion into an endless loop.
    #[inline]
    fn drop(&mut self) {
        black_box(());
    }
}

/// Starts a paragraph that can PERFORM itself. It is a fault if the stack is nearly full.
#[inline]
#[track_caller]
pub fn descend() -> Level {
    if !has_room(0) {
        Fault::new(too_deep("PERFORM")).raise();
    }
    Level(())
}

/// Whether the stack can take another level, which needs `bytes` more than most.
pub(super) fn has_room(bytes: usize) -> bool {
    let marker = 0_u8;
    let here = std::ptr::from_ref(black_box(&marker)).addr();
    if FLOOR.get() == 0 {
        // The smallest stack that Rust's platforms give a thread is one mebibyte.
        let (top, size) = extent(here).unwrap_or((here, MEBIBYTE * 3 / 4));
        // The rest is for the paragraphs below the last check, and for reporting the fault.
        FLOOR.set(top.saturating_sub(size - size / 8).max(1));
    }
    here.saturating_sub(bytes) > FLOOR.get()
}

#[cold]
pub(super) fn too_deep(what: &str) -> String {
    format!("{what} is nested too deeply: the recursion may be endless")
}

/// The top and the size of the stack that holds `address`, on a system that tells.
#[cold]
fn extent(address: usize) -> Option<(usize, usize)> {
    let maps = fs::read("/proc/self/maps").ok()?;
    String::from_utf8_lossy(&maps).lines().find_map(|line| {
        let (bottom, top) = line.split(' ').next()?.split_once('-')?;
        let bottom = usize::from_str_radix(bottom, 16).ok()?;
        let top = usize::from_str_radix(top, 16).ok()?;
        if !(bottom..top).contains(&address) {
            return None;
        }
        Some((top, if line.ends_with("[stack]") { main_stack_limit()? } else { top - bottom }))
    })
}

/// The main thread's stack grows on demand, up to `ulimit -s`.
fn main_stack_limit() -> Option<usize> {
    const IF_UNLIMITED: usize = 1024 * MEBIBYTE;
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let limit = limits.lines().find_map(|line| line.strip_prefix("Max stack size"))?;
    Some(limit.split_whitespace().next()?.parse().unwrap_or(IF_UNLIMITED))
}
