//! Checks that GMP is built as `.cargo/config.toml` says, and gives the library its soname.

fn main() {
    println!("cargo::rerun-if-env-changed=gmp_cv_func_alloca");
    if std::env::var_os("gmp_cv_func_alloca").is_none_or(|value| value != "no") {
        println!(
            "cargo::error=run cargo inside the rootbound directory (after `cargo clean`): without \
             its .cargo/config.toml, GMP is built to overflow small thread stacks"
        );
    }
    // The ABI only grows, so this number does not follow the version.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,librootbound.so.0");
}
