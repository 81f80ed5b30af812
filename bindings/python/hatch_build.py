"""Builds the library into the wheel, and puts the crate into the sdist."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import mac_platforms  # hatchling depends on it

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib  # hatchling depends on it

# The package reads its types and constants from this.
HEADER = "include/rootbound.h"
# What an sdist takes from the repository, into its folder crate/.
SOURCES = (".cargo", "Cargo.lock", "Cargo.toml", "build.rs", "docs/python.md", HEADER, "src")

LIBRARY = "librootbound.dylib" if sys.platform == "darwin" else "librootbound.so"


def find_crate(root: str) -> Path:
    """The sdist's copy of the crate, or the repository that holds bindings/python."""
    for crate in (Path(root, "crate"), Path(root).resolve().parent.parent):
        if (crate / "Cargo.toml").exists():
            return crate
    raise RuntimeError("the crate is missing: build from a whole checkout or from an sdist")


def read_manifest(crate: Path) -> dict[str, Any]:
    return tomllib.loads((crate / "Cargo.toml").read_text("utf-8"))


def declared_targets(crate: Path) -> list[str]:
    """Cargo rejects a manifest that names a missing file, even one that it need not build."""
    manifest = read_manifest(crate)
    return [
        target.get("path", f"{folder}/{target['name']}.rs")
        for kind, folder in (("bench", "benches"), ("example", "examples"), ("test", "tests"))
        for target in manifest.get(kind, [])
    ]


def build_library(crate: Path) -> str:
    cargo = os.environ.get("CARGO", "cargo")
    for tool in (cargo, "m4", "make"):
        if not shutil.which(tool):
            raise RuntimeError(f"building rootbound needs {tool}, which is not on PATH")
    # `make wheel` names a target with an old glibc, and cargo-zigbuild links for that.
    target = os.environ.get("ROOTBOUND_ZIG_TARGET")
    command = ["cargo-zigbuild", "rustc", "--target", target] if target else [cargo, "rustc"]
    # The shared library alone, since Cargo skips LTO when it also builds the rlib.
    command += ["--lib", "--crate-type", "cdylib", "--release", "--locked"]
    # Cargo looks for .cargo/config.toml from its working directory, not from the manifest. That
    # file makes GMP safe on small stacks.
    report = subprocess.run(
        [*command, "--message-format=json-render-diagnostics"],
        cwd=crate,
        stdout=subprocess.PIPE,
        check=True,
    )
    for line in report.stdout.splitlines():
        for name in json.loads(line).get("filenames", []):
            if Path(name).name == LIBRARY:
                return str(name)
    raise RuntimeError(f"cargo built no {LIBRARY}: the package supports Linux and macOS")


def platform_tag() -> str:
    """That of this very machine. For Linux, auditwheel later proves a wider one."""
    if sys.platform == "darwin":
        # Python's own tag may promise two processors, or an older system than GMP was built for.
        return next(mac_platforms())
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class Metadata(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        crate = find_crate(self.root)
        package = read_manifest(crate)["package"]
        metadata.update({key: package[key] for key in ("version", "description", "license")})
        manual = (crate / "docs/python.md").read_text("utf-8")
        metadata["readme"] = {"content-type": "text/markdown", "text": manual}


class Build(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        crate, files = find_crate(self.root), build_data["force_include"]
        if self.target_name == "sdist":
            names = (*SOURCES, *declared_targets(crate))
            files.update({str(crate / name): f"crate/{name}" for name in names})
            # In a checkout these are links, which would lead nowhere from the archive.
            for name in self.metadata.core.license_files:
                link = Path(self.root, name)
                files[str(link.resolve())] = files.pop(str(link))
            return
        if version == "editable":  # The package then loads the library in the checkout's build/.
            return
        files[build_library(crate)] = f"rootbound/{LIBRARY}"
        files[str(crate / HEADER)] = "rootbound/rootbound.h"
        build_data.update(pure_python=False, tag=f"py3-none-{platform_tag()}")
