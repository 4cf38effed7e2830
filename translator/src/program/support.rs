//! The runtime's functions behind statements that analysis spells out as calls. No CALL names them.

use super::Role::{Changed, Count, Integer, Number, Optional, Read};
use super::routine::routine;
use super::{Role, Routine};

const fn support(rust_name: &'static str, parameters: &'static [Role]) -> Routine {
    Routine { needs_unit: true, ..routine(&[], rust_name, parameters) }
}

pub static CHAIN: Routine = support("chain", &[Integer, Changed]);
pub static INITIALIZE_AT: Routine = support("initialize_at", &[Read, Read, Integer]);
pub static NOTE_EXCEPTION: Routine = support("note_exception", &[Read]);
pub static SET_TO_ENTRY: Routine = support("set_to_entry", &[Read, Changed]);

pub static BEGIN_DOCUMENT: Routine = support("begin_document", &[]);
pub static BEGIN_GROUP: Routine = support("begin_group", &[Read]);
pub static BEGIN_TABLE: Routine = support("begin_table", &[Read]);
pub static END_GROUP: Routine = support("end_group", &[]);
pub static ADD_TEXT: Routine = support("add_text", &[Read, Read]);
pub static ADD_NUMBER: Routine = support("add_number", &[Read, Number, Integer]);
pub static ADD_WORD: Routine = support("add_word", &[Read, Read]);
pub static AS_ATTRIBUTE: Routine = support("as_attribute", &[]);
pub static AS_CONTENT: Routine = support("as_content", &[]);
pub static STORE_JSON: Routine = support("store_json", &[Changed, Optional(&Count)]);
pub static STORE_XML: Routine =
    support("store_xml", &[Changed, Optional(&Count), Read, Read, Read]);
