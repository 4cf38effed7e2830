//! What `check` says of a folder: how much translates, and what blocks the rest.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::inputs::Inputs;
use crate::pipeline::Verdict;
use crate::source::SourceMap;
use crate::visible::visible;

const MOST_CAUSES: usize = 25;
const MOST_EXAMPLES: usize = 3;

pub fn summary(inputs: &Inputs, verdicts: &[Verdict]) -> String {
    let mut blocked: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut passed = 0;
    for (verdict, &file) in verdicts.iter().zip(&inputs.files) {
        let errors = verdict.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        // The parser's own words for EXEC would count each block's language a second time.
        let errors =
            errors.filter(|it| verdict.embedded.is_empty() || !it.message.contains("EXEC "));
        let mut causes: BTreeSet<String> = errors.map(|it| cause(it, &inputs.sources)).collect();
        causes.extend(verdict.embedded.iter().map(|it| format!("EXEC {it} is not supported")));
        passed += usize::from(causes.is_empty());
        let file = inputs.sources.file(file);
        let name = Path::new(&file.name).file_name().unwrap_or_default();
        let name = visible(&name.to_string_lossy()).into_owned();
        causes.into_iter().for_each(|cause| blocked.entry(cause).or_default().push(name.clone()));
    }

    let are_copybooks = verdicts.iter().all(|verdict| verdict.is_copybook);
    let noun = if are_copybooks { "copybook" } else { "program" };
    let (plural, verb) =
        (if verdicts.len() == 1 { "" } else { "s" }, if passed == 1 { "s" } else { "" });
    let mut text = format!("{passed} of {} {noun}{plural} translate{verb}.\n", verdicts.len());
    if !blocked.is_empty() {
        _ = writeln!(text, "\nWhat blocks the rest, by the number of {noun}s:");
    }
    let mut blocked: Vec<_> = blocked.into_iter().collect();
    blocked.sort_by_key(|(_, files)| Reverse(files.len()));
    for (cause, files) in blocked.iter().take(MOST_CAUSES) {
        let more = if files.len() > MOST_EXAMPLES { ", …" } else { "" };
        let examples = files[..files.len().min(MOST_EXAMPLES)].join(", ");
        _ = writeln!(text, "{:6}  {} ({examples}{more})", files.len(), visible(cause));
    }
    if blocked.len() > MOST_CAUSES {
        _ = writeln!(text, "        and {} rarer causes", blocked.len() - MOST_CAUSES);
    }
    text
}

/// The message without the name that it is about, unless that name is what someone must supply.
fn cause(Diagnostic { span, message, .. }: &Diagnostic, sources: &SourceMap) -> String {
    let file = sources.file(span.file);
    let subject = file.text.get(span.start as usize..span.end as usize).unwrap_or_default();
    let is_specific = message.contains("copybook") || message.contains("not supported");
    let is_subject = |word: &str| {
        let word = word.trim_matches(['`', ',', ':']);
        !is_specific && word.eq_ignore_ascii_case(subject) && !word.contains(char::is_lowercase)
    };
    let words = message.split(' ').map(|word| if is_subject(word) { "…" } else { word });
    words.collect::<Vec<_>>().join(" ")
}
