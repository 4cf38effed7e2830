//! A group's entries as a tree in which no line holds another, and each field lies in its line.
//!
//! An entry that has both LINE and COLUMN becomes two nodes, the field inside the line.

use super::form::{Form, Inherited};
use super::geometry;
use crate::analyze::Analyzer;
use crate::source::Span;
use crate::syntax::{self, Anchor, Content, Position, Presence, ReportEntry};

/// The most times that one entry may appear in its group.
const MAX_REPETITIONS: i64 = 100_000;

pub struct Node<'a> {
    pub id: usize,
    pub entry: &'a ReportEntry,
    /// The first node of its entry, which has the comments.
    pub is_outermost: bool,
    /// The node that the entry's name stands for.
    pub is_named: bool,
    pub presences: &'a [(Span, Presence)],
    pub repetition: Option<Repetition<'a>>,
    pub role: Role<'a>,
    pub children: Vec<Node<'a>>,
}

pub enum Role<'a> {
    Group,
    Line(ReportLine<'a>),
    Field(Field),
}

pub struct ReportLine<'a> {
    /// One for each repetition of a multiple LINE clause.
    pub advances: Vec<Advance>,
    pub next_page: bool,
    pub wrap: Option<&'a syntax::Wrap>,
}

pub struct Field {
    /// None for an unprintable item, and one for each repetition of a multiple COLUMN clause.
    pub columns: Vec<Advance>,
    pub anchor: Anchor,
    pub form: Option<Form>,
    /// The least and the greatest width, for each operand of a list or for all.
    pub widths: Vec<(i64, i64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Advance {
    At(i64),
    Plus(i64),
}

/// OCCURS, or a multiple LINE or COLUMN clause.
pub struct Repetition<'a> {
    pub min: i64,
    pub count: i64,
    pub depending_on: Option<&'a syntax::Expr>,
    pub varying: &'a [syntax::Counter],
    pub is_down: bool,
    /// From one start to the next, or 0 where each relative position is just applied again.
    pub step: i64,
    /// What STEP adds to each later repetition's first line, if that is relative.
    pub gap: i64,
    /// Its first position is relative.
    pub is_relative: bool,
    /// Each repetition has operands of its own, and so code of its own.
    pub is_unrolled: bool,
}

/// What the entries around one pass down.
#[derive(Clone, Copy, Default)]
struct Around<'a> {
    is_in_line: bool,
    wrap: Option<&'a syntax::Wrap>,
    clauses: Inherited<'a>,
}

impl<'a> Node<'a> {
    /// The node and all below it.
    pub fn all(&self) -> Box<dyn Iterator<Item = &Node<'a>> + '_> {
        Box::new(std::iter::once(self).chain(self.children.iter().flat_map(Node::all)))
    }

    pub fn field(&self) -> Option<&Field> {
        if let Role::Field(field) = &self.role { Some(field) } else { None }
    }

    pub fn is_line(&self) -> bool {
        matches!(self.role, Role::Line(_))
    }

    pub fn has_wrap(&self) -> bool {
        self.all().any(|node| matches!(&node.role, Role::Line(line) if line.wrap.is_some()))
    }

    /// Whether it may be absent where what holds it is present.
    pub fn is_conditional(&self) -> bool {
        let choices = &self.entry.alternatives;
        let may_miss = choices.len() > 1
            && !matches!(choices[choices.len() - 1].presence, Some((_, Presence::Other)));
        !self.presences.is_empty() || self.field().is_some() && may_miss
    }

    /// A field that has a PICTURE and no clause to fill it.
    pub fn is_filled_by_program(&self) -> bool {
        self.field().is_some_and(|field| field.form.is_some())
            && self.entry.alternatives.is_empty()
            && self.entry.total.is_none()
    }

    /// That of a line which does not repeat.
    fn only_advance(&self) -> Option<Advance> {
        match &self.role {
            Role::Line(line) if self.repetition.is_none() => line.advances.first().copied(),
            _ => None,
        }
    }

    fn last_line(nodes: &mut [Self]) -> Option<&mut Self> {
        let node = nodes.iter_mut().rfind(|node| node.all().any(Node::is_line))?;
        if node.is_line() { Some(node) } else { Self::last_line(&mut node.children) }
    }
}

/// Each entry with those under it.
pub fn descriptions(mut entries: &[ReportEntry]) -> impl Iterator<Item = &[ReportEntry]> {
    std::iter::from_fn(move || {
        let level = entries.first()?.level;
        let under = entries[1..].iter().take_while(|entry| entry.level > level).count();
        entries.split_off(..=under)
    })
}

pub fn operands(content: &Content) -> &[syntax::Expr] {
    match content {
        Content::Source(operands) | Content::Value(operands) => operands,
        Content::Function { .. } => &[],
    }
}

pub fn has_line(entries: &[ReportEntry]) -> bool {
    entries.iter().any(|entry| entry.line.is_some())
}

fn is_field(entry: &ReportEntry) -> bool {
    entry.column.is_some()
        || entry.picture.is_some()
        || entry.total.is_some()
        || !entry.alternatives.is_empty()
}

impl<'a> Analyzer<'a> {
    /// `implies_line` says that a group without a LINE clause has `LINE + 1`.
    pub(super) fn tree(&mut self, group: &'a [ReportEntry], implies_line: bool) -> Node<'a> {
        let entry = &group[0];
        let mut root = Node { presences: &entry.presences, ..self.node(entry, Role::Group) };
        root.is_named = !is_field(entry);
        if implies_line && !has_line(group) && group.iter().any(|it| it.column.is_some()) {
            let line =
                ReportLine { advances: vec![Advance::Plus(1)], next_page: false, wrap: None };
            let mut line = self.node(entry, Role::Line(line));
            let around = Around { is_in_line: true, ..Around::default() };
            self.add_nodes(group, around, &mut line.children);
            root.children.push(line);
        } else {
            self.add_nodes(group, Around::default(), &mut root.children);
        }
        self.unroll(&mut root, &mut Vec::new());
        root
    }

    fn node(&mut self, entry: &'a ReportEntry, role: Role<'a>) -> Node<'a> {
        self.reports.nodes += 1;
        Node {
            id: self.reports.nodes,
            entry,
            is_outermost: false,
            is_named: false,
            presences: &[],
            repetition: None,
            role,
            children: Vec::new(),
        }
    }

    fn add_siblings(
        &mut self,
        entries: &'a [ReportEntry],
        around: Around<'a>,
        out: &mut Vec<Node<'a>>,
    ) {
        for description in descriptions(entries) {
            let column = description.iter().find_map(|entry| entry.column.as_ref());
            let is_astray = !around.is_in_line && !has_line(description);
            match column.filter(|_| is_astray).zip(Node::last_line(out)) {
                Some(((span, _), line)) => {
                    let message = "this COLUMN is not under a LINE, so it joins the one before it";
                    self.tolerate(*span, message, "give it a higher level number than the LINE");
                    self.add_nodes(
                        description,
                        Around { is_in_line: true, ..around },
                        &mut line.children,
                    );
                }
                None => self.add_nodes(description, around, out),
            }
        }
    }

    /// Adds the nodes of one entry, and any lines that were written inside its line.
    fn add_nodes(
        &mut self,
        description: &'a [ReportEntry],
        outer: Around<'a>,
        out: &mut Vec<Node<'a>>,
    ) {
        let (entry, mut under) = (&description[0], &description[1..]);
        self.check_entry(description);
        let around = Around {
            is_in_line: outer.is_in_line || entry.line.is_some(),
            wrap: entry.wrap.as_ref().map(|(_, wrap)| wrap).or(outer.wrap),
            clauses: outer.clauses.with(entry),
        };
        let mut nested: &[ReportEntry] = &[];
        if entry.line.is_some() {
            let fields: usize =
                descriptions(under).take_while(|it| !has_line(it)).map(<[_]>::len).sum();
            (under, nested) = under.split_at(fields);
            for (span, _) in nested.iter().filter_map(|entry| entry.line.as_ref()).take(1) {
                let message =
                    "a LINE cannot be subordinate to another LINE, so this one follows it";
                self.tolerate(*span, message, "give both the same level number");
            }
        }

        let is_elementary = description.len() == 1 && is_field(entry);
        let field = is_elementary.then(|| self.field_node(entry, around)).flatten();
        let mut node = match (&entry.line, field) {
            (Some((_, lines)), field) => {
                let mut line = self.line_node(entry, lines, around.wrap);
                line.children.extend(field);
                line
            }
            (None, Some(field)) => field,
            (None, None) => self.node(entry, Role::Group),
        };
        self.add_siblings(under, around, &mut node.children);
        self.add_occurs(&mut node);
        if entry.level > 1 {
            (node.is_outermost, node.is_named) = (true, node.is_named || !is_elementary);
            // A condition may use the counter of the columns.
            let has_own = node.repetition.is_some() || entry.varying.is_none();
            match node.children.first_mut().filter(|_| is_elementary && !has_own) {
                Some(field) => field.presences = &entry.presences,
                None => node.presences = &entry.presences,
            }
        }
        self.join_same_line(&mut node, out);
        out.push(node);
        self.add_siblings(nested, outer, out);
    }

    /// A line that repeats the number of the one before is printed over it, as in GnuCOBOL.
    fn join_same_line(&mut self, node: &mut Node<'a>, earlier: &[Node<'a>]) -> Option<()> {
        let Advance::At(number) = node.only_advance()? else { return None };
        let last = earlier.iter().rfind(|line| line.only_advance() != Some(Advance::Plus(0)))?;
        let is_same = last.only_advance() == Some(Advance::At(number)) && !last.is_conditional();
        let Role::Line(line) = &mut node.role else { return None };
        if is_same && !line.next_page {
            line.advances = vec![Advance::Plus(0)];
            let message = format!("LINE {number} is given twice, so these fields join the others");
            self.tolerate(node.entry.line.as_ref()?.0, message, "put them all under one LINE");
        }
        Some(())
    }

    fn advances(&mut self, written: &[Position], clause: &str) -> Vec<Advance> {
        let advance = |this: &mut Self, Position { number, is_relative }: &Position| {
            let least = i64::from(clause == "COLUMN" || !is_relative);
            let number = this.small_count(number, least, clause)?;
            Some(if *is_relative { Advance::Plus(number) } else { Advance::At(number) })
        };
        let advances = self.each(written, advance).filter(|advances| !advances.is_empty());
        advances.unwrap_or(vec![Advance::Plus(1)])
    }

    fn line_node(
        &mut self,
        entry: &'a ReportEntry,
        lines: &syntax::Lines,
        wrap: Option<&'a syntax::Wrap>,
    ) -> Node<'a> {
        let advances = self.advances(&lines.positions, "LINE");
        let repetition = multiple(entry, advances.len(), true);
        let line = ReportLine { advances, next_page: lines.next_page, wrap };
        Node { repetition, ..self.node(entry, Role::Line(line)) }
    }

    fn field_node(&mut self, entry: &'a ReportEntry, around: Around<'a>) -> Option<Node<'a>> {
        let is_dummy = entry.picture.is_none()
            && entry.alternatives.iter().all(|it| matches!(it.content, Content::Function { .. }));
        let is_implied = around.is_in_line
            && entry.name.is_none()
            && !(is_dummy || self.input.options.osvs || self.is_hp());
        let (anchor, columns) = match &entry.column {
            None => (Anchor::Left, Vec::from_iter(is_implied.then_some(Advance::Plus(1)))),
            Some((span, written)) => {
                let message = "this COLUMN has no LINE clause at the same or a higher level";
                self.require(around.is_in_line, *span, message, "add LINE + 1 to its group")?;
                let columns = self.advances(&written.positions, "COLUMN");
                let is_absolute = columns.iter().all(|it| matches!(it, Advance::At(_)));
                let message = "COLUMN RIGHT and COLUMN CENTER cannot be relative";
                let help = "give a column number without + or PLUS";
                self.require(is_absolute || written.anchor == Anchor::Left, *span, message, help)?;
                (written.anchor, columns)
            }
        };
        let form = self.form(entry, around.clauses)?;
        let widths = self.widths(entry, form.as_ref())?;
        let mut repetition = multiple(entry, columns.len(), false);
        if let Some(repetition) = &mut repetition
            && entry.line.as_ref().is_some_and(|it| it.1.positions.len() > 1)
        {
            repetition.varying = &[];
        }
        let role = Role::Field(Field { columns, anchor, form, widths });
        Some(Node { repetition, is_named: true, ..self.node(entry, role) })
    }

    /// Gives the node its OCCURS clause.
    fn add_occurs(&mut self, node: &mut Node<'a>) -> Option<()> {
        let entry = node.entry;
        let (span, occurs) = entry.occurs.as_ref().filter(|_| node.repetition.is_none())?;
        let count = self.small_count(&occurs.max, 1, "OCCURS")?;
        let min = self.optional(&occurs.min, |this, it| this.small_count(it, 0, "OCCURS"))?;
        let message = "OCCURS with TO needs DEPENDING, and its smaller number first";
        let is_sound = min.is_none_or(|min| min <= count && occurs.depending_on.is_some());
        self.require(is_sound, *span, message, "write OCCURS 0 TO 5 DEPENDING ON an item")?;
        let is_down = node.all().any(Node::is_line);
        let one = if is_down { geometry::depth(node) } else { geometry::width(node) };
        let step = match &entry.step {
            Some((span, written)) => {
                let step = self.small_count(&written.distance, 1, "STEP")?;
                let message = "WIDTH and COLUMNS are for fields, and DEPTH and LINES for lines";
                self.require(written.is_down != Some(!is_down), *span, message, "write STEP n")?;
                let message = format!("this STEP is less than the entry's size, {}", one.size);
                self.require(step >= one.size, *span, &message, "raise it, or shrink the entry")?;
                step
            }
            None if one.has_absolute && count > 1 => {
                let message = "this OCCURS repeats an absolute position, but has no STEP";
                self.warn(*span, message, &format!("add one; STEP {} is assumed", one.size));
                one.size
            }
            None => 0,
        };
        node.repetition = Some(Repetition {
            min: if occurs.depending_on.is_some() { min.unwrap_or(0) } else { count },
            count,
            depending_on: occurs.depending_on.as_ref(),
            varying: entry.varying.as_ref().map_or(&[], |(_, counters)| counters),
            is_down,
            step,
            gap: if is_down && step > 0 && one.is_relative { step - one.reach } else { 0 },
            is_relative: one.is_relative,
            is_unrolled: false,
        });
        if geometry::placements(node) > MAX_REPETITIONS {
            let message = format!("this entry repeats past the limit of {MAX_REPETITIONS} times");
            node.repetition = None;
            self.error(*span, message, "print it with several GENERATE statements");
        }
        Some(())
    }

    /// Marks the repetitions among which a list of operands is dealt out, and gives the place in
    /// `counts` of the outermost.
    fn unroll(&mut self, node: &mut Node<'a>, counts: &mut Vec<i64>) -> usize {
        let own = counts.len();
        counts.extend(node.repetition.as_ref().map(|it| it.count));
        let below = node.children.iter_mut().map(|child| self.unroll(child, counts));
        let mut outermost = below.min().unwrap_or(usize::MAX);
        for alternative in node.entry.alternatives.iter().filter(|_| node.field().is_some()) {
            let length = operands(&alternative.content).len() as i64;
            let is_even = |&from: &usize| counts[from..].iter().product::<i64>() == length;
            match (0..counts.len()).rfind(is_even) {
                _ if length < 2 => {}
                Some(from) => outermost = outermost.min(from),
                None => {
                    let times = counts.last().unwrap_or(&1);
                    let message = format!(
                        "this SOURCE or VALUE has {length} operands, for {times} repetition{}",
                        if *times == 1 { "" } else { "s" }
                    );
                    let help =
                        "give one for each COLUMN or occurrence, or look for a missing period";
                    self.error(alternative.span, message, help);
                }
            }
        }
        if let Some(repetition) = &mut node.repetition {
            repetition.is_unrolled |= outermost <= own || repetition.count == 1;
        }
        counts.truncate(own);
        outermost
    }
}

/// The repetition of a LINE or COLUMN clause that has `count` operands.
fn multiple(entry: &ReportEntry, count: usize, is_down: bool) -> Option<Repetition<'_>> {
    (count > 1).then(|| Repetition {
        min: count as i64,
        count: count as i64,
        depending_on: None,
        varying: entry.varying.as_ref().map_or(&[], |(_, counters)| counters),
        is_down,
        step: 0,
        gap: 0,
        is_relative: false,
        is_unrolled: true,
    })
}
