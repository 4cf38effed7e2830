//! A framing as flags give it, and as flags would.

use std::path::Path;

use clap::ValueEnum;

use super::arguments::Data;
use super::blocks::USUAL_BLOCK_SIZE;
use super::encoding::Encoding;
use super::header::{RecordHeader, with_addend};
use super::records::{Framing, Organization};
use super::shape::{LengthField, Shape};
use crate::cli::failure::Failure;

/// What is known of a file's framing before it is read.
#[derive(Default)]
pub struct Asked {
    pub organization: Option<Organization>,
    pub encoding: Option<Encoding>,
    pub header: Option<RecordHeader>,
    /// The file is in one of the forms that programs write.
    pub is_of_program: bool,
    length_field: Option<LengthField>,
    block_size: usize,
    file_header: usize,
    file_trailer: usize,
}

impl Asked {
    pub fn of_arguments(data: &Data, shape: &Shape) -> Result<Asked, Failure> {
        let length_field = data.length_field.as_ref().map(|text| shape.length_field(text));
        let length_field = length_field.transpose().map_err(Failure::Usage)?;
        let implied = (data.record_header.map(|_| Organization::Variable))
            .or(length_field.map(|_| Organization::ByType));
        Ok(Asked {
            organization: data.organization.or(implied),
            encoding: data.encoding,
            header: data.record_header,
            is_of_program: false,
            length_field,
            block_size: data.block_size as usize,
            file_header: data.file_header.unwrap_or(0) as usize,
            file_trailer: data.file_trailer.unwrap_or(0) as usize,
        })
    }

    pub fn of_program(organization: Option<Organization>) -> Asked {
        let encoding = Some(Encoding::Ascii);
        Asked {
            organization,
            encoding,
            is_of_program: true,
            block_size: USUAL_BLOCK_SIZE as usize,
            ..Asked::default()
        }
    }

    /// `size` is of the largest record.
    pub fn framing(&self, organization: Organization, size: usize) -> Result<Framing, Failure> {
        let Asked { length_field, file_header, file_trailer, .. } = *self;
        let is_indexed = organization == Organization::Indexed;
        let is_misplaced = [
            ("--record-header", self.header.is_some() && !organization.has_headers()),
            ("--length-field", length_field.is_some() && organization != Organization::ByType),
            (
                "--file-header",
                file_header > 0 && (is_indexed || organization == Organization::MicroFocus),
            ),
            ("--file-trailer", file_trailer > 0 && is_indexed),
        ];
        if let Some((flag, _)) = is_misplaced.iter().find(|(_, is_misplaced)| *is_misplaced) {
            let organization = name(organization);
            return Err(Failure::Usage(format!(
                "{flag} does not go with --organization {organization}"
            )));
        }
        let own = Framing::new(organization, self.encoding.unwrap_or(Encoding::Ascii), size);
        Ok(Framing {
            header: self.header.unwrap_or(own.header),
            length_field,
            block_size: self.block_size,
            file_header,
            file_trailer,
            ..own
        })
    }
}

/// The flags that give this framing, but for its encoding.
pub fn flags(framing: &Framing, shape: &Shape) -> String {
    let mut flags = format!("--organization {}", name(framing.organization));
    if !framing.has_own_header() {
        flags += &format!(" --record-header {}", framing.header);
    }
    if let Some(LengthField { index, addend }) = framing.length_field {
        flags += &format!(" --length-field {}", with_addend(&shape.fields[index].name, addend));
    }
    for (flag, size) in [("header", framing.file_header), ("trailer", framing.file_trailer)] {
        if size > 0 {
            flags += &format!(" --file-{flag} {size}");
        }
    }
    flags
}

/// Asks the user to choose.
pub fn doubt(path: &Path, framings: &[Framing], shape: &Shape) -> Failure {
    let mut message = format!("the framing of {} is in doubt; pass one of these:", path.display());
    for framing in framings {
        message += &format!("\n  {}", flags(framing, shape));
        // With its header named, the file is not questioned again.
        if framing.organization != Organization::Blocked
            && framing.organization.has_headers()
            && framing.has_own_header()
        {
            message += &format!(" --record-header {}", framing.header);
        }
    }
    Failure::System(message)
}

/// As a flag spells it.
pub fn name(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
