//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use serde::Serialize;
use sigbasis::{OutputFormat, System};
pub(crate) use sigbasis_bench_harness::Durability;
use sigbasis_bench_harness::Replacement;

use crate::failure::{Failure, Result, tell};

/// As many symbolic links as Linux follows.
const LINKS: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Destination {
    Standard,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, or a place for one, by its canonical path.
    File(PathBuf),
}

/// The files that a command reads and writes. No result may go where it would damage an input or another result.
pub(crate) struct Files {
    inputs: Vec<Handle>,
    outputs: Vec<Destination>,
}

impl Files {
    /// Each source is a path, `-`, or a name that is no file.
    pub(crate) fn reading(sources: &[&Path]) -> Self {
        let identity =
            |source: &&Path| if is_standard_stream(source) { regular(Handle::stdin()) } else { file_at(source) };
        Self { inputs: sources.iter().filter_map(identity).collect(), outputs: Vec::new() }
    }

    /// Where the main result goes: to `path`, else to standard output.
    pub(crate) fn output(&mut self, path: Option<&Path>) -> Result<Destination> {
        let (destination, name) = match path.filter(|path| !is_standard_stream(path)) {
            Some(path) => {
                let destination = Destination::resolve(path).map_err(|error| cannot_write(path.display(), &error))?;
                (destination, path.display().to_string())
            }
            None => (Destination::Standard, "standard output".into()),
        };
        if destination.file().is_some_and(|file| self.inputs.contains(&file)) {
            return Err(Failure::new(format_args!("{name} is the input: name another file to write")));
        }
        if self.outputs.iter().any(|other| other.collides_with(&destination)) {
            return Err(Failure::new(format_args!("{name} is named for two results")));
        }
        self.outputs.push(destination.clone());
        Ok(destination)
    }

    /// Where a result goes that is written only if it is given a path.
    pub(crate) fn side_output(&mut self, path: Option<&Path>) -> Result<Option<Destination>> {
        path.map(|path| self.output(Some(path))).transpose()
    }
}

/// Only a regular file can be lost. A terminal may well be both input and output.
fn regular(handle: io::Result<Handle>) -> Option<Handle> {
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|metadata| metadata.is_file()))
}

/// A pipe is not opened, which would wait for its other end.
fn file_at(path: &Path) -> Option<Handle> {
    Handle::from_path(Some(path).filter(|path| path.is_file())?).ok()
}

impl Destination {
    /// Makes sure now that the path can be written, so that a long computation does not end in a misspelt folder.
    fn resolve(given: &Path) -> io::Result<Self> {
        if given.is_dir() || given.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(ErrorKind::IsADirectory.into());
        }
        let mut path = std::path::absolute(given)?;
        for _ in 0..LINKS {
            let (folder, name) = path.parent().zip(path.file_name()).ok_or(ErrorKind::InvalidFilename)?;
            let folder = folder.canonicalize()?;
            let file = folder.join(name);
            let is_special = file.metadata().is_ok_and(|metadata| !metadata.is_file());
            if is_special || folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
                // Opened again, the file behind standard output would be written from two positions.
                let is_standard = file_at(&file).is_some_and(|file| Some(file) == Self::Standard.file());
                return Ok(if is_standard { Self::Standard } else { Self::Stream(file) });
            }
            let Ok(target) = file.read_link() else {
                return Replacement::of(&file).map(|_| Self::File(file));
            };
            path = folder.join(target);
        }
        Err(io::Error::other("too many symbolic links"))
    }

    /// The regular file that is here now, by whatever links or descriptors it is reached.
    fn file(&self) -> Option<Handle> {
        match self {
            Self::Standard => regular(Handle::stdout()),
            Self::Stream(path) | Self::File(path) => file_at(path),
        }
    }

    /// Results can follow each other in a stream, but one that replaces a file takes the other away.
    fn collides_with(&self, other: &Self) -> bool {
        let is_replaced = matches!(self, Self::File(_)) || matches!(other, Self::File(_));
        is_replaced && (self == other || self.file().is_some_and(|file| Some(file) == other.file()))
    }

    /// Writes what `content` gives. A reader that has closed its pipe wants no more, which is no failure.
    pub(crate) fn write(
        &self,
        durability: Durability,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let pour = |out: &mut dyn Write| {
            let mut buffered = BufWriter::with_capacity(1 << 15, out);
            content(&mut buffered).and_then(|()| buffered.flush())
        };
        let written = match self {
            Self::Standard => pour(&mut io::stdout().lock()),
            Self::Stream(path) => File::options().append(true).open(path).and_then(|mut file| pour(&mut file)),
            Self::File(path) => Replacement::of(path).and_then(|mut replacement| {
                pour(replacement.file())?;
                replacement.commit(durability)
            }),
        };
        match (written, self) {
            (Ok(()), _) => Ok(()),
            (Err(error), _) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            (Err(error), Self::Standard) => Err(cannot_write("standard output", &error)),
            (Err(error), Self::Stream(path) | Self::File(path)) => Err(cannot_write(path.display(), &error)),
        }
    }

    /// Writes polynomials, and warns if the program whose format it is would misread them.
    pub(crate) fn write_system(&self, system: &System, format: OutputFormat) -> Result<()> {
        self.write(Durability::Synced, |out| system.write(format, out))?;
        // It wraps a larger exponent around, and sorts the terms of a larger degree wrongly.
        if format == OutputFormat::Msolve && system.polynomials().any(|f| f.degree() >= Some(1 << 16)) {
            tell(
                "warning: this has a degree of 65536 or more, and msolve silently misreads such exponents; \
                 sigbasis reads them rightly, and --format writes for other programs",
            );
        }
        Ok(())
    }

    pub(crate) fn write_json(&self, durability: Durability, value: &impl Serialize) -> Result<()> {
        self.write(durability, |out| {
            serde_json::to_writer_pretty(&mut *out, value)?;
            writeln!(out)
        })
    }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Writes to standard output.
pub(crate) fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    Destination::Standard.write(Durability::Cached, content)
}

fn cannot_write(place: impl std::fmt::Display, error: &io::Error) -> Failure {
    Failure::new(format_args!("cannot write to {place}: {error}"))
}
