//! Where a system comes from: a file, a stream, or the name of a family member.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sigbasis_poly::System;

use crate::error::{ReadErrorKind::*, Result};
use crate::reading::relocated;
use crate::{Family, InputFormat, ReadError, ReadOptions, Reading, limits, read};

/// The system of [`read_source`] alone.
pub fn load(source: &Path, options: &ReadOptions) -> Result<System, ReadError> {
    Ok(read_source(source, options)?.system)
}

/// The system in the file `source`; or, if there is no such file, the family member of that name, or the system that
/// `source` spells out, if it has a sign that names of files seldom have.
pub fn read_source(source: &Path, options: &ReadOptions) -> Result<Reading, ReadError> {
    let has_suffix = || {
        source
            .extension()
            .and_then(|it| it.to_str())
            .is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_alphabetic()))
    };
    let is_text =
        |text: &&str| text.contains(['=', '^', '*', '+', ',', '<', '>', '²', '⊢']) && !has_suffix() && !source.exists();
    if let Some(text) = source.to_str().filter(is_text) {
        return relocated(read::read_text(text, options), |it| it.in_source("the argument"));
    }
    let is_bare = |name: &&str| !name.contains(['.', '/', '\\']) && (source.is_dir() || !source.exists());
    match source.to_str().filter(is_bare).map(|name| (name, name.parse::<Family>())) {
        Some((_, Ok(family))) => family.system(options).map(Reading::from),
        Some((_, Err(error))) if error.kind() == Limit => Err(error),
        Some((name, Err(error))) if !source.exists() => {
            Err(Io.because(format!("no such file, and {}", error.message())).in_source(name))
        }
        _ => read_file(source, options),
    }
}

/// The system in a file. Its format is told by its content, with the suffix as a hint.
pub fn read_file(path: &Path, options: &ReadOptions) -> Result<Reading, ReadError> {
    let hint = path.extension().and_then(|suffix| InputFormat::from_suffix(suffix.to_str()?));
    relocated(file_bytes(path).and_then(|bytes| read::read_bytes(&bytes, hint, options)), |it| {
        it.in_source(path.display())
    })
}

/// The system in a stream, which errors call `name`.
pub fn read_stream(stream: impl Read, name: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    relocated(stream_bytes(stream, 0).and_then(|bytes| read::read_bytes(&bytes, None, options)), |it| {
        it.in_source(name)
    })
}

fn file_bytes(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    read::check_size(size)?;
    stream_bytes(file, size)
}

fn stream_bytes(stream: impl Read, known_size: u64) -> Result<Vec<u8>> {
    let limit = known_size.max(limits::STREAM_BYTES);
    let mut bytes = Vec::with_capacity(known_size as usize);
    stream.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limit {
        let mebibytes = limit >> 20;
        return Err(Limit.because(format!("the input is past the limit of {mebibytes} MiB for a stream: use a file")));
    }
    Ok(bytes)
}

fn unreadable(error: io::Error) -> ReadError {
    Io.because(format!("cannot be read: {error}"))
}
