//! Rows to CSV and back, also after a spreadsheet has saved the file in its own way.

use std::path::Path;

use csv::StringRecord;

use super::Row;
use crate::error::{IoContext, Result, invalid};
use crate::task::SOLVE;
use crate::version::{FORMAT_VERSION, check_version};

const REQUIRED: [&str; 7] = ["format_version", "system", "characteristic", "order", "algorithm", "repeat", "status"];

pub(super) fn header() -> String {
    let text = lines(&[Row::default()], true);
    text.split_inclusive('\n').next().expect("a header was asked for").to_owned()
}

pub(super) fn lines(rows: &[Row], with_header: bool) -> String {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    for row in rows {
        let mut row = row.clone();
        let texts = [
            row.note.as_mut(),
            row.other_counters.as_mut(),
            row.mode.as_mut(),
            Some(&mut row.system),
            Some(&mut row.algorithm),
        ];
        for text in texts.into_iter().flatten().filter(|text| needs_guard(text)) {
            text.insert(0, '\'');
        }
        writer.serialize(row).expect("plain data into memory");
    }
    String::from_utf8(writer.into_inner().expect("writing into memory")).expect("made of strings")
}

/// A spreadsheet would run such a cell as a formula; an apostrophe in front keeps it text.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@'])
}

pub(crate) fn read(path: &Path) -> Result<Vec<Row>> {
    let bytes = std::fs::read(path).doing("read", path)?;
    // A line cut inside a character must not make the whole file pass for another encoding.
    let whole = match std::str::from_utf8(&bytes) {
        Err(error) if error.error_len().is_none() => error.valid_up_to(),
        _ => bytes.len(),
    };
    let rows = parse(&sigbasis_formats::decode(&bytes[..whole])).map_err(|error| error.at(path.display()))?;
    // A garbled name would pass for another system's or algorithm's.
    let is_garbled = |name: &&String| name.contains(char::REPLACEMENT_CHARACTER);
    let garbled = rows.iter().flat_map(|row| [&row.system, &row.algorithm, &row.task]).find(is_garbled);
    if let Some(name) = garbled.filter(|_| std::str::from_utf8(&bytes[..whole]).is_err()) {
        return Err(invalid!("{}: `{name}` is not UTF-8: save the file as CSV in UTF-8", path.display()));
    }
    Ok(rows)
}

fn column_name(cell: &str) -> String {
    cell.trim().to_lowercase().replace([' ', '-'], "_")
}

/// The header's offset and the delimiter. A title or a `sep=` line may come first.
fn find_header(text: &str) -> Option<(usize, u8)> {
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let names_system = |&delimiter: &u8| {
            let names: Vec<_> = line.split(delimiter as char).map(|cell| column_name(&cell.replace('"', ""))).collect();
            names.len() > 1 && names.iter().any(|name| name == "system")
        };
        if let Some(delimiter) = b",;\t|".iter().copied().find(names_system) {
            return Some((offset, delimiter));
        }
        offset += line.len();
    }
    None
}

fn parse(text: &str) -> Result<Vec<Row>> {
    let (offset, delimiter) =
        find_header(text).ok_or_else(|| invalid!("not a results file: no line names the column `system`"))?;
    let lines_above = text[..offset].lines().count() as u64;
    let line_of = |record: &StringRecord| record.position().map_or(0, csv::Position::line) + lines_above;
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).flexible(true).from_reader(&text.as_bytes()[offset..]);
    let header: StringRecord = reader.headers().map_err(|e| invalid!("{e}"))?.iter().map(column_name).collect();
    if let Some(missing) = REQUIRED.iter().find(|&&name| !header.iter().any(|column| column == name)) {
        return Err(invalid!("the column `{missing}` is missing"));
    }
    let mut records = reader.records().collect::<csv::Result<Vec<_>>>().map_err(|e| invalid!("{e}"))?;
    // The writer was killed inside this line.
    records.pop_if(|last| !text.ends_with(['\n', '\r']) && last.len() < header.len());
    records.retain(|record| record.iter().any(|cell| !cell.trim().is_empty()));

    let times = records.iter().flat_map(|r| header.iter().zip(r)).filter(|(name, _)| name.ends_with("seconds"));
    let commas: i64 =
        times.filter_map(|(_, cell)| cell.rmatches([',', '.']).next()).map(|m| if m == "," { 1 } else { -1 }).sum();
    let decimal_mark = if commas > 0 { ',' } else { '.' };
    records
        .iter()
        .map(|record| parse_row(&header, record, decimal_mark).map_err(|e| e.at(format!("line {}", line_of(record)))))
        .collect()
}

fn parse_row(header: &StringRecord, record: &StringRecord, decimal_mark: char) -> Result<Row> {
    let status_column = header.iter().position(|name| name == "status").unwrap_or(0);
    if record.len() <= status_column || record.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
        return Err(invalid!("{} cells, where the header has {}", record.len(), header.len()));
    }
    let mut plain = StringRecord::with_capacity(record.as_slice().len(), header.len());
    for (index, name) in header.iter().enumerate() {
        let cell = record.get(index).unwrap_or("").trim();
        let refuse = |kind| invalid!("`{cell}` in the column `{name}` is not {kind}");
        match name {
            _ if cell.is_empty() && REQUIRED.contains(&name) => return Err(invalid!("the column `{name}` is empty")),
            _ if cell.is_empty() => plain.push_field(""),
            "seconds" | "cpu_seconds" | "waiting_seconds" | "timeout_seconds" => {
                plain.push_field(&decimal(cell, decimal_mark).ok_or_else(|| refuse("a time"))?);
            }
            // Memory is only ever shown to three digits, so a spreadsheet's rounding does no harm.
            "peak_memory_bytes" => {
                let rounded = || Some(format!("{:.0}", cell.replace(',', ".").parse::<f64>().ok()?));
                plain.push_field(&integer(cell, decimal_mark).or_else(rounded).ok_or_else(|| refuse("a size"))?);
            }
            "format_version" | "characteristic" | "threads" | "repeat" | "run" | "basis_size" | "raw_basis_size"
            | "signature_elements" | "zero_reductions" | "field_operations" => {
                let kind = "a whole number with all its digits (in a spreadsheet, import that column as text)";
                plain.push_field(&integer(cell, decimal_mark).ok_or_else(|| refuse(kind))?);
            }
            "status" | "certainty" => plain.push_field(&cell.to_lowercase()),
            _ => plain.push_field(cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)),
        }
    }
    let version = header.iter().zip(&plain).find(|(name, _)| *name == "format_version").map(|(_, cell)| cell);
    check_version(version.and_then(|cell| cell.parse().ok()).unwrap_or(u64::MAX))?;
    let row: Row = plain.deserialize(Some(header)).map_err(|error| match error.kind() {
        csv::ErrorKind::Deserialize { err, .. } => invalid!("{}", err.kind()),
        _ => invalid!("{error}"),
    })?;
    if row.run == Some(0) {
        return Err(invalid!("runs are numbered from 1"));
    }
    let task = if row.task.is_empty() { SOLVE.into() } else { row.task };
    Ok(Row { format_version: FORMAT_VERSION, task, ..row })
}

/// The digits of a whole number that may be written in groups of three.
fn ungrouped(text: &str, decimal_mark: char) -> Option<String> {
    let is_separator = |c: char| c != decimal_mark && (c.is_whitespace() || ",.'’".contains(c));
    let groups: Vec<_> = text.split(is_separator).collect();
    let well_grouped =
        groups[1..].iter().all(|group| group.len() == 3) && (groups.len() == 1 || !text.starts_with('0'));
    let digits = groups.concat();
    (well_grouped && !groups[0].is_empty() && digits.bytes().all(|b| b.is_ascii_digit())).then_some(digits)
}

fn integer(cell: &str, decimal_mark: char) -> Option<String> {
    let without_zeros = |mark| {
        let (whole, fraction) = cell.rsplit_once(mark)?;
        fraction.bytes().all(|b| b == b'0').then(|| ungrouped(whole, mark))?
    };
    // A count is never fractional, so `1.234` is a thousand and more whatever marks the times use.
    without_zeros(decimal_mark)
        .or_else(|| ungrouped(cell, '\0'))
        .or_else(|| without_zeros(','))
        .or_else(|| without_zeros('.'))
}

fn decimal(cell: &str, decimal_mark: char) -> Option<String> {
    let (whole, fraction) = cell.split_once(decimal_mark).unwrap_or((cell, "0"));
    let text =
        ungrouped(whole, decimal_mark).map_or_else(|| cell.replace(',', "."), |whole| format!("{whole}.{fraction}"));
    text.parse::<f64>().is_ok_and(|value| value.is_finite() && value >= 0.0).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str = "format_version,system,characteristic,order,algorithm,repeat,status,seconds,zero_reductions\n";

    fn row(algorithm: &str) -> Row {
        let (system, characteristic, order) = ("cyclic-4".into(), "32003".into(), "grevlex".into());
        Row {
            format_version: FORMAT_VERSION,
            task: SOLVE.into(),
            system,
            characteristic,
            order,
            algorithm: algorithm.into(),
            repeat: 1,
            ..Row::default()
        }
    }

    #[test]
    fn names_stay_text_and_come_back_unchanged() {
        let rows = ["=1+1", "'=x", "'quoted", "-f", "@a", "a,\"b\";c", "Gröbner"].map(row);
        let text = lines(&rows, true);
        assert!(text.contains(",'=1+1,") && text.contains(",'-f,") && text.contains(",'@a,"));
        assert_eq!(parse(&text).unwrap(), rows);
    }

    #[test]
    fn a_spreadsheets_spelling_reads_the_same() {
        let plain = parse(&format!("{HEADER}1,cyclic-4,32003,grevlex,ssg,1,ok,1234.5,2611\n")).unwrap();
        assert_eq!((plain[0].seconds, plain[0].zero_reductions), (Some(1234.5), Some(2611)));
        for saved in [
            format!(
                "sep=;\r\n{}1;cyclic-4;32.003;grevlex;ssg;1;ok;1.234,50;2.611\r\n;;;\r\n",
                HEADER.replace(',', ";")
            ),
            format!("Results\n\n{HEADER}1.0,cyclic-4,\"32,003\",grevlex,ssg,1,OK,\"1,234.5\",2611.00"),
            format!("{}1\tcyclic-4\t32\u{a0}003\tgrevlex\tssg\t1\tok\t1,2345E+03\t2611\r", HEADER.replace(',', "\t")),
        ] {
            assert_eq!(parse(&saved).unwrap(), plain, "{saved}");
        }
    }

    #[test]
    fn a_name_in_a_code_page_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let read_with = |name: &[u8]| {
            std::fs::write(&file, [HEADER.as_bytes(), b"1,a,7,lex,", name, b",1,ok,1,1\n"].concat()).unwrap();
            read(file.path()).map(|rows| rows[0].algorithm.clone()).map_err(|error| error.to_string())
        };
        assert_eq!(read_with("Gröbner".as_bytes()).unwrap(), "Gröbner");
        assert!(read_with(b"Gr\xf6bner").unwrap_err().contains("not UTF-8"));
    }

    #[test]
    fn only_an_unfinished_last_line_is_dropped() {
        let whole = format!("{HEADER}1,cyclic-4,32003,grevlex,ssg,1,ok,0.5,1\n");
        assert_eq!(parse(&format!("{whole}1,cyclic-4,32003,grevlex,ssg,2,ok,0.")).unwrap().len(), 1);
        assert!(parse(&format!("{whole}1,cyclic-4,320\n")).unwrap_err().to_string().contains("line 3"));
    }

    #[test]
    fn lost_digits_and_later_formats_are_refused() {
        for (line, cause) in [
            ("1,cyclic-4,2.30584E+18,grevlex,ssg,1,ok,0.5,1\n", "all its digits"),
            ("1,cyclic-4,7,grevlex,ssg,1,ok,NaN,1\n", "not a time"),
            ("1,cyclic-4,7,grevlex,ssg,1,fine,0.5,1\n", "fine"),
            ("3,cyclic-4,7,grevlex,ssg,1,ok,0.5,1\n", "version 3"),
        ] {
            let message = parse(&format!("{HEADER}{line}")).unwrap_err().to_string();
            assert!(message.contains(cause) && message.contains("line 2"), "{message}");
        }
    }
}
