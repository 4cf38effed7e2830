//! What is accepted, and will not do what its author meant.

use hashbrown::HashSet;

use super::Analyzer;
use crate::diagnostic::Diagnostic;
use crate::options::Dialect;
use crate::program::*;
use crate::syntax::{LockPhrase, LockRequest, Others, SpecialName};

/// How the names of vendors' routines start, apart from those that have a `$`.
const VENDORS: &str = "AIBTDLI BPX1 BPX4 CBL_ CBLTDLI CEE DFH DSNA DSNH DSNR DSNT EXTFH EZACIC \
    EZASOKET IGZ ILBO ISPEXEC ISPLINK MQBACK MQCLOSE MQCMIT MQCONN MQDISC MQGET MQINQ MQOPEN MQPUT PC_";

impl Analyzer<'_> {
    pub(super) fn warn_of_unmet_requests(&mut self) {
        self.check_locks();
        for special in &self.syntax.configuration.special_names {
            let SpecialName::Mnemonic { system, .. } = special else { continue };
            if let Some(Ok(2..=12)) = system.text.strip_prefix('C').map(str::parse::<u8>) {
                let message = format!("channel {system} advances to a new page, as C01 does");
                self.warn(system.span, message, "advance by a number of lines instead");
            }
        }
    }

    /// The runtime gives a file to any number of readers or to one writer, and locks no records.
    fn check_locks(&mut self) {
        let phrases = &self.syntax.locks;
        let mut opened = Vec::new();
        if !phrases.is_empty() {
            self.program.each_statement(|statement| {
                if let StatementKind::File(operation, _) = &statement.kind
                    && let FileVerb::Open(mode) = operation.verb
                {
                    opened.push((operation.file, mode));
                }
            });
        }
        let known = |phrase: &'_ LockPhrase| Some((self.file_of(phrase)?, phrase.request));
        let requests: Vec<Option<(FileId, LockRequest)>> = phrases.iter().map(known).collect();
        // What a file's own phrase says of it covers its records too.
        let is_of_file = |(_, request): &&(FileId, LockRequest)| *request != LockRequest::Record;
        let mut covered: HashSet<FileId> =
            requests.iter().flatten().filter(is_of_file).map(|&(file, _)| file).collect();
        for (phrase, &known) in phrases.iter().zip(&requests) {
            let Some((file, request)) = known else { continue };
            let name = &self.program[file].name;
            let unmet = match request {
                LockRequest::Record if covered.insert(file) => Some((
                    format!("the records of {name} are not locked one by one"),
                    "a writer has the whole file: expect another program to be refused at its OPEN",
                )),
                LockRequest::Record => None,
                LockRequest::Open(others, mode) => unmet_sharing(name, others, mode),
                LockRequest::Select(others) => {
                    let has_own_phrase = |mode| {
                        requests.iter().flatten().any(|&(other, request)| {
                            other == file
                                && matches!(request, LockRequest::Open(_, own) if own == mode)
                        })
                    };
                    let modes = opened.iter().filter(|open| open.0 == file).map(|open| open.1);
                    let mut modes = modes.filter(|&mode| !has_own_phrase(mode));
                    modes.find_map(|mode| unmet_sharing(name, others, mode))
                }
            };
            if let Some((message, help)) = unmet {
                self.warn(phrase.span, format!("{} has no effect: {message}", phrase.words), help);
            }
        }
    }

    fn file_of(&self, phrase: &LockPhrase) -> Option<FileId> {
        let name = &phrase.subject.text;
        let is_named = |record: &ItemId| self.program[*record].name.as_ref() == Some(name);
        let mut files = self.program.files.iter();
        files.position(|file| file.name == *name || file.records.iter().any(is_named)).map(FileId)
    }
}

fn unmet_sharing(file: &str, others: Others, mode: OpenMode) -> Option<(String, &'static str)> {
    let in_turn = "run the programs one after the other, or test FILE STATUS and OPEN again";
    Some(match (mode, others) {
        // In the standard too, OPEN OUTPUT shuts all others out.
        (OpenMode::Output, _)
        | (OpenMode::Input, Others::Readers)
        | (OpenMode::InputOutput | OpenMode::Extend, Others::Nobody) => return None,
        (OpenMode::Input, Others::Nobody) => (
            format!("others can read {file} while it is open for INPUT"),
            "open it I-O to have it alone",
        ),
        (OpenMode::Input, Others::Writers) => {
            (format!("nobody can write {file} while it is open for INPUT"), in_turn)
        }
        (OpenMode::InputOutput | OpenMode::Extend, Others::Readers | Others::Writers) => {
            (format!("nobody else can open {file} while it is open for writing"), in_turn)
        }
    })
}

/// Each program's first CALL of each name that will fail. `unread` are the names in files that have
/// errors. Unless the programs are `all` that there are, only a vendor's routine is known to fail.
pub fn failing_calls(programs: &[Program], unread: &[String], are_all: bool) -> Vec<Diagnostic> {
    let is_hp = programs.iter().any(|program| program.dialect == Dialect::Hp);
    let linked = |name: &str| match name.trim().to_ascii_uppercase() {
        name if is_hp => name.replace('-', "_"),
        name => name,
    };
    let entries = programs.iter().flat_map(|program| &program.entries);
    let names = programs.iter().map(|program| &program.name).chain(unread);
    let names = names.chain(entries.filter_map(|entry| entry.name.as_ref()));
    let provided: HashSet<String> = names.map(|name| linked(name)).collect();
    let contained = programs.iter().filter(|program| program.parent.is_some());
    let contained: HashSet<String> = contained.map(|program| linked(&program.name)).collect();

    let mut warnings = Vec::new();
    for program in programs {
        let absent =
            program.entry_pointers.iter().filter(|entry| !provided.contains(&linked(&entry.name)));
        warnings.extend(absent.map(|EntryPointer { name, span, .. }| {
            let message = format!("{name} is not among the programs, so this pointer is NULL");
            Diagnostic::warning(*span, message, "add a program of that name")
        }));
        let is_out_of_reach = |key: &str| {
            let mut named = programs.iter().filter(|callee| linked(&callee.name) == key).peekable();
            named.peek().is_some() && named.all(|callee| !may_call(programs, program, callee))
        };
        let mut told = HashSet::new();
        program.each_statement(|statement| {
            let StatementKind::Action(Action::Call(call), _) = &statement.kind else { return };
            let is_entry = call.routine == Some(&support::SET_TO_ENTRY);
            let named =
                if is_entry { call.arguments[0].value() } else { Some(call.program.clone()) };
            let Some(Expr::Text(literal)) = &named else { return };
            let name = String::from_utf8_lossy(literal.bytes.trim_ascii());
            let key = linked(&name);
            let own = "add a program of that name, or register a Rust function under it";
            let (message, help) = match literal.bytes[..] {
                _ if contained.contains(&key) && is_out_of_reach(&key) => (
                    format!("{name} is contained in another program, and out of reach"),
                    "make it COMMON, or move it out of that program",
                ),
                _ if provided.contains(&key) || key.is_empty() => return,
                _ if key == "LIB$SPAWN" => (
                    "LIB$SPAWN always fails, since there is no DCL".into(),
                    "CALL \"SYSTEM\" instead",
                ),
                _ if call.routine.is_some() || Routine::named(key.as_bytes()).is_some() => return,
                [number @ 0x80..=0xFF] => {
                    (format!("the routine X\"{number:02X}\" is not built in"), own)
                }
                _ if is_vendors(&name) => (format!("the routine {name} is not built in"), own),
                _ if are_all => (format!("{name} is called, but is not among the programs"), own),
                _ => return,
            };
            if told.insert(key) {
                warnings.push(Diagnostic::warning(statement.span, message, help));
            }
        });
    }
    warnings
}

fn may_call(programs: &[Program], caller: &Program, callee: &Program) -> bool {
    let Some(parent) = &callee.parent else { return true };
    let outer =
        |inner: &&String| programs.iter().find(|each| each.name == **inner)?.parent.as_ref();
    let mut around = std::iter::successors(caller.parent.as_ref(), outer).take(programs.len());
    [parent, &callee.name].contains(&&caller.name)
        || callee.is_common && around.any(|name| name == parent)
}

fn is_vendors(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    name.contains('$') || VENDORS.split(' ').any(|start| name.starts_with(start))
}
