//! Records as structs, with their views, pictures and level 88 names.

use hashbrown::HashSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::code::{ItemCode, affixed, ident, size};
use super::coder::{Coder, Context};
use super::initialize::Fill;
use super::place::Borrow;
use super::predicate::value_pattern;
use crate::lower::area::is_large;
use crate::lower::evaluate::as_patterns;
use crate::lower::layout::{Member, members};
use crate::lower::names::copybook::holds_first_entry;
use crate::lower::storage::Home;
use crate::program::logic::meaning;
use crate::program::*;

/// The methods that only some statement can call for. A copybook's types have them all.
pub struct Wanted {
    set: HashSet<(ConditionId, bool)>,
    initialized: HashSet<ItemId>,
}

impl Wanted {
    pub fn new(program: &Program) -> Self {
        let (mut set, mut initialized) = (HashSet::new(), HashSet::new());
        program.each_statement(|statement| match &statement.kind {
            StatementKind::Action(Action::SetCondition { condition, to, .. }, _) => {
                set.insert((*condition, *to));
            }
            StatementKind::Action(
                Action::Initialize(Initialize {
                    target,
                    replacing,
                    to_value: false,
                    with_filler: false,
                    ..
                }),
                _,
            ) if replacing.is_empty() && !initialized.contains(&target.item) => {
                initialized.extend(program.subtree(target.item));
            }
            _ => {}
        });
        Self { set, initialized }
    }
}

pub struct Records<'a> {
    pub cx: &'a Context<'a>,
    pub wanted: &'a Wanted,
    pub in_copybook: bool,
}

impl<'a> Records<'a> {
    pub fn coder(&self) -> Coder<'a> {
        Coder { in_copybook: self.in_copybook, ..Coder::new(self.cx) }
    }

    /// The types of a record and of all in it.
    pub fn record(&self, record: ItemId) -> TokenStream {
        let program = self.cx.program;
        let groups = program.subtree(record).filter(|&item| program[item].kind == Kind::Group);
        let groups: Vec<TokenStream> = groups.map(|group| self.group(group)).collect();
        let pictures: Vec<TokenStream> =
            program.subtree(record).filter_map(|item| self.picture(item)).collect();
        let gap = (!pictures.is_empty()).then(|| self.cx.printer.gap());
        let alias = self.is_alias(record).then(|| {
            let (gap, docs) = (self.cx.printer.gap(), self.entry_docs(record, true));
            let (name, aliased) =
                (ident(&self.cx.names.types[record.0]), self.coder().whole_type(record));
            quote!(#gap #docs pub type #name = #aliased;)
        });
        quote!(#(#groups)* #alias #gap #(#pictures)*)
    }

    fn is_alias(&self, record: ItemId) -> bool {
        let kind = &self.cx.program[record].kind;
        *kind != Kind::Group
            && match self.cx.program.is_copybook {
                // The picture has the name.
                true => !kind.is_edited(),
                false => matches!(
                    self.cx.storage.home(record),
                    &Home::View(holder) if !self.cx.names.is_view_of(holder, record)
                ),
            }
    }

    /// Those of its copybook are in that copybook's module, if it has one.
    fn comments(&self, item: ItemId) -> Comments {
        let Item { comments, copybook_comments: [before, after], .. } = &self.cx.program[item];
        match (self.cx.names.shared.contains_key(&item), self.in_copybook) {
            (true, true) => before.clone(),
            (true, false) => comments.clone(),
            (false, _) => [&comments[..], before, after].concat(),
        }
    }

    /// The entry as it was written, under its comments.
    pub fn entry_docs(&self, item: ItemId, with_comments: bool) -> TokenStream {
        let (Item { name, clauses, kind, .. }, comments) =
            (&self.cx.program[item], &self.comments(item));
        let entry = format!("{} {clauses}", name.as_deref().unwrap_or("FILLER"));
        let says_more = !clauses.is_empty() || *kind != Kind::Group;
        let own = says_more.then(|| format!("`{}`", entry.trim_end().replace('`', "'")));
        let origin = self.cx.printer.origin(Some(self.cx.program[item].span));
        let docs = self.cx.printer.docs(if with_comments { comments } else { &[] }, own.as_slice());
        quote!(#origin #docs)
    }

    fn group(&self, group: ItemId) -> TokenStream {
        let (cx, program) = (self.cx, self.cx.program);
        let (name, item) = (ident(&cx.names.types[group.0]), &program[group]);
        let is_copied = self.in_copybook && item.parent.is_none();
        let title = item.name.as_ref().filter(|_| !is_copied || holds_first_entry(program, group));
        let title = title.map(|name| format!("`{name}`"));
        let redefines = item.overlay.is_some() && item.parent.is_none() && !item.clauses.is_empty();
        let entry = || {
            format!(
                "`{} {}`",
                item.name.as_deref().unwrap_or("FILLER"),
                item.clauses.replace('`', "'")
            )
        };
        let title = if redefines && !is_copied { Some(entry()) } else { title };
        let docs = cx.printer.docs(&self.comments(group), title.as_slice());
        let (gap, fields, length) = (cx.printer.gap(), self.fields(group), size(item.size));
        // The outermost struct's size vouches for those inside it.
        let is_outermost = item.overlay.is_some()
            || item.parent.is_none_or(|parent| !cx.storage.has_bytes(parent));
        let check = is_outermost.then(|| {
            quote!(
                const _: () = assert!(size_of::<#name>() == #length);
            )
        });
        let declaration = if self.in_copybook {
            let has_pointer =
                program.subtree(group).any(|item| program[item].kind == Kind::Pointer);
            // Serde goes by fields, which moving items have left.
            let serde = (!has_pointer && !program.has_moving_parts(group)).then(|| {
                quote!(#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))])
            });
            quote! {
                #[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
                #serde
                #[repr(C)]
                pub struct #name { #fields }
                #check
            }
        } else if cx.storage.has_bytes(group) {
            quote! {
                #[derive(Clone, Copy, Default, Pod, Zeroable)]
                #[repr(C)]
                pub struct #name { #fields }
                #check
            }
        } else if is_large(&program[program.record_of(group)]) {
            quote!(#[derive(Clone, Copy, Default, Zeroable)] pub struct #name { #fields })
        } else {
            quote!(#[derive(Clone, Copy, Default)] pub struct #name { #fields })
        };
        let methods = self.methods(group);
        let methods = (!methods.is_empty()).then(|| {
            let gap = cx.printer.gap();
            quote!(#gap impl #name { #methods })
        });
        let origin = cx.printer.origin(Some(item.span));
        quote!(#gap #origin #docs #declaration #methods)
    }

    fn fields(&self, group: ItemId) -> TokenStream {
        let (program, coder) = (self.cx.program, self.coder());
        let member = |member| match member {
            Member::Field(field) => {
                let docs = self.entry_docs(field, program[field].kind != Kind::Group);
                let name = ident(&self.cx.names.fields[field.0]);
                let field_type = coder.whole_type(field);
                let caution = self.cx.names.finders.get(&field).map(|finder| {
                    let caution = format!(
                        "It is here only when the tables before it are full: use `{finder}()`."
                    );
                    self.cx.printer.docs(&[], &[caution])
                });
                quote!(#docs #caution pub #name: #field_type,)
            }
            Member::Slack { start, size: length } => {
                let name = ident(&format!("_slack_{start}"));
                let length = size(length);
                quote!(#name: [u8; #length],)
            }
            Member::Overhang { start, size: length } => {
                let name = ident(&format!("_overhang_{start}"));
                let length = size(length);
                let docs = self.cx.printer.docs(&[], &["Room for a longer REDEFINES.".to_owned()]);
                quote!(#docs #name: Text<#length>,)
            }
            Member::Renamed { first, last } => {
                let length = coder.size_thru(first, last);
                quote!(pub characters: Text<{ #length }>,)
            }
        };
        members(program, self.cx.storage, group).into_iter().map(member).collect()
    }

    fn methods(&self, group: ItemId) -> TokenStream {
        let program = self.cx.program;
        let own = ItemCode::reference(quote!(self));
        let mut methods = TokenStream::from_iter(self.length_method(group));
        let children = program[group].children.iter().copied();
        let located = children.clone().filter(|&child| program[child].is_located);
        methods.extend(located.map(|child| self.finders(group, child)));
        methods.extend(
            children
                .clone()
                .filter(|&child| program[child].overlay.is_some() && !program[child].is_located)
                .chain(self.cx.names.views.get(&group).into_iter().flatten().copied())
                .map(|view| self.view(group, view)),
        );
        let tested =
            [group].into_iter().chain(children.filter(|&child| program[child].kind != Kind::Group));
        methods.extend(tested.map(|item| self.conditions(item, Some((group, own.clone())))));
        let mut filling = |name, doc: &str, fill: &dyn Fn(&mut Coder)| {
            let mut coder = self.coder();
            let body = coder.block(|coder| fill(coder));
            let (gap, docs) = (self.cx.printer.gap(), self.cx.printer.docs(&[], &[doc.to_owned()]));
            methods.extend(quote!(#gap #docs pub fn #name(&mut self) { #body }));
        };
        if self.in_copybook && program[group].parent.is_none() && self.coder().has_values(group) {
            filling(ident("set_values"), "Applies the VALUE clauses.", &|coder| {
                coder.fill_one(&own, group, Fill::Values)
            });
        }
        if (self.in_copybook || self.wanted.initialized.contains(&group))
            && self.coder().has_filler(group)
            && !program.has_moving_parts(group)
        {
            filling(ident("initialize"), "`INITIALIZE`, which leaves FILLER alone.", &|coder| {
                coder.fill_fields(&own, group, Fill::Named)
            });
        }
        methods
    }

    /// The methods for a REDEFINES or RENAMES.
    fn view(&self, group: ItemId, view: ItemId) -> TokenStream {
        let (cx, program) = (self.cx, self.cx.program);
        let (name, view_type) = (&cx.names.fields[view.0], self.coder().whole_type(view));
        let body = |suffix: &str| match program[view].overlay {
            _ if program[view].parent.is_none() => {
                let method = affixed("", "view", suffix);
                quote!(self.#method())
            }
            Some(Overlay::Redefines(first))
                if program[first].extent() >= program[view].extent() =>
            {
                let (field, method) =
                    (ident(&cx.names.fields[first.0]), affixed("", "view", suffix));
                quote!(self.#field.#method())
            }
            _ => {
                let (method, offset) =
                    (affixed("", "view_at", suffix), self.coder().offset_of(view, Some(group)));
                quote!(self.#method::<_, { #offset }>())
            }
        };
        let (gap, docs) =
            (cx.printer.gap(), self.entry_docs(view, program[view].kind != Kind::Group));
        let (shared, shared_body) = (ident(name), body(""));
        let mutable = (self.in_copybook || cx.storage.is_written(view)).then(|| {
            let (gap, name, body) = (cx.printer.gap(), affixed("", name, "_mut"), body("_mut"));
            quote!(#gap pub fn #name(&mut self) -> &mut #view_type { #body })
        });
        quote!(#gap #docs pub fn #shared(&self) -> &#view_type { #shared_body } #mutable)
    }

    /// The methods for an item's level 88 names. `base` says what `self` is, if not the program.
    pub fn conditions(&self, item: ItemId, base: Option<(ItemId, ItemCode)>) -> TokenStream {
        let (cx, program) = (self.cx, self.cx.program);
        let mut methods = TokenStream::new();
        if program[item].conditions.is_empty() || !program.has_condition_methods(item) {
            return methods;
        }
        let is_table = program[item].kind != Kind::Group && program[item].occurs.is_some();
        let subscript = is_table.then(|| quote!(, subscript: i64));
        // A bad subscript is a fault of the paragraph that gave it.
        let track = is_table.then(|| quote!(#[track_caller]));
        let coder_for = |borrow| {
            let mut coder = self.coder();
            coder.bases.extend(base.clone());
            coder.in_accessor = true;
            if is_table {
                let table = coder.whole_place(item, &[], borrow);
                coder.bases.push((item, ItemCode::owned(quote!(#table[subscript]))));
            }
            coder
        };
        for &id in &program[item].conditions {
            let (condition, (test, stem)) = (&program[id], &cx.names.conditions[id.0]);
            let mut coder = coder_for(Borrow::Shared);
            let body = holds(&mut coder, &meaning(condition));
            let unit = coder.used.unit.then(|| quote!(, unit: &RunUnit));
            let (gap, docs, test) =
                (cx.printer.gap(), cx.printer.docs(&condition.comments, &[]), ident(test));
            methods.extend(
                quote!(#gap #docs #track pub fn #test(&self #unit #subscript) -> bool { #body }),
            );
            let values = [
                (true, condition.values.first().map(|(value, _)| value)),
                (false, condition.when_false.as_ref()),
            ];
            for (to, value) in values {
                let Some(value) =
                    value.filter(|_| self.in_copybook || self.wanted.set.contains(&(id, to)))
                else {
                    continue;
                };
                let mut coder = coder_for(Borrow::Mutable);
                let body = coder.block(|coder| {
                    let place = coder.item_place(item, &[], Borrow::Mutable);
                    coder.store_value(value, &place, item);
                });
                let unit = coder.used.unit.then(|| quote!(, unit: &mut RunUnit));
                let (gap, name) =
                    (cx.printer.gap(), affixed(if to { "set_" } else { "unset_" }, stem, ""));
                methods
                    .extend(quote!(#gap #track pub fn #name(&mut self #unit #subscript) { #body }));
            }
        }
        methods
    }

    pub fn picture(&self, item: ItemId) -> Option<TokenStream> {
        let program = self.cx.program;
        let mut options = Vec::new();
        let picture = match &program[item].kind {
            Kind::EditedText { picture } => picture,
            Kind::Edited { picture, blank_when_zero, .. } => {
                options.extend(blank_when_zero.then(|| quote!(blank_when_zero)));
                options.extend(program.decimal_comma.then(|| quote!(decimal_comma)));
                options.extend(
                    program
                        .currency
                        .map(Literal::byte_character)
                        .map(|sign| quote!(currency = #sign)),
                );
                picture
            }
            _ => return None,
        };
        let name = ident(self.cx.names.picture(item));
        // The runtime reads a picture by bytes, and takes `$` for any currency sign.
        let picture = picture.replace(|symbol: char| !symbol.is_ascii(), "$");
        Some(quote!(picture!(#name, #picture #(, #options)*);))
    }
}

/// A list of values reads best as a pattern.
fn holds(coder: &mut Coder, condition: &Condition) -> TokenStream {
    match as_patterns(coder.program, [condition])
        .filter(|_| !matches!(condition, Condition::Compare(..)))
    {
        Some((subject, patterns)) => {
            let (value, patterns) =
                (coder.matched(&subject), patterns.iter().flatten().map(value_pattern));
            quote!(matches!(#value, #(#patterns)|*))
        }
        None => coder.condition(condition).tokens,
    }
}
