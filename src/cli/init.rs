//! `congest init`.

use crate::cli::failure::{Failure, Result};

#[derive(clap::Args)]
#[command(hide = true)]
pub(crate) struct Init {}

impl Init {
    pub(crate) fn execute(self) -> Result {
        Err(Failure::unable("this command is not built yet"))
    }
}
