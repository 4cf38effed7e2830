//! The characters of a field while they are being edited.

use super::field::NumberPicture;

#[derive(Default)]
pub(super) struct Typed {
    /// The bytes of each character, so that data which is not UTF-8 survives an edit.
    characters: Vec<Vec<u8>>,
    /// It may lie past the last character.
    pub cursor: usize,
    /// A number's sign is kept apart, so that it can be typed at any time.
    pub is_negative: bool,
}

impl Typed {
    pub fn new(bytes: &[u8]) -> Self {
        let characters = bytes.utf8_chunks().flat_map(|chunk| {
            let valid = chunk.valid().chars().map(|character| character.to_string().into_bytes());
            valid.chain(chunk.invalid().iter().map(|&byte| vec![byte]))
        });
        Self { characters: characters.collect(), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.characters.len()
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.characters.concat()
    }

    /// The text to the left of the cursor.
    pub fn before_cursor(&self) -> Vec<u8> {
        let mut bytes = self.characters[..self.cursor.min(self.len())].concat();
        bytes.extend(std::iter::repeat_n(b' ', self.cursor.saturating_sub(self.len())));
        bytes
    }

    pub fn delete(&mut self) {
        if self.cursor < self.len() {
            self.characters.remove(self.cursor);
        }
    }

    pub fn delete_to_end(&mut self) {
        self.characters.truncate(self.cursor);
    }

    /// Gives whether there was room in a field of `capacity` bytes.
    pub fn type_text(&mut self, character: Vec<u8>, inserts: bool, capacity: usize) -> bool {
        let mut characters = self.with(character, inserts);
        while characters.len() > self.cursor + 1 && characters.pop_if(|last| last == b" ").is_some()
        {
        }
        let fits = characters.iter().map(Vec::len).sum::<usize>() <= capacity;
        if fits {
            (self.characters, self.cursor) = (characters, self.cursor + 1);
        }
        fits
    }

    /// Gives whether a number of this picture can take the character.
    pub fn type_number(
        &mut self,
        character: char,
        inserts: bool,
        picture: NumberPicture,
        point: char,
    ) -> bool {
        let (integer, fraction) = self.digit_counts();
        match character {
            '+' => self.is_negative = false,
            '-' if picture.is_signed => self.is_negative = !self.is_negative,
            _ if character == point && picture.fraction > 0 && self.cursor <= integer => {
                // The digits up to the old point go, so that what was typed aligns on it.
                let end = integer + usize::from(fraction.is_some());
                self.characters.splice(self.cursor..end, [vec![point as u8]]);
                self.cursor += 1;
            }
            '0'..='9' => {
                let adds = inserts || self.cursor == integer || self.cursor == self.len();
                let has_room = match fraction {
                    Some(fraction) if self.cursor > integer => fraction < picture.fraction,
                    _ => integer < picture.integer,
                };
                if adds && !has_room {
                    // A digit too many for the integer part begins the fraction.
                    return self.cursor == integer
                        && self.type_number(point, inserts, picture, point)
                        && self.type_number(character, inserts, picture, point);
                }
                self.characters = self.with(vec![character as u8], adds);
                self.cursor += 1;
            }
            _ => return false,
        }
        true
    }

    /// How many digits stand before the point, and after it if there is one.
    pub fn digit_counts(&self) -> (usize, Option<usize>) {
        let integer = self.characters.iter().take_while(|each| each[0].is_ascii_digit()).count();
        (integer, self.len().checked_sub(integer + 1))
    }

    fn with(&self, character: Vec<u8>, inserts: bool) -> Vec<Vec<u8>> {
        let mut characters = self.characters.clone();
        characters.resize(self.len().max(self.cursor), vec![b' ']);
        let end = characters.len().min(self.cursor + usize::from(!inserts));
        characters.splice(self.cursor..end, [character]);
        characters
    }
}
