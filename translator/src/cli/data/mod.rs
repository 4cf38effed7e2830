//! `cobol2rs data`: data files to and from JSON Lines, from one encoding to another, and checked.
//!
//! `detect` finds a file's framing, `cut` gives its records, `reading` lays the copybook's `shape`
//! over each, and `field` gives each item's value. `join` makes a file of records again. One record
//! is in memory at a time. Numbers, code pages and the files that programs keep are the runtime's
//! business, in `cobol_rt::data`.

mod arguments;
mod berkeley;
mod blocks;
mod check;
mod compare;
mod cut;
mod description;
mod detect;
mod dump;
mod encoding;
mod field;
mod flags;
mod header;
mod indexed;
mod input;
mod join;
mod load;
mod micro_focus;
mod number;
mod reading;
mod records;
mod shape;
mod stream;
mod trial;

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget};

pub use arguments::Command;
pub use compare::{compare, copy_for};
pub use description::Description;
pub use indexed::Maker;

use super::failure::{Context, Failure};
use super::layout::descriptions;
use super::output::{self, Output};
use super::report;
use crate::options::Dialect;
use crate::program::{Kind, Numeric, Usage};
use crate::visible::visible;
use arguments::Data;
use encoding::Encoding;
use flags::{Asked, flags, name};
use reading::{Portion, Reader, Reading};
use records::{Content, Framing, Organization, Record};
use stream::{Records, Writer};

/// Invalid fields past this many are only counted.
const MOST_WARNINGS: usize = 20;

pub fn obey(command: &Command) -> Result<(), Failure> {
    let (data, output) = match command {
        Command::Dump { data, output, .. } => (data, output.as_ref()),
        Command::Load { data, output } | Command::Convert { data, output, .. } => {
            (data, Some(output))
        }
        Command::Check { data, saving } => (data, saving.save.as_ref()),
    };
    let mut inputs = data.source.read(data.copybook.as_slice())?;
    let programs = data.copybook.as_ref().map(|_| descriptions(&mut inputs)).transpose()?;
    if let Some(output) = output {
        output::spare(output, &inputs, &[&data.input])?;
    }
    let Some((copybook, programs)) = data.copybook.as_ref().zip(programs) else {
        let Command::Check { saving, .. } = command else {
            return Err(Failure::Usage("name the copybook before the file".into()));
        };
        return check::check(data, None, saving);
    };
    let description = Description::of_arguments(&programs, data)
        .map_err(|why| Failure::Usage(format!("{}: {why}", copybook.display())))?;
    let is_narrow = |item: &crate::program::Item| {
        let is_binary = matches!(item.kind, Kind::Numeric(Numeric { usage: Usage::Binary, .. }));
        is_binary && item.size == 1
    };
    let has_narrow_binary = programs.iter().flat_map(|program| &program.items).any(is_narrow);
    let asked = Asked::of_arguments(data, &description.shape)?;
    let job = Job { data, description: &description, asked, has_narrow_binary };
    match *command {
        Command::Dump { ref output, keep_framing, .. } => job.dump(output.as_deref(), keep_framing),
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
    asked: Asked,
    /// The copybook has a binary item that IBM's compiler makes wider.
    has_narrow_binary: bool,
}

impl Job<'_> {
    fn dump(&self, path: Option<&Path>, keeps_framing: bool) -> Result<(), Failure> {
        let mut records = self.records()?;
        let mut output = path.map_or_else(|| Ok(Output::standard()), Output::create)?;
        if path.is_none() && io::stdout().is_terminal() {
            records.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let reader = self.reader(&records.framing);
        let (mut faults, mut line) = (self.faults(&records.bar), String::new());
        let mut has_told_of_signs = false;
        let advance = if keeps_framing { Records::advance_to_any } else { Records::advance };
        while advance(&mut records)? {
            line.clear();
            if records.record.content == Content::Data {
                let reading = reader.read(&records.record.bytes);
                faults.note(&reading, records.record.number)?;
                if !has_told_of_signs && reading.has_foreign_signs() {
                    has_told_of_signs = true;
                    let help =
                        "the signs are IBM's, which a program reads only with --dialect ibm or hp";
                    records.bar.suspend(|| report::note(help));
                }
                let has_types = self.description.shape.records.len() > 1;
                dump::line(&mut line, &records.record, &reading, &records.framing, has_types);
            } else {
                dump::other_line(&mut line, &records.record);
            }
            match output.write_all(line.as_bytes()) {
                Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
                written => written.cannot("write", output.path())?,
            }
        }
        faults.finish();
        if records.has_dropped {
            report::note("only the records are shown; --keep-framing adds what lies around them");
        }
        output.finish()
    }

    fn load(&self, path: &Path) -> Result<(), Failure> {
        let Job { data, description, .. } = *self;
        let framing = self.implied_framing()?;
        let (input, bar) = stream::open(&data.input)?;
        let mut writer = Writer::create(path, framing, description)?;
        let (reader, mut faults) = (self.reader(&framing), self.faults(&bar));
        for (number, line) in (1..).zip(stream::lines(input)) {
            let at_line = |why: String| {
                Failure::System(format!("{}:{number}: {}", data.input.display(), visible(&why)))
            };
            let line = line.map_err(|why| at_line(why.to_string()))?;
            let line = line.trim_start_matches('\u{feff}').trim();
            if !line.is_empty() {
                let record = load::record(line, &description.shape, &framing, writer.previous);
                let record = record.map_err(at_line)?;
                if data.strict && record.content == Content::Data {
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
        let framing = organization.map_or(from, |organization| from.with(organization));
        // The copybook does not say how to convert a file's header or trailer.
        let framing = Framing { encoding: to, file_header: 0, file_trailer: 0, ..framing };
        let mut has_told_of_euro = from.encoding.currency_sign() == to.currency_sign();
        let mut writer = Writer::create(path, framing, self.description)?;
        let (reader, mut faults) =
            (self.reader(&from).converting_to(to), self.faults(&records.bar));
        while records.advance_to_any()? {
            if records.record.content != Content::Data {
                continue;
            }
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
            if !has_told_of_euro && let Some(field) = reading.field_with_currency_sign() {
                has_told_of_euro = true;
                let (old, new) = (from.encoding.currency_sign(), to.currency_sign());
                let (place, to) = (faults.place(number), name(to));
                let warning = format!("{place}: {to} has no {old}, so in {field} it becomes {new}");
                records.bar.suspend(|| report::warn(&warning));
            }
            let mut bytes = reading.converted(to);
            if !(from.has_lengths() && framing.has_lengths()) {
                bytes.resize(framing.natural_length(&bytes, reading.extent()), to.space());
            }
            let mut record = Record { bytes, number, ..Record::default() };
            record.frame.header = std::mem::take(&mut records.record.frame.header);
            writer.write(&record).map_err(|why| at_record(why.to_string()))?;
            faults.note(&reading, number)?;
        }
        faults.finish();
        if from.file_header + from.file_trailer > 0 {
            report::note("the new file has no header or trailer");
        }
        writer.finish()
    }

    /// Opens the input, and says what was detected, since `load` will want the same flags.
    fn records(&self) -> Result<Records<'_>, Failure> {
        let Job { data, description, ref asked, .. } = *self;
        let records = Records::open(&data.input, description, asked)?;
        let Framing { organization, encoding, header, .. } = records.framing;
        let mut found = String::new();
        if asked.encoding.is_none() && encoding != Encoding::Ascii {
            found += &format!(" --encoding {}", name(encoding));
        }
        let assumed = self.implied_framing().ok();
        if assumed.is_none_or(|other| (other.organization, other.header) != (organization, header))
        {
            found += &format!(" {}", flags(&records.framing, &description.shape));
        }
        records.bar.suspend(|| {
            if !found.is_empty() {
                report::note(&format!("reading {} as with{found}", data.input.display()));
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

    /// What `load` writes.
    fn implied_framing(&self) -> Result<Framing, Failure> {
        let keyed = (!self.data.key.is_empty()).then_some(Organization::Indexed);
        let organization = self.asked.organization.or(keyed).or(self.description.organization);
        self.asked
            .framing(organization.unwrap_or(Organization::Sequential), self.description.shape.size)
    }

    fn reader(&self, framing: &Framing) -> Reader<'_> {
        Reader::new(&self.description.shape, framing)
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
