//! The command line of `cobol2rs data`. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::builder::RangedI64ValueParser;
use clap::{Args, Subcommand};

use super::blocks::USUAL_BLOCK_SIZE;
use super::encoding::Encoding;
use super::header::RecordHeader;
use super::records::Organization;
use super::shape::Rule;
use crate::cli::arguments::Source;

const DUMP: &str = "\
Examples:
  cobol2rs data dump account.cpy accounts.dat -o accounts.jsonl
  cobol2rs data dump account.cpy ACCOUNTS.VB --record-header 00LL --file-header 100
  cobol2rs data dump account.cpy accounts.idx --key ACCOUNT-NO
  cobol2rs data dump billing.cob accounts.idx --file ACCOUNT-FILE";

const LOAD: &str = "\
Examples:
  cobol2rs data load account.cpy accounts.jsonl -o accounts.dat --encoding ebcdic
  cobol2rs data load account.cpy accounts.jsonl -o accounts.idx --key ACCOUNT-NO";

const CONVERT: &str = "\
Examples:
  cobol2rs data convert account.cpy ACCOUNTS.PS -o accounts.dat --dialect ibm
  cobol2rs data convert account.cpy ACCOUNTS.PS -o accounts.idx --to-organization indexed --key ACCOUNT-NO";

const CHECK: &str = "\
Examples:
  cobol2rs data check accounts.idx
  cobol2rs data check accounts.idx --save sound.idx
  cobol2rs data check account.cpy accounts.dat";

#[derive(Subcommand)]
pub enum Command {
    /// Print a data file as JSON Lines, a record on each
    #[command(after_help = DUMP)]
    Dump {
        #[command(flatten)]
        data: Data,
        /// Write to this file, and not to standard output
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Also print blocks, deleted records, and the file's header and trailer, for `load`
        #[arg(long)]
        keep_framing: bool,
    },
    /// Write a data file from JSON Lines; the records that `dump` printed come back byte for byte
    #[command(after_help = LOAD)]
    Load {
        #[command(flatten)]
        data: Data,
        /// The data file
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
    },
    /// Change a data file's encoding or organization, keeping the value of every field
    #[command(after_help = CONVERT)]
    Convert {
        #[command(flatten)]
        data: Data,
        /// The new data file
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// The new encoding
        #[arg(long, value_enum, value_name = "ENCODING", ignore_case = true)]
        #[arg(default_value = "ascii", hide_possible_values = true)]
        to: Encoding,
        /// The new organization [default: the same]
        #[arg(long, value_enum, value_name = "ORGANIZATION", ignore_case = true)]
        #[arg(hide_possible_values = true)]
        to_organization: Option<Organization>,
    },
    /// Verify a data file, and save what is sound; an indexed file needs no copybook
    #[command(after_help = CHECK, allow_missing_positional = true)]
    #[command(mut_arg("copybook", |copybook| copybook.required(false)))]
    Check {
        #[command(flatten)]
        data: Data,
        #[command(flatten)]
        saving: Saving,
    },
}

#[derive(Args)]
pub struct Saving {
    /// Copy the records that are sound to this file
    #[arg(long, value_name = "OUT")]
    pub save: Option<PathBuf>,
    /// Also copy the records of an indexed file that no checksum proves, and that may be wrong
    #[arg(long, requires = "save")]
    pub unproven: bool,
}

#[derive(Args)]
pub struct Data {
    /// The copybook of the records, or a program that describes the file
    #[arg(index = 1, required = true)]
    pub copybook: Option<PathBuf>,
    /// The file to read, or - for standard input
    #[arg(index = 2, value_name = "FILE")]
    pub input: PathBuf,
    /// The data file's character set [default: detected when reading, ascii when writing]
    #[arg(long, value_enum, ignore_case = true)]
    pub encoding: Option<Encoding>,
    /// How its records lie [default: detected when reading, sequential when writing]
    #[arg(long, value_enum, ignore_case = true)]
    pub organization: Option<Organization>,
    /// The bytes before each record, such as BB00-4 for IBM's descriptor word or 00LL
    #[arg(long, value_name = "PICTURE")]
    pub record_header: Option<RecordHeader>,
    /// The field that holds each record's length, and what to add to it or take from it
    #[arg(long, value_name = "FIELD[+N]", conflicts_with = "record_header")]
    pub length_field: Option<String>,
    /// The largest block to write in a blocked file
    #[arg(long, value_name = "BYTES", default_value_t = USUAL_BLOCK_SIZE, value_parser = bytes(9))]
    pub block_size: u32,
    /// So many bytes at the start of the file are no records
    #[arg(long, value_name = "BYTES", value_parser = bytes(0))]
    pub file_header: Option<u32>,
    /// So many bytes at the end of the file are no records
    #[arg(long, value_name = "BYTES", value_parser = bytes(0))]
    pub file_trailer: Option<u32>,
    /// An OCCURS DEPENDING table takes all its room, so the items after it never move
    #[arg(long)]
    pub padded_tables: bool,
    /// Take the records, organization and keys from this FD of the program
    #[arg(long, value_name = "NAME")]
    pub file: Option<String>,
    /// A level 01 record that the file holds [default: all]
    #[arg(long, value_name = "NAME")]
    pub record: Vec<String>,
    /// The size of the records, if it is more than the copybook describes
    #[arg(long, value_name = "BYTES", value_parser = bytes(1))]
    pub record_size: Option<u32>,
    /// The record type or REDEFINES to use, always or when a field has a value
    #[arg(long, value_name = "NAME[:FIELD=VALUE]")]
    pub view: Vec<Rule>,
    /// The prime key of an indexed file, and then each alternate key; :descending may follow too
    #[arg(long, value_name = "FIELD[:duplicates]")]
    pub key: Vec<String>,
    /// Stop at invalid data, instead of keeping it with a warning
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    pub source: Source,
}

fn bytes(least: i64) -> RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(least..=256 << 20)
}
