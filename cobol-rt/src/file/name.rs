//! From the name in ASSIGN to a path, as GnuCOBOL maps it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::{Alphanumeric, Chars};

/// The path for `name`, or `None` if the name is blank.
pub(crate) fn resolve(name: &[u8], variable: impl Fn(&str) -> Option<OsString>) -> Option<PathBuf> {
    let variable = |name: &str| variable(name).filter(|value| !value.is_empty());
    let name = name.split(|&byte| byte == 0).next().map(crate::text::unpadded)?;
    if name.is_empty() {
        return None;
    }
    let is_separator = |byte: &u8| matches!(byte, b'/' | b'\\');
    let mut path = PathBuf::from(if is_separator(&name[0]) { "/" } else { "" });
    let mut parts = name.split(is_separator).enumerate().peekable();
    while let Some((index, part)) = parts.next() {
        let after_dollar = part.strip_prefix(b"$");
        let key = after_dollar.or((index == 0).then_some(part));
        match key.and_then(|key| mapped(key, variable)) {
            Some(value) if index > 0 => {
                path.push(Path::new(&value).strip_prefix("/").unwrap_or(value.as_ref()));
            }
            Some(value) => path.push(value),
            None if part.is_empty() || after_dollar.is_some() && parts.peek().is_some() => {}
            None => path.push(os_string(part)),
        }
    }
    Some(match variable("COB_FILE_PATH") {
        Some(folder) => Path::new(&folder).join(path),
        None => path,
    })
}

/// The same under HP COBOL, where a variable may name another, and the type defaults to `.DAT`.
pub(super) fn resolve_on_openvms(
    name: &[u8],
    variable: impl Fn(&str) -> Option<OsString>,
) -> Option<PathBuf> {
    /// As deep as OpenVMS translates logical names.
    const MOST_TRANSLATIONS: usize = 10;
    let given = name.trim_ascii();
    let mut name = given.to_vec();
    for _ in 0..MOST_TRANSLATIONS {
        let logical = name.strip_suffix(b":").unwrap_or(&name);
        match (
            mapped(logical, &variable).filter(|value| !value.is_empty()),
            &logical.to_ascii_uppercase()[..],
        ) {
            (Some(value), _) => name = value.into_encoded_bytes(),
            (None, b"SYS$INPUT" | b"SYS$COMMAND") => return Some("/dev/stdin".into()),
            (None, b"SYS$OUTPUT") => return Some("/dev/stdout".into()),
            (None, b"SYS$ERROR") => return Some("/dev/stderr".into()),
            (None, _) => break,
        }
    }
    let path = resolve(&name, |name| variable(name).filter(|_| name == "COB_FILE_PATH"))?;
    let typed = path.with_extension("DAT");
    // A path that the environment gives is created just as it is.
    let is_complete =
        path.extension().is_some() || path.exists() || name != given && !typed.exists();
    Some(if is_complete { path } else { typed })
}

/// `VALUE OF ID`, unless it is blank, and else the name in ASSIGN.
pub fn file_name<'a>(
    id: &'a (impl Alphanumeric + ?Sized),
    assigned: &'a (impl Alphanumeric + ?Sized),
) -> &'a Chars {
    if id.is_spaces() { assigned.text() } else { Chars::new(id.as_bytes().trim_ascii()) }
}

fn mapped(key: &[u8], variable: impl Fn(&str) -> Option<OsString>) -> Option<OsString> {
    if matches!(key, [] | [b'0'..=b'9' | b'-' | b'.', ..]) || key.contains(&b'=') {
        return None;
    }
    let key = str::from_utf8(key).ok()?.replace('.', "_");
    ["DD_", "dd_", ""].iter().find_map(|prefix| variable(&format!("{prefix}{key}")))
}

fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).to_owned();
    #[cfg(not(unix))]
    return OsStr::new(&*String::from_utf8_lossy(bytes)).to_owned();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(name: &str, variables: &[(&str, &str)]) -> Option<String> {
        let variable = |name: &str| Some(variables.iter().find(|pair| pair.0 == name)?.1.into());
        Some(resolve(name.as_bytes(), variable)?.to_str()?.to_owned())
    }

    #[test]
    fn names_are_mapped_as_gnucobol_maps_them() {
        let variables = [
            ("DD_A", "first"),
            ("dd_A", "second"),
            ("dd_B", "second"),
            ("B", "third"),
            ("C", "/data"),
            ("DD_a_b", "dotted"),
            ("DD_9A", "never"),
        ];
        for (name, expected) in [
            ("A   ", "first"),
            ("B", "second"),
            ("$C", "/data"),
            ("C/x", "/data/x"),
            ("$C/x", "/data/x"),
            ("sub/$A", "sub/first"),
            ("sub/A", "sub/A"),
            ("/A", "/A"),
            ("sub/$UNSET/x", "sub/x"),
            ("$UNSET", "$UNSET"),
            ("sub\\x", "sub/x"),
            ("a.b", "dotted"),
            ("9A", "9A"),
            ("x\0junk", "x"),
        ] {
            assert_eq!(path(name, &variables).as_deref(), Some(expected), "{name}");
        }
        assert_eq!(path("  ", &variables), None);
    }

    #[test]
    fn the_file_path_holds_relative_names() {
        let variables = [("COB_FILE_PATH", "/data"), ("DD_A", "a.dat")];
        assert_eq!(path("A", &variables).unwrap(), "/data/a.dat");
        assert_eq!(path("/b.dat", &variables).unwrap(), "/b.dat");
    }
}
