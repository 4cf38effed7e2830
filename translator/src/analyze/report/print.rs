//! What each pass does at a line and at a field.

use super::Rd;
use super::build::{has_code, linear};
use super::total::{Addition, Counter, matched_axes};
use super::tree::{Advance, Node, ReportLine, Role, operands};
use super::walk::{Fitting, Pass};
use crate::analyze::Analyzer;
use crate::program::logic::any;
use crate::program::{Addend, Block, Expr, Reference, ReportAction, ReportTest, Spacing};
use crate::source::Span;
use crate::syntax::{Content, Overflow};

impl<'a> Analyzer<'a> {
    /// The statements for one appearance of a node that is present.
    pub(super) fn visit(&mut self, rd: &Rd<'a>, node: &Node<'a>, pass: Pass<'_, 'a>) -> Block {
        let (say, group) = (self.say(node.entry.span), self.scope().group);
        let mut block = Vec::new();
        match (pass, &node.role) {
            (Pass::Print(Fitting::EachLine), _)
                if node.is_line() && rd.groups[group.index].kind.is_body()
                    || node.is_outermost && node.entry.multiple_page.is_some() =>
            {
                return self.fitted(rd, node, Vec::new());
            }
            (Pass::Print(fitting), Role::Line(line)) => {
                return self.print_line(rd, node, line, fitting);
            }
            (Pass::Print(_), role) => {
                if let Some((_, style)) = &node.entry.style {
                    style.condition.as_ref().map(|condition| self.tested(condition));
                }
                if let Role::Field(field) = role {
                    let printed = self.print_field(rd, node, field).unwrap_or_default();
                    return self.read_column(say, &printed).into_iter().chain(printed).collect();
                }
            }
            (Pass::Measure, Role::Line(line)) => {
                let (spacing, next_page) = self.spacing(node, line);
                let spacing = if next_page { Spacing::NextPage } else { spacing };
                return vec![say.action(ReportAction::Include(spacing))];
            }
            (Pass::Measure, _) => {}
            (Pass::Add(additions), _) => {
                for addition in additions.iter().filter(|it| it.node == node.id) {
                    block.extend(self.add_entry_value(rd, node, addition).unwrap_or_default());
                }
            }
            (Pass::Subtotal(subtotals), _) => {
                for subtotal in subtotals {
                    if self.reports.counters[subtotal.counter].node == node.id
                        && let Some(value) = self.number(subtotal.operand)
                    {
                        block.extend(self.add(
                            subtotal.counter,
                            Addend::Value(value),
                            subtotal.operand.span,
                        ));
                    }
                }
            }
            (Pass::Expire, _) => {
                for at in 0..self.reports.counters.len() {
                    let it = &self.reports.counters[at];
                    if it.group == group
                        && it.node == node.id
                        && it.is_conditional
                        && it.reset.is_none()
                    {
                        block.push(say.action(ReportAction::Expire(self.own_total(at))));
                    }
                }
            }
        }
        let children = node.children.iter().map(|child| self.walk(rd, child, pass));
        match pass {
            Pass::Print(_) if node.all().any(Node::is_line) => {
                block.extend(say.paragraphs(children))
            }
            _ => block.extend(children.flatten()),
        }
        block
    }

    /// Where the current repetition of a line goes, and whether on a new page.
    fn spacing(&mut self, node: &Node, line: &ReportLine) -> (Spacing, bool) {
        let at = self.repetition_place(node, line.advances.len());
        let spacing = match line.advances[at] {
            Advance::At(line) => Spacing::At(self.scope().shifted(line, true)),
            Advance::Plus(lines) => Spacing::Plus(lines),
        };
        (spacing, line.next_page && at == 0)
    }

    /// Which of a LINE or COLUMN clause's `count` operands applies.
    pub(super) fn repetition_place(&mut self, node: &Node, count: usize) -> usize {
        let own = self.scope().axes.last().filter(|it| count > 1 && it.axis.node == node.id);
        own.and_then(|it| it.occurrence.as_integer()).map_or(0, |at| at as usize - 1)
    }

    fn print_line(
        &mut self,
        rd: &Rd<'a>,
        node: &Node<'a>,
        line: &ReportLine,
        fitting: Fitting,
    ) -> Block {
        let (say, (spacing, next_page)) = (self.say(node.entry.span), self.spacing(node, line));
        let scope = self.scope();
        let is_in_loop = scope.axes.iter().any(|it| it.occurrence.as_integer().is_none());
        let has_turned = std::mem::take(&mut scope.has_turned) && !is_in_loop;
        let mut block = Vec::new();
        if next_page && !has_turned && fitting != Fitting::Held {
            block = self.next_page(rd, say);
        }
        block.push(say.action(ReportAction::BeginLine(spacing)));
        if let Some((after, to, step)) = line.wrap.and_then(|wrap| self.wrap_columns(rd, wrap)) {
            block.push(say.action(ReportAction::Wrap { after, to, step }));
        }
        self.scope().column_counter = Some(self.integer_local(say, "COLUMN-COUNTER"));
        if let Some((_, style)) = &node.entry.style {
            style.condition.as_ref().map(|condition| self.tested(condition));
        }
        for child in &node.children {
            block.extend(self.walk(rd, child, Pass::Print(Fitting::Done)));
        }
        self.scope().column_counter = None;
        block.push(say.action(ReportAction::PrintLine));
        block
    }

    /// The repetition of one of the current entry's own totals that is being walked.
    pub(super) fn own_total(&mut self, counter: usize) -> Reference {
        let occurrences = self.scope().axes.iter().map(|it| it.occurrence.clone()).collect();
        let Counter { item, axes, .. } = &self.reports.counters[counter];
        Reference { subscripts: linear(axes, occurrences), ..(*item).into() }
    }

    pub(super) fn total_value(&mut self, counter: usize) -> Expr {
        Expr::Item(Reference {
            item: self.reports.counters[counter].value,
            ..self.own_total(counter)
        })
    }

    fn add_entry_value(
        &mut self,
        rd: &Rd<'a>,
        node: &Node<'a>,
        addition: &Addition,
    ) -> Option<Block> {
        let (counter, entry) = (addition.counter, node.entry);
        let Counter { span, written, .. } = self.reports.counters[counter];
        let add = |this: &mut Self, value| this.add(counter, Addend::Value(value), span);
        if written.is_count {
            let choices = if node.field().is_some() && entry.alternatives.len() > 1 {
                &entry.alternatives[..]
            } else {
                &[]
            };
            let choices = self
                .each(choices.iter().filter_map(|it| it.presence.as_ref()), |this, it| {
                    this.presence(rd, it)
                })?;
            let one = add(self, Expr::integer(1));
            return Some(if choices.is_empty() {
                one
            } else {
                self.say(span).when(&any(choices), one)
            });
        }
        if let Some(own) = self.counter_at(addition.group, node.id) {
            let value = self.total_value(own);
            return Some(add(self, value));
        }
        if node.is_filled_by_program() {
            let value = Expr::Item(self.filled_field(node)?);
            return Some(add(self, value));
        }
        let block = self.choose(rd, entry, &mut |this, content| {
            let written = operands(content);
            let written = &written[this.scope().operand_place(written.len())];
            let value = this.source(written)?.0;
            // A VALUE such as "NIL" in a numeric field stands for no amount.
            let is_amount =
                matches!(content, Content::Source(_)) || this.nature(&value).is_number();
            Some(if is_amount && value != Expr::Zero { add(this, value) } else { Vec::new() })
        });
        block.filter(has_code)
    }

    /// Adds to each repetition of a total that matches the current one.
    pub(super) fn add(&mut self, counter: usize, addend: Addend, span: Span) -> Block {
        let Counter { group, item, ref axes, .. } = self.reports.counters[counter];
        let (axes, rd, say) = (axes.clone(), self.rd(group.report), self.say(span));
        let around: Vec<_> = self.scope().axes.iter().map(|it| it.axis).collect();
        let matched = matched_axes(&axes, &around).unwrap_or(vec![None; axes.len()]);
        let mut loops = Vec::new();
        let mut occurrence = |(axis, place): (&super::storage::Axis, Option<usize>)| match place {
            Some(place) => self.scope().axes[place].occurrence.clone(),
            None if axis.count == 1 => Expr::integer(1),
            None => {
                loops.push((
                    self.loop_counter(if axis.is_down { "ROW" } else { "PLACE" }, span),
                    axis.count,
                ));
                Expr::item(loops[loops.len() - 1].0)
            }
        };
        let occurrences = axes.iter().zip(matched).map(&mut occurrence).collect();
        let total = Reference { subscripts: linear(&axes, occurrences), ..item.into() };
        let addend = match addend {
            Addend::Rolled(lower) => {
                Addend::Rolled(Reference { item: lower.item, ..total.clone() })
            }
            value => value,
        };
        let is_checked = !matches!(rd.written.sum_overflow, Some(Overflow::Omitted));
        let mut block =
            vec![say.action(ReportAction::Add { total: total.clone(), addend, is_checked })];
        if let Some(Overflow::Stop) = rd.written.sum_overflow {
            let name = self.program[item].name.as_deref().unwrap_or_default();
            let fault = format!(
                "SUM OVERFLOW STOP ends the run: total {name} of report {}",
                rd.written.name
            );
            let stop = vec![self.flush(say), say.action(ReportAction::Stop(fault))];
            block.extend(say.when(&say.test(ReportTest::Overflowed(total)), stop));
        }
        loops.into_iter().rfold(block, |body, (counter, count)| {
            vec![say.repeat(counter, Expr::integer(count), body)]
        })
    }
}
