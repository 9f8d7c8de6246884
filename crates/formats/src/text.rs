//! Bytes to text.

use std::borrow::Cow;

/// The text in these bytes, with no byte-order mark and with `\n` for every line ending.
///
/// It is UTF-8, unless a byte-order mark says UTF-16. Bytes that do not fit become U+FFFD.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match encoding_rs::UTF_8.decode(bytes).0 {
        Cow::Borrowed(text) => normalised(text),
        Cow::Owned(text) => Cow::Owned(normalised(&text).into_owned()),
    }
}

/// The text with no byte-order mark or DOS end-of-file mark, and with `\n` for every line ending.
pub(crate) fn normalised(text: &str) -> Cow<'_, str> {
    const ENDINGS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !text.contains('\r') && (text.is_ascii() || !text.contains(ENDINGS)) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.replace("\r\n", "\n").replace(ENDINGS, "\n"))
}
