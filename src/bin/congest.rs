//! The `congest` command.

fn main() -> std::process::ExitCode {
    congest::cli::main(&[])
}
