//! How much more memory the system will let this process have.

use super::host::uncancelled;
use super::os;

/// The least that the system's memory and the resource limits leave, in bytes.
/// A source that cannot be read sets no limit.
pub(super) fn memory() -> usize {
    mappings().min(uncancelled(os::spare_memory).unwrap_or(usize::MAX))
}

/// What `ulimit -v` and `ulimit -d` leave. Costs little where neither is set.
pub(super) fn mappings() -> usize {
    let left = |resource, left_of: fn(usize) -> Option<usize>| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: writes one `rlimit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        if limit.rlim_cur == libc::RLIM_INFINITY {
            return usize::MAX;
        }
        let limit = usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX);
        uncancelled(|| left_of(limit)).unwrap_or(usize::MAX)
    };
    left(libc::RLIMIT_AS, os::left_of_address_space).min(left(libc::RLIMIT_DATA, os::left_of_data))
}

#[cfg(test)]
mod tests {
    #[test]
    fn this_machine_has_a_limit() {
        assert!((1..usize::MAX).contains(&super::memory()));
    }
}
