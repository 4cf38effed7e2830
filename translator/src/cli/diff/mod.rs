//! `cobol2rs diff`: COBOL beside its Rust, or two translations beside each other.
//!
//! `beside` and `changes` each make panels of rows, and `terminal` and `html` draw them.

mod beside;
mod changes;
mod highlight;
mod html;
mod terminal;

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use clap::Args;

use super::arguments::Source;
use super::failure::{Context, Failure};
use super::output::{self, Output};
use super::translation;
use crate::visible::is_steering;
use highlight::Language;

#[derive(Args)]
pub struct Diff {
    /// A COBOL file or folder. With NEW, it may also be a translated project
    #[arg(value_name = "FILE|OLD")]
    old: PathBuf,
    /// A second COBOL file, folder or translated project, to compare with the first
    new: Option<PathBuf>,
    /// Write one self-contained page, instead of printing
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

/// One Rust module, and what stands beside it.
struct Panel {
    titles: [String; 2],
    rows: Vec<Row>,
}

#[derive(Default)]
struct Row {
    /// A row with neither stands for lines that are left out.
    sides: [Option<ShownLine>; 2],
    is_changed: bool,
    /// What starts here, for the list of places to jump to.
    landmark: Option<(Landmark, String)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Landmark {
    Record,
    Paragraph,
    Change,
}

struct ShownLine {
    /// From 1. A remark has 0.
    number: usize,
    /// With no tabs, and no character that [steers](is_steering).
    text: String,
    language: Language,
    /// The bytes of the words that changed.
    marks: Vec<Range<usize>>,
    /// The statements that it is part of, outermost first. Partners share a number.
    links: Vec<usize>,
}

impl ShownLine {
    fn new(number: usize, written: &str, language: Language) -> ShownLine {
        let (mut text, mut column) = (String::new(), 0);
        for character in written.trim_end().chars() {
            let (shown, count) = match character {
                '\t' => (' ', 8 - column % 8),
                _ if is_steering(character) => (char::REPLACEMENT_CHARACTER, 1),
                _ => (character, 1),
            };
            text.extend(std::iter::repeat_n(shown, count));
            column += count;
        }
        ShownLine { number, text, language, marks: Vec::new(), links: Vec::new() }
    }
}

pub fn diff(Diff { old, new, html, source }: &Diff) -> Result<(), Failure> {
    let (title, panels) = match new {
        None if changes::is_project(old) => {
            let message = "is a translated project; name the COBOL or project to compare it with";
            return Err(Failure::Usage(format!("{} {message}", old.display())));
        }
        None => {
            let inputs = source.read(std::slice::from_ref(old))?;
            let (analysis, rust) = translation(&inputs)?;
            html.iter().try_for_each(|html| output::spare(html, &inputs, &[]))?;
            (
                format!("{} in Rust", old.display()),
                beside::panels(&inputs, &analysis.programs, &rust),
            )
        }
        Some(new) => {
            let [before, after] =
                [old, new].map(|path| changes::Version::read(path, source, html.as_deref()));
            let context = if html.is_some() { 10 } else { 3 };
            (
                format!("{} against {}", old.display(), new.display()),
                changes::panels(before?, after?, context),
            )
        }
    };
    match html {
        Some(path) => {
            let mut output = Output::create(path)?;
            output.write_all(html::page(&title, &panels).as_bytes()).cannot("write", path)?;
            output.finish()?;
        }
        None => output::print(&terminal::draw(&panels))?,
    }
    if new.is_some() && !panels.is_empty() { Err(Failure::Shown) } else { Ok(()) }
}
