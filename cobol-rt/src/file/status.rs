//! The I-O status.

use std::fmt;

use crate::Alphanumeric;

/// The two characters that a `FILE STATUS` item receives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FileStatus {
    code: [u8; 2],
    end_of_page: bool,
}

/// Names each status and gives its meaning for messages.
macro_rules! statuses {
    ($($(#[$only:meta])? $name:ident $code:literal $meaning:literal,)*) => {
        impl FileStatus {
            $($(#[$only])? pub(super) const $name: Self = Self { code: *$code, end_of_page: false };)*

            pub(super) fn meaning(self) -> &'static str {
                match &self.code {
                    $($code => $meaning,)*
                    _ => "unknown status",
                }
            }
        }
    };
}

statuses! {
    SUCCESS b"00" "success",
    #[cfg(feature = "indexed")]
    SHARED_KEY b"02" "another record has the same alternate key",
    WRONG_LENGTH b"04" "the record's length does not fit the file's description",
    ABSENT b"05" "the optional file was not there",
    NO_REEL b"07" "the file is not on a reel",
    AT_END b"10" "there is no next record",
    NUMBER_TOO_LONG b"14" "the record's number does not fit the RELATIVE KEY",
    #[cfg(feature = "indexed")]
    OUT_OF_SEQUENCE b"21" "the prime key is out of sequence",
    DUPLICATE_KEY b"22" "a record with this key exists",
    NOT_FOUND b"23" "no record has this key",
    KEY_OUT_OF_BOUNDS b"24" "the record lies outside the file's bounds",
    PERMANENT_ERROR b"30" "input or output failed",
    BAD_NAME b"31" "the file's name is not valid",
    FULL b"34" "there is no room for the record",
    MISSING b"35" "the file does not exist",
    DENIED b"37" "the file cannot be opened in this mode",
    CLOSED_WITH_LOCK b"38" "the file was closed WITH LOCK",
    MISMATCH b"39" "the file does not match its description",
    ALREADY_OPEN b"41" "the file is already open",
    NOT_OPEN b"42" "the file is not open",
    NO_RECORD_READ b"43" "the last operation was not a successful READ",
    BAD_LENGTH b"44" "the record's length is not allowed",
    NO_POSITION b"46" "the last READ or START failed, so no record is next",
    NOT_READABLE b"47" "the file is not open for reading",
    NOT_WRITABLE b"48" "the file is not open for writing",
    NOT_UPDATABLE b"49" "the file is not open I-O",
    BAD_LINAGE b"57" "the LINAGE values describe no page",
    IN_USE b"61" "the file is in use elsewhere",
    LOCKED b"91" "the file is in use elsewhere",
    UNLOCK_NO_RECORD b"93" "there is no record to unlock",
    UNLOCK_NOT_OPEN b"94" "the file is not open",
    NO_SPACE b"95" "there is no room for the file",
}

impl FileStatus {
    pub(super) const END_OF_PAGE: Self = Self { end_of_page: true, ..Self::SUCCESS };

    /// Whether the operation succeeded: `0x`.
    #[inline]
    pub fn is_ok(self) -> bool {
        self.code[0] == b'0'
    }

    /// The `AT END` condition: `1x`.
    #[inline]
    pub fn is_at_end(self) -> bool {
        self.code[0] == b'1'
    }

    /// The `INVALID KEY` condition: `2x`.
    #[inline]
    pub fn is_invalid_key(self) -> bool {
        self.code[0] == b'2'
    }

    /// The `END-OF-PAGE` condition. The write succeeded, and the characters are `00`.
    #[inline]
    pub fn is_end_of_page(self) -> bool {
        self.end_of_page
    }
}

impl Alphanumeric for FileStatus {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        &self.code
    }
}

impl fmt::Display for FileStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.code.escape_ascii())
    }
}

impl fmt::Debug for FileStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}{}", if self.end_of_page { " (end of page)" } else { "" })
    }
}

impl FileStatus {
    /// What an OPEN with this status gives under HP COBOL.
    pub(super) fn on_openvms(self) -> Self {
        match self {
            Self::IN_USE => Self::LOCKED,
            Self::FULL => Self::NO_SPACE,
            status => status,
        }
    }

    /// `RMS-STS`: the OpenVMS condition value.
    pub fn rms_status(self) -> i64 {
        match &self.code {
            [b'0', _] => 65537,
            b"10" => 98938,
            b"22" => 99564,
            b"23" => 98994,
            b"35" => 98962,
            b"91" => 98954,
            // SS$_ABORT: a failure with no code of its own.
            _ => 44,
        }
    }
}
