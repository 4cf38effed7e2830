//! `LIB$FIND_FILE`, on this system's folders.

use std::fs;
use std::path::{Path, PathBuf};

use super::condition::*;
use super::deliver;
use crate::unit::os_string;
use crate::{Alphanumeric, Chars, Counter, RunUnit, Storage};

/// The files that a specification matched when it was first given.
pub struct Search {
    specification: Vec<u8>,
    /// The last comes first.
    files: Vec<PathBuf>,
}

/// `device:[folder.folder]name.type;version`, or `folder/name.type`.
#[derive(Default)]
struct Specification<'a> {
    device: Option<&'a [u8]>,
    folder: Option<&'a [u8]>,
    name: Option<&'a [u8]>,
    kind: Option<&'a [u8]>,
}

impl<'a> Specification<'a> {
    fn new(text: &'a [u8]) -> Self {
        let mut rest = text.trim_ascii().split(|&byte| byte == b';').next().unwrap_or_default();
        let mut take_through = |marks: &[u8]| {
            let end = rest.iter().rposition(|byte| marks.contains(byte))?;
            rest.split_off(..=end)
        };
        let device = take_through(b":").map(|device| &device[..device.len() - 1]);
        let folder = take_through(b"]/");
        let (name, kind) = name_and_type(rest);
        Self { device, folder, name: Some(name).filter(|name| !name.is_empty()), kind }
    }

    fn or(self, default: Self) -> Self {
        let is_placed = self.device.is_some() || self.folder.is_some();
        Self {
            device: self.device.or(default.device),
            folder: if is_placed { self.folder } else { default.folder },
            name: self.name.or(default.name),
            kind: self.kind.or(default.kind),
        }
    }

    fn folder(&self, unit: &RunUnit) -> Option<PathBuf> {
        let mut path = match self.device {
            Some(device) if !device.eq_ignore_ascii_case(b"SYS$DISK") => {
                let capitals = device.to_ascii_uppercase();
                let folder =
                    unit.environment(&capitals[..]).or_else(|| unit.environment(device))?;
                os_string(folder.as_bytes()).into()
            }
            _ => PathBuf::from(unit.variable("COB_FILE_PATH").unwrap_or_default()),
        };
        let folder = self.folder.unwrap_or_default();
        let [b'[', names @ .., b']'] = folder else { return Some(path.join(os_string(folder))) };
        for name in names.split(|&byte| byte == b'.') {
            match name {
                b"" | b"000000" => {}
                b"-" => path.push(".."),
                _ => {
                    path = entries(&path)?.into_iter().find(|entry| {
                        entry.is_dir() && file_name(entry).eq_ignore_ascii_case(name)
                    })?
                }
            }
        }
        Some(path)
    }

    fn matches(&self, file: &Path) -> bool {
        let (name, kind) = name_and_type(file_name(file));
        is_match(self.name.unwrap_or_default(), name)
            && is_match(self.kind.unwrap_or_default(), kind.unwrap_or_default())
    }
}

fn name_and_type(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    match text.iter().rposition(|&byte| byte == b'.') {
        Some(dot) => (&text[..dot], Some(&text[dot + 1..])),
        None => (text, None),
    }
}

fn file_name(path: &Path) -> &[u8] {
    path.file_name().unwrap_or_default().as_encoded_bytes()
}

fn entries(folder: &Path) -> Option<Vec<PathBuf>> {
    let listing = fs::read_dir(Path::new(".").join(folder)).ok()?;
    let mut paths: Vec<_> = listing.flatten().map(|entry| folder.join(entry.file_name())).collect();
    paths.sort_by_cached_key(|path| (file_name(path).to_ascii_uppercase(), path.clone()));
    Some(paths)
}

/// `*` is any text, and `%` or `?` any character. Case does not matter.
fn is_match(pattern: &[u8], text: &[u8]) -> bool {
    // Whether the pattern so far matches each start of the text.
    let mut matched = vec![false; text.len() + 1];
    matched[0] = true;
    for symbol in pattern {
        if *symbol == b'*' {
            let first = matched.iter().position(|&is| is).unwrap_or(matched.len());
            matched[first..].fill(true);
            continue;
        }
        for (at, byte) in text.iter().enumerate().rev() {
            matched[at + 1] =
                matched[at] && (b"%?".contains(symbol) || symbol.eq_ignore_ascii_case(byte));
        }
        matched[0] = false;
    }
    matched[text.len()]
}

/// `LIB$FIND_FILE`: the path of the next file that matches. `default` and then `related` supply the
/// parts that `specification` leaves out. `context` starts as zero.
pub fn lib_find_file(
    unit: &mut RunUnit,
    specification: &(impl Alphanumeric + ?Sized),
    found: &mut (impl Storage + ?Sized),
    context: &mut dyn Counter,
    default: Option<&Chars>,
    related: Option<&Chars>,
) -> i64 {
    let specification = specification.as_bytes();
    let search = unit.openvms.searches.get(&context.count());
    if search.is_none_or(|search| search.specification != specification) {
        lib_find_file_end(unit, context);
        let defaults = [default, related].into_iter().flatten();
        let defaults = defaults.map(|text| Specification::new(text.as_bytes()));
        let wanted = defaults.fold(Specification::new(specification), Specification::or);
        let Some(mut files) = wanted.folder(unit).as_deref().and_then(entries) else {
            return FOLDER_NOT_FOUND;
        };
        files.retain(|file| wanted.matches(file) && !file.is_dir());
        if files.is_empty() {
            return FILE_NOT_FOUND;
        }
        files.reverse();
        context.set_count(unit.openvms.new_handle());
        let search = Search { specification: specification.to_vec(), files };
        unit.openvms.searches.insert(context.count(), search);
    }
    let search = unit.openvms.searches.get_mut(&context.count());
    let Some(file) = search.and_then(|search| search.files.pop()) else { return NO_MORE_FILES };
    deliver(file.as_os_str().as_encoded_bytes(), found.as_bytes_mut(), None);
    RMS_NORMAL
}

/// `LIB$FIND_FILE_END`
pub fn lib_find_file_end(unit: &mut RunUnit, context: &mut dyn Counter) -> i64 {
    unit.openvms.searches.remove(&context.count());
    context.set_count(0);
    NORMAL
}
