//! `congest search`.

use crate::cli::failure::{Failure, Result};

#[derive(clap::Args)]
#[command(hide = true)]
pub(crate) struct Search {}

impl Search {
    pub(crate) fn execute(self) -> Result {
        Err(Failure::unable("this command is not built yet"))
    }
}
