//! Numbers as they are shown to people.

/// Three significant digits, with no exponent.
pub(crate) fn significant(value: f64) -> String {
    let decimals = if value.is_normal() { (2.0 - value.abs().log10().floor()).clamp(0.0, 9.0) } else { 0.0 };
    format!("{value:.*}", decimals as usize)
}

pub(crate) fn mebibytes(bytes: f64) -> f64 {
    bytes / f64::from(1 << 20)
}

/// `1 system`, `2 systems`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Reads a memory size such as `512M`, `1.5G` or `2GiB`. The units are powers of 1024.
pub fn parse_size(text: &str) -> Result<u64, String> {
    // The zero lets `.5G` pass.
    let bytes = parse_size::Config::new().with_binary().parse_size(format!("0{}", text.trim()));
    bytes.ok().filter(|&bytes| bytes > 0).ok_or_else(|| format!("`{text}` is not a size such as 512M or 2G"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_in_powers_of_1024() {
        for text in ["512M", "512 mb", "512MiB", "0.5G", ".5g", "524288k", "536870912"] {
            assert_eq!(parse_size(text), Ok(1 << 29), "{text}");
        }
        assert!(["", "G", "0", "-1G", "1,5G", "2X", "inf"].iter().all(|text| parse_size(text).is_err()));
    }
}
