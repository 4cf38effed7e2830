//! The rules for the clauses that one entry may have.

use super::tree::has_line;
use crate::analyze::Analyzer;
use crate::source::Span;
use crate::syntax::{self, ReportEntry};

impl Analyzer<'_> {
    pub(super) fn check_entry(&mut self, description: &[ReportEntry]) {
        let entry = &description[0];
        fn at<T>(clause: &syntax::Clause<T>) -> Option<Span> {
            clause.as_ref().map(|(span, _)| *span)
        }
        let (is_group, is_top) = (description.len() > 1, entry.level == 1);
        let content = entry.alternatives.first().map(|it| it.span);
        let elementary = [
            ("PICTURE", entry.picture.as_ref().map(|it| it.span)),
            ("COLUMN", at(&entry.column)),
            ("SOURCE, VALUE or FUNCTION", content),
            ("SUM or COUNT", at(&entry.total)),
        ];
        for (clause, span) in elementary.into_iter().filter(|_| is_group) {
            let message = format!("{clause} can stand only in an elementary entry, not in a group");
            self.check_rules([(span, &*message, "check the level numbers that follow")]);
        }
        let top = [
            ("TYPE", at(&entry.group_type)),
            ("NEXT GROUP", at(&entry.next_group)),
            ("GROUP LIMIT", at(&entry.group_limit)),
            ("REPEATED", at(&entry.repeated)),
            ("MULTIPLE PAGE", entry.multiple_page.filter(|it| it.1).map(|it| it.0)),
        ];
        for (clause, span) in top.into_iter().filter(|_| !is_top) {
            let message = format!("{clause} can stand only at level 01");
            self.check_rules([(span, &*message, "move it to the group's first entry")]);
        }
        let is_multiple = entry.line.as_ref().is_some_and(|it| it.1.positions.len() > 1)
            || entry.column.as_ref().is_some_and(|it| it.1.positions.len() > 1);
        let has_occurs = entry.occurs.is_some();
        let (is_choice, has_line) = (entry.alternatives.len() > 1, has_line(description));
        let rules = [
            (
                at(&entry.occurs).filter(|_| is_top),
                "OCCURS cannot stand at level 01",
                "put it on an entry below",
            ),
            (
                at(&entry.occurs).filter(|_| is_multiple),
                "OCCURS cannot go with a multiple LINE or COLUMN clause",
                "put it on a group around this entry",
            ),
            (
                at(&entry.varying).filter(|_| !has_occurs && !is_multiple),
                "VARYING needs OCCURS, or a multiple LINE or COLUMN, in the same entry",
                "move it to the entry that repeats",
            ),
            (
                at(&entry.step).filter(|_| !has_occurs),
                "STEP needs OCCURS",
                "remove it, or add OCCURS",
            ),
            (
                at(&entry.wrap).filter(|_| !has_line),
                "WRAP belongs on a LINE entry or on a group of them",
                "move it to the LINE entry",
            ),
            (
                at(&entry.multiple_page).filter(|_| !is_top && !has_line),
                "NO MULTIPLE PAGE belongs on a set of lines",
                "move it to a LINE entry or a group of them",
            ),
            (
                at(&entry.line).filter(|_| is_choice),
                "a multiple-choice entry cannot have a LINE clause",
                "put the LINE in an entry of its own, above this one",
            ),
            (
                at(&entry.total).filter(|_| content.is_some()),
                "an entry has only one of SOURCE, VALUE, SUM, COUNT and FUNCTION",
                "remove one, or look for a missing period",
            ),
            (
                Some(entry.span).filter(|_| entry.is_filler && self.is_hp()),
                "FILLER cannot be used in the REPORT SECTION",
                "leave the name out",
            ),
        ];
        self.check_rules(rules);
    }
}
