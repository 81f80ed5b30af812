"""Installs the package in each of the three ways, and uses it away from the checkout."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import venv
import zipfile

import pytest
from checks import CHECKOUT

import rootbound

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
    assert rootbound.real_roots([-2, 0, 1]) == [-(2**0.5), 2**0.5]
    root = rootbound.largest_root([-2, 0, 1])
    print(float(root), str(root.decimal(200000))[:7], rootbound.upper_bound([-2, 0, 1]) < 3)

print(rootbound.kernel_name())
threading.stack_size(128 * 1024)
threading.Thread(target=job).start()
"""


def built(pattern):
    """What `make wheel sdist` left."""
    (archive,) = (CHECKOUT / "build/wheel").glob(pattern)
    return archive


def output(*command):
    return subprocess.check_output(command, text=True)


class Workshop:
    """A copy of the sources in a repository of its own, and commands that run outside both."""

    def __init__(self, folder):
        self.folder, self.repository = folder, folder / "repository"
        listed = shutil.ignore_patterns(".git", ".cache", "build", "target", "__pycache__")
        shutil.copytree(CHECKOUT, self.repository, ignore=listed, symlinks=True)
        # Without the last, build.rs refuses unless cargo has read .cargo/config.toml.
        inherited = ("PYTHONPATH", "ROOTBOUND_LIBRARY", "gmp_cv_func_alloca")
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in inherited},
            # This only saves building GMP and the other dependencies twice.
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

    def wheel(self):
        return built("*.whl")

    def sdist(self):
        return built("*.tar.gz")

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
    expected = f"{rootbound.kernel_name()}\n1.4142135623730951 1.41421 True\n"
    assert workshop.run(python, "-c", JOB) == expected


def test_both_archives_carry_both_licences():
    with zipfile.ZipFile(built("*.whl")) as wheel, tarfile.open(built("*.tar.gz")) as sdist:
        top = f"rootbound-{rootbound.__version__}"
        for name in ("LICENSE", "LICENSE.GPL"):
            text = (CHECKOUT / name).read_bytes()
            assert wheel.read(f"{top}.dist-info/licenses/{name}") == text
            assert sdist.extractfile(f"{top}/{name}").read() == text
        assert "rootbound/py.typed" in wheel.namelist()


def test_auditwheel_confirms_the_tag():
    tag = f"manylinux_2_17_{platform.machine()}"
    assert tag in built("*.whl").name
    report = output(sys.executable, "-m", "auditwheel", "show", built("*.whl"))
    assert f'consistent with the following platform tag: "{tag}"' in " ".join(report.split())


def test_the_wheel_gives_up_no_speed(tmp_path):
    """Zig brings plain versions of memcpy and its kin, and GMP can be built without assembly."""
    with zipfile.ZipFile(built("*.whl")) as wheel:
        ours = wheel.extract("rootbound/librootbound.so", tmp_path)
    usual = os.environ["ROOTBOUND_LIBRARY"]

    def from_the_system(library):
        tuned = r"(?m)^(mem\w+|bcmp|malloc|free|fma|exp2?|log2?|pow|sin|cos)@"
        return set(re.findall(tuned, output("nm", "-Du", "--format=just-symbols", library)))

    def chooses_gmp_by_processor(library):
        with open(library, "rb") as file:
            return b"AuthenticAMD" in file.read()

    assert "memcpy" in from_the_system(usual) <= from_the_system(ours)
    assert chooses_gmp_by_processor(ours) == chooses_gmp_by_processor(usual)
