//! The command line, as clap reads it. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};

use super::data;
use super::diff::Diff;
use super::failure::Failure;
use super::verify::Verify;
use crate::inputs::Inputs;
use crate::options::{Bounds, Dialect, Format, Options};
use crate::source::SourceEncoding;

const EXAMPLES: &str = "\
Examples:
  cobol2rs run payroll.cob -I copy            Build and run a program
  cobol2rs translate src/ -o app              Write a cargo project for a folder of programs
  cobol2rs build main.cob tax.cob -o payroll --release
  cobol2rs check src/ --dialect ibm           List what stops a translation
  cobol2rs diff payroll.cob                   Show each statement beside its Rust
  cobol2rs verify payroll.cob                 Compare a run with GnuCOBOL's
  cobol2rs data dump account.cpy ACCOUNTS.PS  Print a data file as JSON Lines

Exit status: 0 success, 1 faulty COBOL or a difference found, 2 wrong usage.";

const TRANSLATE: &str = "\
Examples:
  cobol2rs translate src/ -I copy -o app      A library, and a binary for each main program
  cobol2rs translate account.cpy -o records   Record types for a copybook";

const DIFF: &str = "\
Examples:
  cobol2rs diff payroll.cob                   Each statement beside its Rust
  cobol2rs diff payroll.cob --html pay.html   The same, as a page
  cobol2rs diff old.cob new.cob               How the Rust changes
  cobol2rs diff app/ src/                     A committed translation against a fresh one

With two translations, the exit status is 1 if they differ. COLUMNS sets the width.";

const VERIFY: &str = "\
Examples:
  cobol2rs verify payroll.cob < answers.txt
  cobol2rs verify main.cob tax.cob --input testdata/ -- 2024-06

Each run gets its own copy of the input. The exit status is 1 if they differ, or if either fails.";

const COMPLETIONS: &str = "\
Examples:
  cobol2rs completions bash > ~/.local/share/bash-completion/completions/cobol2rs
  cobol2rs completions fish > ~/.config/fish/completions/cobol2rs.fish";

/// Translates COBOL into readable, fast Rust.
#[derive(Parser)]
#[command(name = "cobol2rs", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a cargo project that builds with plain `cargo build`
    #[command(after_help = TRANSLATE)]
    Translate {
        #[command(flatten)]
        input: Input,
        /// The project's folder
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// Overwrite files that have been edited since they were generated
        #[arg(long)]
        force: bool,
    },
    /// Translate and compile to an executable
    #[command(after_help = "Example:\n  cobol2rs build main.cob tax.cob -o payroll --release")]
    Build {
        #[command(flatten)]
        input: Input,
        /// The executable
        #[arg(short, long, value_name = "EXE")]
        output: PathBuf,
        /// Optimise: slower to build, much faster to run
        #[arg(long)]
        release: bool,
    },
    /// Build and run, and exit with the program's status
    #[command(after_help = "Example:\n  cobol2rs run payroll.cob -- 2024-06")]
    Run {
        #[command(flatten)]
        input: Input,
        /// Optimise: slower to build, much faster to run
        #[arg(long)]
        release: bool,
        /// The program's own arguments
        #[arg(last = true, value_name = "ARG")]
        arguments: Vec<OsString>,
    },
    /// Report errors and warnings, and write nothing
    #[command(after_help = "Example:\n  cobol2rs check src/ -I copy --json")]
    Check {
        #[command(flatten)]
        input: Input,
        /// Print the diagnostics as a JSON array on standard output
        #[arg(long)]
        json: bool,
    },
    /// Show COBOL beside its Rust, or two translations side by side
    #[command(after_help = DIFF)]
    Diff(Diff),
    /// Run under GnuCOBOL and as Rust, and compare output, files and exit status
    #[command(after_help = VERIFY)]
    Verify(Verify),
    /// Show the offset, size and picture of each item of a copybook
    #[command(after_help = "Example:\n  cobol2rs layout account.cpy --dialect ibm")]
    Layout {
        /// A copybook, or a program
        copybook: PathBuf,
        /// Print the records as a JSON array
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Dump, load, convert or check a data file
    #[command(subcommand)]
    Data(Box<data::Command>),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Input {
    /// Programs, copybooks, or folders of them; the first program is the main one
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
#[command(next_display_order = 100)]
pub struct Source {
    /// A folder of copybooks; the program's own folder is always searched
    #[arg(short = 'I', value_name = "DIR")]
    pub copy_folders: Vec<PathBuf>,
    /// Whose rules apply where compilers disagree
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    dialect: Dialect,
    /// The reference format of the source
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    /// The columns from one tab stop to the next in the source [default: 8]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=i64::from(Options::MAX_TAB_WIDTH)))]
    tab_width: Option<u8>,
    /// The encoding of source that is not Unicode, such as shift_jis or ebcdic-273
    #[arg(long, value_name = "NAME")]
    source_encoding: Option<SourceEncoding>,
    /// Compile debugging lines even without WITH DEBUGGING MODE
    #[arg(long)]
    debugging_lines: bool,
    /// Follow the Report Writer's OSVS rules
    #[arg(long)]
    osvs: bool,
    /// Start each page of a report with a form feed, instead of padding the one before
    #[arg(long)]
    form_feeds: bool,
    /// Compare and sort in EBCDIC order, as on a mainframe
    #[arg(long)]
    ebcdic_order: bool,
    /// How far a subscript or a reference modification may reach
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    bounds: Bounds,
}

impl Input {
    pub fn read(&self) -> Result<Inputs, Failure> {
        self.source.read(&self.files)
    }
}

impl Source {
    pub fn read(&self, files: &[PathBuf]) -> Result<Inputs, Failure> {
        Inputs::read(files, &self.copy_folders, self.options()).map_err(Failure::Usage)
    }

    pub fn options(&self) -> Options {
        Options {
            dialect: self.dialect,
            format: self.format,
            tab_width: self.tab_width,
            source_encoding: self.source_encoding,
            debugging_lines: self.debugging_lines,
            osvs: self.osvs,
            form_feeds: self.form_feeds,
            ebcdic_order: self.ebcdic_order,
            bounds: self.bounds,
            is_lenient: false,
        }
    }
}
