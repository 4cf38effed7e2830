//! The phrases that share files and lock records. They are noted for the whole program, since all
//! that becomes of them is a warning.

use super::input::{Tokens, spelling};
use crate::syntax::{LockPhrase, LockRequest, Name, Others};

/// A phrase that has been read.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    start: Tokens<'a>,
    end: Tokens<'a>,
    pub others: Others,
}

impl Written<'_> {
    pub fn note(self, subject: &Name, request: LockRequest) {
        let Written { start, end, .. } = self;
        let words = Vec::from_iter(start.until(end).iter().map(|token| spelling(&token.kind)));
        start.context.locks.borrow_mut().push(LockPhrase {
            subject: subject.clone(),
            span: start.span_until(end),
            words: words.join(" "),
            request,
        });
    }
}

fn first_of<'a>(input: &mut Tokens<'a>, forms: &[(&'static str, Others)]) -> Option<Written<'a>> {
    let start = *input;
    let &(_, others) = forms.iter().find(|(words, _)| input.accept(words))?;
    Some(Written { start, end: *input, others })
}

/// `[SHARING WITH {ALL OTHER | NO OTHER | READ ONLY}]`
pub fn sharing<'a>(input: &mut Tokens<'a>) -> Option<Written<'a>> {
    const FORMS: &[(&str, Others)] = &[
        ("SHARING [WITH] ALL [OTHER|ONLY]", Others::Writers),
        ("SHARING [WITH] NO [OTHER|ONLY]", Others::Nobody),
        ("SHARING [WITH] READ [OTHER|ONLY]", Others::Readers),
    ];
    first_of(input, FORMS)
}

/// `[LOCK MODE IS {MANUAL | AUTOMATIC | EXCLUSIVE} [WITH LOCK ON [MULTIPLE] RECORDS]]`
pub fn mode<'a>(input: &mut Tokens<'a>) -> Option<Written<'a>> {
    const FORMS: &[(&str, Others)] = &[
        ("LOCK [MODE] [IS] MANUAL|AUTOMATIC", Others::Writers),
        ("LOCK [MODE] [IS] EXCLUSIVE", Others::Nobody),
    ];
    let written = first_of(input, FORMS)?;
    input.accept("[WITH] LOCK ON [MULTIPLE] RECORD|RECORDS");
    if input.words("[WITH] ROLLBACK").is_ok() {
        input.ignore("WITH ROLLBACK", "what is written cannot be undone", "remove it");
        input.accept("[WITH] ROLLBACK");
    }
    Some(written)
}

/// `[WITH [NO] LOCK | REGARDLESS OF LOCK | ALLOWING sharers...]`
pub fn in_statement<'a>(input: &mut Tokens<'a>) -> Option<Written<'a>> {
    const SHARERS: &[(&str, Others)] = &[
        ("NO [OTHERS]", Others::Nobody),
        ("READERS", Others::Readers),
        ("ALL|WRITERS|UPDATERS", Others::Writers),
    ];
    const FORMS: &[(&str, Others)] = &[
        ("REGARDLESS [OF] [LOCK]", Others::Writers),
        ("IGNORING LOCK", Others::Writers),
        ("[WITH] NO|IGNORE LOCK", Others::Writers),
        ("[WITH] [KEPT] LOCK", Others::Nobody),
    ];
    let start = *input;
    let mut end = start;
    if !end.accept("ALLOWING") {
        return first_of(input, FORMS);
    }
    let others =
        std::iter::from_fn(|| first_of(&mut end, SHARERS)).map(|sharer| sharer.others).max()?;
    *input = end;
    Some(Written { start, end, others })
}

/// Reads and notes a phrase that locks a record of `subject`, if there is one.
pub fn of_record(input: &mut Tokens<'_>, subject: &Name) {
    if let Some(written) = in_statement(input) {
        written.note(subject, LockRequest::Record);
    }
}
