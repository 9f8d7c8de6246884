//! Feeds the parser that `PARSER` names: an input format, or `family`. `fuzz/run` builds and runs this.

#![no_main]

use std::sync::LazyLock;

use sigbasis_formats::{
    Family, InputFormat, OutputFormat, ReadOptions, Reading, parse, parse_bytes, parse_polynomials, polynomial_texts, read_stream, to_text,
    write,
};

static FORMAT: LazyLock<Option<InputFormat>> = LazyLock::new(|| {
    let name = std::env::var("PARSER").expect("PARSER names a parser");
    (name != "family").then(|| name.parse().expect("PARSER names a parser"))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match *FORMAT {
    Some(format) => {
        read_file(bytes, Some(format));
        read_file(bytes, None);
    }
    None => read_name(&String::from_utf8_lossy(bytes)),
});

/// A refusal or a warning can be shown safely, and whatever is read is written so that it reads back the same.
fn read_file(bytes: &[u8], format: Option<InputFormat>) {
    let mut options = ReadOptions::default();
    options.format = format;
    let is_safe = |message: String| !message.contains(|c: char| c.is_control() && c != '\n');
    let Reading { system, remarks } = match read_stream(bytes, "input", &options) {
        Ok(reading) => reading,
        Err(error) => return assert!(is_safe(error.to_string())),
    };
    assert!(remarks.warnings.iter().all(|warning| is_safe(warning.to_string())));
    let (text, texts) = (to_text(&system), polynomial_texts(&system));
    // Long numbers are slow to read back, and may have grown past the limit on digits.
    if text.len() > 2000 {
        return;
    }
    (options.format, options.order) = (None, Some(system.polynomials.monoid().order()));
    if system.has_signs() {
        // Radicals may come back in another sequence.
        return assert_eq!(parse(&text, &options).unwrap().unknowns(), system.unknowns());
    }
    assert_eq!(to_text(&parse(&text, &options).unwrap()), text);
    assert_eq!(polynomial_texts(&parse_polynomials(&texts, &system).unwrap()), texts);
    for &format in OutputFormat::ALL {
        let mut written = Vec::new();
        if write(&system, format, &mut written).is_ok() && !matches!(format, OutputFormat::Json | OutputFormat::Latex | OutputFormat::Msolve) {
            let mut read = parse_bytes(&written, &ReadOptions::default()).unwrap();
            read.variables.clone_from(&system.variables);
            assert!(system.polynomials.is_empty() || to_text(&read) == text);
        }
    }
}

fn read_name(name: &str) {
    let Ok(family) = name.parse::<Family>() else { return };
    assert_eq!(family.to_string().parse(), Ok(family));
    // A member near the limit takes seconds to build.
    if family.size() < 7 && family.with_size(150).is_ok() && !name.contains("-m") {
        assert!(!family.system(&ReadOptions::default()).unwrap().variables.is_empty());
    }
}
