//! An entry of a suite's `systems`: a file or several, a family member or a range of them, with a field, an order and a task.

use std::path::{Path, PathBuf};

use sigbasis::{Order, Polynomial, ReadOptions, System};
use sigbasis_formats::Family;
use strum::VariantNames;

use super::file::{Group, Suite};
use super::names;
use crate::digest;
use crate::error::{Error, IoContext, Result, invalid};
use crate::family::split_at_size;
use crate::task::Task;

const LONGEST_RANGE: usize = 200;

/// A system over one field and in one order, and what is asked about it.
pub(crate) struct Input {
    pub name: String,
    /// For an elimination: with those variables first, in the order that eliminates them.
    pub system: System,
    pub task: Task,
    pub characteristic: String,
    pub order: String,
    pub digest: String,
    pub file: Option<PathBuf>,
}

impl Input {
    fn new(name: String, system: System, task: Task) -> Self {
        let (characteristic, order) = (system.ring().characteristic().to_string(), system.ring().order().to_string());
        // Rows name the characteristic alone, so the name has to tell the larger fields apart.
        let adjoined = [system.ring().parameters(), &system.ring().minimal_polynomials()].concat();
        let name = if adjoined.is_empty() { name } else { format!("{name} with {}", adjoined.join(", ")) };
        let digest = digest::of_polynomials(&system);
        Self { name, system, task, characteristic, order, digest, file: None }
    }

    /// The variables to eliminate, with commas between them.
    pub(crate) fn eliminated(&self) -> String {
        self.task.split(self.system.ring().variables()).0.join(",")
    }

    /// The polynomial to prove, if that is the task.
    pub(crate) fn member(&self) -> String {
        let last = (self.task == Task::Prove).then(|| self.system.polynomials().last());
        last.flatten().map_or_else(String::new, |f| f.to_string())
    }

    /// The system without that.
    pub(crate) fn given(&self) -> System {
        if self.task != Task::Prove {
            return self.system.clone();
        }
        System::new(&self.system.ring(), self.system.polynomials().take(self.system.len() - 1))
            .expect("it is their ring")
    }

    pub(crate) fn problem(&self) -> (String, String, String, String) {
        let task = format!("{} {}{}", self.task, self.eliminated(), self.member());
        (self.name.clone(), self.characteristic.clone(), self.order.clone(), task.trim_end().into())
    }
}

/// What is asked about each system of a group.
pub(super) struct Request {
    options: ReadOptions,
    task: Task,
    eliminated: Vec<String>,
    polynomial: Option<String>,
}

impl Request {
    /// The command line's field and order come before the group's, and those before the suite's.
    pub(super) fn new(group: &Group, suite: &Suite, characteristic: Option<&str>, order: Option<&str>) -> Result<Self> {
        fn setting<T>(
            suite: &Suite,
            option: Option<&str>,
            keys: [&Option<String>; 2],
            parse: fn(&str) -> Result<T>,
        ) -> Result<Option<T>> {
            let written = keys.into_iter().flatten().map(|text| parse(text).map_err(|error| suite.locate(text, error)));
            Ok(option.map(parse).into_iter().chain(written).collect::<Result<Vec<_>>>()?.into_iter().next())
        }
        let settings = &suite.settings;
        let characteristic =
            setting(suite, characteristic, [&group.characteristic, &settings.characteristic], |text| {
                ReadOptions::parse_characteristic(text)
                    .map_err(|error| invalid!("the characteristic `{text}`: {error}"))
            })?;
        let order = setting(suite, order, [&group.order, &settings.order], |text| {
            let known = ["grevlex", "grlex", "lex", "elim:K", "weights:W1,W2,...", "blocks:K1,K2,..."];
            text.parse::<Order>().map_err(|_| names::unknown("order", text, &known))
        })?;
        let options = characteristic.into_iter().fold(ReadOptions::new(), ReadOptions::characteristic);
        let options = order.into_iter().fold(options, ReadOptions::order);
        let options = group.extension.iter().fold(options.parameters(&group.parameters), ReadOptions::extension);
        let named = setting(suite, None, [&group.task, &settings.task], |text| {
            names::one_of("task", text, Task::VARIANTS.iter().copied())
        })?;
        let eliminated = group.eliminate.clone().unwrap_or_default();
        let refuse = |cause: &str| Err(suite.locate("eliminate", invalid!("{cause}")));
        let task = match named {
            _ if eliminated.is_empty() && (group.eliminate.is_some() || named == Some("eliminate")) => {
                return refuse("name the variables to eliminate, as in {system: my.ms, eliminate: [s, t]}");
            }
            None if eliminated.is_empty() && group.polynomial.is_some() => Task::Prove,
            _ if eliminated.is_empty() => named.and_then(|name| name.parse().ok()).unwrap_or(Task::Solve),
            _ if group.order.is_some() || group.task.as_ref().is_some_and(|task| task != "eliminate") => {
                return refuse("an elimination gives a basis in grevlex, so it takes no order and no other task");
            }
            _ => Task::Eliminate(eliminated.len()),
        };
        if (task == Task::Prove) != group.polynomial.is_some() {
            let cause =
                "the task `prove`, and no other, takes a polynomial, as in {system: my.ms, polynomial: x^2 - 1}";
            return Err(suite.locate(if task == Task::Prove { "prove" } else { "polynomial" }, invalid!("{cause}")));
        }
        Ok(Self { options, task, eliminated, polynomial: group.polynomial.clone() })
    }

    fn input(&self, name: String, read: impl Fn(&ReadOptions) -> Result<System>) -> Result<Input> {
        let system = read(&self.options)?;
        if !matches!(self.task, Task::Solve | Task::Eliminate(_)) && !system.ring().has_prime_field() {
            return Err(invalid!(
                "the task `{}` needs the rationals or GF(p), and {name} is over a larger field",
                self.task
            ));
        }
        if let Some(text) = &self.polynomial {
            let member =
                system.ring().polynomial(text).map_err(|error| invalid!("the polynomial `{text}`: {error}"))?;
            if member.is_zero() || system.polynomials().all(|f| f.is_zero()) {
                return Err(invalid!("there is nothing to prove if `{text}` is zero, or all of {name}"));
            }
            let all = System::new(&system.ring(), system.polynomials().chain([member])).expect("it is their ring");
            return Ok(Input::new(name, all, self.task));
        }
        let Task::Eliminate(count) = self.task else { return Ok(Input::new(name, system, self.task)) };
        let ring = system.ring();
        let known: Vec<_> = ring.variables().iter().map(String::as_str).collect();
        if let Some(variable) = self.eliminated.iter().find(|variable| !ring.variables().contains(variable)) {
            return Err(names::unknown("variable", variable, &known));
        }
        let (first, rest): (Vec<_>, Vec<_>) = ring.variables().iter().partition(|x| self.eliminated.contains(x));
        if first.len() < count || rest.is_empty() {
            return Err(invalid!("`eliminate` has to name each variable once, and leave one of those of {name}"));
        }
        let options = self.options.clone().variables([first, rest].concat()).order(Order::Elimination(count));
        Ok(Input::new(name, read(&options)?, self.task))
    }
}

pub(super) fn load(entry: &str, directory: &Path, request: &Request) -> Result<Vec<Input>> {
    names::check(entry)?;
    let path = directory.join(entry);
    if path.is_file() {
        let read = |options: &ReadOptions| {
            let system = System::read_file(&path, options).and_then(|system| system.over_number_field());
            let system = system.map_err(|error| invalid!("{error}"))?;
            let count = system.ring().variables().len();
            let is_a_unit = |f: Polynomial| !f.is_zero() && f.terms().all(|(_, e)| e[..count].iter().all(|&e| e == 0));
            if !system.conditions().polynomials().all(is_a_unit) || system.has_signs() {
                return Err(invalid!(
                    "`{entry}` has a `!=` condition, which peers cannot take: write `f != 0` as `t*f = 1`"
                ));
            }
            Ok(system)
        };
        return Ok(vec![Input { file: Some(path.clone()), ..request.input(entry.into(), read)? }]);
    }
    if path.is_dir() || entry.contains(['*', '?', '[']) {
        let all = files(entry, directory)?.into_iter().map(|name| load(&name, directory, request));
        return Ok(all.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect());
    }
    let is_of_a_family = entry.split_once('-').is_some_and(|(stem, _)| Family::NAMES.contains(&stem));
    if !is_of_a_family || has_suffix(entry) {
        return Err(unknown(entry, &path));
    }
    let generate = |name: String| {
        request.input(name.clone(), |options| System::family(&name, options).map_err(|error| invalid!("{error}")))
    };
    expand(entry)?.into_iter().map(generate).collect()
}

/// The names of the files that a pattern matches, or of those in a folder, but for hidden ones, suites and notes.
fn files(entry: &str, directory: &Path) -> Result<Vec<String>> {
    let escaped = |path: &Path| PathBuf::from(glob::Pattern::escape(&path.to_string_lossy()));
    let (base, is_folder) =
        (std::path::absolute(directory.join(".")).doing("find", directory)?, directory.join(entry).is_dir());
    let pattern = escaped(&base).join(if is_folder { escaped(entry.as_ref()).join("*") } else { entry.into() });
    let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths =
        glob::glob_with(&pattern.to_string_lossy(), options).map_err(|error| invalid!("`{entry}`: {}", error.msg))?;
    let mut names = Vec::new();
    for path in paths {
        let path = path.map_err(|error| invalid!("{error}"))?;
        let is_note = path.extension().is_some_and(|suffix| ["yaml", "yml", "md"].iter().any(|note| suffix == *note));
        if path.is_file() && !is_note {
            names.push(path.strip_prefix(&base).unwrap_or(&path).to_string_lossy().into_owned());
        }
    }
    if names.is_empty() { Err(invalid!("there is no system in `{entry}`")) } else { Ok(names) }
}

/// Whether the entry ends like a file's name, and not like a range.
fn has_suffix(entry: &str) -> bool {
    entry.rsplit_once('.').is_some_and(|(_, suffix)| suffix.starts_with(char::is_alphabetic))
}

/// `cyclic-4..6h` and `cyclic-4h..6h` are `cyclic-4h`, `cyclic-5h` and `cyclic-6h`.
fn expand(entry: &str) -> Result<Vec<String>> {
    let Some((start, end)) = entry.split_once("..") else { return Ok(vec![entry.into()]) };
    let end = format!("-{end}");
    match split_at_size(start).zip(split_at_size(&end)) {
        Some(((stem, first, early), (_, last, suffix))) if first <= last && (early.is_empty() || early == suffix) => {
            if last - first >= LONGEST_RANGE {
                return Err(invalid!("`{entry}` has more than {LONGEST_RANGE} members"));
            }
            Ok((first..=last).map(|size| format!("{stem}-{size}{suffix}")).collect())
        }
        _ => Err(invalid!("`{entry}` is not an ascending range such as cyclic-4..7 or cyclic-4..7h")),
    }
}

fn unknown(entry: &str, path: &Path) -> Error {
    if has_suffix(entry) || entry.contains('/') {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let files = std::fs::read_dir(folder).into_iter().flatten().flatten().filter(|file| file.path().is_file());
        let files: Vec<_> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
        let wanted = path.file_name().unwrap_or_default().to_string_lossy();
        let nearest = names::nearest(&wanted, files.iter().map(String::as_str));
        let advice = nearest.map(|name| format!(": did you mean `{name}`?")).unwrap_or_default();
        return invalid!("there is no file {}{advice}", path.display());
    }
    let (stem, size) = entry.split_at(entry.find(|c: char| c.is_ascii_digit()).unwrap_or(entry.len()));
    let family =
        names::nearest(stem.trim_end_matches(['-', '_', ' ']), Family::NAMES.iter().copied()).unwrap_or_default();
    let (size, families) = (if size.is_empty() { "5" } else { size }, Family::NAMES.join(", "));
    invalid!("unknown system `{entry}`: did you mean `{family}-{size}`? It is no file, and the families are {families}")
}
