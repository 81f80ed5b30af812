//! Tells the checkout's own build, which is the C library, from a dependent's, which is the Rust API
//! alone. Only the first reads `.cargo/config.toml`.
//!
//! - `cfg(checkout)`: the C ABI, a silent panic hook, the audit, and public inner modules.
//! - `cfg(counted)`: the allocator and the hooks in GMP that count memory.

use std::env::var_os;
use std::path::{Path, PathBuf};

fn folder(variable: &str) -> Option<PathBuf> {
    Path::new(&var_os(variable)?).canonicalize().ok()
}

fn main() {
    println!("cargo::rerun-if-env-changed=ROOTBOUND_CHECKOUT");
    println!("cargo::rerun-if-env-changed=gmp_cv_func_alloca");
    println!("cargo::rustc-check-cfg=cfg(checkout, counted)");
    let home = folder("CARGO_MANIFEST_DIR").expect("Cargo names the crate's folder");
    let is_checkout = folder("ROOTBOUND_CHECKOUT").as_ref() == Some(&home);
    if is_checkout || var_os("CARGO_FEATURE_COUNT_MEMORY").is_some() {
        println!("cargo::rustc-cfg=counted");
    }

    // A later `make` would link the GMP that is built into the checkout's target/.
    let is_shared = home.join(".cargo/config.toml").exists()
        && folder("OUT_DIR").is_some_and(|out| out.starts_with(home.join("target")));
    if (is_checkout || is_shared) && var_os("gmp_cv_func_alloca").is_none_or(|value| value != "no")
    {
        println!(
            "cargo::error=run cargo inside the rootbound directory (after `cargo clean`): without \
             its .cargo/config.toml, GMP is built to overflow small thread stacks"
        );
    }

    if is_checkout {
        println!("cargo::rustc-cfg=checkout");
        // The ABI only grows, so this number does not follow the version.
        let name = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
            // `make install` writes the full path over this, and the padding leaves room for it.
            Ok("macos") => "-install_name,@rpath/librootbound.0.dylib,-headerpad_max_install_names",
            _ => "-soname,librootbound.so.0",
        };
        println!("cargo::rustc-cdylib-link-arg=-Wl,{name}");
    }
}
