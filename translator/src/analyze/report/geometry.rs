//! Where a group's lines and fields can fall, as far as translation can tell.

use hashbrown::HashMap;

use super::Rd;
use super::tree::{Advance, Node, ReportLine, Role};
use crate::analyze::Analyzer;
use crate::program::Expr;
use crate::source::Span;
use crate::syntax::Anchor;

/// One appearance of a line.
pub struct PlacedLine {
    pub span: Span,
    pub advance: Advance,
    pub next_page: bool,
    pub is_conditional: bool,
}

/// One appearance of a field.
struct PlacedField<'n> {
    node: &'n Node<'n>,
    /// Its first and last columns if all before it is present and at its widest.
    start: i64,
    end: i64,
    /// Its last column if nothing is.
    least_end: i64,
    is_absolute: bool,
    has_fixed_start: bool,
    is_conditional: bool,
}

/// The room that one repetition of an entry takes.
#[derive(Default)]
pub struct Size {
    /// From its first line or column to its last.
    pub size: i64,
    /// Its last line or column, counted from where it starts.
    pub reach: i64,
    pub has_absolute: bool,
    /// Its first position is relative.
    pub is_relative: bool,
}

/// The repetitions around an entry.
#[derive(Clone, Copy, Default)]
struct Within {
    /// What STEP adds to an absolute position.
    shift: i64,
    /// Counts the entry's appearances from 0.
    appearance: usize,
    is_conditional: bool,
}

/// Each repetition of the node, with its number from 0.
fn repetitions<'n>(
    node: &'n Node,
    around: Within,
    is_down: bool,
) -> impl Iterator<Item = (i64, Within)> + 'n {
    let repetition = node.repetition.as_ref().filter(|it| it.is_down == is_down);
    let (min, count, step) = repetition.map_or((1, 1, 0), |it| (it.min, it.count, it.step));
    (0..count).map(move |at| {
        let within = Within {
            shift: around.shift + at * step,
            appearance: around.appearance * count as usize + at as usize,
            is_conditional: around.is_conditional || node.is_conditional() || at >= min,
        };
        (at, within)
    })
}

/// How many entries the node stands for.
pub fn placements(node: &Node) -> i64 {
    let below: i64 = node.children.iter().map(placements).sum();
    below.max(1).saturating_mul(node.repetition.as_ref().map_or(1, |it| it.count))
}

/// The lines of a group that is present.
pub fn lines_of(root: &Node) -> Vec<PlacedLine> {
    let mut lines = Vec::new();
    add_lines(root, 0, Within::default(), &mut lines);
    lines
}

fn add_lines(node: &Node, at: i64, within: Within, lines: &mut Vec<PlacedLine>) {
    if let Role::Line(ReportLine { advances, next_page, .. }) = &node.role {
        return lines.push(PlacedLine {
            span: node.entry.line.as_ref().map_or(node.entry.span, |(span, _)| *span),
            advance: match advances[at as usize % advances.len()] {
                Advance::At(line) => Advance::At(line + within.shift),
                relative => relative,
            },
            next_page: *next_page && (at == 0 || advances.len() == 1),
            is_conditional: within.is_conditional,
        });
    }
    for child in &node.children {
        for (at, within) in repetitions(child, within, true) {
            let first = lines.len();
            add_lines(child, at, within, lines);
            let gap = child.repetition.as_ref().filter(|_| at > 0).map_or(0, |it| it.gap);
            if let Some(PlacedLine { advance: Advance::Plus(lines), .. }) = lines.get_mut(first) {
                *lines += gap;
            }
        }
    }
}

/// The lowest line that is used, when relative lines count from `start`.
pub fn last_line(lines: &[PlacedLine], start: i64) -> i64 {
    let numbers = lines.iter().scan(start, |line, next| {
        *line = next.advance.after(*line);
        Some(*line)
    });
    numbers.max().unwrap_or(start)
}

impl Advance {
    fn after(self, position: i64) -> i64 {
        match self {
            Self::At(position) => position,
            Self::Plus(distance) => position + distance,
        }
    }
}

/// The lines of a node that does not repeat yet.
pub fn depth(node: &Node) -> Size {
    let lines = lines_of(node);
    let (reach, first) = (last_line(&lines, 0), lines.first().map(|line| line.advance));
    Size {
        size: reach + 1 - first.map_or(1, |first| first.after(0)),
        reach,
        has_absolute: lines.iter().any(|line| matches!(line.advance, Advance::At(_))),
        is_relative: matches!(first, Some(Advance::Plus(_))),
    }
}

/// The columns of a node that does not repeat yet.
pub fn width(node: &Node) -> Size {
    let mut row = Row::default();
    row.add(node, 0, Within::default());
    let reach = row.fields.iter().map(|field| field.end).max().unwrap_or(0);
    Size {
        size: reach + 1 - row.fields.iter().map(|field| field.start).min().unwrap_or(1),
        reach,
        has_absolute: row.fields.iter().any(|field| field.is_absolute),
        is_relative: row.fields.first().is_some_and(|field| !field.is_absolute),
    }
}

/// The fields of one line.
#[derive(Default)]
struct Row<'n> {
    fields: Vec<PlacedField<'n>>,
    /// The bounds of COLUMN-COUNTER.
    least: i64,
    most: i64,
}

impl<'n> Row<'n> {
    fn add(&mut self, node: &'n Node<'n>, at: i64, within: Within) {
        if let Some(field) = node.field().filter(|field| !field.columns.is_empty()) {
            let (least, most) = field.widths[within.appearance % field.widths.len()];
            let column = field.columns[at as usize % field.columns.len()];
            let start = |previous: i64, width: i64| match (column, field.anchor) {
                (Advance::Plus(distance), _) => previous + distance,
                (Advance::At(column), Anchor::Left) => within.shift + column,
                (Advance::At(column), Anchor::Right) => within.shift + column - width + 1,
                (Advance::At(column), _) => within.shift + column - (width - 1).div_euclid(2),
            };
            let (earliest, latest) = (start(self.least, least), start(self.most, most));
            (self.least, self.most) = (earliest + least - 1, latest + most - 1);
            self.fields.push(PlacedField {
                node,
                start: latest,
                end: self.most,
                least_end: self.least,
                is_absolute: matches!(column, Advance::At(_)),
                has_fixed_start: earliest == latest,
                is_conditional: within.is_conditional,
            });
        }
        for child in &node.children {
            let (first, repetition) = ((self.least, self.most), child.repetition.as_ref());
            for (at, inside) in repetitions(child, within, false) {
                let before = (self.least, self.most);
                if let Some(it) = repetition.filter(|it| it.step > 0 && it.is_relative) {
                    (self.least, self.most) = (first.0 + at * it.step, first.1 + at * it.step);
                }
                self.add(child, at, inside);
                if child.is_conditional() || repetition.is_some_and(|it| at >= it.min) {
                    (self.least, self.most) = (self.least.min(before.0), self.most.max(before.1));
                }
            }
        }
    }
}

/// The columns that a group uses.
#[derive(Clone, Copy)]
pub struct Reach {
    pub first: i64,
    /// If all is present and at its widest.
    pub last: i64,
    /// If nothing is.
    pub least_last: i64,
}

impl Analyzer<'_> {
    /// Checks every line under `node`, and widens `reach` to hold them.
    pub(super) fn check_columns(
        &mut self,
        rd: &Rd,
        node: &Node,
        appearance: usize,
        reach: &mut Reach,
    ) {
        let around = Within { appearance, ..Within::default() };
        // Later repetitions differ only if they have operands of their own.
        let count =
            if node.repetition.as_ref().is_some_and(|it| it.is_unrolled) { usize::MAX } else { 1 };
        for (_, Within { appearance, .. }) in repetitions(node, around, true).take(count) {
            let Role::Line(line) = &node.role else {
                node.children.iter().for_each(|it| self.check_columns(rd, it, appearance, reach));
                continue;
            };
            let mut row = Row::default();
            row.add(node, 0, Within { appearance, ..Within::default() });
            let after = line.wrap.map(|wrap| self.wrap_columns(rd, wrap).map(|it| it.0));
            let after = after.map(|it| it.flatten().and_then(|it| it.as_integer()));
            let limit = after.flatten().unwrap_or(rd.line_limit);
            self.check_row(&row, limit, after.is_some());
            for field in &row.fields {
                let is_movable = after.is_some() && !field.is_absolute;
                reach.first = reach.first.min(field.start);
                reach.last = reach.last.max(field.end.min(limit));
                reach.least_last =
                    reach.least_last.max(if is_movable { 0 } else { field.least_end });
            }
        }
    }

    fn check_row(&mut self, row: &Row, limit: i64, wraps: bool) -> Option<()> {
        // For each column that is surely used by some field, whether all of those are conditional.
        let mut used: HashMap<i64, bool> = HashMap::new();
        let mut previous: Option<&PlacedField> = None;
        for field in &row.fields {
            let (entry, start) = (field.node.entry, field.start);
            let span = entry.column.as_ref().map_or(entry.span, |(span, _)| *span);
            let is_fixed = field.has_fixed_start && (field.is_absolute || !wraps);
            if field.node.is_filled_by_program() {
                let message = "a field that the program fills needs a fixed position";
                self.require(is_fixed, span, message, "give it an absolute COLUMN")?;
            }
            if field.least_end > limit && (field.is_absolute || !wraps) {
                let bound = if wraps { "WRAP AFTER column" } else { "LINE LIMIT" };
                let message = format!(
                    "this field reaches COLUMN {}, past the {bound} of {limit}",
                    field.least_end
                );
                return self.refuse(span, message, "move it left, or raise the limit");
            }
            if !is_fixed {
                continue;
            }
            if start < 1 {
                let message = format!("this field would start in COLUMN {start}");
                self.warn(span, message, "move it right; it is printed from column 1");
            }
            let is_blank = entry.alternatives.is_empty() && entry.picture.is_none();
            let columns = (start..=field.least_end).filter(|_| !is_blank);
            let clashes = |is_conditional: bool| !(is_conditional && field.is_conditional);
            if let Some(column) =
                columns.clone().find(|it| used.get(it).is_some_and(|&it| clashes(it)))
            {
                let message = format!("this field overlaps an earlier one at COLUMN {column}");
                self.tolerate(span, message, "move one of them; the later overwrites the earlier");
            } else if previous.is_some_and(|it| start < it.start && clashes(it.is_conditional)) {
                let message = "this COLUMN is not in ascending order (message 250)";
                self.tolerate(span, message, "write the fields of a line from left to right");
            }
            columns.for_each(|it| *used.entry(it).or_insert(true) &= field.is_conditional);
            previous = Some(field);
        }
        Some(())
    }

    /// The AFTER column unless it is the LINE LIMIT, the TO column, and the STEP.
    pub(super) fn wrap_columns(
        &mut self,
        rd: &Rd,
        wrap: &crate::syntax::Wrap,
    ) -> Option<(Option<Expr>, Expr, i64)> {
        let after = self.optional(&wrap.after, |this, it| this.size(it, "WRAP AFTER"))?;
        let to = self.optional(&wrap.to, |this, it| this.size(it, "WRAP TO"))?;
        let step = self.optional(&wrap.step, |this, it| this.small_count(it, 1, "STEP"))?;
        let last = after.as_ref().and_then(Expr::as_integer).unwrap_or(rd.line_limit);
        let first = to.as_ref().and_then(Expr::as_integer).unwrap_or(1);
        if let Some(written) = wrap.after.as_ref().or(wrap.to.as_ref()) {
            let message = "the columns of WRAP are out of order";
            let help = "keep TO within AFTER, and AFTER within the LINE LIMIT";
            self.require(first <= last && last <= rd.line_limit, written.span, message, help)?;
        }
        Some((after, to.unwrap_or(Expr::integer(1)), step.unwrap_or(1)))
    }
}
