//! The places where a translation is right, but a person should decide whether to keep it so.

use super::Lowered;
use super::linkage::Linker;
use super::node::{Node, each_node};
use crate::program::uses::{Uses, Way};
use crate::program::*;
use crate::source::Span;

#[derive(Debug)]
pub struct Decision {
    pub span: Span,
    pub kind: DecisionKind,
    /// What is there, as a sentence.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DecisionKind {
    /// A CALL of a program that was not translated with the others.
    MissingProgram,
    /// A CALL of a name that is known only at run time.
    DynamicCall,
    /// Paragraphs with no structured form, or a GO TO back out of a PERFORM.
    DispatchLoop,
    Alter,
    /// A statement that takes or sets an address.
    Pointer,
}

pub fn decisions(linker: &Linker, index: usize, lowered: &Lowered) -> Vec<Decision> {
    let program = &linker.programs[index];
    let name = |paragraph: ParagraphId| {
        program[paragraph].name.as_deref().unwrap_or("the first paragraph")
    };
    let mut found = Vec::new();
    let mut note = |span, kind, text| found.push(Decision { span, kind, text });
    for (at, method) in lowered.procedure.methods.iter().enumerate() {
        let (span, first) = (program[method.first].span, name(method.first));
        each_node(&method.body, &mut |node| {
            if let Node::DeclareNext(paragraphs) = node {
                let count = paragraphs.len();
                let text = format!(
                    "{count} paragraphs from {first} on jump about in a way that has no plain form."
                );
                note(span, DecisionKind::DispatchLoop, text);
            }
        });
        if lowered.procedure.resumed.iter().any(|method| method.0 == at) {
            let text = format!("A GO TO leaves every active PERFORM and starts again at {first}.");
            note(span, DecisionKind::DispatchLoop, text);
        }
    }
    program.each_statement(|statement| {
        match &statement.kind {
            StatementKind::Alter { paragraph, target } => {
                let text = format!("ALTER points {} at {}.", name(*paragraph), name(*target));
                note(statement.span, DecisionKind::Alter, text);
            }
            StatementKind::Action(Action::Call(Call { program: callee, routine: None, .. }), _) => {
                match callee {
                    _ if linker.resolve(index, callee).is_some() => {}
                    Expr::Text(callee) => {
                        let callee = String::from_utf8_lossy(callee.bytes.trim_ascii());
                        let text = format!("{callee} is called, but was not translated.");
                        note(statement.span, DecisionKind::MissingProgram, text);
                    }
                    _ => {
                        let text = "The program that is called is named at run time.".to_owned();
                        note(statement.span, DecisionKind::DynamicCall, text);
                    }
                }
            }
            _ => {}
        }
        let mut addressed = None;
        Uses::new(program, |each| {
            addressed = addressed.or((each.way == Way::Address).then_some(each.item))
        })
        .statement(statement);
        if let Some(item) = addressed {
            let item = program[item].name.as_deref().unwrap_or("FILLER");
            let text = format!("{item} is reached by its address, in the run unit's memory.");
            note(statement.span, DecisionKind::Pointer, text);
        }
    });
    found
}
