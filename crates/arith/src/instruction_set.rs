//! The one place that asks which SIMD instructions the processor has.

use std::sync::LazyLock;

/// Proof that the processor has AVX2, and BMI2, which came with it.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(Option<Avx512>);

/// Proof that the processor also has AVX-512, with the extensions of Ice Lake and Zen 4. Only the loops that gain from
/// it use it.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

#[cfg(target_arch = "x86_64")]
impl Avx2 {
    /// The wider vectors, if they are to be used.
    #[inline]
    pub fn avx512(self) -> Option<Avx512> {
        self.0
    }
}

/// Proof that the processor has NEON.
#[cfg(target_arch = "aarch64")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon(());

/// The instructions that the inner loops are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// Plain Rust.
    Portable,
    /// 256-bit vectors on x86-64, and perhaps 512-bit ones.
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    /// 128-bit vectors on 64-bit ARM.
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

impl InstructionSet {
    /// The best that the processor has, unless `SIGBASIS_INSTRUCTION_SET` in the environment names another that it has.
    #[inline]
    pub fn selected() -> Self {
        static SELECTED: LazyLock<InstructionSet> = LazyLock::new(|| {
            let (all, name) = (InstructionSet::available(), std::env::var_os("SIGBASIS_INSTRUCTION_SET"));
            all.iter().copied().find(|set| name.as_deref() == Some(set.name().as_ref())).unwrap_or(all[0])
        });
        *SELECTED
    }

    /// All that the processor has, the best first.
    pub fn available() -> Vec<Self> {
        let mut all = vec![Self::Portable];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("popcnt") {
            all.insert(0, Self::Avx2(Avx2(None)));
            if is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512dq")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512vnni")
                && is_x86_feature_detected!("avx512ifma")
                && is_x86_feature_detected!("avx512vpopcntdq")
                && is_x86_feature_detected!("gfni")
            {
                all.insert(0, Self::Avx2(Avx2(Some(Avx512(())))));
            }
        }
        #[cfg(target_arch = "aarch64")]
        if std::arch::is_aarch64_feature_detected!("neon") {
            all.insert(0, Self::Neon(Neon(())));
        }
        all
    }

    /// The proof of AVX-512, if that is to be used.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub fn avx512(self) -> Option<Avx512> {
        if let Self::Avx2(avx2) = self { avx2.avx512() } else { None }
    }

    /// The name that statistics give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.avx512().map_or("avx2", |_| "avx512"),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
        }
    }
}
