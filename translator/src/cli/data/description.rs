//! What the copybook and the flags say of a data file.

use super::arguments::Data;
use super::indexed::{Indexed, Key, Maker};
use super::records::Organization;
use super::shape::{self, Shape};
use crate::cli::layout::described_records;
use crate::options::{Dialect, Options};
use crate::program::{self, File, ItemId, Program};

pub struct Description {
    pub shape: Shape,
    pub keys: Vec<Key>,
    /// That of the FD, if one was named.
    pub organization: Option<Organization>,
    pub options: Options,
}

impl Description {
    pub fn of_arguments(programs: &[Program], data: &Data) -> Result<Description, String> {
        let options = data.source.options();
        let files = || programs.iter().flat_map(|it| it.files.iter().map(move |file| (it, file)));
        let names = || Vec::from_iter(files().map(|(_, file)| file.name.as_str())).join(", ");
        let file = match (&data.file, files().count()) {
            (Some(name), 0) => return Err(format!("there is no FD, so none is {name}")),
            (Some(name), _) => Some(
                (files().find(|(_, file)| file.name.eq_ignore_ascii_case(name)))
                    .ok_or_else(|| format!("there is no file {name}; the files are {}", names()))?,
            ),
            _ if !data.record.is_empty() => None,
            (None, 0 | 1) => files().next(),
            (None, _) => return Err(format!("name one of its files with --file: {}", names())),
        };
        let program = file.map_or(&programs[0], |(program, _)| program);
        let all = file.map_or_else(|| described_records(program), |(_, file)| file.records.clone());
        let named = |name: &String| match shape::find(program, &all, name)? {
            item if program[item].parent.is_none() => Ok(item),
            _ => Err(format!("{name} is not a level 01 record; name it with --view")),
        };
        let records: Vec<ItemId> = match &data.record[..] {
            [] => all.clone(),
            names => names.iter().map(named).collect::<Result<_, _>>()?,
        };
        let mut shape = Shape::new(program, &records, &data.view)?;
        shape.pads_tables = data.padded_tables;
        let size = data.record_size.map(|size| size as usize);
        match size.or(file.map(|(_, file)| file.max_size.max(shape.size))) {
            _ if shape.size == 0 => return Err("it describes no record".into()),
            Some(size) if size < shape.size => {
                return Err(format!("it describes {} bytes, more than --record-size", shape.size));
            }
            size => shape.size = size.unwrap_or(shape.size),
        }

        let key = |text: &String| {
            let mut words = text.split(':');
            let item = shape::find(program, &records, words.next().unwrap_or_default())?;
            let mut key = Key::of_item(program, item, &options);
            for word in words {
                match &*word.to_ascii_lowercase() {
                    "duplicates" => key.duplicates = true,
                    "descending" => key.descending = true,
                    _ => return Err(format!("--key {text}: add only :duplicates or :descending")),
                }
            }
            Ok(key)
        };
        let mut keys: Vec<Key> = data.key.iter().map(key).collect::<Result<_, _>>()?;
        if let Some((_, file)) = file.filter(|_| keys.is_empty()) {
            keys = keys_of(program, file);
        }
        let organization = file.map(|(_, file)| organization_of(file, &options));
        Ok(Description { shape, keys, organization, options })
    }

    pub fn of_file(program: &Program, file: &File, options: &Options) -> Option<Description> {
        let mut shape = Shape::new(program, &file.records, &[]).ok()?;
        shape.size = shape.size.max(file.max_size);
        let organization = Some(organization_of(file, options));
        Some(Description {
            shape,
            keys: keys_of(program, file),
            organization,
            options: options.clone(),
        })
    }

    /// Whether files with the same records may differ in their bytes.
    pub fn has_several_forms(&self) -> bool {
        matches!(self.organization, Some(Organization::Relative | Organization::Rdw))
    }

    /// The organization in which the programs of `maker` keep the file.
    pub fn organization_for(&self, maker: Maker) -> Option<Organization> {
        match self.organization {
            Some(Organization::Rdw) if maker == Maker::GnuCobol => Some(Organization::Variable),
            organization => organization,
        }
    }

    pub fn indexed(&self) -> Indexed<'_> {
        Indexed { keys: &self.keys, size: self.shape.size, options: &self.options }
    }
}

fn keys_of(program: &Program, file: &File) -> Vec<Key> {
    match &file.organization {
        program::Organization::Indexed { keys } => Key::of_file(program, keys),
        _ => Vec::new(),
    }
}

fn organization_of(file: &File, options: &Options) -> Organization {
    match file.organization {
        program::Organization::LineSequential => Organization::LineSequential,
        program::Organization::Relative { .. } => Organization::Relative,
        program::Organization::Indexed { .. } => Organization::Indexed,
        _ if file.linage.is_some() => Organization::LineSequential,
        _ if !file.is_variable() => Organization::Sequential,
        _ if options.dialect == Dialect::Ibm => Organization::Rdw,
        _ => Organization::Variable,
    }
}
