//! Checks that GMP is built as `.cargo/config.toml` says, and names the library for the loader.

fn main() {
    println!("cargo::rerun-if-env-changed=gmp_cv_func_alloca");
    if std::env::var_os("gmp_cv_func_alloca").is_none_or(|value| value != "no") {
        println!(
            "cargo::error=run cargo inside the rootbound directory (after `cargo clean`): without \
             its .cargo/config.toml, GMP is built to overflow small thread stacks"
        );
    }
    // The ABI only grows, so this number does not follow the version.
    let name = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // `make install` writes the full path over this, and the padding leaves room for it.
        Ok("macos") => "-install_name,@rpath/librootbound.0.dylib,-headerpad_max_install_names",
        _ => "-soname,librootbound.so.0",
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{name}");
}
