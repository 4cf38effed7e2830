//! IBM's CBL and PROCESS lines.

use std::ops::Range;

use crate::options::Dialect;

/// How each option starts that would change a program's results, in all its spellings.
const CHANGING_RESULTS: &str = "APOST AR(E ARITH(E CMPR2 CODEPAGE( CP( CURR( CURRENCY( DATEPROC DEF( DEFINE( \
    DISPSIGN(S DP DS(S INITIAL INTDATE(L INVD NC NOADV NOSSR NOTRUNC NOZWB NUMCHECK \
    NUMPROC(MIG NUMPROC(PFD PARMCHECK PC \
    VLR(C VS(S VSAMOPENFS(S YEARWINDOW YW ZC ZD(M ZD(N ZONECHECK ZONEDATA(M ZONEDATA(N";

/// The options on a CBL or PROCESS line, which may start in any column.
pub(super) fn options(line: &str) -> Option<&str> {
    let text = line.trim_start_matches(|first: char| first.is_ascii_digit()).trim_ascii_start();
    text.strip_prefix(['C', 'c', 'P', 'p'])?;
    let (name, options) = text.split_once([' ', '(', ',']).unwrap_or((text, ""));
    (name.eq_ignore_ascii_case("CBL") || name.eq_ignore_ascii_case("PROCESS")).then_some(options)
}

/// Where those of `options` stand that would change the program's results, and are not obeyed.
pub(super) fn ignored(options: &str, dialect: Dialect) -> impl Iterator<Item = Range<usize>> {
    let mut depth = 0_usize;
    let is_separator = move |byte: &u8| {
        depth = (depth + usize::from(*byte == b'(')).saturating_sub(usize::from(*byte == b')'));
        depth == 0 && matches!(byte, b' ' | b',')
    };
    let mut next = 0;
    let ranges = options.as_bytes().split(is_separator).map(move |option| {
        let start = next;
        next += option.len() + 1;
        start..start + option.len()
    });
    ranges.filter(move |range| is_ignored(&options[range.clone()].to_ascii_uppercase(), dialect))
}

fn is_ignored(option: &str, dialect: Dialect) -> bool {
    let (name, values) = option.split_once('(').unwrap_or((option, ""));
    match (name, dialect) {
        ("TRUNC", Dialect::Ibm) => false,
        ("TRUNC", Dialect::Hp) => values.starts_with("STD"),
        ("TRUNC", Dialect::GnuCobol) => !values.starts_with("STD"),
        ("CODEPAGE" | "CP", _) if ["37)", "037)", "1140)", "01140)"].contains(&values) => false,
        // Ranges are always checked, and one that is passed always ends the run.
        ("SSRANGE" | "SSR", _) => values.split([',', ')']).any(|it| matches!(it, "MSG" | "ZLEN")),
        // A short name is whole, lest it be found in a card's tag.
        _ => CHANGING_RESULTS.split(' ').any(|start| match start.len() {
            2 => name == start,
            _ => option.starts_with(start),
        }),
    }
}
