//! `cobol2rs data`: data files to and from JSON Lines, from one encoding to another, and checked.
//!
//! `records` cuts a file into records, `reading` lays the copybook's `shape` over each, and `field`
//! gives each item's value. One record is in memory at a time. The bytes of numbers, headers,
//! code pages and indexed files are all the runtime's business, in `cobol_rt::data`.

mod arguments;
mod berkeley;
mod check;
mod compare;
mod description;
mod detect;
mod dump;
mod encoding;
mod field;
mod indexed;
mod load;
mod number;
mod reading;
mod records;
mod shape;
mod stream;

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget};

pub use arguments::Command;
pub use compare::{compare, copy_for};
pub use description::Description;
pub use indexed::Maker;

use super::failure::{Context, Failure};
use super::output::{self, Output};
use super::{analysis, report};
use crate::options::Dialect;
use crate::program::{Kind, Numeric, Usage};
use crate::visible::visible;
use arguments::Data;
use encoding::Encoding;
use reading::{Portion, Reader, Reading};
use records::{Framing, Organization, Record, header_of_environment};
use stream::{Records, Writer, name};

/// Invalid fields past this many are only counted.
const MOST_WARNINGS: usize = 20;

pub fn obey(command: &Command) -> Result<(), Failure> {
    let (data, output) = match command {
        Command::Dump { data, output } => (data, output.as_ref()),
        Command::Load { data, output } | Command::Convert { data, output, .. } => {
            (data, Some(output))
        }
        Command::Check { data, saving } => (data, saving.save.as_ref()),
    };
    let inputs = data.source.read(data.copybook.as_slice())?;
    let analysed = data.copybook.as_ref().map(|_| analysis(&inputs)).transpose()?;
    if let Some(output) = output {
        output::spare(output, &inputs, &[&data.input])?;
    }
    let Some((copybook, analysed)) = data.copybook.as_ref().zip(analysed) else {
        let Command::Check { saving, .. } = command else {
            return Err(Failure::Usage("name the copybook before the file".into()));
        };
        return check::check(data, None, saving);
    };
    let programs = analysed.programs;
    let description = Description::of_arguments(&programs, data)
        .map_err(|why| Failure::Usage(format!("{}: {why}", copybook.display())))?;
    let is_narrow = |item: &crate::program::Item| {
        let is_binary = matches!(item.kind, Kind::Numeric(Numeric { usage: Usage::Binary, .. }));
        is_binary && item.size == 1
    };
    let has_narrow_binary = programs.iter().flat_map(|program| &program.items).any(is_narrow);
    let job = Job { data, description: &description, has_narrow_binary };
    match *command {
        Command::Dump { ref output, .. } => job.dump(output.as_deref()),
        Command::Load { ref output, .. } => job.load(output),
        Command::Convert { ref output, to, to_organization, .. } => {
            job.convert(output, to, to_organization)
        }
        Command::Check { ref saving, .. } => check::check(data, Some(&job), saving),
    }
}

struct Job<'a> {
    data: &'a Data,
    description: &'a Description,
    /// The copybook has a binary item that IBM's compiler makes wider.
    has_narrow_binary: bool,
}

impl Job<'_> {
    fn dump(&self, path: Option<&Path>) -> Result<(), Failure> {
        let mut records = self.records()?;
        let mut output = path.map_or_else(|| Ok(Output::standard()), Output::create)?;
        if path.is_none() && io::stdout().is_terminal() {
            records.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let reader = self.reader(&records.framing, None);
        let (mut faults, mut line) = (self.faults(&records.bar), String::new());
        let mut has_told_of_signs = false;
        while records.advance()? {
            let reading = reader.read(&records.record.bytes);
            faults.note(&reading, records.record.number)?;
            if !has_told_of_signs && reading.has_foreign_signs() {
                has_told_of_signs = true;
                let help =
                    "the signs are IBM's, which a program reads only with --dialect ibm or hp";
                records.bar.suspend(|| report::note(help));
            }
            line.clear();
            let has_types = self.description.shape.records.len() > 1;
            dump::line(&mut line, &records.record, &reading, &records.framing, has_types);
            match output.write_all(line.as_bytes()) {
                Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
                written => written.cannot("write", output.path())?,
            }
        }
        faults.finish();
        output.finish()
    }

    fn load(&self, path: &Path) -> Result<(), Failure> {
        let Job { data, description, .. } = *self;
        let framing = Framing {
            organization: data.organization.unwrap_or(self.implied_organization()),
            encoding: data.encoding.unwrap_or(Encoding::Ascii),
            size: description.shape.size,
            header: header_of_environment(),
        };
        let (input, bar) = stream::open(&data.input)?;
        let mut writer = Writer::create(path, framing, description)?;
        let (reader, mut faults) = (self.reader(&framing, None), self.faults(&bar));
        for (number, line) in (1..).zip(stream::lines(input)) {
            let at_line = |why: String| {
                Failure::System(format!("{}:{number}: {}", data.input.display(), visible(&why)))
            };
            let line = line.map_err(|why| at_line(why.to_string()))?;
            let line = line.trim_start_matches('\u{feff}').trim();
            if !line.is_empty() {
                let record = load::record(line, &description.shape, &framing, writer.previous);
                let record = record.map_err(at_line)?;
                if data.strict {
                    faults.note(&reader.read(&record.bytes), number)?;
                }
                writer.write(&record).map_err(|why| at_line(why.to_string()))?;
            }
        }
        bar.finish_and_clear();
        writer.finish()
    }

    fn convert(
        &self,
        path: &Path,
        to: Encoding,
        organization: Option<Organization>,
    ) -> Result<(), Failure> {
        let mut records = self.records()?;
        let from = records.framing;
        // Characters keep their bytes' places, so UTF-8 can only stay as it is.
        let to = if (from.encoding, to) == (Encoding::Utf8, Encoding::Ascii) {
            from.encoding
        } else {
            to
        };
        if (from.encoding == Encoding::Utf8) != (to == Encoding::Utf8) {
            let help = "use `data dump` and then `data load`";
            return Err(Failure::Usage(format!("text changes its length in UTF-8; {help}")));
        }
        let organization = organization.unwrap_or(from.organization);
        let framing = Framing { organization, encoding: to, ..from };
        let mut writer = Writer::create(path, framing, self.description)?;
        let (reader, mut faults) = (self.reader(&from, Some(to)), self.faults(&records.bar));
        while records.advance()? {
            let (reading, number) = (reader.read(&records.record.bytes), records.record.number);
            let at_record = |why| Failure::System(format!("{}: {why}", faults.place(number)));
            for (index, portion) in reading.portions.iter().enumerate() {
                if let Portion::Field(node, field, offset) = *portion
                    && !field.fits(&reading.bytes[offset..][..node.size], from.encoding, to)
                {
                    let field = reading.name_at(index);
                    return Err(at_record(format!(
                        "{field} is too large for a float in {}",
                        name(to)
                    )));
                }
                if let Portion::Doubt(chosen, rival) = portion {
                    let (chosen, rival) = (&chosen.key, &rival.key);
                    return Err(at_record(format!(
                        "it could hold {chosen} or {rival}, and they convert differently\nSay \
                         which with --view {rival}, or with --view {rival}:FIELD=VALUE."
                    )));
                }
            }
            let mut bytes = reading.converted(to);
            if !(from.has_lengths() && framing.has_lengths()) {
                bytes.resize(framing.natural_length(&bytes, reading.extent()), to.space());
            }
            let record = Record { bytes, number, ..Record::default() };
            writer.write(&record).map_err(|why| at_record(why.to_string()))?;
            faults.note(&reading, number)?;
        }
        faults.finish();
        writer.finish()
    }

    /// Opens the input, and says what was detected, since `load` will want the same flags.
    fn records(&self) -> Result<Records<'_>, Failure> {
        let Job { data, description, .. } = *self;
        let records = Records::open(&data.input, description, data.organization, data.encoding);
        let records = records?;
        let Framing { organization, encoding, .. } = records.framing;
        let usual = self.implied_organization();
        let mut flags = String::new();
        if data.encoding.is_none() && encoding != Encoding::Ascii {
            flags += &format!(" --encoding {}", name(encoding));
        }
        if data.organization.is_none() && organization != usual {
            flags += &format!(" --organization {}", name(organization));
        }
        records.bar.suspend(|| {
            if !flags.is_empty() {
                report::note(&format!("reading {} as with{flags}", data.input.display()));
            }
            let is_ibm = description.options.dialect == Dialect::Ibm;
            if encoding.is_ebcdic() && self.has_narrow_binary && !is_ibm {
                report::warn(
                    "a mainframe gives binary items of 1 or 2 digits two bytes; pass --dialect ibm",
                );
            }
        });
        Ok(records)
    }

    /// What `load` writes if no flag names an organization.
    fn implied_organization(&self) -> Organization {
        let keyed = (!self.data.key.is_empty()).then_some(Organization::Indexed);
        keyed.or(self.description.organization).unwrap_or(Organization::Sequential)
    }

    fn reader(&self, framing: &Framing, target: Option<Encoding>) -> Reader<'_> {
        let (encoding, has_lengths) = (framing.encoding, framing.has_lengths());
        Reader { shape: &self.description.shape, encoding, has_lengths, target }
    }

    fn faults(&self, bar: &ProgressBar) -> Faults<'_> {
        Faults { data: self.data, bar: bar.clone(), count: 0 }
    }
}

/// Reports invalid data.
struct Faults<'a> {
    data: &'a Data,
    bar: ProgressBar,
    count: usize,
}

impl Faults<'_> {
    fn place(&self, number: u64) -> String {
        format!("{}, record {number}", self.data.input.display())
    }

    fn note(&mut self, reading: &Reading, number: u64) -> Result<(), Failure> {
        for fault in reading.faults(self.count < MOST_WARNINGS) {
            self.count += 1;
            if self.data.strict {
                return Err(Failure::System(format!("{}: {fault}", self.place(number))));
            } else if self.count <= MOST_WARNINGS {
                self.bar.suspend(|| report::warn(&format!("{}: {fault}", self.place(number))));
            }
        }
        Ok(())
    }

    fn finish(self) {
        self.bar.finish_and_clear();
        if self.count > MOST_WARNINGS {
            report::warn(&format!("{} more fields are invalid", self.count - MOST_WARNINGS));
        }
    }
}
