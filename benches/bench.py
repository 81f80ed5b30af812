"""`make bench`: runs the sections and writes their figures into docs/benchmarks.md."""

import argparse
import os
import pkgutil
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

import sections
from cases.families import Poly
from harness.run import Run, say
from peers import ours, outside
from peers.native import BUILD, ROOT
from reports.tables import replace_block
from sections import compare, complex_roots

PAGE = ROOT / "docs" / "benchmarks.md"
LIMIT = 20.0
#: Each module of sections/ lists its own.
SECTIONS: dict[str, Callable[[Run], str]] = {
    name: section
    for module in pkgutil.iter_modules(sections.__path__)
    for name, section in import_module(f"sections.{module.name}").SECTIONS.items()
}
#: These run only when named, and write nothing.
ALONE = {"ours": compare.ours_alone, "complex-ours": complex_roots.ours_alone}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--section", help="names, separated by commas")
    parser.add_argument("--case", default="*", help="patterns, separated by commas")
    parser.add_argument("--limit", type=float, default=LIMIT, help="seconds for one call")
    parser.add_argument("--polys", type=Path, help="a folder of coefficient files")
    parser.add_argument("--hosts", default="", help="the make targets of the hosts section")
    parser.add_argument("--write", action="store_true", help="write the chosen sections")
    args = parser.parse_args()

    whole = args.case == "*" and args.limit == LIMIT
    if args.write and not whole:
        parser.error("WRITE needs whole sections: leave out CASE and LIMIT")
    args.write |= whole and not args.section
    known = [*SECTIONS, "hosts", *ALONE]
    args.section = args.section.split(",") if args.section else [*SECTIONS, *["hosts"] * whole]
    if not set(args.section) <= set(known):
        parser.error(f"the sections are {', '.join(known)}")
    if not 0 < args.limit < 1e6:
        parser.error("LIMIT is a positive number of seconds")
    try:
        args.polys = {f.name: read(f) for f in sorted(args.polys.iterdir())} if args.polys else {}
    except (OSError, ValueError) as error:
        parser.error(f"POLYS: {error}")
    return args


def read(file: Path) -> Poly:
    words = file.read_text().split()
    if len(words) < 2 or not all(re.fullmatch(r"[-+]?\d+", w) for w in words) or not int(words[-1]):
        raise ValueError(f"{file} must hold two or more integers, the last not zero")
    return [int(word) for word in words]


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"Measured by `make bench` on {model[1] if model else platform.machine()} "
        f"({len(os.sched_getaffinity(0))} cores, `{ours.kernel_name()}` kernels), with rootbound "
        f"{ours.library().rootbound_version().decode()}, {outside.versions()}."
    )


def write(page: Path, blocks: dict[str, str]) -> None:
    text = page.read_text()
    for name, block in blocks.items():
        text = replace_block(text, name, block)
    page.write_text(text)


def is_published(section: str) -> bool:
    """The page has a block for each section that it shows. The others only print."""
    return f"<!-- {section}:begin -->" in PAGE.read_text()


def publish(section: str, text: str) -> None:
    write(PAGE, {"machine": machine(), section: text})
    for plot in re.findall(r"\((plots/.*?)\)", text):
        (PAGE.parent / "plots").mkdir(exist_ok=True)
        shutil.copy(BUILD / plot, PAGE.parent / plot)


def main() -> int:
    sys.set_int_max_str_digits(0)
    args = arguments()
    run = Run(args.case.split(","), args.limit, args.polys)
    for section in args.section:
        say(f"== {section}\n")
        if section == "hosts":
            for target in args.hosts.split():
                if subprocess.run(["make", "-C", ROOT, target], check=False).returncode:
                    run.failures.append(f"make {target} failed")
            continue
        failures = len(run.failures)
        text = (SECTIONS | ALONE)[section](run)
        print(text, end="", flush=True)
        if text and args.write and is_published(section) and len(run.failures) == failures:
            publish(section, text)
            say(f"wrote {section} into {PAGE.relative_to(ROOT)}\n")
    if not run.measured and args.section != ["hosts"]:
        run.failures.append(f"no case matches {args.case}")
    for failure in run.failures:
        say(f"FAILURE: {failure}\n")
    return bool(run.failures)


if __name__ == "__main__":
    sys.exit(main())
