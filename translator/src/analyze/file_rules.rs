//! The rules of a file that depend on the dialect: its record sizes, key orders and code set.

use super::Analyzer;
use super::data::MAX_RECORD_SIZE;
use super::file::DeclaredFile;
use crate::options::Dialect;
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, Name, Recording};

const MAX_SEGMENTS: usize = 8;

impl Analyzer<'_> {
    /// From the records and from the RECORD clause.
    pub(super) fn set_record_sizes(
        &mut self,
        declared: &DeclaredFile<'_>,
        organization: &Organization,
    ) -> Option<()> {
        let (description, span) = (declared.description, declared.description.name.span);
        let min = self.optional(&description.min_size, Self::count)?;
        let max = self.optional(&description.max_size, Self::count)?.filter(|&max| max > 0);
        let records = &self.program[declared.id].records;
        // A file that has only reports gets its size from them.
        let largest = records.iter().map(|&record| self.extent(record)).max().unwrap_or(0);
        let smallest = records
            .iter()
            .map(|&record| self.program.least_size(record))
            .min()
            .or(min)
            .unwrap_or(0);
        let too_long = format!("a record has {largest} bytes, more than the RECORD clause allows");
        let is_too_long = max.is_some_and(|max| max < largest);
        if self.is_hp() {
            let too_short =
                format!("a record has {smallest} bytes, fewer than the RECORD clause allows");
            let is_ordered = min.zip(max).is_none_or(|(min, max)| min < max);
            let unordered = "the RECORD clause's greatest size must be above its least";
            self.require(is_ordered, span, unordered, "correct the clause")?;
            self.require(!is_too_long, span, &too_long, "correct the clause")?;
            self.require(
                min.is_none_or(|min| min <= smallest),
                span,
                &too_short,
                "correct the clause",
            )?;
        } else if is_too_long {
            self.warn(span, too_long, "correct the clause; the larger size is used");
        }
        let greatest = largest.max(max.unwrap_or(0));
        let message = format!("the record size is past the limit of {} MiB", MAX_RECORD_SIZE >> 20);
        self.require(greatest <= MAX_RECORD_SIZE, span, &message, "correct the RECORD clause")?;

        let says_varying =
            description.is_varying || min.is_some() || description.depending_on.is_some();
        // `None` leaves it to the sizes, as GnuCOBOL does.
        let is_varying = match (self.program.dialect, description.recording) {
            (Dialect::GnuCobol, _) => None,
            (_, Some(recording)) => Some(recording == Recording::Variable),
            (Dialect::Hp, None) => Some(says_varying),
            (Dialect::Ibm, None) if description.is_varying => Some(true),
            (Dialect::Ibm, None) => (!says_varying && max.is_some()).then_some(false),
        };
        let least = match (organization, is_varying) {
            (Organization::LineSequential, _) => 0,
            (_, Some(false)) => greatest,
            (_, Some(true)) => min.map_or(smallest, |min| min.min(smallest)),
            (_, None) => min.filter(|&min| min > 0).map_or(smallest, |min| min.min(smallest)),
        };
        let file = &mut self.program.files[declared.id.0];
        (file.min_size, file.max_size, file.is_varying) =
            (least, greatest, is_varying == Some(true));
        Some(())
    }

    /// The order of a file's alphanumeric keys.
    pub(super) fn key_collation(&mut self, alphabet: &Option<Name>) -> Option<KeyOrder> {
        let Some(name) = alphabet else {
            return Some(if self.input.options.ebcdic_order {
                KeyOrder::Ebcdic
            } else {
                KeyOrder::Bytes
            });
        };
        Some(if self.is_ebcdic(name)? { KeyOrder::Ebcdic } else { KeyOrder::Bytes })
    }

    fn is_ebcdic(&mut self, name: &Name) -> Option<bool> {
        match self.alphabet(name)?.map(|alphabet| &self.program[alphabet].order) {
            Some(AlphabetOrder::Ranks(_)) => {
                let message = "a file with a listed alphabet is not supported";
                self.refuse(name.span, message, "use NATIVE, STANDARD-1 or EBCDIC")
            }
            order => Some(order.is_some()),
        }
    }

    pub(super) fn key_order(
        &mut self,
        key: &syntax::RecordKey,
        parts: &[ItemId],
        collation: KeyOrder,
    ) -> Option<KeyOrder> {
        let (span, is_segmented) = (key.name.span, !key.parts.is_empty());
        if !self.is_hp() {
            // Packed and binary bytes are the same in both codes, and so is their order.
            let is_characters =
                |&part: &ItemId| self.fields_of_kind(part, Kind::is_computational).is_empty();
            if collation == KeyOrder::Bytes || parts.iter().all(is_characters) {
                return Some(collation);
            }
            let message =
                "this key holds packed or binary data, so it keeps the order of its bytes";
            self.warn(span, message, "letters and digits in it will not be in EBCDIC order");
            return Some(KeyOrder::Bytes);
        }
        let message = format!("a segmented key has a limit of {MAX_SEGMENTS} segments");
        self.require(parts.len() <= MAX_SEGMENTS, span, &message, "join neighbours in a group")?;
        let order_of = |&part: &ItemId| match self.program[part].kind {
            Kind::Group | Kind::Text { .. } => Some(collation),
            Kind::Numeric(Numeric { usage: Usage::Display(_), signed, .. }) => {
                (!signed).then_some(collation)
            }
            Kind::Numeric(Numeric { usage: Usage::Comp6, .. }) => Some(KeyOrder::Bytes),
            Kind::Numeric(Numeric { usage: Usage::National(_), .. }) => None,
            Kind::Numeric(Numeric { scale: ..=0, usage, signed, .. }) if !is_segmented => {
                Some(match usage {
                    Usage::Packed => KeyOrder::Packed,
                    _ if signed => KeyOrder::Signed,
                    _ => KeyOrder::Unsigned,
                })
            }
            _ => None,
        };
        let orders: Option<Vec<KeyOrder>> = parts.iter().map(order_of).collect();
        orders.and_then(|orders| orders.first().copied()).or_else(|| {
            let (message, others) = match is_segmented {
                true => ("a segment of this KEY has a PICTURE or USAGE that is not allowed", ""),
                false => (
                    "this KEY has a PICTURE or USAGE that is not allowed",
                    ", or a COMP or COMP-3 integer",
                ),
            };
            self.refuse(
                span,
                message,
                format!("use characters, a group or unsigned DISPLAY digits{others}"),
            )
        })
    }

    pub(super) fn check_key_is_in_every_record(
        &mut self,
        file: FileId,
        key: ItemId,
        span: Span,
    ) -> Option<()> {
        let (least, end) =
            (self.program[file].min_size, self.program[key].offset + self.program[key].size);
        let message = format!("this KEY ends at byte {end}, past the least RECORD size of {least}");
        self.require(!self.is_hp() || end <= least, span, &message, "raise the least size")
    }

    /// HP's rules on the items that a complete file names.
    pub(super) fn check_hp_file(&mut self, declared: &DeclaredFile<'_>) -> Option<()> {
        let &DeclaredFile { id, select, description } = declared;
        if let Some((item, name)) = self.program[id].status.zip(select.status.as_ref()) {
            self.check_external_item(id, item, "FILE STATUS", name.span);
        }
        if let Some((item, name)) =
            self.program[id].depending_on.zip(description.depending_on.as_ref())
        {
            self.check_external_item(id, item, "DEPENDING ON", name.span);
            let is_unsigned = self.program.numeric(&item.into()).is_some_and(|it| !it.signed);
            let is_outside = !matches!(self.program[item].section, DataSection::File(_));
            let message = "the RECORD clause's DEPENDING ON item must be unsigned, and outside the FILE SECTION";
            let help = "declare it as PIC 9(4) in WORKING-STORAGE";
            self.require(!self.is_hp() || is_unsigned && is_outside, name.span, message, help)?;
        }
        let Organization::Indexed { keys } = &self.program[id].organization else {
            return Some(());
        };
        let spans = select.record_key.iter().chain(&select.alternate_keys).map(|key| key.name.span);
        let parts = keys
            .iter()
            .zip(spans)
            .flat_map(|(key, span)| key.parts.iter().map(move |&it| (it, span)));
        let parts: Vec<_> = parts.collect();
        self.each(parts, |this, (part, span)| this.check_key_is_in_every_record(id, part, span))
            .map(drop)
    }

    /// Whether the file is in EBCDIC.
    pub(super) fn code_set(
        &mut self,
        file: FileId,
        alphabet: &Name,
        organization: &Organization,
    ) -> Option<bool> {
        if !self.is_ebcdic(alphabet)? {
            return Some(false);
        }
        let is_sequential = matches!(organization, Organization::Sequential);
        let message = "CODE-SET with EBCDIC needs a record sequential file";
        self.require(is_sequential, alphabet.span, message, "use `cobol2rs data convert`")?;
        let program = &self.program;
        let is_moving_number = |record: ItemId| {
            let is_number = |kind: &Kind| kind.is_computational() || kind.has_sign_in_digit();
            program
                .subtree(record)
                .any(|item| is_number(&program[item].kind) && program.may_move(item))
        };
        let is_fixed = !program[file].records.iter().copied().any(is_moving_number);
        let message = "CODE-SET is not supported where a signed, packed or binary item moves";
        self.require(
            is_fixed,
            alphabet.span,
            message,
            "convert the file with `cobol2rs data convert`",
        )?;
        let message = "the descriptions of this file disagree on which bytes are packed or binary";
        let help = "remove CODE-SET, and convert the file first";
        let is_float = |kind: &Kind| matches!(kind, Kind::Float | Kind::Double);
        let agrees = self.descriptions_agree(file, Kind::is_computational)
            && self.descriptions_agree(file, is_float);
        self.require(agrees, alphabet.span, message, help)?;
        let records = &self.program[file].records;
        if records.iter().any(|&record| !self.fields_of_kind(record, is_float).is_empty()) {
            let message = "COMP-1 and COMP-2 are in IBM's hexadecimal format in this file";
            let help =
                "if a translation by cobol2rs 0.1.0 wrote it, convert it as docs/files.md says";
            self.warn(alphabet.span, message, help);
        }
        // The other dialects hold a signed digit as the letter that it is in EBCDIC.
        if self.program.dialect == Dialect::GnuCobol
            && !self.descriptions_agree(file, Kind::has_sign_in_digit)
        {
            let message = "the descriptions of this file disagree on which bytes hold a sign";
            let help = "text that looks like a signed number there is read as one; `--dialect ibm` avoids that";
            self.warn(alphabet.span, message, help);
        }
        Some(true)
    }

    /// Whether the file's records and their redefinitions have the fields of a kind in one place.
    fn descriptions_agree(&self, file: FileId, is_wanted: fn(&Kind) -> bool) -> bool {
        let program = &self.program;
        let items = program[file].records.iter().flat_map(|&record| program.subtree(record));
        let is_description = |item: &Item| {
            item.parent.is_none() || matches!(item.overlay, Some(Overlay::Redefines(_)))
        };
        // One alphanumeric item says nothing of what it holds.
        let described: Vec<ItemId> = items
            .filter(|&item| {
                is_description(&program[item]) && !matches!(program[item].kind, Kind::Text { .. })
            })
            .collect();
        let mut fields: Vec<_> =
            described.iter().flat_map(|&item| self.fields_of_kind(item, is_wanted)).collect();
        fields.sort_unstable();
        fields.dedup();
        described.iter().all(|&item| {
            let start = program[item].offset;
            let end = start + self.extent(item);
            let there =
                fields.iter().filter(|&&(offset, length)| offset < end && offset + length > start);
            there.eq(&self.fields_of_kind(item, is_wanted))
        })
    }

    /// The offset and length of each occurrence of each such field in `item`.
    fn fields_of_kind(&self, item: ItemId, is_wanted: fn(&Kind) -> bool) -> Vec<(usize, usize)> {
        let described = &self.program[item];
        let one: Vec<_> = match is_wanted(&described.kind) {
            true => vec![(described.offset, described.size)],
            false => self
                .program
                .fields(item)
                .flat_map(|field| self.fields_of_kind(field, is_wanted))
                .collect(),
        };
        let count =
            described.occurs.as_ref().filter(|_| !one.is_empty()).map_or(1, |occurs| occurs.max);
        let occurrence = |at: usize| {
            one.iter().map(move |(offset, length)| (offset + at * described.size, *length))
        };
        (0..count).flat_map(occurrence).collect()
    }
}
