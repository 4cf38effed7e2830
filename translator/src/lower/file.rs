//! What follows a file operation: its phrases, its USE procedure, or a fault. SORT is made of
//! such operations.

use super::node::*;
use super::statement::Statements;
use crate::program::*;

impl Statements<'_> {
    pub fn file(&mut self, operation: &FileOperation, handlers: &Handlers) -> Nodes {
        let on = handlers.on.as_ref().map(|block| self.block(block));
        let not_on = self.optional_block(&handlers.not_on);
        self.operation(operation, on, not_on)
    }

    fn operation(&mut self, operation: &FileOperation, on: Option<Nodes>, not_on: Nodes) -> Nodes {
        let file = &self.program[operation.file];
        let phrase = phrase_of(file, &operation.verb);
        let mut success = not_on;
        let on = on.or_else(|| (phrase == Phrase::EndOfPage && !success.is_empty()).then(Vec::new));
        if has_results(file, &operation.verb) {
            success.insert(0, Node::FileResults(operation.clone()));
        }
        let failure = self.failure(operation);
        let file_node = |status| Node::File(operation.clone(), status);
        if failure == [Node::FileFault]
            && file.registers.is_empty()
            && !self.program.notes_exceptions
        {
            return match on {
                None => [vec![file_node(StatusUse::Fatal)], success].concat(),
                Some(then) => {
                    vec![Node::If {
                        test: Test::File(operation.clone(), phrase),
                        then,
                        otherwise: success,
                    }]
                }
            };
        }
        let mut may_fault = false;
        each_node(&failure, &mut |node| may_fault |= *node == Node::FileFault);
        let has_code = |nodes: &Nodes| last_code(nodes).is_some();
        if !has_code(&failure) && !has_code(&success) && !on.as_ref().is_some_and(has_code) {
            return [vec![file_node(StatusUse::Stored)], on.unwrap_or_default(), success].concat();
        }
        let mut outcome = match has_code(&success) || has_code(&failure) {
            true => vec![Node::If {
                test: Test::Status(Phrase::Success),
                then: success,
                otherwise: failure,
            }],
            false => success,
        };
        if let Some(then) = on {
            outcome = vec![Node::If { test: Test::Status(phrase), then, otherwise: outcome }];
        }
        let status = if may_fault { StatusUse::KeptWithError } else { StatusUse::Kept };
        [vec![file_node(status)], outcome].concat()
    }

    /// The USE procedure for the file, or for the mode that it is open in. Without one, only a
    /// FILE STATUS item lets the program go on.
    fn failure(&self, operation: &FileOperation) -> Nodes {
        let program = self.program;
        let perform =
            |declarative: &Declarative| vec![Node::Perform(program.range_of(declarative.section))];
        let unhandled = match program[operation.file].status {
            Some(_) => Vec::new(),
            None => vec![Node::FileFault],
        };
        let for_file = program.declaratives.iter().find(|declarative| {
            matches!(&declarative.applies_to, UseTarget::Files(files) if files.contains(&operation.file))
        });
        if let Some(declarative) = for_file {
            return perform(declarative);
        }
        if matches!(program[operation.file].organization, Organization::Sort) {
            return unhandled;
        }
        let for_mode = |mode| {
            program
                .declaratives
                .iter()
                .find(|each| matches!(each.applies_to, UseTarget::Mode(m) if m == mode))
        };
        if let FileVerb::Open(mode) = operation.verb {
            return for_mode(mode).map_or(unhandled, perform);
        }
        let modes = [OpenMode::Input, OpenMode::Output, OpenMode::InputOutput, OpenMode::Extend];
        let modes = modes.into_iter().filter(|&mode| self.may_open(operation.file, mode));
        modes.rfold(unhandled, |otherwise, mode| match for_mode(mode) {
            None => otherwise,
            Some(declarative) => {
                vec![Node::If {
                    test: Test::OpenIn(operation.file, mode),
                    then: perform(declarative),
                    otherwise,
                }]
            }
        })
    }

    fn may_open(&self, file: FileId, mode: OpenMode) -> bool {
        self.program[file].sharing.is_some() || self.openings.contains(&(file, mode))
    }

    pub fn sort(&mut self, sort: &Sort) -> Nodes {
        let mut nodes = vec![Node::Sort(SortStep::Begin(sort.clone()))];
        match &sort.input {
            SortEnd::Procedure(range) => nodes.push(Node::Perform(*range)),
            SortEnd::Files(files) => {
                for &file in files {
                    nodes.push(fatal(file, FileVerb::Open(OpenMode::Input)));
                    nodes.push(self.copy_records(file, &[sort.file]));
                    nodes.push(fatal(file, FileVerb::Close(CloseOption::Plain)));
                }
            }
        }
        nodes.push(Node::Sort(SortStep::Order(sort.file)));
        match &sort.output {
            SortEnd::Procedure(range) => nodes.push(Node::Perform(*range)),
            SortEnd::Files(files) => {
                nodes.extend(
                    files.iter().map(|&file| fatal(file, FileVerb::Open(OpenMode::Output))),
                );
                nodes.push(self.copy_records(sort.file, files));
                nodes.extend(
                    files.iter().map(|&file| fatal(file, FileVerb::Close(CloseOption::Plain))),
                );
            }
        }
        nodes.push(Node::Sort(SortStep::End(sort.file)));
        nodes
    }

    fn copy_records(&mut self, from: FileId, to: &[FileId]) -> Node {
        let verb = FileVerb::Read { which: ReadRecord::Next, into: None };
        let at_end = Test::File(FileOperation { file: from, verb }, Phrase::AtEnd);
        Node::Loop {
            label: self.label("records"),
            head: LoopHead::While(at_end.negated()),
            body: to.iter().map(|&to| Node::Sort(SortStep::Copy { from, to })).collect(),
        }
    }
}

/// SORT has no way to go on after a failure, whatever FILE STATUS the file has.
fn fatal(file: FileId, verb: FileVerb) -> Node {
    Node::File(FileOperation { file, verb }, StatusUse::Fatal)
}

/// Each file with each mode that the program opens it in.
pub fn openings(program: &Program) -> Vec<(FileId, OpenMode)> {
    let mut openings = Vec::new();
    program.each_statement(|statement| {
        if let StatementKind::File(FileOperation { file, verb: FileVerb::Open(mode) }, _) =
            statement.kind
            && !openings.contains(&(file, mode))
        {
            openings.push((file, mode));
        }
    });
    openings
}

fn phrase_of(file: &File, verb: &FileVerb) -> Phrase {
    match verb {
        FileVerb::Read { which: ReadRecord::Next | ReadRecord::Previous, .. } => Phrase::AtEnd,
        FileVerb::Write { .. } if !file.is_keyed() => Phrase::EndOfPage,
        _ => Phrase::InvalidKey,
    }
}

fn has_results(file: &File, verb: &FileVerb) -> bool {
    matches!(verb, FileVerb::Read { into, .. } if into.is_some() || file.depending_on.is_some())
        || file.found_key(verb).is_some()
}
