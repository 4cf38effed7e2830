//! GnuCOBOL's indexed files, which are Berkeley DB's.
//!
//! A small COBOL program carries their records to or from a plain file, and `cobc` compiles it.

use std::fmt::Write;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use indicatif::ProgressBar;
use tempfile::TempDir;

use super::field::Field;
use super::indexed::{Indexed, Key, KeyPart};
use super::stream::scratch_file;
use crate::cli::failure::{Context, Failure};
use crate::cli::{gnucobol, report};
use crate::inputs::Inputs;
use crate::options::{Format, Options};
use crate::program::{Numeric, Usage};

/// The stream of the file at `path`.
pub fn unload(indexed: &Indexed, path: &Path) -> Result<(Box<dyn BufRead>, ProgressBar), Failure> {
    let statements = "OPEN INPUT KEYED OUTPUT PLAIN
        PERFORM UNTIL 1 = 2
            READ KEYED NEXT AT END EXIT PERFORM END-READ
            WRITE PLAIN-RECORD FROM KEYED-RECORD
        END-PERFORM";
    let plain = scratch_file()?;
    run(indexed, statements, path, plain.path()).map_err(|why| why.after("cannot read", path))?;
    let bar = report::byte_bar(plain.path().metadata().cannot("read", plain.path())?.len());
    Ok((Box::new(BufReader::new(bar.wrap_read(plain))), bar))
}

/// Makes the file at `path` from a stream.
pub fn load(indexed: &Indexed, stream: &mut dyn BufRead, path: &Path) -> Result<(), Failure> {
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
    let mut plain = scratch_file()?;
    std::io::copy(stream, &mut plain).cannot("copy the records of", path)?;
    run(indexed, statements, path, plain.path())
}

fn clauses(part: &KeyPart) -> String {
    let characters = format!("PIC X({})", part.size);
    let Field::Number(Numeric { usage, digits, signed, .. }) = part.field else {
        return characters;
    };
    let usage = match usage {
        Usage::Packed => "COMP-3",
        Usage::Binary | Usage::IbmBinary => "COMP",
        Usage::Comp5 | Usage::Octaword if part.size > 1 && digits <= 18 => "COMP-5",
        _ => return characters,
    };
    format!("PIC {}9({digits}) {usage}", if signed { "S" } else { "" })
}

fn run(indexed: &Indexed, statements: &str, keyed: &Path, plain: &Path) -> Result<(), Failure> {
    let folder = TempDir::new().cannot("write in", &std::env::temp_dir())?;
    let source = folder.path().join("transfer.cob");
    fs::write(&source, program(indexed, statements)).cannot("write", &source)?;
    let options = Options { format: Format::Free, ..indexed.options.clone() };
    let inputs = Inputs::read(&[source], &[], options).map_err(Failure::System)?;
    let executable = gnucobol::compile(&inputs)?;
    let mut command = Command::new(&executable.path);
    for (variable, path) in [("DD_KEYED", keyed), ("DD_PLAIN", plain)] {
        command.env(variable, std::path::absolute(path).cannot("find", path)?);
    }
    command.env("COB_VARSEQ_FORMAT", "1").env_remove("COB_FILE_PATH");
    let output = command.output().cannot("run", &executable.path)?;
    if output.status.success() {
        return Ok(());
    }
    let message = String::from_utf8_lossy(&output.stderr);
    Err(Failure::System(message.trim().into()))
}

fn program(indexed: &Indexed, statements: &str) -> String {
    let (mut keys, mut records) = (String::new(), String::new());
    for (number, Key { parts, duplicates, descending, .. }) in indexed.keys.iter().enumerate() {
        keys += if number == 0 { "\n RECORD KEY" } else { "\n ALTERNATE RECORD KEY" };
        keys.extend((parts.len() > 1).then(|| format!(" KEY-{number} =")));
        for (index, part @ KeyPart { offset, .. }) in parts.iter().enumerate() {
            let before = (*offset > 0).then(|| format!("05 PIC X({offset})."));
            let before = before.unwrap_or_default();
            let name = format!("KEY-{number}-{index}");
            _ = write!(keys, " {name}");
            _ = writeln!(records, "01 AT-{name}. {before} 05 {name} {}.", clauses(part));
        }
        keys.extend(duplicates.then_some(" WITH DUPLICATES"));
        keys.extend(descending.then_some(" DESCENDING"));
    }
    let min = indexed.min_size();
    let max = indexed.size;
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
