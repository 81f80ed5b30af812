//! Gives the shared library its soname.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The ABI only grows, so this number does not follow the version.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,librootbound.so.0");
}
