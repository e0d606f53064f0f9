//! `congest snapshot`.

use crate::cli::failure::{Failure, Result};

#[derive(clap::Args)]
#[command(hide = true)]
pub(crate) struct Snapshot {}

impl Snapshot {
    pub(crate) fn execute(self) -> Result {
        Err(Failure::unable("this command is not built yet"))
    }
}
