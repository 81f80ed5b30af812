//! Linux, with glibc or musl.

use std::ffi::c_int;
use std::fs::read_to_string;
use std::path::Path;

pub use libc::__errno_location as errno;

pub const CANCEL_DISABLE: c_int = 1;

/// glibc maps 128 MiB to give a thread its heap, and without one spends a page on each allocation.
pub const THREAD_ADDRESS_SPACE: usize = 512 << 20;

macro_rules! on_load {
    ($function:path) => {
        #[used]
        #[unsafe(link_section = ".init_array")]
        static ON_LOAD: extern "C" fn() = $function;
    };
}
pub(crate) use on_load;

/// The least that physical memory, the control groups and the commit limit leave.
pub fn spare_memory() -> Option<usize> {
    let sources = [physical(), control_groups(), commit_limit()];
    sources.into_iter().flatten().min()
}

pub fn left_of_address_space(limit: usize) -> Option<usize> {
    left_of(limit, "VmSize:")
}

pub fn left_of_data(limit: usize) -> Option<usize> {
    left_of(limit, "VmData:")
}

fn left_of(limit: usize, usage: &str) -> Option<usize> {
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    Some(limit.saturating_sub(kibibytes(&status, usage).unwrap_or(0)))
}

fn physical() -> Option<usize> {
    kibibytes(&read_to_string("/proc/meminfo").ok()?, "MemAvailable:")
}

/// With overcommit turned off, malloc fails at this limit.
fn commit_limit() -> Option<usize> {
    if number(Path::new("/proc/sys/vm/overcommit_memory"))? != 2 {
        return None;
    }
    let text = read_to_string("/proc/meminfo").ok()?;
    Some(kibibytes(&text, "CommitLimit:")?.saturating_sub(kibibytes(&text, "Committed_AS:")?))
}

fn control_groups() -> Option<usize> {
    let membership = read_to_string("/proc/self/cgroup").ok()?;
    least_in_groups(Path::new("/sys/fs/cgroup"), &membership)
}

/// Where a version of control groups keeps its figures.
struct Hierarchy {
    controller: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The part of the usage that is cache, which the kernel gives up on demand.
    cache: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "",
        limit: "memory.max",
        usage: "memory.current",
        cache: ["active_file ", "inactive_file "],
    },
    Hierarchy {
        controller: "memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cache: ["total_active_file ", "total_inactive_file "],
    },
];

impl Hierarchy {
    fn left_in(&self, group: &Path) -> Option<usize> {
        // Version 2 writes no limit as "max", and version 1 as a number near 2^63.
        let limit = number(&group.join(self.limit)).filter(|&limit| limit < usize::MAX / 4)?;
        let usage = number(&group.join(self.usage))?;
        let statistics = read_to_string(group.join("memory.stat")).unwrap_or_default();
        let cache = self.cache.iter().filter_map(|key| field(&statistics, key));
        Some(limit.saturating_sub(usage.saturating_sub(cache.sum())))
    }
}

/// `membership` has lines `id:controller:path`. A group's ancestors limit it too.
fn least_in_groups(mount: &Path, membership: &str) -> Option<usize> {
    let least = |line: &str| {
        let (controller, path) = line.split_once(':')?.1.split_once(":/")?;
        let hierarchy = HIERARCHIES.iter().find(|h| h.controller == controller)?;
        let left = |group| hierarchy.left_in(&mount.join(controller).join(group));
        Path::new(path).ancestors().filter_map(left).min()
    };
    membership.lines().filter_map(least).min()
}

fn number(file: &Path) -> Option<usize> {
    read_to_string(file).ok()?.trim().parse().ok()
}

/// The number that follows `key` at the start of a line.
fn field(text: &str, key: &str) -> Option<usize> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

fn kibibytes(text: &str, key: &str) -> Option<usize> {
    Some(field(text, key)?.saturating_mul(1024))
}

/// Asks for huge pages, since faulting in small ones costs several times as much as filling them.
pub fn will_fill<T>(block: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    /// From this size glibc always gives a block a mapping of its own, so the advice ends with it.
    const LEAST: usize = 32 << 20;
    let (start, bytes) = (block.as_mut_ptr().cast::<u8>(), size_of_val(block));
    if bytes >= LEAST {
        let skipped = start.addr().next_multiple_of(HUGE_PAGE) - start.addr();
        let length = (bytes - skipped) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range lies in the block, and the advice changes no byte. It may be refused.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn the_tightest_group_decides_and_cache_is_free() {
        let mount = std::env::temp_dir().join(format!("rootbound-groups-{}", std::process::id()));
        for (file, text) in [
            ("a/memory.max", "1000\n"),
            ("a/memory.current", "700\n"),
            ("a/memory.stat", "inactive_file 150\nactive_file 50\n"),
            ("a/b/memory.max", "max\n"),
            ("a/b/memory.current", "10\n"),
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/memory.usage_in_bytes", "5\n"),
            ("memory/c/memory.limit_in_bytes", "300\n"),
            ("memory/c/memory.usage_in_bytes", "100\n"),
        ] {
            fs::create_dir_all(mount.join(file).parent().unwrap()).unwrap();
            fs::write(mount.join(file), text).unwrap();
        }
        assert_eq!(least_in_groups(&mount, "0::/a/b\n"), Some(500));
        assert_eq!(least_in_groups(&mount, "4:memory:/c\n0::/a\n"), Some(200));
        assert_eq!(least_in_groups(&mount, "4:memory:/\n3:cpu:/c\n"), None);
        fs::remove_dir_all(mount).unwrap();
    }
}
