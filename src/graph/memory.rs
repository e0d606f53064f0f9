//! Asking for memory, where a plain allocation would abort the process.

/// Whether this many more bytes can be had. It sees a limit on the address space, such as
/// `ulimit -v`, and a request beyond the whole machine. It cannot see what other processes will take.
pub(crate) fn has_memory_for(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    // An allocation that nothing uses may be optimised away.
    std::hint::black_box(&probe);
    granted
}
