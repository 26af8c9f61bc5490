/// Why the command ends early. Each has an exit code of its own.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    File(String),
    #[error("{0}")]
    Port(String),
}

impl Failure {
    pub fn exit_code(&self) -> u8 {
        match self {
            // As clap has it.
            Self::Usage(_) => 2,
            Self::File(_) => 3,
            Self::Port(_) => 4,
        }
    }
}
