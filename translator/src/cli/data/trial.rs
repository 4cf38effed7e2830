//! How well the start of a file reads in one framing.

use std::io::ErrorKind;

use super::cut::Cutter;
use super::encoding::Encoding;
use super::input::Input;
use super::reading::{Portion, Reader};
use super::records::{Content, Framing, Record};
use super::shape::Shape;

/// Fields are judged in the records of about this many bytes.
const RATED_BYTES: usize = 4096;

/// The start of a file, after any header that is to be skipped.
#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub bytes: &'a [u8],
    pub is_whole: bool,
    pub shape: &'a Shape,
    /// If the user named it.
    pub encoding: Option<Encoding>,
}

pub struct Trial {
    pub framing: Framing,
    pub records: Vec<Vec<u8>>,
    /// The offset at which the framing breaks.
    pub broken_at: Option<usize>,
    /// Fields and gaps that look wrong, for each `framing.size` bytes.
    pub flaws: f64,
    /// Records that do not end with their last field, likewise.
    pub misfits: f64,
}

impl Trial {
    pub fn is_sound(&self) -> bool {
        self.broken_at.is_none()
    }

    /// Whether there are records, and the copybook could describe each.
    pub fn fits(&self) -> bool {
        let fits = |record: &Vec<u8>| (1..=self.framing.size).contains(&record.len());
        !self.records.is_empty() && self.records.iter().all(fits)
    }

    /// Whether the records with their headers are just what fixed records would be.
    pub fn has_fixed_stride(&self) -> bool {
        let Framing { header, size, .. } = self.framing;
        self.records.iter().all(|record| header.size + record.len() == size)
    }
}

/// Whether the first number of flaws is the lower by more than chance.
pub fn is_clearly_less(flaws: f64, other: f64) -> bool {
    other >= 2.0 * flaws && other >= flaws + 0.5
}

impl Sample<'_> {
    /// In the encoding that suits it best.
    pub fn trial(self, framing: Framing) -> Trial {
        let trial = |encoding| self.trial_as_is(Framing { encoding, ..framing });
        if let Some(encoding) = self.encoding {
            return trial(encoding);
        }
        let (ascii, ebcdic) = (trial(Encoding::Ascii), trial(Encoding::EBCDIC));
        let rank = |trial: &Trial| (trial.broken_at.unwrap_or(usize::MAX), -trial.flaws);
        if rank(&ebcdic) > rank(&ascii) { ebcdic } else { ascii }
    }

    fn trial_as_is(self, framing: Framing) -> Trial {
        let (records, broken_at) = self.records(framing);
        let reader = Reader::new(self.shape, &framing);
        let (mut flaws, mut misfits, mut rated) = (0, 0, 0);
        for (index, record) in records.iter().enumerate() {
            if rated >= RATED_BYTES && index > 2 {
                break;
            }
            let reading = reader.read(record);
            flaws += reading.oddities();
            misfits += usize::from(reading.typed_length() != record.len());
            rated += record.len();
        }
        let share = |count: usize| count as f64 * framing.size as f64 / rated.max(1) as f64;
        Trial { framing, records, broken_at, flaws: share(flaws), misfits: share(misfits) }
    }

    /// The encoding in which the fields of characters have the most letters, digits and spaces.
    pub fn encoding(self, framing: Framing) -> Encoding {
        let characters = |encoding| {
            let framing = Framing { encoding, ..framing };
            let (mut records, _) = self.records(framing);
            if records.is_empty() {
                records.push(self.bytes.to_vec());
            }
            let mut characters = Vec::new();
            for record in records {
                for portion in Reader::new(self.shape, &framing).read(&record).portions {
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
        if plain(&characters(Encoding::EBCDIC)) > plain(&ascii) {
            Encoding::EBCDIC
        } else if !ascii.is_ascii() && str::from_utf8(&ascii).is_ok() {
            Encoding::Utf8
        } else {
            Encoding::Ascii
        }
    }

    /// The records before the framing breaks, and the offset at which it does.
    fn records(self, framing: Framing) -> (Vec<Vec<u8>>, Option<usize>) {
        let framing = Framing { file_header: 0, file_trailer: 0, ..framing };
        let mut cutter = Cutter::new(framing, self.shape, Input::new(self.bytes));
        let (mut record, mut records) = (Record::default(), Vec::new());
        loop {
            let outcome = cutter.read(&mut record);
            let offset = record.offset as usize;
            // The sample may end in the midst of a record.
            let is_at_edge = |cause: ErrorKind| {
                cause == ErrorKind::UnexpectedEof
                    || offset > 0 && offset + framing.size > self.bytes.len()
            };
            match outcome {
                Ok(true) if record.content == Content::Data => records.push(record.bytes.clone()),
                Ok(true) => {}
                Err(cause) if self.is_whole || !is_at_edge(cause.kind()) => {
                    return (records, Some(offset));
                }
                _ => return (records, None),
            }
        }
    }
}
