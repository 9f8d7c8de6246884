//! The hardware behind a measurement. It holds no host name, so results can be published as they are.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};
use sigbasis_arith::InstructionSet;
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Machine {
    pub processor: Option<String>,
    pub cores: usize,
    pub memory_bytes: Option<u64>,
    pub architecture: String,
    pub avx2: bool,
    pub operating_system: String,
}

impl Machine {
    /// What tells this kind of machine from others: the processor's name, or else all that is known.
    pub(crate) fn kind(&self) -> String {
        self.processor.clone().unwrap_or_else(|| self.to_string())
    }

    pub(crate) fn this() -> Self {
        let wanted = RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing());
        let system = System::new_with_specifics(wanted.with_memory(MemoryRefreshKind::nothing().with_ram())).ok();
        // A processor may have cores of several kinds.
        let names = BTreeSet::from_iter(system.iter().flat_map(System::cpus).map(|core| core.brand().trim()));
        Self {
            processor: Some(Vec::from_iter(names).join(" and ")).filter(|name| !name.is_empty()),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            memory_bytes: system.as_ref().map(System::total_memory).filter(|&bytes| bytes > 0),
            architecture: std::env::consts::ARCH.into(),
            avx2: InstructionSet::available().iter().any(|set| set.name() == "avx2"),
            operating_system: System::long_os_version().unwrap_or(std::env::consts::OS.into()),
        }
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({}", self.processor.as_deref().unwrap_or("unknown processor"), self.architecture)?;
        write!(f, "{}), {} cores, ", if self.avx2 { ", AVX2" } else { "" }, self.cores)?;
        if let Some(bytes) = self.memory_bytes {
            write!(f, "{:.0} GiB, ", bytes as f64 / f64::from(1 << 30))?;
        }
        f.write_str(&self.operating_system)
    }
}
