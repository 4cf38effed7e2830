//! The first page of an indexed file, which names its format.

use std::fs::File;
use std::io::{Read, Seek, Write};

use super::header;
use super::pages::PAGE;
use crate::FileStatus;
use crate::file::error::{Attempt, Failure};

const MAGIC: &[u8] = b"cobol-rt indexed file\n";
const FORMAT: &[u8] = b"format 1\n";
const UNFINISHED: &[u8] = b"new\n";
const FINISHED: &[u8] = b"ok\n\0";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preamble {
    /// The database behind it is not whole yet, so the file counts as empty.
    New,
    Finished,
    Damaged,
    OfLaterFormat,
    /// This is some other file.
    Absent,
}

impl Preamble {
    pub fn read(mut file: &File) -> Attempt<Self> {
        let mut bytes = Vec::new();
        file.rewind()?;
        file.take(PAGE + header::MAGIC.len() as u64).read_to_end(&mut bytes)?;
        let Some(rest) = bytes.strip_prefix(MAGIC) else {
            return Ok(match bytes.get(PAGE as usize..) {
                _ if bytes.is_empty() => Self::New,
                Some(header::MAGIC) => Self::Damaged,
                _ => Self::Absent,
            });
        };
        Ok(match (rest.strip_prefix(FORMAT), rest.strip_prefix(b"format ")) {
            (Some(state), _) if state.starts_with(UNFINISHED) => Self::New,
            (Some(_), _) => Self::Finished,
            (None, Some([b'2'..=b'9', b'\n', ..] | [b'1'..=b'9', b'0'..=b'9', b'\n', ..])) => {
                Self::OfLaterFormat
            }
            _ => Self::Damaged,
        })
    }

    /// Fails unless a program may go on.
    pub fn admit(self) -> Attempt<Self> {
        let (status, cause) = match self {
            Self::New | Self::Finished => return Ok(self),
            Self::Damaged => (FileStatus::PERMANENT_ERROR, "the file is damaged in its first page"),
            Self::OfLaterFormat => (
                FileStatus::MISMATCH,
                "the file has a later format than this version of cobol-rt reads",
            ),
            Self::Absent => {
                (FileStatus::MISMATCH, "this is not an indexed file that cobol-rt wrote")
            }
        };
        Err(Failure::because(status, cause))
    }

    pub fn write(mut file: &File, is_finished: bool) -> Attempt<()> {
        let state = if is_finished { FINISHED } else { UNFINISHED };
        file.rewind()?;
        Ok(file.write_all(&[MAGIC, FORMAT, state].concat())?)
    }
}
