//! What a program can ask about its call, and about the storage behind a pointer.

use crate::{Alphanumeric, Big, Pointer, RunUnit, TextBuf};

/// `FUNCTION MODULE-CALLER-ID`, which is empty in the main program.
pub fn module_caller_id(unit: &RunUnit) -> TextBuf {
    TextBuf::new(unit.caller().unwrap_or_default().as_bytes())
}

/// `FUNCTION MODULE-PATH`: the running executable.
pub fn module_path() -> TextBuf {
    std::env::current_exe().unwrap_or_default().into_os_string().into_encoded_bytes().into()
}

/// `NUMBER-OF-CALL-PARAMETERS`
pub fn number_of_call_parameters(unit: &RunUnit) -> i64 {
    unit.parameters().len() as i64
}

/// What DISPLAY shows of `value` in the PICTURE of the argument at `place`, from 0.
pub fn shown_as_argument(unit: &RunUnit, place: i64, value: Big) -> TextBuf {
    match unit.parameters().get(place as usize).and_then(|argument| argument.description) {
        Some(description) => (description.show)(value),
        None => super::displayed(value),
    }
}

/// The name by which to call what a program pointer points at.
pub fn entry_name(unit: &RunUnit, pointer: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    let name = unit.directory.name_at(Pointer::of_bytes(pointer.as_bytes()));
    TextBuf::new(name.unwrap_or(b"(at a pointer that no SET TO ENTRY has set)"))
}

/// `FUNCTION CONTENT-LENGTH`: how many bytes lie before a zero byte, or the end of the storage.
#[track_caller]
pub fn content_length(unit: &RunUnit, pointer: &(impl Alphanumeric + ?Sized)) -> i64 {
    content(unit, pointer.as_bytes(), 0).len() as i64
}

/// `FUNCTION CONTENT-OF`: those bytes.
#[track_caller]
pub fn content_of(unit: &RunUnit, pointer: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    TextBuf::new(content(unit, pointer.as_bytes(), 0))
}

/// `FUNCTION CONTENT-OF` with a length. A length of 0 counts as none.
#[track_caller]
pub fn content_of_length(
    unit: &RunUnit,
    pointer: &(impl Alphanumeric + ?Sized),
    length: i64,
) -> TextBuf {
    TextBuf::new(content(unit, pointer.as_bytes(), length))
}

#[track_caller]
fn content<'a>(unit: &'a RunUnit, pointer: &[u8], length: i64) -> &'a [u8] {
    let address = Pointer::of_bytes(pointer);
    if address.is_null() {
        return &[];
    }
    let bytes = unit.memory.onward(address);
    match length {
        ..=0 => &bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())],
        _ => bytes.part(1, length).as_bytes(),
    }
}
