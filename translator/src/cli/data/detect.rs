//! Tells a file's organization and encoding from its first bytes.

use std::io::ErrorKind;

use super::encoding::Encoding;
use super::reading::{Portion, Reader};
use super::records::{Framing, Organization, Record};
use super::shape::Shape;

/// The start of a file.
#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub bytes: &'a [u8],
    pub is_whole: bool,
}

impl Sample<'_> {
    /// The first organization that the bytes could have, with `framing` for all else.
    pub fn organization(self, framing: Framing) -> Organization {
        let is_consistent = |&organization: &Organization| {
            let records = self.records(Framing { organization, ..framing }).unwrap_or_default();
            !records.is_empty() && records.iter().all(|it| (1..=framing.size).contains(&it.len()))
        };
        let framed = [Organization::Rdw, Organization::Variable, Organization::Relative];
        let is_text = |byte: &u8| *byte >= b' ' || b"\t\n\x0c\r\x1a".contains(byte);
        let is_lines = self.bytes.contains(&b'\n') && self.bytes.iter().all(is_text);
        // One line may lack its end.
        let is_short_line = self.is_whole && (1..framing.size).contains(&self.bytes.len());
        match framed.into_iter().find(is_consistent) {
            Some(organization) => organization,
            None if is_lines || is_short_line && self.bytes.is_ascii() => {
                Organization::LineSequential
            }
            None => Organization::Sequential,
        }
    }

    /// The encoding in which the fields of characters have the most letters, digits and spaces.
    pub fn encoding(self, framing: Framing, shape: &Shape) -> Encoding {
        let characters = |encoding| {
            let framing = Framing { encoding, ..framing };
            let reader =
                Reader { shape, encoding, has_lengths: framing.has_lengths(), target: None };
            let mut characters = Vec::new();
            for record in self.records(framing).unwrap_or_else(|| vec![self.bytes.to_vec()]) {
                for portion in reader.read(&record).portions {
                    if let Portion::Field(node, field, offset) = portion
                        && field.is_display()
                    {
                        let bytes = record.iter().skip(offset).take(node.size);
                        characters.extend(bytes.map(|&byte| encoding.latin1_of(byte)));
                    }
                }
            }
            characters
        };
        let plain = |text: &[u8]| {
            text.iter().filter(|byte| byte.is_ascii_alphanumeric() || **byte == b' ').count()
        };
        let ascii = characters(Encoding::Ascii);
        if plain(&characters(Encoding::Ebcdic)) > plain(&ascii) {
            Encoding::Ebcdic
        } else if !ascii.is_ascii() && str::from_utf8(&ascii).is_ok() {
            Encoding::Utf8
        } else {
            Encoding::Ascii
        }
    }

    /// `None` if the bytes do not have this framing.
    fn records(self, framing: Framing) -> Option<Vec<Vec<u8>>> {
        let (mut input, mut record, mut records) = (self.bytes, Record::default(), Vec::new());
        loop {
            match framing.read(&mut input, &mut record) {
                Ok(true) => records.push(record.bytes.clone()),
                Ok(false) => return Some(records),
                Err(cause) if cause.kind() == ErrorKind::UnexpectedEof && !self.is_whole => {
                    return Some(records);
                }
                Err(_) => return None,
            }
        }
    }
}
