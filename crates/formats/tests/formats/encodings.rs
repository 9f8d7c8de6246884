use sigbasis_formats::{ReadOptions, decode, load, parse_bytes, to_text};

const FILES: [&str; 5] = [
    "# Gröbner\na,b\n0\na² – 2·b,\nb\n",
    "# Gröbner\na² = 2·b\nb\n",
    "// Gröbner\nring r = 0, (a,b), dp;\nideal i = a2 – 2·b,\n b;\n",
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<INTPS><!-- Gröbner -->\n<vars>a,b</vars>\n\
     <basis><poly>a²\n– 2·b</poly><poly>b</poly></basis></INTPS>\n",
    "0 2 1 1 1\n2\na2–2b\nb\n",
];

fn saved_every_way(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{text}");
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    [text.into(), marked.clone().into(), utf_16(u16::to_le_bytes), utf_16(u16::to_be_bytes)]
}

#[test]
fn every_format_reads_the_same_however_it_is_saved() {
    for file in FILES {
        for ending in ["\n", "\r\n", "\r", " \t\r\n\r\n"] {
            for bytes in saved_every_way(&file.replace('\n', ending)) {
                let system = parse_bytes(&bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"));
                assert_eq!(to_text(&system), "a,b\n0\na^2-2*b,\nb\n", "{bytes:?}");
            }
        }
    }
}

#[test]
fn decoding_leaves_one_kind_of_line_ending() {
    assert_eq!(decode("\u{feff}a\r\nb\rc\u{2028}d\n\u{1a}".as_bytes()), "a\nb\nc\nd\n");
}

#[test]
fn bytes_that_are_not_utf_8_may_stand_only_in_comments() {
    let read = |bytes: &[u8]| parse_bytes(bytes, &ReadOptions::default());
    assert_eq!(to_text(&read(b"x \xe2\x88\x92 1 # caf\xe9").unwrap()), "x\n0\nx-1\n");
    // `x² - 1` in Windows-1252 and in code page 437, UTF-16 with no mark, and gzip.
    for bytes in [&b"x\xb2 - 1"[..], b"x\xfd - 1", b"x\0-\x001\0", b"\x1f\x8b\x08\x00"] {
        assert!(read(bytes).unwrap_err().message().contains("UTF-8"), "{bytes:?}");
    }
}

#[test]
fn the_suffix_is_only_a_hint() {
    let folder = tempfile::tempdir().unwrap();
    let load_as = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        load(&folder.path().join(name), &ReadOptions::default())
    };
    for name in ["a.ms", "a.txt", "a.sing", "a.xml", "a.ideal", "a"] {
        for file in FILES {
            assert_eq!(to_text(&load_as(name, file).unwrap()), "a,b\n0\na^2-2*b,\nb\n");
        }
    }
    let error = load_as("b.MS", "x\nx^2-1\n").unwrap_err().to_string();
    assert!(error.contains("expected the characteristic") && error.contains("b.MS, line 2, column 1"), "{error}");
}
