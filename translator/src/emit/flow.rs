//! A method's body: its branches, loops and calls.

use hashbrown::HashMap;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};
use syn::Lifetime;

use super::code::{Code, Precedence, braced, called, columns, followed_by, ident, integer, member};
use super::coder::{Coder, Local};
use super::predicate::value_pattern;
use super::print::is_marker;
use super::variants::{variant_lint, variants};
use crate::lower::effects::Effects;
use crate::lower::names::case::{Scope, is_keyword, snake};
use crate::lower::names::procedure::{full_word, procedure_word};
use crate::lower::node::*;
use crate::program::*;

pub struct Body<'a> {
    pub coder: Coder<'a>,
    /// The loops and blocks around the node being written.
    frames: Vec<Frame>,
    /// The variant for each paragraph of the dispatch loop.
    dispatched: HashMap<ParagraphId, Ident>,
    /// The method gives a `Result`.
    is_fallible: bool,
}

struct Frame {
    label: Label,
    name: Lifetime,
    is_loop: bool,
    is_named: bool,
}

/// Where the nodes being written stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Inner,
    /// Their value is the method's.
    Tail,
}

impl<'a> Body<'a> {
    pub fn new(coder: Coder<'a>, is_fallible: bool) -> Self {
        Self { coder, frames: Vec::new(), dispatched: HashMap::new(), is_fallible }
    }

    pub fn needs(&self, method: MethodId) -> Effects {
        self.coder.cx.lowered.effects[method.0]
    }

    pub fn method(&mut self, nodes: &[Node]) -> TokenStream {
        let ends_in_result = last_code(nodes).is_some_and(|last| self.gives_result(&nodes[last]));
        let mut body =
            self.sequence(nodes, if ends_in_result { Position::Tail } else { Position::Inner });
        if !ends_in_result && self.is_fallible {
            let origin = self.coder.cx.printer.origin(None);
            body.extend(quote!(#origin Ok(())));
        }
        body
    }

    fn gives_result(&self, node: &Node) -> bool {
        match node {
            Node::Call(method) => self.needs(*method).fallible,
            Node::Action(Action::Display {
                upon: DisplayDevice::Output | DisplayDevice::Error,
                ..
            }) => true,
            node => node.diverges(),
        }
    }

    fn sequence(&mut self, nodes: &[Node], position: Position) -> TokenStream {
        let outer = std::mem::take(&mut self.coder.out);
        // Nothing can follow a block's value, so closing comments go before it.
        let (front, tail) = match last_code(nodes).filter(|_| position == Position::Tail) {
            Some(last) => ([&nodes[..last], &nodes[last + 1..]], Some(&nodes[last])),
            None => ([nodes, &[]], None),
        };
        for run in front.iter().flat_map(|nodes| {
            nodes.chunk_by(|a, b| matches!((a, b), (Node::Comment(_), Node::Comment(_))))
        }) {
            match &run[0] {
                Node::Comment(_) => {
                    let lines: Vec<String> = run
                        .iter()
                        .filter_map(|node| match node {
                            Node::Comment(line) => Some(line.clone()),
                            _ => None,
                        })
                        .collect();
                    self.coder.remark(self.coder.cx.printer.comments(&lines));
                }
                node => self.node(node, Position::Inner),
            }
        }
        tail.into_iter().for_each(|node| self.node(node, Position::Tail));
        std::mem::replace(&mut self.coder.out, outer)
    }

    fn block(&mut self, nodes: &[Node], position: Position) -> TokenStream {
        self.coder.depth += 1;
        let block = self.sequence(nodes, position);
        self.coder.depth -= 1;
        block
    }

    fn node(&mut self, node: &Node, position: Position) {
        let coder = &mut self.coder;
        let statement = match node {
            Node::Comment(_) | Node::Gap => return coder.remark(coder.cx.printer.gap()),
            Node::Origin(Origin(span)) => return coder.remark(coder.cx.printer.origin(*span)),
            Node::Action(Action::Display { operands, upon, advancing })
                if position == Position::Tail =>
            {
                coder.scoped(|coder| coder.display_call(operands, *upon, *advancing))
            }
            Node::Action(action) => return coder.scoped(|coder| coder.action(action)),
            Node::File(operation, status) => {
                return coder.scoped(|coder| coder.file_statement(operation, *status));
            }
            Node::FileResults(operation) => {
                return coder.scoped(|coder| coder.file_results(operation));
            }
            Node::Sort(step) => return coder.scoped(|coder| coder.sort_step(step)),
            Node::FileFault => {
                let fault = coder.tried(quote!(outcome));
                quote!(#fault;)
            }
            Node::If { test, then, otherwise } => {
                let (before, branches) = self.branch(test, then, otherwise, position);
                self.coder.out.extend(before);
                branches
            }
            Node::Match { subject, arms, other } => {
                self.choice(subject, arms, other.as_deref(), position)
            }
            Node::Loop { label, head, body } => self.repetition(*label, head, body),
            Node::Block { label, body } => {
                let (label, body) = self.framed(*label, false, body);
                quote!(#label #body)
            }
            Node::Jump(jump) => self.jump(*jump),
            Node::Call(method) => {
                let call = self.call(*method);
                match (self.needs(*method).fallible, position) {
                    (true, Position::Tail) => call,
                    (true, Position::Inner) => return self.coder.say(followed_by(call, '?')),
                    (false, _) => return self.coder.say(call),
                }
            }
            Node::TailCall(method) => {
                let call = self.call(*method);
                self.leave(call, position)
            }
            Node::Resume(method) => {
                let (field, place) =
                    (ident(&coder.cx.names.resume_field), coder.cx.resume_variant(*method));
                coder.say(quote!(self.#field = Resume::#place));
                self.leave(quote!(Err(Stop::Jump)), position)
            }
            Node::StopRun => self.leave(quote!(stop_run()), position),
            Node::GoBack => self.leave(quote!(goback()), position),
            Node::UnalteredGoTo(paragraph) => {
                let message = format!(
                    "the GO TO in {} was reached before any ALTER",
                    full_word(coder.program, *paragraph)
                );
                self.leave(quote!(Err(Fault::new(#message).into())), position)
            }
            Node::Alter { paragraph, target } => {
                let field = ident(&coder.cx.names.altered[paragraph].0);
                let target = self.paragraph_pattern(&Subject::Altered(*paragraph), Some(*target));
                quote!(self.#field = #target;)
            }
            Node::DeclareNext(paragraphs) => {
                let variants = variants(coder.program, paragraphs.iter().copied().map(Some));
                self.dispatched = paragraphs.iter().copied().zip(variants.clone()).collect();
                let (lint, start) = (variant_lint(&variants), &variants[0]);
                quote!(#lint enum Next { #(#variants),* } let mut next = Next::#start;)
            }
            Node::SetNext(paragraph) => {
                let next = self.paragraph_pattern(&Subject::Next, Some(*paragraph));
                quote!(next = #next;)
            }
            Node::Transfer(_) | Node::Perform(_) | Node::Leave(_) => {
                unreachable!("lowering resolves every transfer")
            }
        };
        self.coder.out.extend(statement);
    }

    pub fn call(&mut self, method: MethodId) -> TokenStream {
        let needs = self.needs(method);
        self.coder.used |= needs;
        let name = ident(&self.coder.cx.names.methods[method.0]);
        let arguments = needs
            .unit
            .then(|| quote!(unit))
            .into_iter()
            .chain(needs.linkage.then(|| quote!(linkage)));
        called(member(quote!(self), name), quote!(#(#arguments),*))
    }

    fn leave(&mut self, result: TokenStream, position: Position) -> TokenStream {
        self.coder.used.fallible = true;
        if position == Position::Tail { result } else { quote!(return #result;) }
    }

    fn jump(&mut self, jump: Jump) -> TokenStream {
        let (keyword, label) = match jump {
            Jump::Break(label) => (quote!(break), label),
            Jump::Continue(label) => (quote!(continue), label),
            Jump::Return => {
                return if self.is_fallible { quote!(return Ok(());) } else { quote!(return;) };
            }
        };
        let at = self
            .frames
            .iter()
            .rposition(|frame| frame.label == label)
            .expect("a jump lies inside its target");
        if at + 1 == self.frames.len() && self.frames[at].is_loop {
            return quote!(#keyword;);
        }
        self.frames[at].is_named = true;
        let name = &self.frames[at].name;
        quote!(#keyword #name;)
    }

    /// The body of a loop or block, and its label if a jump needs one.
    fn framed(
        &mut self,
        label: Label,
        is_loop: bool,
        body: &[Node],
    ) -> (Option<TokenStream>, Group) {
        let word = match label {
            Label::Before(paragraph) => {
                format!("to-{}", procedure_word(self.coder.program, paragraph))
            }
            Label::Repeat(paragraph) => procedure_word(self.coder.program, paragraph),
            Label::Own(word, _) => word.to_owned(),
        };
        let mut scope = Scope::default();
        self.frames.iter().for_each(|frame| scope.reserve(frame.name.ident.to_string()));
        let word = snake(&word);
        let name = scope.take([if is_keyword(&word) { format!("{word}_again") } else { word }]);
        let name = Lifetime::new(&format!("'{name}"), Span::call_site());
        self.frames.push(Frame { label, name, is_loop, is_named: false });
        let body = self.block(body, Position::Inner);
        let name = self.frames.pop().filter(|frame| frame.is_named).map(|frame| frame.name);
        (name.map(|name| quote!(#name:)), braced(body))
    }

    /// An `if`, after the statements that its test needs.
    fn branch(
        &mut self,
        test: &Test,
        then: &[Node],
        otherwise: &[Node],
        position: Position,
    ) -> (TokenStream, TokenStream) {
        let printer = &self.coder.cx.printer;
        let (before, condition) = self.coder.apart(|coder| coder.test(test));
        if then.is_empty() && otherwise.is_empty() {
            return (before, quote!(_ = #condition;));
        }
        let then = braced(self.block(then, position));
        let otherwise = match split_origin(otherwise) {
            (_, []) => TokenStream::new(),
            (origin, [Node::If { test, then, otherwise }])
                if !(then.is_empty() && otherwise.is_empty()) =>
            {
                match self.branch(test, then, otherwise, position) {
                    (before, chain) if before.is_empty() => {
                        let origin = origin.and_then(|it| it.0).map(|it| printer.origin(Some(it)));
                        quote!(else #origin #chain)
                    }
                    (before, chain) => {
                        let origin = origin.map(|origin| printer.origin(origin.0));
                        quote!(else { #origin #before #chain })
                    }
                }
            }
            _ => {
                let block = braced(self.block(otherwise, position));
                quote!(else #block)
            }
        };
        let mut branches = quote!(if);
        branches.extend(condition.tokens);
        branches.append(then);
        branches.extend(otherwise);
        (before, branches)
    }

    fn choice(
        &mut self,
        subject: &Subject,
        arms: &[Arm],
        other: Option<&[Node]>,
        position: Position,
    ) -> TokenStream {
        let value = match subject {
            Subject::Altered(paragraph) => {
                let field = ident(&self.coder.cx.names.altered[paragraph].0);
                quote!(self.#field)
            }
            Subject::Next => quote!(next),
            subject => self.coder.matched(subject),
        };
        let mut written = Vec::new();
        for arm in arms {
            let patterns: Vec<TokenStream> = arm
                .patterns
                .iter()
                .map(|pattern| match pattern {
                    Pattern::Paragraph(paragraph) => self.paragraph_pattern(subject, *paragraph),
                    pattern => value_pattern(pattern),
                })
                .collect();
            let guard = arm.guard.as_ref().map(|guard| self.coder.condition(guard)).into_iter();
            written.push((quote!(#(#patterns)|* #(if #guard)*), &arm.body[..]));
        }
        written.extend(other.map(|body| (quote!(_), body)));
        if let [(first, then), (second, otherwise)] = &written[..] {
            // Clippy refuses some of these matches: with an idle arm, or one that ends a loop.
            match (bare(then), bare(otherwise)) {
                (_, []) => {
                    let then = self.block(then, position);
                    return quote!(if matches!(#value, #first) { #then });
                }
                ([], _) => {
                    let then = self.block(otherwise, position);
                    return match other {
                        None => quote!(if matches!(#value, #second) { #then }),
                        Some(_) => quote!(if !matches!(#value, #first) { #then }),
                    };
                }
                (_, code) if is_only_break(code) => {
                    let [then, otherwise] = [then, otherwise].map(|it| self.block(it, position));
                    return quote!(if matches!(#value, #first) { #then } else { #otherwise });
                }
                _ => {}
            }
        }
        self.coder.depth += 1;
        let arms: Vec<TokenStream> = written
            .into_iter()
            .map(|(pattern, body)| {
                let (printer, (origin, body)) = (&self.coder.cx.printer, split_origin(body));
                let (span, body) = (origin.and_then(|origin| origin.0), self.block(body, position));
                let arm = printer.origin(span.filter(|_| as_one_expression(&body).is_some()));
                let first =
                    span.filter(|_| !body.is_empty()).map(|span| printer.origin(Some(span)));
                match as_one_expression(&body) {
                    Some(expression) => quote!(#arm #pattern => #expression,),
                    None => quote!(#arm #pattern => { #first #body }),
                }
            })
            .collect();
        self.coder.depth -= 1;
        quote!(match #value { #(#arms)* })
    }

    fn paragraph_pattern(&self, subject: &Subject, paragraph: Option<ParagraphId>) -> TokenStream {
        let cx = self.coder.cx;
        let Subject::Altered(altered) = subject else {
            let variant = paragraph.and_then(|paragraph| self.dispatched.get(&paragraph));
            return quote!(Next::#variant);
        };
        let (name, all) = (ident(&cx.names.altered[altered].1), &cx.lowered.alterations[altered]);
        let at = all.iter().position(|&each| each == paragraph).unwrap_or(0);
        let variant = variants(cx.program, all.iter().copied().take(at + 1)).pop();
        quote!(#name::#variant)
    }

    fn repetition(&mut self, label: Label, head: &LoopHead, body: &[Node]) -> TokenStream {
        let head = match head {
            LoopHead::Forever => quote!(loop),
            LoopHead::While(test) => {
                let condition = self.coder.test_expression(test);
                quote!(while #condition)
            }
            LoopHead::Times(count) => {
                let count = self.coder.integer(count);
                quote!(for _ in 0..#count)
            }
            LoopHead::For(count) => return self.counted(label, count, body),
        };
        let (label, body) = self.framed(label, true, body);
        quote!(#label #head #body)
    }

    fn counted(&mut self, label: Label, count: &Count, body: &[Node]) -> TokenStream {
        let (from, to) = (self.coder.integer(&count.from), self.coder.integer(&count.to));
        let stride = integer(count.step);
        let range = match (count.step, count.inclusive) {
            (1, true) => quote!(#from..=#to),
            (1, false) => quote!(#from..#to),
            (2.., true) => quote!((#from..=#to).step_by(#stride)),
            (2.., false) => quote!((#from..#to).step_by(#stride)),
            (_, true) => quote!((#to..=#from).rev()),
            (_, false) => {
                let last = match count.to.as_written_integer() {
                    Some(limit) => integer(limit + 1),
                    None => Code::infix(to, quote!(+), &integer(1), Precedence::Sum),
                };
                quote!((#last..=#from).rev())
            }
        };
        let name = self.coder.variable(self.coder.word_of(count.counter));
        self.coder.counters.push(Local { item: count.counter, name, is_used: false });
        let (label, body) = self.framed(label, true, body);
        self.coder.variables.pop();
        let counter =
            self.coder.counters.pop().filter(|local| local.is_used).map(|local| local.name);
        let counter = counter.map_or_else(|| quote!(_), |name| quote!(#name));
        quote!(#label for #counter in #range #body)
    }
}

fn is_only_break(nodes: &[Node]) -> bool {
    let mut code = nodes.iter().filter(|node| !node.is_remark());
    matches!((code.next(), code.next()), (Some(Node::Jump(Jump::Break(_))), None))
}

/// The one short statement of a block, without its semicolon.
fn as_one_expression(body: &TokenStream) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = body.clone().into_iter().collect();
    let is_end =
        |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
    let was_statement = trees.pop_if(|last| is_end(last)).is_some();
    let is_simple = !trees.is_empty()
        && (!was_statement || has_no_value(&trees))
        && !trees.iter().any(|tree| {
            is_end(tree)
                || is_marker(tree)
                || matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
        });
    let expression: TokenStream = trees.into_iter().collect();
    (is_simple && columns(&expression) < 50).then_some(expression)
}

/// Whether a statement is known to give `()`. Many of the runtime's methods give a status.
fn has_no_value(statement: &[TokenTree]) -> bool {
    let is_mark = |tree: &TokenTree, mark: char| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark);
    let TokenTree::Ident(first) = &statement[0] else { return is_mark(&statement[0], '*') };
    let first = first.to_string();
    let call = if statement.last().is_some_and(|last| is_mark(last, '?')) {
        &statement[..statement.len() - 1]
    } else {
        statement
    };
    match call {
        _ if first == "let" => false,
        _ if ["return", "break", "continue"].contains(&&*first) => true,
        _ if first.starts_with("display") || call.iter().any(|tree| is_mark(tree, '=')) => true,
        // A paragraph.
        [_, _, _, _] if first == "self" => true,
        [.., dot, TokenTree::Ident(method), _] if is_mark(dot, '.') => {
            let method = method.to_string();
            let starts = ["set", "unset", "fill", "move_from", "initialize", "call"];
            starts.iter().any(|start| method.starts_with(start))
        }
        [.., TokenTree::Ident(function), _] => function == "call",
        _ => false,
    }
}
