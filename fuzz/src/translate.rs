//! Any bytes, through the source reader, the parser and the stages after them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    cobol2rs::fuzz::translate(bytes);
});
