//! The items behind a report's entries: its totals, and the fields that the program fills.

use super::total::Counter;
use super::tree::{Node, operands};
use super::{GroupId, Rd};
use crate::analyze::Analyzer;
use crate::program::{Expr, ItemId, Kind, Numeric, Occurs, Usage};
use crate::source::Span;
use crate::syntax::{self, ExprKind};

/// A named entry, which SUM and COUNT can refer to.
pub struct Named {
    pub name: String,
    /// From the nearest group outwards, and then the report.
    pub qualifiers: Vec<String>,
    pub group: GroupId,
    pub node: usize,
    pub axes: Vec<Axis>,
}

/// A report's item that the program can name.
pub struct Stored {
    pub qualifiers: Vec<String>,
    pub axes: Vec<Axis>,
}

/// One way in which an entry repeats.
#[derive(Clone, Copy)]
pub struct Axis {
    pub node: usize,
    pub count: i64,
    pub is_down: bool,
    /// It repeats one field or one line, rather than a group of them.
    pub is_single: bool,
}

/// What lies around a node.
#[derive(Clone, Default)]
struct Path {
    qualifiers: Vec<String>,
    axes: Vec<Axis>,
    is_conditional: bool,
}

impl Node<'_> {
    pub fn axis(&self) -> Option<Axis> {
        let repetition = self.repetition.as_ref()?;
        let is_single = self.is_line() || self.field().is_some();
        Some(Axis {
            node: self.id,
            count: repetition.count,
            is_down: repetition.is_down,
            is_single,
        })
    }
}

/// The expression and all inside it, but for what SUM and COUNT terms hold.
pub fn parts(expr: &syntax::Expr) -> Vec<&syntax::Expr> {
    let inside = match &*expr.kind {
        ExprKind::Negate(inner) => vec![inner],
        ExprKind::Binary(left, _, right) => vec![left, right],
        ExprKind::Function(call) => call.arguments.iter().collect(),
        _ => Vec::new(),
    };
    [expr].into_iter().chain(inside.into_iter().flat_map(parts)).collect()
}

/// A sum counter with so many digits before and after the point.
pub fn counter_kind(whole: i32, scale: i32) -> (Kind, usize) {
    let digits = (whole + scale).clamp(1, 36) as u8;
    let numeric = Numeric { usage: Usage::Packed, digits, scale: scale as i8, signed: true };
    (Kind::Numeric(numeric), usize::from(digits) / 2 + 1)
}

impl<'a> Analyzer<'a> {
    pub(super) fn declare_storage(&mut self, rd: &Rd<'a>) {
        for (index, group) in rd.groups.iter().enumerate() {
            let path = Path { qualifiers: vec![rd.written.name.text.clone()], ..Path::default() };
            self.declare_node(rd, GroupId { report: rd.id, index }, &group.root, path);
        }
    }

    fn declare_node(&mut self, rd: &Rd<'a>, group: GroupId, node: &Node<'a>, mut path: Path) {
        let (entry, is_lowest) = (node.entry, rd.groups[group.index].lower.is_none());
        path.axes.extend(node.axis());
        path.is_conditional |= node.is_conditional()
            || node.repetition.as_ref().is_some_and(|it| it.depending_on.is_some());
        let name = entry.name.as_ref().filter(|_| node.is_named).map(|name| name.text.clone());
        let mut stored = None;
        if let Some(field) = node.field() {
            if let Some((span, total)) = &entry.total {
                let (digits, scale) =
                    field.form.as_ref().and_then(|it| it.precision()).unwrap_or((1, 0));
                let kind = counter_kind(i32::from(digits) - i32::from(scale), scale.into());
                stored = Some(self.declare_counter(rd, group, node, &path, (*span, total), kind));
            }
            let sources = entry.alternatives.iter().flat_map(|it| operands(&it.content));
            for part in sources.flat_map(parts) {
                if let ExprKind::Total(total) = &*part.kind {
                    self.declare_counter(
                        rd,
                        group,
                        node,
                        &path,
                        (part.span, total),
                        counter_kind(18, 0),
                    );
                }
            }
            if node.is_filled_by_program() && is_lowest {
                stored = self.declare_filled(rd, node, &path);
            }
        }
        if let Some(name) = name {
            let (qualifiers, axes) = (path.qualifiers.clone(), path.axes.clone());
            if let Some(item) = stored.filter(|_| is_lowest) {
                self.names.declare_data(&name, item, None);
                let stored = Stored { qualifiers: qualifiers.clone(), axes: axes.clone() };
                self.reports.stored.insert(item, stored);
            }
            self.reports.named.push(Named {
                name: name.clone(),
                qualifiers,
                group,
                node: node.id,
                axes,
            });
            path.qualifiers.insert(0, name);
        }
        node.children.iter().for_each(|child| self.declare_node(rd, group, child, path.clone()));
    }

    fn declare_filled(&mut self, rd: &Rd, node: &Node, path: &Path) -> Option<ItemId> {
        let (entry, form) = (node.entry, node.field()?.form.as_ref()?);
        let name = entry.name.as_ref()?;
        let about =
            format!("`{name} {}`, which the program fills.", entry.clauses.replace('`', "'"));
        let description = (form.kind.clone(), form.size);
        let item =
            self.member(self.program[rd.id].record, &name.text, &about, description, entry.span);
        self.repeat_item(item, &path.axes);
        if form.kind.is_edited() {
            self.program.items[item.0].value = Some(Expr::All(b" ".to_vec()));
        }
        self.reports.filled.insert(node.id, item);
        Some(item)
    }

    /// Gives the item that holds the counter's value.
    fn declare_counter(
        &mut self,
        rd: &Rd<'a>,
        id: GroupId,
        node: &Node<'a>,
        path: &Path,
        (span, written): (Span, &'a syntax::Total),
        kind: (Kind, usize),
    ) -> ItemId {
        let (group, entry) = (&rd.groups[id.index], node.entry);
        let is_term = entry.total.is_none();
        let level = group.kind.level().map(|level| rd.level_name(level));
        let (verb, owner) =
            (if written.is_count { "COUNT" } else { "SUM" }, level.unwrap_or(&group.word));
        let operands = written.operands.iter().flat_map(|(operand, _)| parts(operand));
        let operands: Vec<&str> =
            operands.filter_map(|it| Some(&*it.as_identifier()?.name.text)).collect();
        let name = match entry.name.as_ref().filter(|_| !is_term) {
            Some(name) if group.is_multiple => format!("{name}-FOR-{owner}"),
            Some(name) => name.text.clone(),
            None => {
                let suffix = (written.is_count || operands.is_empty()).then_some(verb);
                let words = [owner].into_iter().chain(operands.first().copied()).chain(suffix);
                words.collect::<Vec<_>>().join("-")
            }
        };
        let reset = written.reset.as_ref().and_then(|control| self.reset_level(rd, id, control));
        let until = reset.map(|level| format!(" RESET ON {}", rd.level_name(level)));
        let about = format!(
            "`{verb} {}{}` in `{}`",
            operands.join(" "),
            until.unwrap_or_default(),
            group.word
        );
        let item = self.member(self.program[rd.id].record, &name, &about, (Kind::Group, 0), span);
        self.repeat_item(item, &path.axes);
        let value = self.member(item, "VALUE", "", kind, span);
        self.reports.counters.push(Counter {
            group: id,
            node: node.id,
            span,
            written,
            is_term,
            is_rounded: entry.rounded.is_some(),
            is_conditional: path.is_conditional,
            item,
            value,
            axes: path.axes.clone(),
            reset,
        });
        value
    }

    /// An entry that repeats has one table, which runs across and then down.
    fn repeat_item(&mut self, item: ItemId, axes: &[Axis]) {
        let max = axes.iter().map(|axis| axis.count as usize).product();
        self.program.items[item.0].occurs = (!axes.is_empty()).then(|| Occurs {
            min: max,
            max,
            depending_on: None,
            keys: Vec::new(),
            indexes: Vec::new(),
        });
    }
}
