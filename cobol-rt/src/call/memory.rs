//! The storage that a run unit's programs reach by address or by name.

use std::any::Any;
use std::cell::{Ref, RefCell, RefMut};
use std::collections::HashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use bytemuck::Pod;

use super::stack::count_on_heap;
use super::{AnyLength, Based, Pointer};
use crate::{Chars, Fault, Result};

/// A block's number is its slot and, above that, how often the slot has been used. So an
/// address that outlives its block is known for what it is.
const SLOT_BITS: u32 = 24;
const SLOT_MASK: u32 = (1 << SLOT_BITS) - 1;

/// EXTERNAL, GLOBAL and BASED records, and those whose address is taken.
///
/// Index it with a [`Based`] to reach a record. A null, freed or wild address is a run-time fault.
#[derive(Default)]
pub struct Memory {
    blocks: Vec<Block>,
    free_slots: Vec<u32>,
    records: HashMap<&'static str, Pointer>,
    files: HashMap<&'static str, Rc<dyn Any>>,
    /// The blocks that end with the calls now active, innermost last.
    locals: Vec<Pointer>,
}

struct Block {
    number: u32,
    /// At least `length` of them: a record may describe more than it was given.
    bytes: Vec<u8>,
    length: usize,
    from_allocate: bool,
}

impl Memory {
    /// `ALLOCATE record`
    #[track_caller]
    pub fn allocate<T: Pod>(&mut self) -> Based<T> {
        Based::at(self.block(vec![0; size_of::<T>()], true))
    }

    /// `ALLOCATE count CHARACTERS`. It gives `NULL` if the count is not positive, or too large.
    #[track_caller]
    pub fn allocate_characters(&mut self, count: i64) -> Pointer {
        match i32::try_from(count) {
            Ok(1..) => self.block(vec![0; count as usize], true),
            _ => Pointer::NULL,
        }
    }

    /// `FREE`
    #[track_caller]
    pub fn free(&mut self, address: Pointer) -> Result<()> {
        match self.find(address) {
            Some((block, 0)) if block.from_allocate => self.release(address),
            _ if address.is_null() => {}
            _ => {
                return Err(
                    Fault::new(format!("FREE of {address:?}, which no ALLOCATE gave")).into()
                );
            }
        }
        Ok(())
    }

    /// `SET ADDRESS OF`. A record that reaches past the storage there reads zero bytes beyond it.
    pub fn based<T: Pod>(&mut self, address: Pointer) -> Based<T> {
        self.make_room(address, size_of::<T>());
        Based::at(address)
    }

    /// A record that lasts until the running program returns.
    #[track_caller]
    pub fn local<T: Pod>(&mut self) -> Based<T> {
        Based::at(self.local_block(vec![0; size_of::<T>()]))
    }

    /// Points `record` at the storage called `name`, and says whether that had to be made.
    pub fn attach<T: Pod>(&mut self, record: &mut Based<T>, name: &'static str) -> bool {
        let known = self.records.get(name).copied();
        let address = known.unwrap_or_else(|| self.block(vec![0; size_of::<T>()], false));
        self.records.insert(name, address);
        *record = self.based(address);
        known.is_none()
    }

    /// The file called `name`, which is `file` if no program has described it yet.
    #[track_caller]
    pub fn share_file<F: 'static>(&mut self, name: &'static str, file: F) -> SharedFile<F> {
        let shared = self.files.entry(name).or_insert_with(|| Rc::new(RefCell::new(file)));
        match Rc::clone(shared).downcast() {
            Ok(file) => SharedFile(file),
            Err(_) => {
                Fault::new(format!("two programs give the file {name} different organizations"))
                    .raise()
            }
        }
    }

    /// Makes `file` the one called `name`, and closes any that had the name before.
    #[track_caller]
    pub fn own_file<F: Default + 'static>(&mut self, name: &'static str, file: F) -> SharedFile<F> {
        let shared = self.share_file(name, F::default());
        *shared.borrow_mut() = file;
        shared
    }

    /// Gives up the records and files that belong to one program: those called `NAME OF PROGRAM`.
    pub(super) fn forget(&mut self, program: &str) {
        let is_its = |name: &str| name.split(' ').nth(2) == Some(program);
        self.files.retain(|name, _| !is_its(name));
        let records: Vec<_> = self.records.extract_if(|name, _| is_its(name)).collect();
        records.into_iter().for_each(|(_, address)| self.release(address));
    }

    pub(super) fn local_block(&mut self, bytes: Vec<u8>) -> Pointer {
        count_on_heap(bytes.len() as isize);
        let address = self.block(bytes, false);
        self.locals.push(address);
        address
    }

    #[inline]
    pub(super) fn local_count(&self) -> usize {
        self.locals.len()
    }

    #[inline]
    pub(super) fn release_locals(&mut self, keep: usize) {
        while self.locals.len() > keep {
            self.release_last_local();
        }
    }

    fn release_last_local(&mut self) {
        let Some(address) = self.locals.pop() else { return };
        count_on_heap(-(self.blocks[slot(address.parts().0)].length as isize));
        self.release(address);
    }

    /// The bytes from an address to the end of its block.
    #[track_caller]
    pub(crate) fn onward(&self, address: Pointer) -> &[u8] {
        let Some((block, offset)) = self.find(address) else { wild(address) };
        &block.bytes[offset..block.length]
    }

    /// Up to `length` bytes at an address: as many as its block has.
    pub(crate) fn bytes_mut(&mut self, address: Pointer, length: usize) -> &mut [u8] {
        let Some((block, offset)) = self.find(address) else { return &mut [] };
        let (slot, end) = (slot(block.number), (offset + length).min(block.length));
        &mut self.blocks[slot].bytes[offset..end]
    }

    #[track_caller]
    fn block(&mut self, bytes: Vec<u8>, from_allocate: bool) -> Pointer {
        let block = |number| Block { number, length: bytes.len(), bytes, from_allocate };
        let number = match self.free_slots.pop() {
            Some(number) => {
                self.blocks[slot(number)] = block(number);
                number
            }
            None if self.blocks.len() >= SLOT_MASK as usize => Fault::new(format!(
                "over {SLOT_MASK} blocks of storage are allocated, which is the limit"
            ))
            .raise(),
            None => {
                self.blocks.push(block(self.blocks.len() as u32 + 1));
                self.blocks.len() as u32
            }
        };
        Pointer::to_block(number)
    }

    fn release(&mut self, address: Pointer) {
        let (number, _) = address.parts();
        self.blocks[slot(number)] =
            Block { number: 0, bytes: Vec::new(), length: 0, from_allocate: false };
        self.free_slots.push(number.wrapping_add(1 << SLOT_BITS));
    }

    #[inline]
    fn find(&self, address: Pointer) -> Option<(&Block, usize)> {
        let (number, offset) = address.parts();
        let block = self.blocks.get(slot(number))?;
        (block.number == number && offset < block.length).then_some((block, offset))
    }

    fn make_room(&mut self, address: Pointer, length: usize) {
        if let Some((block, offset)) = self.find(address)
            && block.bytes.len() < offset + length
        {
            // Zeroed afresh rather than resized, so that pages nobody touches stay unmapped.
            let mut bytes = vec![0; (offset + length).max(block.bytes.len() + block.length)];
            bytes[..block.length].copy_from_slice(&block.bytes[..block.length]);
            let slot = slot(block.number);
            self.blocks[slot].bytes = bytes;
        }
    }

    /// The slot and range of a record.
    #[cfg_attr(not(debug_assertions), inline)]
    #[track_caller]
    fn locate(&self, address: Pointer, length: usize) -> (usize, std::ops::Range<usize>) {
        match self.find(address) {
            Some((block, offset)) if offset + length <= block.bytes.len() => {
                (slot(block.number), offset..offset + length)
            }
            _ => wild(address),
        }
    }
}

#[inline]
fn slot(number: u32) -> usize {
    ((number & SLOT_MASK) as usize).wrapping_sub(1)
}

#[cold]
#[inline(never)]
#[track_caller]
fn wild(address: Pointer) -> ! {
    Fault::new(if address.is_null() {
        "a record is used that has no address: its pointer is NULL, or its argument was not passed"
            .to_owned()
    } else {
        format!("a record is used at address {address:?}, which is freed or lies in no storage")
    })
    .raise()
}

impl<T: Pod> Index<Based<T>> for Memory {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, record: Based<T>) -> &T {
        let (slot, range) = self.locate(record.address(), size_of::<T>());
        bytemuck::from_bytes(&self.blocks[slot].bytes[range])
    }
}

impl<T: Pod> IndexMut<Based<T>> for Memory {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, record: Based<T>) -> &mut T {
        let (slot, range) = self.locate(record.address(), size_of::<T>());
        bytemuck::from_bytes_mut(&mut self.blocks[slot].bytes[range])
    }
}

impl Index<AnyLength> for Memory {
    type Output = Chars;

    #[track_caller]
    fn index(&self, parameter: AnyLength) -> &Chars {
        let (slot, range) = self.locate(parameter.address, parameter.length);
        Chars::new(&self.blocks[slot].bytes[range])
    }
}

impl IndexMut<AnyLength> for Memory {
    #[track_caller]
    fn index_mut(&mut self, parameter: AnyLength) -> &mut Chars {
        let (slot, range) = self.locate(parameter.address, parameter.length);
        Chars::new_mut(&mut self.blocks[slot].bytes[range])
    }
}

/// An EXTERNAL or GLOBAL file.
#[derive(Default)]
pub struct SharedFile<F>(Rc<RefCell<F>>);

impl<F> SharedFile<F> {
    /// The file, to ask about.
    #[inline]
    pub fn borrow(&self) -> Ref<'_, F> {
        self.0.borrow()
    }

    /// The file, to work on.
    #[inline]
    pub fn borrow_mut(&self) -> RefMut<'_, F> {
        self.0.borrow_mut()
    }
}
