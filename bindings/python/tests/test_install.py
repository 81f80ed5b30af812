"""Installs the package in each of the three ways, and uses it away from the checkout."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from checks import CHECKOUT

# GMP's default build takes temporaries this large from the stack, and would overflow this one.
JOB = """
import importlib.metadata, os, sys, threading, rootbound
home = os.path.join(sys.prefix, "")
assert rootbound.__file__.startswith(home)
loaded = [line.split()[-1] for line in open("/proc/self/maps") if "librootbound" in line]
assert loaded and all(path.startswith(home) for path in loaded)
assert importlib.metadata.version("rootbound") == rootbound.__version__
assert {d.name for d in importlib.metadata.distributions()} == {"rootbound"}

def job():
    root = rootbound.largest_root([-2, 0, 1])
    print(float(root), str(root.decimal(200000))[:7], rootbound.upper_bound([-2, 0, 1]) < 3)

threading.stack_size(128 * 1024)
threading.Thread(target=job).start()
"""


class Workshop:
    """A copy of the sources in a repository of its own, and commands that run outside both."""

    def __init__(self, folder):
        self.folder, self.repository = folder, folder / "repository"
        listed = shutil.ignore_patterns(".git", ".cache", "build", "target", "__pycache__")
        shutil.copytree(CHECKOUT, self.repository, ignore=listed)
        # Without the last, build.rs refuses unless cargo has read .cargo/config.toml.
        inherited = ("PYTHONPATH", "ROOTBOUND_LIBRARY", "gmp_cv_func_alloca")
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in inherited},
            # These two only save building GMP and the other dependencies three times.
            "GMP_MPFR_SYS_CACHE": str(CHECKOUT / ".cache/gmp"),
            "CARGO_TARGET_DIR": str(folder / "target"),
        }

    def run(self, *command):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment,
            text=True,
            capture_output=True,
            check=False,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def build(self, kind, pattern):
        source = self.repository / "bindings/python"
        self.run(sys.executable, "-m", "build", f"--{kind}", "--outdir", kind, source)
        (built,) = (self.folder / kind).glob(pattern)
        return built

    def wheel(self):
        wheel = self.build("wheel", "rootbound-*-py3-none-linux_*.whl")
        with zipfile.ZipFile(wheel) as archive:
            assert {"rootbound/librootbound.so", "rootbound/py.typed"} <= set(archive.namelist())
        return wheel

    def sdist(self):
        return self.build("sdist", "rootbound-*.tar.gz")

    def git(self):
        git = [
            "git",
            "-C",
            self.repository,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@invalid",
        ]
        for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
            self.run(*git, *arguments)
        return f"git+{self.repository.as_uri()}#subdirectory=bindings/python"


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    yield Workshop(folder)
    shutil.rmtree(folder)


@pytest.mark.parametrize("route", ["wheel", "sdist", "git"])
def test_install(workshop, route):
    python = workshop.folder / f"venv-{route}/bin/python"
    venv.create(python.parents[1])
    source = getattr(workshop, route)()
    workshop.run(
        sys.executable, "-m", "pip", "--python", python, "install", "--no-cache-dir", source
    )
    assert workshop.run(python, "-c", JOB) == "1.4142135623730951 1.41421 True\n"
