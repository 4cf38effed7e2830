//! Carries records between an indexed file and a plain one.
//!
//! A small COBOL program does it. Translated, it reads and writes just what translated programs
//! do. Under GnuCOBOL, the same program reads that compiler's files.

use std::fmt::Write;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::cli::failure::{Context, Failure};
use crate::cli::{Cache, Profile, gnucobol, translation};
use crate::inputs::Inputs;
use crate::options::{Format, Options};
use crate::program::{Item, ItemId, Kind, Numeric, Program, RecordKey, Usage};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Maker {
    Runtime,
    GnuCobol,
}

impl Maker {
    /// `None` unless `path` is an indexed file.
    pub fn of(path: &Path) -> Option<Maker> {
        const BERKELEY_BTREE: u32 = 0x053162;
        let mut start = [0; 22];
        path.is_file().then(|| File::open(path).ok()?.read_exact(&mut start).ok())??;
        if &start == b"cobol-rt indexed file\n" {
            return Some(Maker::Runtime);
        }
        (start[12..16] == BERKELEY_BTREE.to_ne_bytes()).then_some(Maker::GnuCobol)
    }
}

pub struct Key {
    /// The offset and clauses of each part.
    parts: Vec<(usize, String)>,
    end: usize,
    pub duplicates: bool,
    pub descending: bool,
}

impl Key {
    pub fn new(program: &Program, parts: &[ItemId]) -> Key {
        let items = || parts.iter().map(|&part| &program[part]);
        // A dialect may order a key by its usage.
        let clauses = |item: &Item| {
            let Kind::Numeric(Numeric { usage, digits, signed, .. }) = item.kind else {
                return None;
            };
            let usage = match usage {
                Usage::Packed => "COMP-3",
                Usage::Binary | Usage::IbmBinary => "COMP",
                Usage::Comp5 | Usage::Octaword if item.size > 1 => "COMP-5",
                _ => return None,
            };
            Some(format!("PIC {}9({digits}) {usage}", if signed { "S" } else { "" }))
        };
        let part =
            |item: &Item| (item.offset, clauses(item).unwrap_or(format!("PIC X({})", item.size)));
        let end = items().map(|item| item.offset + item.size).max().unwrap_or(1);
        Key { parts: items().map(part).collect(), end, duplicates: false, descending: false }
    }

    pub fn of_file(program: &Program, keys: &[RecordKey]) -> Vec<Key> {
        let key = |&RecordKey { ref parts, duplicates, descending, .. }| Key {
            duplicates,
            descending,
            ..Key::new(program, parts)
        };
        keys.iter().map(key).collect()
    }
}

pub struct Indexed<'a> {
    /// The prime key comes first.
    pub keys: &'a [Key],
    pub size: usize,
    pub options: &'a Options,
}

impl Indexed<'_> {
    /// Writes the records to `plain`, in the order of the prime key.
    pub fn unload(&self, indexed: &Path, maker: Maker, plain: &Path) -> Result<(), Failure> {
        let statements = "OPEN INPUT KEYED OUTPUT PLAIN
            PERFORM UNTIL 1 = 2
                READ KEYED NEXT AT END EXIT PERFORM END-READ
                WRITE PLAIN-RECORD FROM KEYED-RECORD
            END-PERFORM";
        let prime = Indexed { keys: &self.keys[..1], ..*self };
        (prime.run(statements, maker, indexed, plain))
            .map_err(|why| why.after("cannot read", indexed))
    }

    pub fn load(&self, plain: &Path, indexed: &Path, maker: Maker) -> Result<(), Failure> {
        let statements = "OPEN INPUT PLAIN OUTPUT KEYED
            PERFORM VARYING RECORD-NO FROM 1 BY 1 UNTIL 1 = 2
                READ PLAIN AT END EXIT PERFORM END-READ
                WRITE KEYED-RECORD FROM PLAIN-RECORD INVALID KEY
                    MOVE RECORD-NO TO SHOWN-NO
                    DISPLAY 'record ' FUNCTION TRIM(SHOWN-NO)
                        ' has the same key as an earlier one' UPON SYSERR
                    MOVE 1 TO RETURN-CODE
                    EXIT PERFORM
                END-WRITE
            END-PERFORM";
        self.run(statements, maker, indexed, plain)
    }

    fn run(
        &self,
        statements: &str,
        maker: Maker,
        keyed: &Path,
        plain: &Path,
    ) -> Result<(), Failure> {
        let folder = TempDir::new().cannot("write in", &std::env::temp_dir())?;
        let source = folder.path().join("transfer.cob");
        fs::write(&source, self.program(statements)).cannot("write", &source)?;
        let options = Options { format: Format::Free, ..self.options.clone() };
        let inputs = Inputs::read(&[source], &[], options).map_err(Failure::System)?;
        let executable = match maker {
            Maker::Runtime => {
                Cache::of_user()?.compile(&translation(&inputs)?.1, Profile::Debug)?
            }
            Maker::GnuCobol => gnucobol::compile(&inputs)?,
        };
        let mut command = Command::new(&executable.path);
        for (variable, path) in [("DD_KEYED", keyed), ("DD_PLAIN", plain)] {
            command.env(variable, std::path::absolute(path).cannot("find", path)?);
        }
        command.env("COB_VARSEQ_FORMAT", "1").env_remove("COB_FILE_PATH");
        let output = command.output().cannot("run", &executable.path)?;
        if output.status.success() {
            return Ok(());
        }
        // The names in this program mean nothing to the user.
        let message = String::from_utf8_lossy(&output.stderr);
        let cause = message.split_once(" failed with ").map_or(&*message, |(_, cause)| cause);
        Err(Failure::System(cause.trim().replace("the program describes", "the keys given make")))
    }

    fn program(&self, statements: &str) -> String {
        let (mut keys, mut records) = (String::new(), String::new());
        for (number, Key { parts, duplicates, descending, .. }) in self.keys.iter().enumerate() {
            keys += if number == 0 { "\n RECORD KEY" } else { "\n ALTERNATE RECORD KEY" };
            keys.extend((parts.len() > 1).then(|| format!(" KEY-{number} =")));
            for (part, (offset, clauses)) in parts.iter().enumerate() {
                let before = (*offset > 0).then(|| format!("05 PIC X({offset})."));
                let (name, before) = (format!("KEY-{number}-{part}"), before.unwrap_or_default());
                _ = write!(keys, " {name}");
                _ = writeln!(records, "01 AT-{name}. {before} 05 {name} {clauses}.");
            }
            keys.extend(duplicates.then_some(" WITH DUPLICATES"));
            keys.extend(descending.then_some(" DESCENDING"));
        }
        let (min, max) = (self.keys.iter().map(|key| key.end).max().unwrap_or(1), self.size);
        // Some dialects refuse a range of one size.
        let varying = |min, max| match min < max {
            true => format!("RECORD VARYING FROM {min} TO {max} DEPENDING ON RECORD-LENGTH"),
            false => String::new(),
        };
        let plain_size = max.max(2);
        let (plain, keyed) = (varying(1, plain_size), varying(min, max));
        format!(
            "IDENTIFICATION DIVISION. PROGRAM-ID. TRANSFER.
            ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
            SELECT PLAIN ASSIGN TO 'PLAIN'.
            SELECT KEYED ASSIGN TO 'KEYED' ORGANIZATION INDEXED ACCESS DYNAMIC {keys}.
            DATA DIVISION. FILE SECTION.
            FD PLAIN {plain}.
            01 PLAIN-RECORD PIC X({plain_size}).
            FD KEYED {keyed}.
            01 KEYED-RECORD PIC X({max}).
            {records}
            WORKING-STORAGE SECTION.
            01 RECORD-LENGTH PIC 9(9) COMP VALUE {max}.
            01 RECORD-NO PIC 9(18) COMP.
            01 SHOWN-NO PIC Z(17)9.
            PROCEDURE DIVISION.
            {statements}
            CLOSE PLAIN KEYED
            STOP RUN.\n"
        )
    }
}
