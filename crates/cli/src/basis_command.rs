//! What the commands that print a basis share: their options, their files and their timings.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::{Args, ValueHint};
use sigbasis::{Basis, Options, ReadOptions, Ring, System};

use crate::arguments::{OutputArguments, RunArguments, SystemArguments, read};
use crate::failure::{Failure, Result, Status};
use crate::monitor::Monitor;
use crate::output::{Destination, Durability, Files, is_standard_stream};
use crate::records::{Statistics, Timings};

#[derive(Args)]
pub(crate) struct BasisArguments {
    #[command(flatten)]
    pub(crate) system: SystemArguments,
    #[command(flatten)]
    pub(crate) run: RunArguments,
    /// Prove a basis that auto lifts to the rationals; over a prime field the default is exact anyway
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    output: OutputArguments,
    /// Print only the leading monomials; the whole basis is still computed
    #[arg(long)]
    leading: bool,
    /// Write counters and timings to this file, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    stats: Option<PathBuf>,
}

/// A command under way.
pub(crate) struct BasisCommand<'a> {
    arguments: &'a BasisArguments,
    pub(crate) options: Options,
    pub(crate) monitor: Monitor,
    pub(crate) files: Files,
    output: Destination,
    stats_file: Option<Destination>,
    start: Instant,
    reading: Duration,
}

impl BasisArguments {
    /// Starts the clock, the threads and the watch on the limits, and checks the files to be written.
    pub(crate) fn start(&self) -> Result<BasisCommand<'_>> {
        self.start_beside(None)
    }

    /// The same, for a command that may read a second system.
    pub(crate) fn start_beside(&self, other: Option<&Path>) -> Result<BasisCommand<'_>> {
        let sources = Vec::from_iter(std::iter::once(&*self.system.source).chain(other));
        if sources.iter().filter(|source| is_standard_stream(source)).count() > 1 {
            return Err(Failure::new("only one of the two ideals can come from standard input"));
        }
        let start = Instant::now();
        let (options, monitor) = self.run.start()?;
        let mut files = Files::reading(&sources);
        Ok(BasisCommand {
            arguments: self,
            options: options.certify(self.certify),
            monitor,
            output: files.output(self.output.file.path())?,
            stats_file: files.side_output(self.stats.as_deref())?,
            files,
            start,
            reading: Duration::ZERO,
        })
    }
}

impl BasisCommand<'_> {
    pub(crate) fn read(&mut self) -> Result<System> {
        let system = self.arguments.system.read(&self.arguments.run)?;
        self.reading = self.start.elapsed();
        Ok(system)
    }

    /// Both systems, in the ring of the first. If that names no variables, it takes in those of the second.
    pub(crate) fn read_with(&mut self, other: &Path) -> Result<[System; 2]> {
        let (system, options) = (self.read()?, ReadOptions::new().strict(self.arguments.system.strict));
        let ring = system.ring();
        let is_open = system.has_inferred_variables() && ring.has_prime_field();
        let other = read(other, &if is_open { options } else { options.defaults_from(&ring) })?;
        let mut variables = ring.variables().to_vec();
        variables.extend(other.ring().variables().iter().filter(|x| is_open && !ring.variables().contains(x)).cloned());
        let ring = if is_open { Ring::new(variables, ring.characteristic(), ring.order())? } else { ring };
        let (system, other) = (system.in_ring(&ring)?, other.in_ring(&ring)?);
        self.reading = self.start.elapsed();
        Ok([if self.arguments.system.ring.boolean { system.boolean()? } else { system }, other])
    }

    /// A format that cannot hold the ring of `like` says so now, and not after the computation.
    pub(crate) fn check_format(&self, like: &System) -> Result<()> {
        Ok(like.leading_monomials().write(self.arguments.output.format, io::sink())?)
    }

    pub(crate) fn finish(self, basis: Basis) -> Result {
        self.finish_after(basis, |_| Ok(()))
    }

    /// Lifts the limits, and writes: first whatever `first` does, then the basis and its statistics.
    pub(crate) fn finish_after(self, basis: Basis, first: impl FnOnce(&Basis) -> Result<()>) -> Result {
        self.monitor.finish();
        let solved = Instant::now();
        first(&basis)?;
        let shown = if self.arguments.leading { basis.leading_monomials() } else { basis.system().clone() };
        self.output.write_system(&shown, self.arguments.output.format)?;
        if let Some(file) = self.stats_file {
            let timings = Timings { reading: self.reading, writing: solved.elapsed(), total: self.start.elapsed() };
            file.write_json(Durability::Cached, &Statistics::of(&basis, basis.statistics(), &timings))?;
        }
        self.arguments.run.note_if_uncertified(&basis);
        // The process ends sooner than a large basis is freed.
        std::mem::forget(basis);
        Ok(Status::Done)
    }
}
