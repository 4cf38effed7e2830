//! SPECIAL-NAMES and the program's collating sequence.

use super::Analyzer;
use super::literal::{characters_in_order, whole_number};
use super::names::Symbol;
use crate::program::{
    Alphabet, AlphabetId, AlphabetOrder, CharacterClass, ClassId, DisplayDevice, Expr, Sign,
};
use crate::source::Span;
use crate::syntax::{self, Characters, Name, SpecialName};

const LAST_SWITCH: u8 = 36;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    Input,
    Console,
    Display(DisplayDevice),
    ArgumentValue,
    /// A printer channel.
    TopOfPage,
    /// CSP
    NoSpacing,
}

impl Device {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "SYSIN" | "SYSIPT" | "STDIN" | "CARD-READER" | "PAPER-TAPE-READER" => Self::Input,
            "ARGUMENT-VALUE" => Self::ArgumentValue,
            "CONSOLE" => Self::Console,
            "SYSOUT" | "SYSLST" | "SYSLIST" | "STDOUT" | "PRINTER" | "PRINTER-1" | "PRINT"
            | "SYSPUNCH" | "SYSPCH" | "LINE-PRINTER" | "PAPER-TAPE-PUNCH" => {
                Self::Display(DisplayDevice::Output)
            }
            "SYSERR" | "STDERR" => Self::Display(DisplayDevice::Error),
            "ENVIRONMENT-NAME" => Self::Display(DisplayDevice::EnvironmentName),
            "ENVIRONMENT-VALUE" => Self::Display(DisplayDevice::EnvironmentValue),
            "ARGUMENT-NUMBER" => Self::Display(DisplayDevice::ArgumentNumber),
            "COMMAND-LINE" => Self::Display(DisplayDevice::CommandLine),
            "CSP" => Self::NoSpacing,
            "TOP" | "FORMFEED" | "C01" | "C02" | "C03" | "C04" | "C05" | "C06" | "C07" | "C08"
            | "C09" | "C10" | "C11" | "C12" => Self::TopOfPage,
            _ => return None,
        })
    }
}

impl Analyzer<'_> {
    pub(super) fn configuration(&mut self) {
        // The inherited alphabets and classes get the numbers that they have in their own program.
        let programs: Vec<_> = self.outer.iter().map(|it| it.syntax).chain([self.syntax]).collect();
        let (mut collating, mut has_own_order) = (None, false);
        for program in programs {
            self.names.others.clear();
            for special in &program.configuration.special_names {
                self.special_name(special);
            }
            if let Some(name) = &program.configuration.collating {
                (collating, has_own_order) = (self.alphabet(name).flatten(), true);
            }
        }
        if self.input.options.ebcdic_order && !has_own_order {
            collating = Some(AlphabetId(self.program.alphabets.len()));
            self.program
                .alphabets
                .push(Alphabet { name: String::new(), order: AlphabetOrder::Ebcdic });
        }
        // Until here HIGH-VALUE and LOW-VALUE had their native meaning.
        self.program.collating = collating;
    }

    fn special_name(&mut self, special: &SpecialName) -> Option<()> {
        match special {
            // They name data, which is not declared yet.
            SpecialName::Cursor(_) | SpecialName::CrtStatus(_) => {}
            SpecialName::DecimalComma => self.program.decimal_comma = true,
            SpecialName::SeparateSigns => {
                self.descriptions.usual_sign = Some(Sign::TrailingSeparate)
            }
            SpecialName::Currency(written) => {
                let sign = match self.literal(written)? {
                    Expr::Text(text) if text.bytes.len() == 1 => text.bytes[0],
                    _ => b' ',
                };
                let is_free =
                    !b" 0123456789ABCDPRSVXZ*+-,.;()/=\"'".contains(&sign.to_ascii_uppercase());
                let help = "use one character that has no other meaning in a PICTURE";
                self.require(is_free, written.span, "this cannot be the currency sign", help)?;
                self.program.currency = Some(sign).filter(|&sign| sign != b'$');
                let Span { file, start, end } = written.span;
                let source = self.input.sources.file(file);
                let literal = source.text.get(start as usize..end as usize).unwrap_or_default();
                let symbol = literal.chars().find(|symbol| !symbol.is_ascii());
                self.descriptions.currency_symbol = symbol.or(Some(sign.into()));
            }
            SpecialName::Literal(value, name) => {
                let symbol = self.literal(value).map_or(Symbol::Faulty, Symbol::Literal);
                self.declare(name, symbol);
            }
            SpecialName::Alphabet(name, alphabet) => {
                let symbol = self.new_alphabet(name, alphabet);
                self.declare(name, symbol.map_or(Symbol::Faulty, Symbol::Alphabet));
            }
            SpecialName::Class(name, listed) => {
                let symbol = self.new_class(name, listed);
                self.declare(name, symbol.map_or(Symbol::Faulty, Symbol::Class));
            }
            SpecialName::Symbolic { ordinals, alphabet } => self.symbolic(ordinals, alphabet)?,
            SpecialName::Mnemonic { system, name, states } => self.mnemonic(system, name, states),
        }
        Some(())
    }

    fn new_alphabet(
        &mut self,
        name: &Name,
        written: &syntax::Alphabet,
    ) -> Option<Option<AlphabetId>> {
        let order = match written {
            syntax::Alphabet::Native if self.input.options.ebcdic_order => AlphabetOrder::Ebcdic,
            syntax::Alphabet::Native | syntax::Alphabet::Ascii => return Some(None),
            syntax::Alphabet::Ebcdic => AlphabetOrder::Ebcdic,
            syntax::Alphabet::Listed(listed) => {
                let ranks = self.each(listed, Self::ranks)?.concat();
                let message = format!("alphabet {name} lists a character twice");
                let is_unique = characters_in_order(&ranks).len() == 256;
                self.require(is_unique, name.span, &message, "list each character once")?;
                AlphabetOrder::Ranks(ranks)
            }
        };
        self.program.alphabets.push(Alphabet { name: name.text.clone(), order });
        Some(Some(AlphabetId(self.program.alphabets.len() - 1)))
    }

    fn new_class(&mut self, name: &Name, listed: &[Characters]) -> Option<ClassId> {
        let mut members = self.each(listed, Self::ranks)?.concat().concat();
        members.sort_unstable();
        members.dedup();
        let runs = members.chunk_by(|&low, &high| high - low == 1);
        let ranges = runs.map(|run| run[0]..=run[run.len() - 1]).collect();
        self.program.classes.push(CharacterClass { name: name.text.clone(), ranges });
        Some(ClassId(self.program.classes.len() - 1))
    }

    /// The characters in their order. Those joined by ALSO share a rank.
    fn ranks(&mut self, listed: &Characters) -> Option<Vec<Vec<u8>>> {
        let in_order: Vec<u8> = if let Some(last) = &listed.last {
            let (first, last) = (self.character(&listed.first)?, self.character(last)?);
            if first <= last { (first..=last).collect() } else { (last..=first).rev().collect() }
        } else if listed.also.is_empty() {
            self.characters(&listed.first)?
        } else {
            let rank =
                self.each([&listed.first].into_iter().chain(&listed.also), Self::character)?;
            return Some(vec![rank]);
        };
        Some(in_order.into_iter().map(|character| vec![character]).collect())
    }

    /// A literal's characters, or the one whose ordinal it is.
    fn characters(&mut self, written: &syntax::Expr) -> Option<Vec<u8>> {
        match self.literal(written)? {
            Expr::Text(text) => Some(text.bytes),
            Expr::All(bytes) => Some(bytes),
            Expr::Zero => Some(vec![b'0']),
            number => match whole_number(&number).and_then(|it| u8::try_from(it - 1).ok()) {
                Some(character) => Some(vec![character]),
                None => self.refuse(written.span, "no character has this number", "use 1 to 256"),
            },
        }
    }

    pub(super) fn character(&mut self, written: &syntax::Expr) -> Option<u8> {
        match self.characters(written)?[..] {
            [character] => Some(character),
            _ => self.refuse(written.span, "this is not one character", "write a single character"),
        }
    }

    fn symbolic(
        &mut self,
        ordinals: &[(Name, syntax::Expr)],
        alphabet: &Option<Name>,
    ) -> Option<()> {
        let order = self.optional(alphabet, Self::alphabet)?.flatten();
        let order = match order.map(|alphabet| &self.program[alphabet].order) {
            None => characters_in_order(&[]),
            Some(AlphabetOrder::Ranks(ranks)) => characters_in_order(ranks),
            Some(AlphabetOrder::Ebcdic) => crate::code_page::CODE_PAGES[0].to_latin1.to_vec(),
        };
        for (name, ordinal) in ordinals {
            let value = self.character(ordinal).map(|it| Expr::All(vec![order[usize::from(it)]]));
            self.declare(name, value.map_or(Symbol::Faulty, Symbol::Literal));
        }
        Some(())
    }

    fn mnemonic(&mut self, system: &Name, name: &Option<Name>, states: &[(bool, Name)]) {
        let number = ["SWITCH-", "SW-", "UPSI-"].iter().find_map(|it| system.text.strip_prefix(it));
        let switch = number.and_then(|it| it.parse().ok()).filter(|&it| it <= LAST_SWITCH);
        let symbol = match (switch, Device::named(&system.text)) {
            (Some(switch), _) => Symbol::Switch(switch),
            (None, Some(device)) if states.is_empty() => Symbol::Device(device),
            _ => {
                let message = format!("{system} is not a known device or switch");
                self.error(system.span, message, "use SYSIN, SYSOUT, SYSERR, C01 or SWITCH-1, say");
                Symbol::Faulty
            }
        };
        if let Some(name) = name {
            self.declare(name, symbol);
        }
        for (is_on, name) in states {
            self.declare(name, switch.map_or(Symbol::Faulty, |it| Symbol::SwitchState(it, *is_on)));
        }
    }

    /// A mnemonic name, or the system's own name for a device.
    pub(super) fn device(&mut self, name: &Name) -> Option<Device> {
        match self.lookup(&name.clone().into()).pop() {
            Some(Symbol::Device(device)) => Some(device),
            Some(Symbol::Faulty) => None,
            _ => Device::named(&name.text).or_else(|| {
                let message = format!("{name} is not a supported device");
                self.refuse(name.span, message, "use a mnemonic name from SPECIAL-NAMES")
            }),
        }
    }
}
