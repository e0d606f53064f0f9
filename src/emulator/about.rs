//! What a program says about itself before it runs.

use super::Value;

/// A program's description: its name, its parameters, and the bounds that it proves before a run.
#[doc(alias("Metadata", "Description", "ProgramInfo"))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct About {
    pub(crate) name: String,
    pub(crate) parameters: Vec<(String, String)>,
    pub(crate) proven_max_bits: Option<Value>,
    pub(crate) figures: Vec<(String, Value)>,
    pub(crate) progress: Option<(&'static str, &'static str)>,
    pub(crate) has_payments: bool,
}

impl About {
    /// A program of this name, without parameters.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            parameters: Vec::new(),
            proven_max_bits: None,
            figures: Vec::new(),
            progress: None,
            has_payments: false,
        }
    }

    /// Adds a parameter. Transcripts store it, so give all that a replay needs.
    #[must_use]
    pub fn with_parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.parameters.push((name.into(), value.to_string()));
        self
    }

    /// Adds `proven_max_bits` to the summary: no message of this run can be longer. If one is,
    /// the run's result counts as wrong.
    #[must_use]
    pub fn with_proven_max_bits(mut self, bits: Option<u64>) -> Self {
        self.proven_max_bits = Some(bits.into());
        self
    }

    /// Adds a column to the summary. A [fact](super::Findings::fact) of the same name replaces
    /// its value, so [`Value::NULL`] here keeps a fact's column in a run that is stopped early.
    #[must_use]
    pub fn with_figure(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.figures.push((name.into(), value.into()));
        self
    }

    /// Names the summary's column that measures the run's time, and the column that bounds it.
    /// A sweep plots one against the other.
    #[must_use]
    pub fn with_time_bound(self, column: &'static str, bound: &'static str) -> Self {
        Self { progress: Some((column, bound)), ..self }
    }

    /// The two columns of [`with_time_bound`](Self::with_time_bound).
    pub(crate) fn progress_figures(&self) -> Option<(&'static str, &'static str)> {
        self.progress
    }

    /// Whether an auditor works out what is [paid](super::Results::paid) over each edge.
    pub(crate) fn has_payments(&self) -> bool {
        self.has_payments
    }

    /// The program's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The parameter with this name.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        let parameter = self.parameters.iter().find(|(known, _)| known == name);
        parameter.map(|(_, value)| value.as_str())
    }

    /// The proven bound on the length of a message, if there is one.
    pub fn proven_max_bits(&self) -> Option<u64> {
        self.proven_max_bits.as_ref().and_then(Value::as_count)
    }
}
