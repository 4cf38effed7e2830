//! Tells a file's framing from its first bytes.
//!
//! A chain of headers that leads from record to record seldom comes about by chance, so it counts
//! for most, even if it breaks further on: the error is then at the right place. Where there is no
//! chain, or there are several, the framing wins in which clearly fewer fields look wrong.

use super::header::RecordHeader;
use super::micro_focus;
use super::records::{Framing, Organization};
use super::shape::LengthField;
use super::trial::{Sample, Trial, is_clearly_less};

/// So many records in a row are no chance.
const CHAIN: usize = 3;
/// The longest file header or trailer that is looked for.
const MOST_SKIPPED: usize = 1024;
/// So many of the first numeric fields are tried as the record's length.
const LENGTH_FIELDS: usize = 4;

/// The framings that the user must choose from, the likeliest first.
pub type Doubt = Vec<Framing>;

/// The framing of any file. `base` gives what the flags say, and `length` is of the bytes that the
/// sample starts, if that is known.
pub fn framing(sample: Sample, base: Framing, length: Option<u64>) -> Result<Framing, Doubt> {
    let relative = sample.trial(base.with(Organization::Relative));
    if base.file_header == 0 && micro_focus::starts_file(sample.bytes) {
        return Ok(base.with(Organization::MicroFocus));
    } else if relative.is_sound() && relative.fits() {
        return Ok(relative.framing);
    } else if is_lines(sample) {
        return Ok(base.with(Organization::LineSequential));
    }

    let fixed = sample.trial(base.with(Organization::Sequential));
    let excess = length.map_or(0, |length| (length % base.size as u64) as usize);
    if let Some(headed) = with_headers(sample, base)? {
        let is_fixed_no_worse = excess == 0 && fixed.flaws <= headed.flaws;
        let is_standard = headed.framing.has_own_header() && headed.is_sound();
        let is_weak = !headed.fits() || headed.framing.header.size == 2 && !is_standard;
        if is_fixed_no_worse && (headed.has_fixed_stride() || is_weak) {
            return Ok(fixed.framing);
        } else if is_fixed_no_worse && !is_standard && (fixed.flaws == 0.0 || !headed.is_sound()) {
            return Err(vec![headed.framing, fixed.framing]);
        }
        return Ok(header_in_copybook(sample, &headed).unwrap_or(headed.framing));
    } else if excess > 0 || fixed.flaws > 0.0 {
        if let Some(own) = by_own_lengths(sample, &fixed, excess) {
            return Ok(own);
        } else if is_short_line(sample, base) {
            return Ok(base.with(Organization::LineSequential));
        }
        let skipping = headers_after_skip(sample, &fixed, excess)
            .or_else(|| fixed_after_skip(sample, &fixed, excess));
        if let Some(skipping) = skipping {
            return Err(vec![skipping, fixed.framing]);
        }
    }
    Ok(fixed.framing)
}

/// The framing of a file that a program wrote.
pub fn framing_of_program(sample: Sample, base: Framing) -> Framing {
    let framed = [Organization::Rdw, Organization::Variable, Organization::Relative];
    let mut trials = framed.into_iter().map(|organization| sample.trial(base.with(organization)));
    match trials.find(|trial| trial.is_sound() && trial.fits()) {
        Some(trial) => trial.framing,
        None if is_lines(sample) || is_short_line(sample, base) => {
            base.with(Organization::LineSequential)
        }
        None => base.with(Organization::Sequential),
    }
}

/// The header of a file whose organization was named: its own, unless only another fits.
pub fn header(sample: Sample, named: Framing) -> Result<Framing, Doubt> {
    let own = sample.trial(named);
    let blocked = sample.trial(Framing { organization: Organization::Blocked, ..named });
    if blocked.is_sound()
        && blocked.fits()
        && (blocked.records.len() > own.records.len() || is_clearly_less(blocked.flaws, own.flaws))
    {
        return Err(vec![blocked.framing, named]);
    } else if own.records.len() >= CHAIN || own.is_sound() && (sample.is_whole || own.fits()) {
        return Ok(named);
    }
    let mut others = RecordHeader::usual().map(|header| sample.trial(Framing { header, ..named }));
    let other = others.find(|trial| trial.is_sound() && trial.fits() && is_chain(sample, trial));
    Ok(other.map_or(named, |trial| trial.framing))
}

fn is_lines(sample: Sample) -> bool {
    let is_text = |byte: &u8| *byte >= b' ' || b"\t\n\x0c\r\x1a".contains(byte);
    sample.bytes.contains(&b'\n') && sample.bytes.iter().all(is_text)
}

/// One line may lack its end.
fn is_short_line(sample: Sample, base: Framing) -> bool {
    sample.is_whole && (1..base.size).contains(&sample.bytes.len()) && sample.bytes.is_ascii()
}

/// Each usual header, without blocks.
fn headed_framings(base: Framing) -> impl Iterator<Item = Framing> {
    let (rdw, variable) = (base.with(Organization::Rdw), base.with(Organization::Variable));
    let others = RecordHeader::usual().map(move |header| Framing { header, ..variable });
    let is_new = move |other: &Framing| ![rdw.header, variable.header].contains(&other.header);
    [rdw, variable].into_iter().chain(others.filter(is_new))
}

fn is_chain(sample: Sample, trial: &Trial) -> bool {
    let Trial { framing, records, .. } = trial;
    let is_standard = framing.has_own_header();
    let least = match (trial.is_sound(), trial.fits()) {
        (true, true) if is_standard || sample.is_whole && framing.header.size > 2 => 1,
        (_, true) if is_standard => CHAIN - 1,
        (true, true) if sample.is_whole => CHAIN - 1,
        (false, true) if framing.header.size == 2 => 4 * CHAIN,
        (_, true) => CHAIN,
        // The copybook is too small, or these are blocks.
        (true, false) if framing.header.size > 2 && !records.iter().any(Vec::is_empty) => {
            if sample.is_whole { CHAIN - 1 } else { CHAIN }
        }
        (_, false) => return false,
    };
    records.len() >= least
}

/// The best reading with a header before each record, in blocks or not.
fn with_headers(sample: Sample, base: Framing) -> Result<Option<Trial>, Doubt> {
    let mut best: Option<Trial> = None;
    for framing in headed_framings(base) {
        let plain = sample.trial(framing);
        let blocked = sample.trial(Framing { organization: Organization::Blocked, ..framing });
        // Two bytes are too little to tell a block's descriptor from data.
        let is_blocked = framing.header.size > 2
            && (is_chain(sample, &blocked) || has_blocks_as_records(sample, &plain));
        let trial = match (is_blocked, is_chain(sample, &plain)) {
            (false, false) => continue,
            (false, true) => plain,
            (true, true) if plain.fits() && blocked.records.len() == plain.records.len() => {
                // Each block has one record, or each record starts with its length.
                if plain.flaws + plain.misfits == blocked.flaws + blocked.misfits {
                    return Err(vec![blocked.framing, plain.framing]);
                }
                let is_plain = plain.flaws + plain.misfits < blocked.flaws + blocked.misfits;
                if is_plain { plain } else { blocked }
            }
            (true, _) => blocked,
        };
        // What fits four bytes may fit the first two of them as well.
        let is_better = |best: &Trial| {
            (framing.header.size >= best.framing.header.size || !best.fits())
                && trial.records.len() > best.records.len()
        };
        if best.as_ref().is_none_or(is_better) {
            best = Some(trial);
        }
    }
    Ok(best)
}

/// Whether most records are whole blocks. That shows a blocked file whose first block is damaged.
fn has_blocks_as_records(sample: Sample, plain: &Trial) -> bool {
    let is_block = |bytes: &&Vec<u8>| {
        let inner = Sample { bytes, is_whole: true, ..sample }.trial(plain.framing);
        inner.is_sound() && inner.fits()
    };
    let first = &plain.records[..plain.records.len().min(2 * CHAIN)];
    first.len() > 1 && 2 * first.iter().filter(is_block).count() >= first.len().max(CHAIN)
}

/// The copybook may describe the header too, as its first fields.
fn header_in_copybook(sample: Sample, headed: &Trial) -> Option<Framing> {
    let is_better = |trial: &Trial| {
        trial.records.len() == headed.records.len()
            && trial.broken_at == headed.broken_at
            && trial.fits()
            && is_clearly_less(trial.flaws + trial.misfits, headed.flaws + headed.misfits)
    };
    by_length_fields(sample, headed.framing).find(is_better).map(|trial| trial.framing)
}

fn by_length_fields(sample: Sample, base: Framing) -> impl Iterator<Item = Trial> {
    let fields = sample.shape.fields.iter().enumerate();
    let numeric = fields.filter(|(_, scalar)| scalar.field.is_integer()).take(LENGTH_FIELDS);
    // The length may leave out the field and what is before it, or a whole descriptor word.
    let length_fields = numeric.flat_map(|(index, scalar)| {
        [0, scalar.range.end as i32, 4].map(|addend| Some(LengthField { index, addend }))
    });
    let base = base.with(Organization::ByType);
    length_fields.map(move |length_field| sample.trial(Framing { length_field, ..base }))
}

/// `excess` is the bytes that fixed records would leave over.
fn by_own_lengths(sample: Sample, fixed: &Trial, excess: usize) -> Option<Framing> {
    let is_better = |trial: &Trial| {
        let least = if trial.framing.length_field.is_some() { CHAIN } else { CHAIN - 1 };
        let is_cleaner = trial.flaws == 0.0 || sample.is_whole && trial.flaws < fixed.flaws;
        let fills_file = excess > 0 && trial.is_sound() && is_cleaner;
        trial.fits()
            && trial.records.len() >= least * if trial.is_sound() { 1 } else { 2 }
            && trial.records.iter().any(|record| record.len() != trial.records[0].len())
            && (fills_file || is_clearly_less(trial.flaws, fixed.flaws))
    };
    let by_type = sample.trial(fixed.framing.with(Organization::ByType));
    let trials = [by_type].into_iter().chain(by_length_fields(sample, fixed.framing));
    let best = trials.filter(is_better).min_by(|one, other| {
        other.is_sound().cmp(&one.is_sound()).then(one.flaws.total_cmp(&other.flaws))
    });
    best.map(|trial| trial.framing)
}

/// A chain of headers that starts after the first byte.
fn headers_after_skip(sample: Sample, fixed: &Trial, excess: usize) -> Option<Framing> {
    let base = fixed.framing;
    let framings = Vec::from_iter(headed_framings(base).filter(|framing| framing.header.size > 2));
    let try_at = |skipped: usize, framing: Framing| {
        let bytes = sample.bytes.get(skipped..)?;
        let first = framing.header.decode(bytes.get(..framing.header.size)?, base.encoding).ok()?;
        let trial =
            (1..=base.size).contains(&first).then(|| Sample { bytes, ..sample }.trial(framing))?;
        let trailer = trial.broken_at.map_or(0, |offset| bytes.len() - offset);
        let is_found = trial.fits()
            && trial.records.len() >= CHAIN
            && (trailer == 0 || sample.is_whole && trailer <= MOST_SKIPPED.min(bytes.len() / 2))
            && (excess > 0
                || !trial.has_fixed_stride() && is_clearly_less(trial.flaws, fixed.flaws));
        is_found.then(|| skipping(framing, skipped, trailer))
    };
    (1..=MOST_SKIPPED)
        .find_map(|skipped| framings.iter().find_map(|&framing| try_at(skipped, framing)))
}

/// Fixed records that start after the first byte, in a file that they do not fill.
fn fixed_after_skip(sample: Sample, fixed: &Trial, excess: usize) -> Option<Framing> {
    let size = fixed.framing.size;
    if excess == 0 || !is_clearly_less(0.0, fixed.flaws) {
        return None;
    }
    let wanted = (CHAIN * size).max(512);
    let flaws_at = |skipped: usize| {
        let bytes = sample.bytes.get(skipped..).filter(|rest| rest.len() >= CHAIN * size)?;
        let bytes = &bytes[..wanted.min(bytes.len())];
        Some((Sample { bytes, is_whole: false, ..sample }.trial(fixed.framing).flaws, skipped))
    };
    let tries = (1..=MOST_SKIPPED.min((4 << 20) / wanted)).map_while(flaws_at);
    let (flaws, skipped) = tries.min_by(|one, other| one.0.total_cmp(&other.0))?;
    let trailer = (excess + size - skipped % size) % size;
    is_clearly_less(flaws, fixed.flaws).then(|| skipping(fixed.framing, skipped, trailer))
}

fn skipping(framing: Framing, header: usize, trailer: usize) -> Framing {
    let (file_header, file_trailer) =
        (framing.file_header + header, framing.file_trailer + trailer);
    Framing { file_header, file_trailer, ..framing }
}
