//! The `cobol2rs` command.

// Tokens and syntax trees are many small blocks: glibc's allocator took a third of a translation.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cobol2rs::cli::main()
}
