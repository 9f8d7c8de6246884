//! Why what a program printed is no answer.

#[derive(Debug, Clone)]
pub(crate) enum Rejection {
    /// The program failed, whatever its exit status.
    Failed(String),
    /// It says that the system, or the answer, is beyond what it can represent.
    Unsupported(String),
    /// It claims an answer, which cannot be one.
    Wrong(String),
}

impl Rejection {
    pub(crate) fn unreadable(error: sigbasis::Error) -> Self {
        Self::Wrong(format!("the output is no answer: {}", error.to_string().lines().next().unwrap_or_default()))
    }
}
