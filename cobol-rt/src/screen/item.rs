//! The clauses of a screen item, which are also the phrases of a DISPLAY or ACCEPT at a position.

use ratatui_core::style::{Color, Modifier, Style};

use super::canvas::{self, Canvas, Point};
use super::field::{Category, NumberPicture};
use crate::Alphanumeric;

/// A screen item, or the operand of a DISPLAY or ACCEPT at a position. Each clause is a method.
#[derive(Clone, Default)]
pub struct Item {
    pub(super) role: Role,
    pub(super) bytes: Vec<u8>,
    pub(super) category: Category,
    pub(super) line: Option<Coordinate>,
    pub(super) column: Option<Coordinate>,
    pub(super) style: Style,
    pub(super) clauses: Clauses,
    pub(super) size: Option<usize>,
    pub(super) prompt: Option<u8>,
    pub(super) default: Option<Vec<u8>>,
    pub(super) timeout: i64,
    /// The lines by which the screen first moves up.
    pub(super) scroll: i64,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Role {
    #[default]
    Value,
    From,
    To,
    Using,
}

#[derive(Clone, Copy)]
pub(super) enum Coordinate {
    Absolute(i64),
    Relative(i64),
}

/// `DISPLAY` or `ACCEPT ... AT LINE line COLUMN column`
pub fn at(line: i64, column: i64) -> Item {
    let mut item = at_cursor();
    item.at(line, column);
    item
}

/// A DISPLAY or ACCEPT whose position is relative, partial or absent.
pub fn at_cursor() -> Item {
    Item::default()
}

/// The line and the column in the digits of an `AT` or `CURSOR` item: `llcc` or `lllccc`.
pub fn position(digits: &(impl Alphanumeric + ?Sized)) -> (i64, i64) {
    let number = |digits: &[u8]| str::from_utf8(digits).ok()?.trim().parse().ok();
    let (line, column) = digits.as_bytes().split_at(digits.as_bytes().len() / 2);
    (number(line).unwrap_or(0), number(column).unwrap_or(0))
}

macro_rules! clauses {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Default)]
        pub(super) struct Clauses {
            $(pub $name: bool,)*
        }

        impl Item {$(
            $(#[$doc])*
            pub fn $name(&mut self) -> &mut Self {
                self.clauses.$name = true;
                self
            }
        )*}
    };
}

clauses! {
    /// `BLANK SCREEN`, and HP's `ERASE SCREEN`.
    blank_screen,
    /// `BLANK LINE`, and HP's `ERASE LINE`.
    blank_line,
    /// `ERASE EOL`
    erase_eol,
    /// `ERASE EOS`
    erase_eos,
    /// `BELL`
    bell,
    /// `BLANK WHEN ZERO`, which an ACCEPT ignores in an input field.
    blank_when_zero,
    /// `AUTO`, and HP's `AUTOTERMINATE`.
    auto,
    /// `SECURE`
    secure,
    /// `NO ECHO`
    no_echo,
    /// `REQUIRED`
    required,
    /// `FULL`
    full,
    /// `UPPER`
    upper,
    /// `LOWER`
    lower,
    /// `ZERO-FILL`: zeros take the place of the spaces after typed text.
    zero_fill,
    /// `INITIAL`: an ACCEPT of the screen starts in this field.
    initial,
    /// `DECIMAL-POINT IS COMMA`, for a number that is typed.
    decimal_comma,
    /// `WITH UPDATE`: the ACCEPT starts from the item's value.
    update,
    /// `WITH NO ADVANCING`, and each operand of a DISPLAY but the last.
    no_advancing,
    /// HP's `WITH CONVERSION` in an ACCEPT.
    conversion,
    /// HP's `PROTECTED`
    protected,
    /// HP's `NO BLANK`
    no_blank,
    /// HP's `EDITING`
    editing,
    /// HP's `DEFAULT IS CURRENT VALUE`
    default_current,
    /// HP's `CONTROL KEY`: arrows and function keys end the ACCEPT too.
    control_key,
    /// HP's ACCEPT has `ON EXCEPTION`.
    on_exception,
    /// HP's ACCEPT has `AT END`.
    at_end,
}

macro_rules! video {
    ($($clause:literal $name:ident $modifier:ident,)*) => {
        impl Item {$(
            #[doc = $clause]
            pub fn $name(&mut self) -> &mut Self {
                self.style = self.style.add_modifier(Modifier::$modifier);
                self
            }
        )*}
    };
}

video! {
    "`HIGHLIGHT`, `BOLD`" highlight BOLD,
    "`LOWLIGHT`" lowlight DIM,
    "`BLINK`, `BLINKING`" blink SLOW_BLINK,
    "`UNDERLINE`, `UNDERLINED`" underline UNDERLINED,
    "`REVERSE-VIDEO`, `REVERSED`" reverse_video REVERSED,
}

impl Item {
    /// `LINE line COLUMN column`
    pub fn at(&mut self, line: i64, column: i64) -> &mut Self {
        self.line(line).column(column)
    }

    /// `LINE line`. Zero is as good as no clause.
    pub fn line(&mut self, line: i64) -> &mut Self {
        self.line = (line > 0).then_some(Coordinate::Absolute(line));
        self
    }

    /// `COLUMN column`. Zero is as good as no clause.
    pub fn column(&mut self, column: i64) -> &mut Self {
        self.column = (column > 0).then_some(Coordinate::Absolute(column));
        self
    }

    /// `LINE PLUS count`
    pub fn line_plus(&mut self, count: i64) -> &mut Self {
        self.line = Some(Coordinate::Relative(count));
        self
    }

    /// `LINE MINUS count`
    pub fn line_minus(&mut self, count: i64) -> &mut Self {
        self.line_plus(count.saturating_neg())
    }

    /// `COLUMN PLUS count`: from the last column of the item before in a screen, or else from
    /// the cursor.
    pub fn column_plus(&mut self, count: i64) -> &mut Self {
        self.column = Some(Coordinate::Relative(count));
        self
    }

    /// `COLUMN MINUS count`
    pub fn column_minus(&mut self, count: i64) -> &mut Self {
        self.column_plus(count.saturating_neg())
    }

    /// `FOREGROUND-COLOR`: 0 to 7, or 8 to 15 for the bright ones.
    pub fn foreground(&mut self, number: i64) -> &mut Self {
        self.style.fg = color(number);
        self
    }

    /// `BACKGROUND-COLOR`
    pub fn background(&mut self, number: i64) -> &mut Self {
        self.style.bg = color(number);
        self
    }

    /// `COLOR`: the sum of a foreground from 1 to 16, 32 times a background, and 1024 for reverse
    /// video, 2048 for dim, 4096 for bright, 8192 for underlined and 16384 for blinking.
    pub fn color(&mut self, sum: i64) -> &mut Self {
        use Modifier as M;
        self.style.fg = color((sum & 31) - 1).or(self.style.fg);
        self.style.bg = color((sum >> 5 & 31) - 1).or(self.style.bg);
        let modifiers = [M::REVERSED, M::DIM, M::BOLD, M::UNDERLINED, M::SLOW_BLINK];
        for (bit, modifier) in (10..).zip(modifiers) {
            if sum >> bit & 1 == 1 {
                self.style = self.style.add_modifier(modifier);
            }
        }
        self
    }

    /// `SCROLL UP BY count LINES`, which is done first.
    pub fn scroll_up(&mut self, count: i64) -> &mut Self {
        self.scroll = count;
        self
    }

    /// `SCROLL DOWN BY count LINES`
    pub fn scroll_down(&mut self, count: i64) -> &mut Self {
        self.scroll_up(count.saturating_neg())
    }

    /// `SIZE`: how many columns are shown or typed. Zero is as good as no clause.
    pub fn size(&mut self, size: i64) -> &mut Self {
        self.size = (size > 0).then_some(size.min(u16::MAX.into()) as usize);
        self
    }

    /// `PROMPT CHARACTER`, and HP's `FILLER`: what the empty places of a field show.
    pub fn prompt(&mut self, character: &(impl Alphanumeric + ?Sized)) -> &mut Self {
        self.prompt = character.as_bytes().first().copied();
        self
    }

    /// HP's `DEFAULT`: what stands for an empty answer.
    pub fn default_value(&mut self, text: &(impl Alphanumeric + ?Sized)) -> &mut Self {
        self.default = Some(text.as_bytes().to_vec());
        self
    }

    /// `TIME-OUT` of an ACCEPT at a position: seconds, unless `COB_TIMEOUT_SCALE` is set.
    pub fn timeout(&mut self, time: i64) -> &mut Self {
        self.timeout = time;
        self
    }
}

impl Item {
    pub(super) fn is_input(&self) -> bool {
        matches!(self.role, Role::To | Role::Using)
    }

    pub(super) fn number(&self) -> Option<NumberPicture> {
        if let Category::Number(picture) = self.category { Some(picture) } else { None }
    }

    pub(super) fn point(&self) -> char {
        if self.clauses.decimal_comma { ',' } else { '.' }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.number().is_some_and(|picture| (picture.read)(&self.bytes).units == 0)
    }

    pub(super) fn is_blank(&self) -> bool {
        match self.category {
            Category::Number(_) => self.is_zero(),
            category => category.data(&self.bytes).iter().all(|byte| matches!(byte, b' ' | 0)),
        }
    }

    /// A field has a column for each byte, so that its data cannot move the items after it.
    pub(super) fn width(&self) -> usize {
        self.size.unwrap_or_else(|| match self.role {
            Role::Value => canvas::width(&canvas::visible(&self.bytes)),
            _ => self.bytes.len(),
        })
    }

    /// Where it starts. PLUS counts from `base`, and with no clause it is `gap` columns on.
    pub(super) fn start(&self, base: Point, gap: i64) -> Point {
        let resolve = |coordinate, base: i64| match coordinate {
            Coordinate::Absolute(place) => place,
            Coordinate::Relative(count) => base.saturating_add(count).max(1),
        };
        let column =
            if self.line.is_some() { Coordinate::Absolute(1) } else { Coordinate::Relative(gap) };
        Point {
            line: self.line.map_or(base.line, |line| resolve(line, base.line)),
            column: resolve(self.column.unwrap_or(column), base.column),
        }
    }

    /// Its BLANK SCREEN, which a statement obeys before it writes anything.
    pub(super) fn clear(&self, canvas: &mut Canvas) {
        if self.clauses.blank_screen {
            canvas.colors = canvas.colors.patch(self.colors());
            canvas.erase(Point::HOME, true, Style::new());
            canvas.cursor = Point::HOME;
        }
    }

    /// Its SCROLL, BLANK LINE, ERASE and BELL.
    pub(super) fn prepare(&self, start: Point, canvas: &mut Canvas) {
        canvas.scroll(self.scroll);
        if self.clauses.blank_line {
            canvas.erase(Point { column: 1, ..start }, false, self.colors());
        }
        if self.clauses.erase_eol || self.clauses.erase_eos {
            canvas.erase(start, self.clauses.erase_eos, self.colors());
        }
        canvas.rings |= self.clauses.bell;
    }

    fn colors(&self) -> Style {
        Style { add_modifier: Modifier::empty(), ..self.style }
    }

    /// Writes it as DISPLAY does.
    pub(super) fn show(&self, start: Point, canvas: &mut Canvas) {
        if self.role == Role::To {
            return;
        }
        let is_hidden = self.is_input() && (self.clauses.secure || self.clauses.no_echo);
        let is_blank = is_hidden || self.clauses.blank_when_zero && self.is_zero();
        let text = canvas::visible(if is_blank { &[] } else { &self.bytes });
        canvas.write(start, &fitted(text, self.width(), ' '), self.style);
    }
}

/// `text`, cut or padded to `width` columns.
pub(super) fn fitted(text: String, width: usize, padding: char) -> String {
    let mut room = width;
    let fits = |character: &char| {
        let left = room.checked_sub(canvas::width(character.encode_utf8(&mut [0; 4])));
        left.inspect(|&left| room = left).is_some()
    };
    let mut text: String = text.chars().take_while(fits).collect();
    text.extend(std::iter::repeat_n(padding, room));
    text
}

fn color(number: i64) -> Option<Color> {
    use Color::*;
    let dark = [Black, Blue, Green, Cyan, Red, Magenta, Yellow, Gray];
    let bright =
        [DarkGray, LightBlue, LightGreen, LightCyan, LightRed, LightMagenta, LightYellow, White];
    [dark, bright].as_flattened().get(usize::try_from(number).ok()?).copied()
}
