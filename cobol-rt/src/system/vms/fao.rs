//! `SYS$FAO`: formatted ASCII output.

use super::condition::{BAD_PARAMETER, BUFFER_OVERFLOW, NORMAL};
use super::{time, unsigned};
use crate::{Alphanumeric, Chars, Counter, RunUnit, Storage};

/// No descriptor holds more.
const LONGEST: usize = 65_535;

/// A parameter of [`sys_fao`].
#[derive(Clone, Copy)]
pub enum Passed<'a> {
    /// `BY VALUE`
    Value(i64),
    /// `BY DESCRIPTOR` or `BY REFERENCE`
    Item(&'a Chars),
}

/// `SYS$FAO`: `control`, with each of its `!` directives carried out on the next `parameters`.
pub fn sys_fao(
    unit: &RunUnit,
    control: &(impl Alphanumeric + ?Sized),
    length: Option<&mut dyn Counter>,
    text: &mut (impl Storage + ?Sized),
    parameters: &[Passed],
) -> i64 {
    let mut formatter = Formatter {
        unit,
        control: control.as_bytes(),
        parameters,
        next: 0,
        output: Vec::new(),
        last_number: 0,
        field: None,
    };
    let is_sound = formatter.run().is_some();
    // Unlike the library's routines, a system service leaves the rest of its buffer alone.
    let (output, text) = (formatter.output, text.as_bytes_mut());
    let kept = output.len().min(text.len());
    text[..kept].copy_from_slice(&output[..kept]);
    if let Some(length) = length {
        length.set_count(kept as i64);
    }
    match (is_sound, kept < output.len()) {
        (false, _) => BAD_PARAMETER,
        (true, true) => BUFFER_OVERFLOW,
        (true, false) => NORMAL,
    }
}

struct Formatter<'a> {
    unit: &'a RunUnit,
    /// What is still to be read.
    control: &'a [u8],
    parameters: &'a [Passed<'a>],
    next: usize,
    output: Vec<u8>,
    /// For `!%S`.
    last_number: i128,
    /// Where the output of an open `!n<` ends.
    field: Option<usize>,
}

impl<'a> Formatter<'a> {
    fn run(&mut self) -> Option<()> {
        while let Some(byte) = self.byte().filter(|_| self.output.len() <= LONGEST) {
            if byte != b'!' {
                self.output.push(byte);
                continue;
            }
            let count = self.count()?;
            if !self.eat(b'(') {
                self.directive(count)?;
                continue;
            }
            let width = self.count()?;
            let start = self.control;
            for _ in 0..count? {
                self.control = start;
                self.directive(width).filter(|()| self.output.len() <= LONGEST)?;
            }
            let end = self.control.iter().position(|&byte| byte == b')')?;
            self.control = &self.control[end + 1..];
        }
        Some(())
    }

    fn byte(&mut self) -> Option<u8> {
        self.control.split_off_first().copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.control.strip_prefix(&[byte]).map(|rest| self.control = rest).is_some()
    }

    /// Digits, or `#` for the next parameter, if either stands here.
    fn count(&mut self) -> Option<Option<usize>> {
        if self.eat(b'#') {
            return Some(Some(u16::try_from(self.number()?).ok()?.into()));
        }
        let length = self.control.iter().take_while(|byte| byte.is_ascii_digit()).count();
        match str::from_utf8(self.control.split_off(..length)?).ok()? {
            "" => Some(None),
            digits => Some(Some(digits.parse::<u16>().ok()?.into())),
        }
    }

    fn parameter(&mut self) -> Option<Passed<'a>> {
        self.next += 1;
        self.parameters.get(self.next - 1).copied()
    }

    fn number(&mut self) -> Option<i64> {
        Some(match self.parameter()? {
            Passed::Value(number) => number,
            Passed::Item(item) => unsigned(item.as_bytes()),
        })
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        match self.parameter()? {
            Passed::Value(_) => None,
            Passed::Item(item) => Some(item.as_bytes()),
        }
    }

    fn directive(&mut self, width: Option<usize>) -> Option<()> {
        self.eat(b'@');
        let start = self.output.len();
        match self.byte()? {
            b'!' => self.output.push(b'!'),
            b'/' => self.output.extend(b"\r\n"),
            b'_' => self.output.push(b'\t'),
            b'^' => self.output.push(b'\x0C'),
            b'-' => self.next = self.next.checked_sub(1)?,
            b'+' => self.next += 1,
            b'*' => {
                let repeated = self.byte()?;
                self.output.resize(start + width?, repeated);
            }
            b'<' => self.field = Some(start + width?),
            b'>' => self.output.resize(self.field.take()?, b' '),
            kind @ (b'A' | b'%') => {
                let text = if kind == b'A' { self.string()? } else { self.special()? };
                self.output.extend(&text);
                self.output.resize(start + width.unwrap_or(text.len()), b' ');
            }
            radix => {
                let text = self.numeral(radix, width)?;
                self.output.extend(text.bytes());
            }
        }
        Some(())
    }

    fn string(&mut self) -> Option<Vec<u8>> {
        Some(match self.byte()? {
            b'S' => self.text()?.to_vec(),
            b'Z' => self.text()?.split(|&byte| byte == 0).next()?.to_vec(),
            b'C' => {
                let (&length, text) = self.text()?.split_first()?;
                text.get(..length.into())?.to_vec()
            }
            kind @ (b'D' | b'F') => {
                let length = usize::try_from(self.number()?).ok()?;
                let shown =
                    |&byte: &u8| if kind == b'F' && byte.is_ascii_control() { b'.' } else { byte };
                self.text()?.get(..length)?.iter().map(shown).collect()
            }
            _ => return None,
        })
    }

    /// A plural ending, or a time.
    fn special(&mut self) -> Option<Vec<u8>> {
        Some(match self.byte()? {
            b'S' if self.last_number == 1 => Vec::new(),
            b'S' if self.output.last().is_some_and(u8::is_ascii_lowercase) => b"s".to_vec(),
            b'S' => b"S".to_vec(),
            kind @ (b'D' | b'T') => {
                let ticks = Some(self.number()?).filter(|&ticks| ticks != 0);
                time::spell(ticks.unwrap_or_else(|| time::ticks_now(self.unit)), kind == b'D')
            }
            _ => return None,
        })
    }

    fn numeral(&mut self, radix: u8, width: Option<usize>) -> Option<String> {
        let bits: usize = match self.byte()? {
            b'B' => 8,
            b'W' => 16,
            b'L' => 32,
            b'Q' => 64,
            _ => return None,
        };
        let high = self.number()? << (64 - bits);
        let value = match radix {
            b'S' => i128::from(high >> (64 - bits)),
            _ => i128::from(high as u64 >> (64 - bits)),
        };
        self.last_number = value;
        let digits = match radix {
            b'O' => format!("{value:00$o}", bits.div_ceil(3)),
            b'X' => format!("{value:00$X}", bits / 4),
            b'Z' => format!("{value:00$}", width.unwrap_or(0)),
            b'U' | b'S' => value.to_string(),
            _ => return None,
        };
        let width = width.unwrap_or(digits.len());
        Some(match digits.len().checked_sub(width) {
            None | Some(0) => format!("{digits:>width$}"),
            Some(excess) if matches!(radix, b'O' | b'X') => digits[excess..].to_owned(),
            Some(_) => "*".repeat(width),
        })
    }
}
