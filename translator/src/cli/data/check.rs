//! `cobol2rs data check`: whether a file is sound, and what can be saved of it.

use std::path::Path;

use cobol_rt::data::{Findings, Survey};

use super::arguments::{Data, Saving};
use super::flags::name;
use super::indexed::{self, Maker};
use super::records::{Content, Organization};
use super::stream::Writer;
use super::{Job, MOST_WARNINGS};
use crate::cli::failure::{Context, Failure};
use crate::cli::output::{self, Output};
use crate::cli::report;
use crate::visible::visible;

/// There is a `job` if there is a copybook.
pub fn check(data: &Data, job: Option<&Job>, saving: &Saving) -> Result<(), Failure> {
    super::stream::open(&data.input)?;
    let has_checksums = match (Maker::of(&data.input), data.organization) {
        (Some(Maker::GnuCobol), _) => false,
        (_, Some(organization)) => organization == Organization::Indexed,
        (maker, None) => maker.is_some(),
    };
    if saving.save.as_deref() == Some(Path::new("-")) {
        return Err(Failure::Usage("--save needs the name of a file".into()));
    }
    match (job, has_checksums) {
        (Some(job), false) => job.check_records(saving.save.as_deref()),
        (None, false) => Err(Failure::Usage(format!(
            "{} is not an indexed file of a translated program; name its copybook before it\n\
             If it is one that has lost its first pages, pass --organization indexed.",
            data.input.display()
        ))),
        (_, true) => {
            let count = check_pages(&data.input, job, saving)?;
            job.map_or_else(
                || say_sound(&data.input, count, Organization::Indexed),
                |job| job.check_records(None),
            )
        }
    }
}

/// Gives the number of records, if the indexed file is sound.
fn check_pages(path: &Path, job: Option<&Job>, saving: &Saving) -> Result<u64, Failure> {
    let described = job.map(|job| job.description.indexed()).filter(|file| !file.keys.is_empty());
    let survey = Survey::new(path, described.map(|file| (file.size, file.runtime_keys())));
    let survey = survey.map_err(|error| indexed::failure(&error).after("cannot read", path))?;
    let findings = &survey.findings;
    for flaw in findings.flaws.iter().take(MOST_WARNINGS) {
        report::error(&format!("{}: {flaw}", path.display()));
    }
    if findings.flaws.len() > MOST_WARNINGS {
        report::error(&format!("and {} more", findings.flaws.len() - MOST_WARNINGS));
    }
    if findings.lacks_keys {
        let help =
            "To save its records, name its program before it, or its copybook and every --key.";
        return Err(Failure::System(format!("the description of the keys is lost\n{help}")));
    }
    if !findings.flaws.is_empty() {
        tell_what_is_left(findings, saving);
    }
    if let Some(target) = &saving.save {
        let output = Output::create(target)?;
        let count = survey.save(indexed::draft(&output)?, saving.unproven);
        let count =
            count.map_err(|error| indexed::failure(&error).after("cannot write", target))?;
        output.finish()?;
        tell_saved(target, count);
        if count > findings.proven {
            let unproven = count - findings.proven;
            report::warn(&format!("{unproven} of them are unproven, and {}", doubt(findings)));
        }
    }
    if findings.flaws.is_empty() { Ok(findings.proven) } else { Err(Failure::Shown) }
}

fn tell_what_is_left(findings: &Findings, saving: &Saving) {
    let Findings { proven, unproven, .. } = findings;
    let total = findings.expected.map(|count| format!(" of {count}")).unwrap_or_default();
    let help = if saving.save.is_none() && *proven > 0 { "; --save OUT copies them" } else { "" };
    report::note(&format!("{proven}{total} records are sound{help}"));
    if *unproven > 0 && !saving.unproven {
        report::note(&format!(
            "{unproven} more were found that no checksum proves, and {}; --save OUT --unproven copies \
             them too",
            doubt(findings)
        ));
    }
}

fn doubt(findings: &Findings) -> &'static str {
    match findings.knows_vacant_pages {
        true => "may be damaged",
        false => "may be damaged, out of date or deleted",
    }
}

fn tell_saved(path: &Path, count: u64) {
    report::note(&format!("saved {} in {}", records(count), path.display()));
}

fn say_sound(path: &Path, count: u64, organization: Organization) -> Result<(), Failure> {
    let line = format!("{} is sound: {}, {}", path.display(), name(organization), records(count));
    output::print(&format!("{}\n", visible(&line)))
}

fn records(count: u64) -> String {
    format!("{count} record{}", if count == 1 { "" } else { "s" })
}

impl Job<'_> {
    /// Checks the framing and every field. What is saved is the records before the framing breaks.
    fn check_records(&self, save: Option<&Path>) -> Result<(), Failure> {
        let mut records = self.records()?;
        let framing = records.framing;
        let create =
            |path| Writer::create(path, framing, self.description).map(|writer| (path, writer));
        let mut saved = save.map(create).transpose()?;
        let reader = self.reader(&framing);
        let mut faults = self.faults(&records.bar);
        let mut count = 0;
        let ending = loop {
            match records.advance_to_any() {
                Ok(true) if records.record.content == Content::Data => {
                    count += 1;
                    faults.note(&reader.read(&records.record.bytes), records.record.number)?;
                }
                Ok(true) => {}
                ending => break ending,
            }
            if let Some((path, writer)) = &mut saved {
                writer.write(&records.record).cannot("write", path)?;
            }
        };
        let is_valid = faults.count == 0;
        faults.finish();
        if let Some((path, writer)) = saved {
            writer.finish()?;
            tell_saved(path, count);
        }
        ending?;
        if !is_valid {
            return Err(Failure::System(format!(
                "{} holds invalid data",
                self.data.input.display()
            )));
        }
        say_sound(&self.data.input, count, framing.organization)
    }
}
