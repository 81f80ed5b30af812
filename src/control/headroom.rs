//! How much more memory the system will let this process have.

use super::host::uncancelled;
use std::fs::read_to_string;
use std::path::Path;

/// The least that physical memory, the control groups and the resource limits leave, in bytes.
/// A source that cannot be read sets no limit.
pub(super) fn memory() -> usize {
    let sources = uncancelled(|| [physical(), control_groups(), commit_limit()]);
    sources.into_iter().flatten().fold(mappings(), usize::min)
}

/// What `ulimit -v` and `ulimit -d` leave. Costs little where neither is set.
pub(super) fn mappings() -> usize {
    let left = |resource, usage| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: writes one `rlimit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        if limit.rlim_cur == libc::RLIM_INFINITY {
            return usize::MAX;
        }
        let status = uncancelled(|| read_to_string("/proc/self/status")).unwrap_or_default();
        let limit = usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX);
        limit.saturating_sub(kibibytes(&status, usage).unwrap_or(0))
    };
    left(libc::RLIMIT_AS, "VmSize:").min(left(libc::RLIMIT_DATA, "VmData:"))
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

    #[test]
    fn this_machine_has_a_limit() {
        assert!((1..usize::MAX).contains(&memory()));
    }
}
