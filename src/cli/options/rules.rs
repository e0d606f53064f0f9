//! The rules of the network.

use std::num::NonZeroUsize;

use crate::Settings;
use crate::wire::Budget;

#[derive(clap::Args)]
pub(crate) struct RuleOptions {
    /// The most bits in one message: 4logn+16, 3logn, log^2n, 32 or none
    #[arg(long, value_name = "B", default_value_t, help_heading = "Network")]
    pub(super) budget: Budget,

    /// Stop a run that has not ended after so many rounds [default: 1000000; in a search, 10000]
    #[arg(long, value_name = "N", help_heading = "Network")]
    pub(crate) max_rounds: Option<u32>,

    #[command(flatten)]
    threads: ThreadsOption,
}

#[derive(clap::Args)]
pub(crate) struct ThreadsOption {
    /// How many threads to use, which never changes a result [default: all cores]
    #[arg(long = "threads", value_name = "N", value_parser = threads, help_heading = "Network")]
    pub(crate) count: Option<NonZeroUsize>,
}

fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a whole number from 1")
}

impl RuleOptions {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default().with_budget(self.budget);
        (settings.max_rounds, settings.threads) =
            (self.max_rounds.unwrap_or(settings.max_rounds), self.threads.count);
        settings
    }
}
