//! Sets COBOL beside its Rust.
//!
//! The Rust is shown whole and in its own order. An *anchor* is a line of it where the source map
//! starts a statement, paragraph or data entry, and shares its row with the first line of that. The
//! COBOL between two anchors is split: what closes the first goes under it, and what leads up to
//! the second (comments, headers, ELSE) goes above that. So each COBOL line is shown once, but for
//! the first line of something that became Rust in several places.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

use hashbrown::{HashMap, HashSet};

use super::highlight::Language;
use super::{Landmark, Panel, Row, ShownLine};
use crate::cli::layout::described_records;
use crate::emit::{Crate, Module};
use crate::inputs::Inputs;
use crate::options::Format;
use crate::program::Program;
use crate::source::{FileId, Span, starting_format};

/// A COBOL file and a line of it, from 0.
type SourceLine = (FileId, usize);

struct Anchor {
    place: SourceLine,
    /// The end of the COBOL's own lines.
    end: usize,
    rust: Range<usize>,
    link: Option<usize>,
}

/// A COBOL file.
struct Listing {
    lines: Vec<String>,
    format: Format,
    anchored: BTreeSet<usize>,
    shown: BTreeSet<usize>,
    /// For each line, the statements that cover it.
    links: Vec<Vec<usize>>,
}

struct Pairing<'a> {
    inputs: &'a Inputs,
    listings: HashMap<FileId, Listing>,
    links: HashMap<SourceLine, usize>,
    landmarks: HashMap<SourceLine, (Landmark, String)>,
    /// The entries that the modules of copybooks describe.
    shared: HashSet<Span>,
}

pub fn panels(inputs: &Inputs, programs: &[Program], translation: &Crate) -> Vec<Panel> {
    let (listings, links, landmarks) = Default::default();
    let copybooks = translation.modules.iter().filter(|it| it.path.starts_with("copybooks/"));
    let shared = copybooks.flat_map(|module| &module.origins).map(|&(span, _)| span).collect();
    let mut pairing = Pairing { inputs, listings, links, landmarks, shared };
    for program in programs {
        let records = described_records(program).into_iter().map(|record| &program[record]);
        let records = records.map(|it| (Landmark::Record, &it.name, it.span));
        let paragraphs =
            program.paragraphs.iter().map(|it| (Landmark::Paragraph, &it.name, it.span));
        for (kind, name, span) in records.chain(paragraphs) {
            let place = (span.file, pairing.lines(span).start);
            pairing.landmarks.extend(name.clone().map(|name| (place, (kind, name))));
        }
    }
    let anchored = |module| (module, pairing.anchors(module, translation));
    let modules: Vec<_> = translation.modules.iter().map(anchored).collect();
    let shown = modules.iter().filter(|(_, (anchors, _))| !anchors.is_empty());
    shown.map(|(module, (anchors, links))| pairing.panel(module, anchors, links)).collect()
}

impl Pairing<'_> {
    fn lines(&self, span: Span) -> Range<usize> {
        let file = self.inputs.sources.file(span.file);
        file.locate(span.start).line - 1..file.locate(span.end).line
    }

    fn listing(&mut self, id: FileId) -> &mut Listing {
        self.listings.entry(id).or_insert_with(|| {
            let file = self.inputs.sources.file(id);
            let lines: Vec<String> = file.text.split('\n').map(str::to_owned).collect();
            let (format, links) =
                (starting_format(&file, &self.inputs.options), vec![vec![]; lines.len()]);
            Listing { lines, format, anchored: BTreeSet::new(), shown: BTreeSet::new(), links }
        })
    }

    /// The module's anchors in order, and the links of each of its lines.
    fn anchors(&mut self, module: &Module, translation: &Crate) -> (Vec<Anchor>, Vec<Vec<usize>>) {
        let rust: Vec<&str> = module.text.lines().collect();
        let (mut anchors, mut links) = (Vec::<Anchor>::new(), vec![Vec::new(); rust.len()]);
        let stem = module.path.trim_end_matches(".rs");
        let program =
            translation.programs.iter().find(|it| it.module.trim_start_matches("r#") == stem);
        if let Some(span) = program.map(|program| program.span) {
            let (line, at) =
                (self.lines(span).start, rust.iter().position(|it| it.starts_with("pub fn")));
            let at = at.unwrap_or(0);
            anchors.push(Anchor {
                place: (span.file, line),
                end: line + 1,
                rust: at..at + 1,
                link: None,
            });
        }
        for (span, range) in &module.origins {
            let (lines, count) = (self.lines(*span), self.links.len());
            let place = (span.file, lines.start);
            let link = *self.links.entry(place).or_insert(count);
            let cobol = &mut self.listing(span.file).links[lines.clone()];
            for links in
                links[range.clone()].iter_mut().chain(cobol).filter(|it| !it.contains(&link))
            {
                links.push(link);
            }
            let is_code = |&at: &usize| !rust[at].trim_start().starts_with(['/', '#']);
            let start = range.clone().find(is_code).unwrap_or(range.start);
            match anchors.last_mut() {
                // A copybook's record is shown with its own module.
                _ if program.is_some_and(|it| it.span.file != span.file)
                    && self.shared.contains(span) => {}
                Some(last) if last.place == place => last.rust.end = last.rust.end.max(range.end),
                Some(last) if last.rust.start >= start => {}
                _ => anchors.push(Anchor {
                    place,
                    end: lines.end,
                    rust: start..range.end,
                    link: Some(link),
                }),
            }
        }
        for &Anchor { place: (file, line), .. } in &anchors {
            self.listing(file).anchored.insert(line);
        }
        (anchors, links)
    }

    fn panel(&mut self, module: &Module, anchors: &[Anchor], links: &[Vec<usize>]) -> Panel {
        let text: Vec<&str> = module.text.lines().collect();
        let rust = |range: Range<usize>| -> Vec<ShownLine> {
            let line = |at: usize| ShownLine {
                links: links[at].clone(),
                ..ShownLine::new(at + 1, text[at], Language::Rust)
            };
            range.map(line).collect()
        };
        // The first entry of a copybook's module may be a program's.
        let is_copybook = module.path.starts_with("copybooks/");
        let mut file = anchors[usize::from(is_copybook).min(anchors.len() - 1)].place.0;
        let name = self.inputs.sources.file(file).name.clone();
        let (mut rows, mut closing, mut done) = (Vec::new(), Vec::new(), 0);
        for (index, anchor) in anchors.iter().enumerate() {
            let [mut leading, own, after] = self.cobol(anchor, &links[anchor.rust.start]);
            if std::mem::replace(&mut file, anchor.place.0) != file {
                let text = format!("       ── {}", self.inputs.sources.file(file).name);
                let line = ShownLine::new(0, &text, Language::Remark);
                leading.insert(0, Row { sides: [Some(line), None], ..Row::default() });
            }
            between(
                &mut rows,
                std::mem::replace(&mut closing, after),
                leading,
                rust(done..anchor.rust.start),
            );
            done = anchors
                .get(index + 1)
                .map_or(usize::MAX, |next| next.rust.start)
                .min(anchor.rust.end);
            // The comments of the next anchor are no part of this one.
            while done > anchor.rust.start + 1
                && text[done - 1].trim_start().starts_with(['/', '#'])
            {
                done -= 1;
            }
            between(&mut rows, own, Vec::new(), rust(anchor.rust.start..done));
        }
        between(&mut rows, closing, Vec::new(), rust(done..text.len()));

        let rust_name = Path::new("src").join(&module.path).display().to_string();
        Panel { titles: [name, rust_name], rows }
    }

    /// The lines that lead up to the anchor's own, those, and the lines that close them.
    fn cobol(&mut self, anchor: &Anchor, rust_links: &[usize]) -> [Vec<Row>; 3] {
        let (file, start) = anchor.place;
        let listing = self.listing(file);
        let next = listing.anchored.range(start + 1..).next().copied();
        let (first, last) = if listing.shown.insert(start) {
            let previous = listing.anchored.range(..start).next_back();
            let first = previous.map_or(0, |&previous| listing.split(previous, start));
            (first, next.map_or(listing.lines.len(), |next| listing.split(start, next)))
        } else {
            (start, anchor.end.min(next.unwrap_or(usize::MAX)))
        };
        let end = anchor.end.min(last);
        let listing = &self.listings[&file];
        let mut row = |at: usize| {
            let mut links = rust_links.to_vec();
            links.retain(|&around| {
                Some(around) != anchor.link && !listing.links[at].contains(&around)
            });
            links.extend(&listing.links[at]);
            links.extend(anchor.link.filter(|_| at > start && links.is_empty()));
            let line = ShownLine {
                links,
                ..ShownLine::new(at + 1, &listing.lines[at], Language::Cobol(listing.format))
            };
            Row {
                sides: [Some(line), None],
                landmark: self.landmarks.remove(&(file, at)),
                is_changed: false,
            }
        };
        [first..start, start..end, end..last].map(|range| range.map(&mut row).collect())
    }
}

impl Listing {
    /// The first line after the anchor at `start` that belongs with the one at `next`.
    fn split(&self, start: usize, next: usize) -> usize {
        const LEADING: [&str; 7] = ["ELSE", "WHEN", "NOT", "AT", "ON", "INVALID", "FD"];
        let leads = |&at: &usize| {
            let line = self.lines[at].to_ascii_uppercase();
            let skipped = if self.format == Format::Fixed { 6 } else { 0 };
            let code = line.get(skipped..line.len().min(72)).unwrap_or_default().trim();
            let mut words = code.split([' ', '.']);
            code.is_empty()
                || code.starts_with(['*', '/'])
                || words.next().is_some_and(|first| LEADING.contains(&first))
                || words.next().is_some_and(|second| matches!(second, "DIVISION" | "SECTION"))
        };
        (start + 1..next).find(leads).unwrap_or(next)
    }
}

/// Adds the rows of `top` and `bottom`, with room between them for all of `rust` to stand beside.
fn between(rows: &mut Vec<Row>, top: Vec<Row>, bottom: Vec<Row>, rust: Vec<ShownLine>) {
    let (start, cobol) = (rows.len(), top.len() + bottom.len());
    // With more COBOL than Rust, the comments and blank line just before an anchor stay with it.
    let is_leading = |line: &&ShownLine| {
        line.text.is_empty()
            || line.text.trim_start().starts_with(['/', '#'])
            || line.text.ends_with('{')
    };
    let leading = rust.iter().rev().take_while(is_leading).count().min(bottom.len());
    let (count, spare) = (rust.len(), cobol.saturating_sub(rust.len()));
    rows.extend(top);
    rows.extend(std::iter::repeat_with(Row::default).take(count.saturating_sub(cobol)));
    rows.extend(bottom);
    for (index, line) in rust.into_iter().enumerate() {
        rows[start + index + if index + leading >= count { spare } else { 0 }].sides[1] =
            Some(line);
    }
}
