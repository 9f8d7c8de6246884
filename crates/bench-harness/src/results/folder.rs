//! Writing into a results folder without losing what it holds.

use std::fs::{self, File, TryLockError};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use super::{RECORD_FILE, ROWS_FILE, Results, Row, record, sheet};
use crate::error::{IoContext, Result, invalid};
use crate::{files, plot};

/// The files of a report, beside its plots.
pub(crate) const PAGES: [&str; 3] = ["index.html", "report.md", "tables.tex"];

/// All the plots, for LaTeX.
pub(crate) const FIGURES: &str = "figures.tex";

/// A folder that no other sigbasis writes to while this lives.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: Option<File>,
}

impl Folder {
    pub(crate) fn claim(path: &Path) -> Result<Self> {
        fs::create_dir_all(path).doing("create the folder", path)?;
        tempfile::tempfile_in(path).doing("write in", path)?;
        // Where folders cannot be locked (Windows, some network file systems), we go on without.
        let lock = File::open(path).ok();
        if let Some(Err(TryLockError::WouldBlock)) = lock.as_ref().map(File::try_lock) {
            return Err(invalid!("another sigbasis is writing to {}", path.display()));
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    /// Claims `path`, after moving earlier results to a sibling named for their date.
    pub(crate) fn claim_afresh(path: &Path) -> Result<Self> {
        let folder = Self::claim(path)?;
        let Some(file) = folder.earlier_file() else { return Ok(folder) };
        let written = fs::metadata(&file).and_then(|metadata| metadata.modified()).doing("read", &file)?;
        let date = humantime::format_rfc3339_seconds(written).to_string().replace(':', "-");
        let name = format!("{}-{date}", path.file_name().unwrap_or_default().to_string_lossy());
        let names = std::iter::once(name.clone()).chain((2..).map(|count| format!("{name}-{count}")));
        let archive = names.map(|name| path.with_file_name(name)).find(|path| !path.exists()).expect("endless names");
        fs::rename(path, &archive).doing("move aside", path)?;
        eprintln!("The earlier results are now in {}.", archive.display());
        Self::claim(path)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The files that writing results and a report would replace.
    fn earlier_files(&self) -> impl Iterator<Item = PathBuf> {
        let names = [ROWS_FILE, RECORD_FILE].into_iter().chain(PAGES);
        names.map(|name| self.path.join(name)).filter(|path| path.exists())
    }

    pub(crate) fn earlier_file(&self) -> Option<PathBuf> {
        self.earlier_files().next()
    }

    /// Fails if one of `inputs` is among those files, by whatever name.
    pub(crate) fn refuse_inputs(&self, inputs: &[PathBuf]) -> Result<()> {
        let is_input = |file: &PathBuf| {
            inputs.iter().any(|input| input.is_file() && same_file::is_same_file(input, file).unwrap_or(false))
        };
        match self.earlier_files().find(is_input) {
            Some(file) => Err(invalid!("{} is an input, and would be replaced: choose another --out", file.display())),
            None => Ok(()),
        }
    }

    pub(crate) fn earlier_results(&self) -> Result<Option<Results>> {
        self.path.join(ROWS_FILE).exists().then(|| Results::read(&self.path)).transpose()
    }

    pub(crate) fn holds_a_record(&self) -> bool {
        self.path.join(RECORD_FILE).exists()
    }

    /// Removes the rows and the report, so that they cannot be taken for a later run's.
    pub(crate) fn clear(&self) -> Result<()> {
        self.remove_plots()?;
        let paths = PAGES.into_iter().chain([ROWS_FILE]).map(|name| self.path.join(name));
        paths.filter(|path| path.exists()).try_for_each(|path| fs::remove_file(&path).doing("remove", &path))
    }

    /// Removes the plots that we drew, and no other picture.
    pub(crate) fn remove_plots(&self) -> Result<()> {
        for path in fs::read_dir(&self.path).doing("read", &self.path)?.flatten().map(|entry| entry.path()) {
            let signature = match path.extension().and_then(|suffix| suffix.to_str()) {
                Some("svg") => plot::SIGNATURE.trim_ascii(),
                Some("tex") if path.ends_with(FIGURES) => plot::TEX_SIGNATURE.trim_ascii(),
                _ => continue,
            };
            let mut start = vec![0; signature.len()];
            if File::open(&path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                && start == signature.as_bytes()
            {
                fs::remove_file(&path).doing("remove", &path)?;
            }
        }
        Ok(())
    }

    /// Replaces both files, and keeps the rows open for more.
    pub(crate) fn store(&self, results: &Results) -> Result<Journal> {
        let path = self.path.join(ROWS_FILE);
        record::write(&self.path.join(RECORD_FILE), &results.runs)?;
        let text = sheet::header() + &sheet::lines(&results.rows, false);
        files::replace(&path, &text)?;
        let file = File::options().append(true).open(&path).doing("write", &path)?;
        Ok(Journal { file, path, length: text.len() as u64 })
    }

    /// Keeps a copy of a `results.csv` that another program saved, whose additions `store` would drop.
    pub(crate) fn back_up_edited_rows(&self) -> Result<()> {
        let path = self.path.join(ROWS_FILE);
        let bytes = fs::read(&path).doing("read", &path)?;
        if bytes.starts_with(sheet::header().as_bytes()) {
            return Ok(());
        }
        let copies = (1..).map(|count| self.path.join(format!("results-as-edited-{count}.csv")));
        files::replace(&copies.into_iter().find(|copy| !copy.exists()).expect("endless names"), bytes)
    }
}

/// `results.csv`, open at its end.
pub(crate) struct Journal {
    file: File,
    path: PathBuf,
    length: u64,
}

impl Journal {
    /// When this returns, the row is on the disk whole or not at all.
    pub(crate) fn append(&mut self, row: &Row) -> Result<()> {
        let line = sheet::lines(std::slice::from_ref(row), false);
        let written = self.file.write_all(line.as_bytes()).and_then(|()| self.file.sync_data());
        match written {
            Ok(()) => self.length += line.len() as u64,
            Err(_) => drop(self.file.set_len(self.length)),
        }
        written.doing("write", &self.path)
    }
}
