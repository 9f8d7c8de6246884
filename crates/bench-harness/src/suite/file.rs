//! A suite as it is written. Scalars are kept as text, so that a prime of any length survives.

use std::fmt;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use super::names;
use crate::error::{Error, IoContext, Result, invalid};
use crate::version::check_version;

macro_rules! built_in {
    ($($name:literal),+) => {
        [$(($name, include_str!(concat!("../../", env!("SUITES"), "/", $name, "/suite.yaml")))),+]
    };
}

const BUILT_IN: [(&str, &str); 13] = built_in!(
    "climb", "cyclic", "katsura", "eco", "noon", "reimer", "random", "paper", "peers", "applied", "growth", "threads",
    "primes"
);

/// The suites that need no file.
pub fn built_in_names() -> Vec<&'static str> {
    BUILT_IN.iter().map(|suite| suite.0).collect()
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a suite, with keys such as `systems` and `algorithms`")]
pub(super) struct Settings {
    version: Option<Number<u64>>,
    pub systems: Vec<Written<Group>>,
    pub algorithms: Vec<Written<Variant>>,
    pub characteristic: Option<String>,
    pub order: Option<String>,
    pub repeats: Option<Number<u32>>,
    pub timeout: Option<Number<f64>>,
    pub max_memory: Option<String>,
    pub threads: Option<Number<u32>>,
    pub generator_order: Option<String>,
    pub task: Option<String>,
    pub repeat_within: Option<Number<f64>>,
    pub stop_beyond: Option<Number<f64>>,
    pub time_slice: Option<Number<f64>>,
    pub subject: Option<String>,
    pub fitted: bool,
}

/// An entry of `systems`: some systems, and settings that replace the suite's. A plain string is one system.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Group {
    pub system: Option<String>,
    pub systems: Vec<String>,
    pub characteristic: Option<String>,
    pub order: Option<String>,
    pub task: Option<String>,
    pub eliminate: Option<Vec<String>>,
    pub polynomial: Option<String>,
    pub kind: Option<String>,
    pub fitted: Option<bool>,
    pub parameters: Vec<String>,
    pub extension: Vec<String>,
    pub timeout: Option<Number<f64>>,
}

impl Shorthand for Group {
    const EXPECTED: &str = "a system such as cyclic-4..7 or my.ms, or a map with `system` or `systems`";

    fn from_text(text: &str) -> Self {
        Self { system: Some(text.into()), ..Self::default() }
    }
}

/// A number, with or without quotes around it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Number<T>(pub T);

impl<'de, T: FromStr> Deserialize<'de> for Number<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Digits<T>(PhantomData<T>);

        impl<T: FromStr> Visitor<'_> for Digits<T> {
            type Value = Number<T>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a plain number (a whole one, unless it is seconds)")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Number<T>, E> {
                text.trim().parse().map(Number).map_err(|_| E::invalid_value(de::Unexpected::Str(text), &self))
            }
        }

        deserializer.deserialize_str(Digits(PhantomData))
    }
}

/// An entry of `algorithms`. One that is a plain string has only `algorithm`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Variant {
    pub name: Option<String>,
    pub algorithm: Option<String>,
    pub command: Option<Vec<String>>,
    pub reduction: Option<String>,
    pub reducer: Option<String>,
    // The manual gives these two in both spellings.
    #[serde(alias = "tail-reduction")]
    pub tail_reduction: Option<String>,
    #[serde(alias = "generator-order")]
    pub generator_order: Option<String>,
    pub threads: Option<String>,
    pub probabilistic: Option<String>,
    pub certify: Option<String>,
}

impl Shorthand for Variant {
    const EXPECTED: &str = "a name such as ssg:term, or a map with `algorithm` or `command`";

    fn from_text(text: &str) -> Self {
        Self { algorithm: Some(text.into()), ..Self::default() }
    }
}

/// A map that may be written as one string.
pub(super) trait Shorthand {
    const EXPECTED: &str;

    fn from_text(text: &str) -> Self;
}

#[derive(Debug, Clone)]
pub(super) struct Written<T>(pub T);

impl<'de, T: Shorthand + Deserialize<'de>> Deserialize<'de> for Written<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct TextOrMap<T>(PhantomData<T>);

        impl<'de, T: Shorthand + Deserialize<'de>> Visitor<'de> for TextOrMap<T> {
            type Value = T;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(T::EXPECTED)
            }

            fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<T, E> {
                Ok(T::from_text(text))
            }

            /// A file may have a number for its name.
            fn visit_u64<E: de::Error>(self, number: u64) -> std::result::Result<T, E> {
                self.visit_str(&number.to_string())
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<T, A::Error> {
                T::deserialize(MapAccessDeserializer::new(map))
            }
        }

        deserializer.deserialize_any(TextOrMap(PhantomData)).map(Self)
    }
}

#[derive(Default)]
pub(super) struct Suite {
    pub name: String,
    /// What the paths in it are relative to.
    pub directory: PathBuf,
    pub settings: Settings,
    origin: String,
    text: String,
    /// Says where the file has a letter that depends on its code page, which we had to guess.
    pub(super) warning: Option<String>,
}

impl Suite {
    /// A file, else a built-in suite, else a folder's `suite.yaml`.
    pub(super) fn load(given: &Path) -> Result<Self> {
        let origin = given.display().to_string();
        let built_in = BUILT_IN.iter().find(|suite| suite.0 == origin).filter(|_| !given.is_file());
        let path = if given.is_dir() && built_in.is_none() { given.join("suite.yaml") } else { given.to_owned() };
        let bytes = match built_in {
            Some(suite) => suite.1.into(),
            None if !path.exists() && path.extension().is_none() && path.components().count() == 1 => {
                return Err(names::unknown("suite", &origin, &built_in_names()));
            }
            None => std::fs::read(&path).doing("read", &path)?,
        };
        let text = sigbasis_formats::decode(&bytes).into_owned();
        let warning = line_with(&text, |code| code.contains(char::REPLACEMENT_CHARACTER)).map(|line| {
            let advice = "so a name may be garbled: save the suite as UTF-8";
            format!("{origin}, line {line}: this is not UTF-8, {advice}")
        });
        let directory = path.parent().unwrap_or(Path::new("")).to_owned();
        let stem =
            path.file_stem().filter(|&stem| stem != "suite").or(directory.file_name()).unwrap_or("suite".as_ref());
        let settings = parse(&text).map_err(|error| error.at(&origin))?;
        Ok(Self { name: stem.to_string_lossy().into(), directory, settings, origin, text, warning })
    }

    /// Says that `error` is about the line that holds `word`.
    pub(super) fn locate(&self, word: &str, error: Error) -> Error {
        let is_garbled = self.warning.is_some() && !word.is_ascii();
        let error = if is_garbled { error.at("the encoding is unknown, so save the suite as UTF-8") } else { error };
        match line_with(&self.text, |code| !word.is_empty() && code.contains(word)) {
            Some(line) => error.at(format!("{}, line {line}", self.origin)),
            None => error.at(&self.origin),
        }
    }
}

/// The first line, counted from 1, of which this holds once its comment is taken off.
fn line_with(text: &str, holds: impl Fn(&str) -> bool) -> Option<usize> {
    let is_it = |line: &str| !line.trim_start().starts_with('#') && line.split(" #").next().is_some_and(&holds);
    text.lines().position(is_it).map(|index| index + 1)
}

fn parse(text: &str) -> Result<Settings> {
    #[derive(Deserialize)]
    struct Versioned {
        version: Number<u64>,
    }
    // A later version may have keys that we do not know, and then the version is the thing to say.
    if let Ok(Versioned { version: Number(version) }) = serde_yaml::from_str(text) {
        check_version(version)?;
    }
    // Text copied from a web page has no-break spaces where YAML needs plain ones.
    serde_yaml::from_str(text).map_err(|error| explain(&error)).or_else(|error| match text.contains('\u{a0}') {
        true => parse(&text.replace('\u{a0}', " ")),
        false => Err(error),
    })
}

fn explain(error: &serde_yaml::Error) -> Error {
    let message = error.to_string();
    // serde quotes the unknown key first, and then the known ones.
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).collect();
    match (quoted.split_first(), error.location()) {
        (Some((key, known)), Some(place)) if message.contains("unknown field") => {
            let known: Vec<_> = known.iter().copied().filter(|name| !name.contains('-')).collect();
            names::unknown("key", key, &known).at(format!("line {}", place.line()))
        }
        _ if message.contains(".command") => {
            invalid!("{message}; write it like [./solver, \"{{input}}\"], with the quotes")
        }
        (_, Some(place)) if !message.contains(" at line ") => invalid!("line {}: {message}", place.line()),
        _ => invalid!("{message}"),
    }
}
