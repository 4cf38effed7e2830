//! The page-fit test, and what is done when it fails.

use super::build::{Say, has_code};
use super::group::GroupKind;
use super::tree::Node;
use super::walk::{Fitting, Pass};
use super::{GroupId, Rd};
use crate::analyze::Analyzer;
use crate::program::{
    Action, Block, FlagId, PerformBody, Repeat, ReportAction, ReportTest, Room, Spacing,
    StatementKind,
};
use crate::syntax::{Content, Presence, ReportEntry};

/// The room that the lines counted by `measure` need, if it is always the same.
fn fixed_room(measure: &Block) -> Option<Spacing> {
    let mut depth = 0;
    for (at, statement) in measure.iter().enumerate() {
        depth += match &statement.kind {
            StatementKind::Action(Action::Report(_, ReportAction::Include(spacing)), _) => {
                match spacing {
                    Spacing::Plus(lines) => *lines,
                    first if at == 0 => return Some(first.clone()),
                    // What follows is fitted to a page of its own.
                    _ => break,
                }
            }
            StatementKind::Perform {
                body: PerformBody::Inline(body),
                repeat: Repeat::Counted(_, count),
            } => match fixed_room(body)? {
                Spacing::Plus(lines) => lines * count.as_integer()?,
                _ => return None,
            },
            _ => return None,
        };
    }
    Some(Spacing::Plus(depth))
}

fn presences(entry: &ReportEntry) -> impl Iterator<Item = &Presence> {
    let chosen = entry.alternatives.iter().filter_map(|it| it.presence.as_ref());
    entry.presences.iter().chain(chosen).map(|(_, presence)| presence)
}

impl<'a> Analyzer<'a> {
    /// Prints a node as one block, on a new page if it must. `once_fitted` comes before its lines.
    pub(super) fn fitted(&mut self, rd: &Rd<'a>, node: &Node<'a>, once_fitted: Block) -> Block {
        let (say, id) = (self.say(node.entry.span), self.scope().group);
        let is_body = rd.groups[id.index].kind.is_body();
        if is_body && node.has_wrap() {
            return self.fitted_after_layout(rd, node, once_fitted);
        }
        let measure = self.visit(rd, node, Pass::Measure);
        let (mut test, room) = match fixed_room(&measure) {
            Some(spacing) => (Vec::new(), Room::Fixed(spacing)),
            None => (
                [say.action(ReportAction::Measure)].into_iter().chain(measure).collect(),
                Room::Measured,
            ),
        };
        self.scope().has_turned = room == Room::Fixed(Spacing::NextPage);
        if room != Room::Fixed(Spacing::Plus(0)) {
            test.extend(self.make_room(rd, say, room, Vec::new()));
        }
        if node.entry.level == 1 {
            test.extend(self.note_first_on_page(rd, id, say));
        }
        test.extend(once_fitted);
        let lines = self.visit(rd, node, Pass::Print(Fitting::Done));
        if node.is_line() {
            test.into_iter().chain(lines).collect()
        } else {
            say.paragraphs([test, lines])
        }
    }

    /// The depth of lines that WRAP is known only when they have been filled.
    fn fitted_after_layout(&mut self, rd: &Rd<'a>, node: &Node<'a>, once_fitted: Block) -> Block {
        let (say, id) = (self.say(node.entry.span), self.scope().group);
        let room = self.held_room(rd, node);
        let layout = self.held_lines(rd, node, 0);
        // A routine is called once for each field, even if that leaves the old page's number.
        let calls = node.all().flat_map(|it| &it.entry.alternatives).any(|it| match &it.content {
            Content::Function { name, .. } => {
                crate::program::BUILTINS.iter().all(|it| it.0 != name.text)
            }
            _ => false,
        });
        let counters = &self.program[self.program[rd.id].writer].children;
        let sees_page = counters.iter().any(|&counter| self.program.block_uses(&layout, counter))
            || node
                .all()
                .flat_map(|it| presences(it.entry))
                .any(|it| !matches!(it, Presence::When(_) | Presence::Other));
        let mut again = Vec::new();
        if sees_page && !calls {
            again.extend(self.note_first_on_page(rd, id, say));
            again.push(say.action(ReportAction::DropHeld));
            again.extend(self.held_lines(rd, node, 0));
        }
        let mut test = self.make_room(rd, say, room, again);
        test.extend(once_fitted);
        test.push(say.action(ReportAction::PrintHeld));
        say.paragraphs([layout, test])
    }

    pub(super) fn held_room(&mut self, rd: &Rd<'a>, node: &Node<'a>) -> Room {
        match fixed_room(&self.visit(rd, node, Pass::Measure)) {
            Some(Spacing::NextPage) => Room::Fixed(Spacing::NextPage),
            _ => Room::Held,
        }
    }

    pub(super) fn held_lines(&mut self, rd: &Rd<'a>, node: &Node<'a>, every: i64) -> Block {
        let say = self.say(node.entry.span);
        let mut block = vec![say.action(ReportAction::Hold(every))];
        block.extend(self.visit(rd, node, Pass::Print(Fitting::Held)));
        block.push(say.action(ReportAction::EndHold));
        block
    }

    /// Starts a new page, and then does `then`, unless there is `room` on this one.
    pub(super) fn make_room(&mut self, rd: &Rd, say: Say, room: Room, then: Block) -> Block {
        let group = &rd.groups[self.scope().group.index];
        let fits = ReportTest::Fits(room.clone(), group.limit);
        if !group.kind.is_body() {
            return say.unless(fits, vec![say.action(ReportAction::TurnPage)]);
        }
        self.reports.states[rd.id.0].turns_pages = true;
        let new_page = || vec![say.perform(rd.paragraphs.new_page)];
        let mut turn = new_page();
        // An absolute NEXT GROUP may use up the new page too.
        let may_skip =
            |it: &super::Group| it.kind.is_body() && matches!(it.next_group, Some(Spacing::At(_)));
        if rd.groups.iter().any(may_skip) && room != Room::Fixed(Spacing::NextPage) {
            turn.extend(say.unless(fits.clone(), new_page()));
        }
        turn.extend(then);
        say.unless(fits, turn)
    }

    /// `LINE NEXT PAGE`
    pub(super) fn next_page(&mut self, rd: &Rd, say: Say) -> Block {
        match rd.groups[self.scope().group.index].kind.is_body() {
            true => self.make_room(rd, say, Room::Fixed(Spacing::NextPage), Vec::new()),
            false => vec![say.action(ReportAction::TurnPage)],
        }
    }

    pub(super) fn first_on_page_flag(&mut self, rd: &Rd, id: GroupId) -> FlagId {
        let word = &rd.groups[id.index].word;
        self.flag(
            rd.id,
            format!("{word}-IS-FIRST-ON-PAGE"),
            format!("No body group comes before `{word}` on its page."),
        )
    }

    /// What JUST AFTER PAGE needs, if the group has it.
    pub(super) fn note_first_on_page(&mut self, rd: &Rd, id: GroupId, say: Say) -> Block {
        let mut clauses = rd.groups[id.index].root.all().flat_map(|node| presences(node.entry));
        let has_just = clauses.any(|it| matches!(it, Presence::JustAfterPage { .. }));
        let note = || {
            say.action(ReportAction::SetFlag(
                self.first_on_page_flag(rd, id),
                say.test(ReportTest::IsAtTop),
            ))
        };
        has_just.then(note).into_iter().collect()
    }

    /// The page heading, and the start of the body.
    pub(super) fn top_of_page(&mut self, rd: &Rd, say: Say) -> Block {
        let mut block = self.print_kind(rd, GroupKind::PageHeading, say);
        if rd.page.is_some() || self.reports.states[rd.id.0].sets_position {
            block.push(say.action(ReportAction::StartBody));
        }
        block
    }

    /// The end of the body, and the page footing.
    pub(super) fn foot_of_page(&mut self, rd: &Rd, say: Say, is_last: bool) -> Block {
        let mut block = self.print_kind(rd, GroupKind::PageFooting, say);
        let has_footing = is_last && rd.groups.iter().any(|it| it.kind == GroupKind::ReportFooting);
        let has_body = rd.page.is_some() || self.reports.states[rd.id.0].sets_position;
        if has_body && (has_code(&block) || has_footing) {
            block.insert(0, say.action(ReportAction::EndBody));
        }
        block
    }

    pub(super) fn new_page(&mut self, rd: &Rd, say: Say) -> Block {
        let mut block = self.foot_of_page(rd, say, false);
        block.push(say.action(ReportAction::TurnPage));
        let triggers = &self.reports.states[rd.id.0].triggers;
        block.extend(triggers.iter().filter(|it| it.page).map(|it| say.set(it.flag, true)));
        block.extend(self.top_of_page(rd, say));
        let mut headings: Vec<usize> = (0..rd.groups.len()).collect();
        headings.sort_by_key(|&index| rd.groups[index].kind.level());
        for index in headings {
            if let Some(reprint) = rd.groups[index].reprint {
                let is_open = say.test(ReportTest::Flag(self.open_flag(rd, index)));
                block.extend(say.when(&is_open, vec![say.perform(reprint)]));
            }
        }
        block
    }

    pub(super) fn open_flag(&mut self, rd: &Rd, heading: usize) -> FlagId {
        let word = &rd.groups[heading].word;
        self.flag(
            rd.id,
            format!("{word}-IS-OPEN"),
            format!("`{word}` is due again on each new page."),
        )
    }
}
