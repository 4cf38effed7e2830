//! Routines on whole files and on folders.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use super::reach;
use crate::{Alphanumeric, Counter, RunUnit, Storage};

pub(super) const NOT_FOUND: i64 = 35;
const FAILED: i64 = 128;

/// A file's name is looked up in the environment, as one in ASSIGN is.
pub(super) fn mapped(unit: &RunUnit, name: &[u8]) -> PathBuf {
    crate::file::name::resolve(&unquoted(name), |variable| unit.variable(variable))
        .unwrap_or_default()
}

/// The same, for a file that the next COMMIT is to sync.
pub(super) fn to_change(unit: &RunUnit, name: &[u8]) -> PathBuf {
    let path = mapped(unit, name);
    unit.outputs().writers.note_change(&*path);
    path
}

fn path(name: &(impl Alphanumeric + ?Sized)) -> PathBuf {
    crate::unit::os_string(&unquoted(name.as_bytes())).into()
}

fn unquoted(name: &[u8]) -> Vec<u8> {
    name.iter().copied().filter(|&byte| byte != b'"').collect()
}

fn status(outcome: io::Result<()>) -> i64 {
    outcome.map_or(FAILED, |()| 0)
}

/// `CBL_DELETE_FILE`, `C$DELETE`
pub fn delete_file(unit: &RunUnit, name: &(impl Alphanumeric + ?Sized)) -> i64 {
    status(fs::remove_file(mapped(unit, name.as_bytes())))
}

/// `CBL_RENAME_FILE`
pub fn rename_file(
    unit: &RunUnit,
    old: &(impl Alphanumeric + ?Sized),
    new: &(impl Alphanumeric + ?Sized),
) -> i64 {
    status(fs::rename(mapped(unit, old.as_bytes()), to_change(unit, new.as_bytes())))
}

/// `CBL_COPY_FILE`, which gives -1 if it fails.
pub fn copy_file(
    unit: &RunUnit,
    from: &(impl Alphanumeric + ?Sized),
    to: &(impl Alphanumeric + ?Sized),
) -> i64 {
    copy_contents(&mapped(unit, from.as_bytes()), &to_change(unit, to.as_bytes()))
        .map_or(-1, |()| 0)
}

/// `C$COPY`, which gives 128 if it fails.
pub fn copy(
    unit: &RunUnit,
    from: &(impl Alphanumeric + ?Sized),
    to: &(impl Alphanumeric + ?Sized),
) -> i64 {
    status(copy_contents(&mapped(unit, from.as_bytes()), &to_change(unit, to.as_bytes())))
}

fn copy_contents(from: &Path, to: &Path) -> io::Result<()> {
    let mut source = fs::File::open(from)?;
    // Creating the copy would empty the original.
    if source.metadata()?.is_dir() || to.canonicalize().ok() == Some(from.canonicalize()?) {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    io::copy(&mut source, &mut fs::File::create(to)?).map(drop)
}

/// `CBL_CREATE_DIR`, `C$MAKEDIR`
pub fn create_dir(name: &(impl Alphanumeric + ?Sized)) -> i64 {
    let builder = &mut fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(builder, 0o770);
    status(builder.create(path(name)))
}

/// `CBL_DELETE_DIR`
pub fn delete_dir(name: &(impl Alphanumeric + ?Sized)) -> i64 {
    status(fs::remove_dir(path(name)))
}

/// `CBL_CHANGE_DIR`, and `C$CHDIR` with its `result`. The folder is that of the whole process.
pub fn change_dir(name: &(impl Alphanumeric + ?Sized), result: Option<&mut dyn Counter>) -> i64 {
    let status = status(env::set_current_dir(path(name)));
    if let Some(result) = result {
        result.set_count(status);
    }
    status
}

/// `CBL_GET_CURRENT_DIR`. A name with a space in it is quoted.
#[track_caller]
pub fn get_current_dir(flags: i64, length: i64, name: &mut (impl Storage + ?Sized)) -> i64 {
    if length < 1 {
        return FAILED;
    } else if flags != 0 {
        return FAILED + 1;
    }
    let name = name.as_bytes_mut();
    let length = reach("CBL_GET_CURRENT_DIR", length, name.len());
    name[..length].fill(b' ');
    let Ok(folder) = env::current_dir() else { return FAILED };
    let mut folder = folder.into_os_string().into_encoded_bytes();
    if folder.contains(&b' ') {
        folder = [b"\"", &folder[..], b"\""].concat();
    }
    if folder.len() > length {
        return FAILED;
    }
    name[..folder.len()].copy_from_slice(&folder);
    0
}

/// `CBL_CHECK_FILE_EXIST`. In binary, `details` gets the size (8 bytes), then the day, month,
/// year (2 bytes), hour, minute and second of the last change, and a zero.
#[cfg(feature = "clock")]
#[track_caller]
pub fn check_file_exist(
    unit: &RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    details: &mut (impl Storage + ?Sized),
) -> i64 {
    describe(
        "CBL_CHECK_FILE_EXIST",
        &mapped(unit, name.as_bytes()),
        details.as_bytes_mut(),
        |date, time| {
            let [high, low] = ((date / 10_000) as u16).to_be_bytes();
            let pair = |number: i64, unit: i64| (number / unit % 100) as u8;
            let [hour, minute, second] = [1_000_000, 10_000, 100].map(|unit| pair(time, unit));
            [pair(date, 1), pair(date, 100), high, low, hour, minute, second, 0]
        },
    )
}

/// `C$FILEINFO`. In binary, `details` gets the size (8 bytes), then `YYYYMMDD` and `hhmmss00` of
/// the last change (4 bytes each).
#[cfg(feature = "clock")]
#[track_caller]
pub fn file_info(
    name: &(impl Alphanumeric + ?Sized),
    details: &mut (impl Storage + ?Sized),
) -> i64 {
    describe("C$FILEINFO", &path(name), details.as_bytes_mut(), |date, time| {
        (date << 32 | (time - time % 100)).to_be_bytes()
    })
}

#[cfg(feature = "clock")]
#[track_caller]
fn describe(routine: &str, path: &Path, details: &mut [u8], stamp: fn(i64, i64) -> [u8; 8]) -> i64 {
    reach(routine, 16, details.len());
    let Ok(metadata) = path.metadata() else { return NOT_FOUND };
    let changed = metadata.modified().ok().and_then(|time| time.try_into().ok());
    let changed = changed.map(|time| crate::function::calendar::Moment::of(&time, None));
    details[..8].copy_from_slice(&metadata.len().to_be_bytes());
    details[8..16].copy_from_slice(
        &changed.map_or([0; 8], |moment| stamp(moment.date.yyyymmdd(), moment.hhmmsscc())),
    );
    0
}
