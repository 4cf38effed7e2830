//! `CODE-SET IS EBCDIC`, with numbers in the record.

use cobol_rt::bytemuck::bytes_of;
use cobol_rt::prelude::*;

use crate::{Scratch, ok, open};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Sale {
    region: Text<2>,
    credit: SignedZoned<3>,
    debit: SignedZoned<2, 0, LeadingOverpunch>,
    factors: Table<Float, 2>,
    lines: Table<Line, 2>,
    total: Double,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Line {
    count: SignedPacked<3>,
    change: SignedZoned<1>,
}

const ON_HOST: &[u8] = b"\xD5\xFF\xF1\xF2\xC3\xD4\xF5\x41\x18\0\0\xC0\x80\0\0\
    \x12\x3C\xD7\x04\x0D\x40\x42\x64\0\0\0\0\0\0";

fn sales() -> SequentialFile {
    SequentialFile::new("F", size_of::<Sale>()).ebcdic_numbers(|sale: &Sale, numbers| {
        numbers.add(&sale.total);
        numbers.add(&sale.credit);
        numbers.add(&sale.credit);
        numbers.add(&sale.debit);
        numbers.add(&sale.factors);
        for line in &sale.lines {
            numbers.add(&line.count);
            numbers.add(&line.change);
        }
    })
}

#[test]
fn signs_and_floats_are_converted_both_ways() {
    let scratch = Scratch::holding(ON_HOST);
    let mut file = sales();
    let mut sale = Sale::zeroed();
    ok(open!(file, InputOutput, scratch));
    ok(file.read(&mut sale));
    let (factors, total) = ([1.5_f32, -0.5], 100_f64.to_ne_bytes());
    let native = [b"N\xFF123M5", bytes_of(&factors), b"\x12\x3Cw\x04\x0D ", &total];
    assert_eq!(bytes_of(&sale), native.concat());
    ok(file.rewrite(&sale));
    ok(file.close());
    ok(open!(file, Extend, scratch));
    ok(file.write(&sale));
    ok(file.close());
    scratch.assert_holds(&ON_HOST.repeat(2));
}

#[test]
fn a_record_may_end_within_a_field() {
    let scratch = Scratch::new();
    let mut file = sales().varying(1);
    ok(open!(file, Output, scratch));
    ok(file.write("N112"));
    ok(file.close());
    scratch.assert_holds(b"\0\x04\0\0\xD5\xF1\xF1\xF2");
}

#[test]
fn signs_that_were_written_as_characters_keep_their_values() {
    let scratch = Scratch::new();
    let mut file = SequentialFile::new("F", 2).ebcdic(&[]);
    ok(open!(file, Output, scratch));
    (-19..20).for_each(|value| ok(file.write(&SignedZoned::<2>::new(value))));
    ok(file.close());
    let mut file = file.ebcdic_numbers(|record: &SignedZoned<2>, numbers| numbers.add(record));
    let mut record = SignedZoned::<2>::default();
    ok(open!(file, Input, scratch));
    for value in -19..20 {
        ok(file.read(&mut record));
        assert_eq!(record.int(), value);
    }
}
