//! A screen's description, and where its items land.

use ratatui_core::buffer::Buffer;
use ratatui_core::layout::Rect;

use super::canvas::{Canvas, Point};
use super::item::Role;
use super::{Accepted, Field, Item, Statement};
use crate::{Alphanumeric, Result, RunUnit};

/// A level-01 entry of the SCREEN SECTION.
pub trait Screen {
    /// Whose rules its ACCEPT follows.
    const DIALECT: Dialect = Dialect::GnuCobol;

    /// Describes the items in the order of the source. An ACCEPT calls it again to store what
    /// was typed, and must find the same input fields.
    fn lay_out(&mut self, layout: &mut Layout);

    /// `DISPLAY screen`
    #[track_caller]
    fn display(&mut self, unit: &RunUnit) -> Result<()> {
        self.whole().display(unit)
    }

    /// `ACCEPT screen`
    #[track_caller]
    fn accept(&mut self, unit: &mut RunUnit) -> Result<Accepted> {
        self.whole().accept(unit)
    }

    /// Begins a statement that has more phrases.
    fn whole(&mut self) -> Statement<'_> {
        let name = std::any::type_name::<Self>();
        Statement::new(name, Self::DIALECT, Box::new(|layout| self.lay_out(layout)))
    }

    /// Begins a statement on one group, which keeps its place in the screen.
    fn only(&mut self, group: Group) -> Statement<'_> {
        self.whole().only(group)
    }

    /// Draws what DISPLAY would, with line 1, column 1 at the corner of `area`.
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let items = Layout::of(&mut |layout| self.lay_out(layout), None, Point::HOME);
        Canvas::over(area, buffer, |canvas| display(&items, canvas));
    }
}

/// Where the rules of ACCEPT clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// ACCEPT writes the whole screen, and marks the empty places of its fields.
    GnuCobol,
    /// ACCEPT touches only the input fields.
    Hp,
}

/// A part of a screen that a statement names. The number tells it from the screen's other parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group(pub i64);

/// Collects the items of a screen.
#[derive(Default)]
pub struct Layout {
    /// Each item, and whether the statement covers it.
    items: Vec<(Item, bool)>,
    inherited: Item,
    /// The group that the statement names, while we are outside it.
    awaited: Option<Group>,
    /// What was typed into the input fields that are still to come.
    typed: std::vec::IntoIter<Vec<u8>>,
}

impl Layout {
    /// `VALUE text`
    pub fn value(&mut self, text: &(impl Alphanumeric + ?Sized)) -> &mut Item {
        self.add(Role::Value, text.as_bytes())
    }

    /// An entry with neither VALUE nor PICTURE. An item with no position starts where it does.
    pub fn empty(&mut self) -> &mut Item {
        self.value("")
    }

    /// `PIC ... FROM`
    pub fn from(&mut self, field: &(impl Field + ?Sized)) -> &mut Item {
        let item = self.add(Role::From, field.as_bytes());
        item.category = field.category();
        item
    }

    /// `PIC ... TO`: the field is empty until something is typed into it, which HP does not keep.
    pub fn to(&mut self, field: &mut (impl Field + ?Sized)) -> &mut Item {
        let category = field.category();
        let item = self.input(Role::To, field.as_bytes_mut());
        item.category = category;
        item
    }

    /// `PIC ... USING`, or both FROM and TO.
    pub fn using(&mut self, field: &mut (impl Field + ?Sized)) -> &mut Item {
        let item = self.to(field);
        item.role = Role::Using;
        item
    }

    /// The clauses that pass down to the items that follow, to the end of the group.
    pub fn inherited(&mut self) -> &mut Item {
        &mut self.inherited
    }

    /// A group, or a single item, that some statement names.
    pub fn group(&mut self, group: Group, items: impl FnOnce(&mut Self)) {
        let awaited = self.awaited;
        self.awaited = awaited.filter(|&awaited| awaited != group);
        self.nested(items);
        self.awaited = awaited;
    }

    /// A group that only passes clauses down.
    pub fn nested(&mut self, items: impl FnOnce(&mut Self)) {
        let outer = self.inherited.clone();
        items(self);
        self.inherited = outer;
    }

    fn input(&mut self, role: Role, bytes: &mut [u8]) -> &mut Item {
        if self.awaited.is_none()
            && let Some(typed) = self.typed.next()
        {
            crate::text::move_left(bytes, &typed);
        }
        self.add(role, bytes)
    }

    fn add(&mut self, role: Role, bytes: &[u8]) -> &mut Item {
        let item = Item { role, bytes: bytes.to_vec(), ..self.inherited.clone() };
        let place = self.items.len();
        self.items.push((item, self.awaited.is_none()));
        &mut self.items[place].0
    }

    /// The items that a statement covers, each with its start.
    pub(super) fn of(
        describe: &mut dyn FnMut(&mut Self),
        awaited: Option<Group>,
        origin: Point,
    ) -> Vec<(Point, Item)> {
        let mut layout = Self { awaited, ..Self::default() };
        describe(&mut layout);
        let mut end = Point { line: 1, column: 0 };
        let placed = layout.items.into_iter().filter_map(|(item, is_covered)| {
            let start = item.start(end, 1);
            end = Point { column: start.column.saturating_add(item.width() as i64 - 1), ..start };
            let line = start.line.saturating_add(origin.line - 1);
            let column = start.column.saturating_add(origin.column - 1);
            is_covered.then_some((Point { line, column }, item))
        });
        placed.collect()
    }

    /// Hands each covered input field its new bytes.
    pub(super) fn store(
        describe: &mut dyn FnMut(&mut Self),
        awaited: Option<Group>,
        typed: Vec<Vec<u8>>,
    ) {
        describe(&mut Self { awaited, typed: typed.into_iter(), ..Self::default() });
    }
}

/// GnuCOBOL's TO fields keep what was typed, and show it.
pub(super) fn keep_entries(items: &mut [(Point, Item)]) {
    for (_, item) in items {
        if item.role == Role::To && !item.is_blank() {
            item.role = Role::Using;
        }
    }
}

/// `DISPLAY` of placed items.
pub(super) fn display(items: &[(Point, Item)], canvas: &mut Canvas) {
    items.iter().for_each(|(_, item)| item.clear(canvas));
    for (start, item) in items {
        item.prepare(*start, canvas);
        item.show(*start, canvas);
    }
}
