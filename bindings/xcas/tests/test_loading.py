"""The launcher, the installed copy, and giacs that cannot take the swap."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from session import GIAC, ROOT, STOCK, environment, run

LIBRARY = ROOT / "build/librootbound-xcas.so"
PROBE = ["VAS(x^2-2*10^620)", "VAS(x^3-7*x+7)", "posubLMQ(x^3-7*x+7)", "posubLQ(x-3)"]


def output(*command, **keywords):
    return subprocess.run(command, capture_output=True, text=True, check=True, **keywords).stdout


class Loading(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_only_the_two_bounds_are_exported(self):
        symbols = output("nm", "-DC", "--defined-only", LIBRARY).splitlines()
        self.assertEqual(
            [re.search(r"giac::(\w+)", s)[1] for s in symbols], ["posubLMQ", "poslbdLMQ"]
        )

    def test_plain_preloading(self):
        self.assertEqual(run(PROBE, STOCK, {"LD_PRELOAD": str(LIBRARY)})[0], run(PROBE)[0])

    def test_children_do_not_inherit_it(self):
        for saved, left in (("", []), ("libm.so.6", ["libm.so.6"])):
            printed = output(
                "env", env={"LD_PRELOAD": str(LIBRARY), "ROOTBOUND_SAVED_PRELOAD": saved}
            )
            self.assertEqual(re.findall("PRELOAD=(.*)", printed), left)

    def assert_refused(self, old, new, message):
        """Debian's libgiac with some bytes changed is a giac of another make."""
        installed = re.search(r"libgiac\S* => (\S+)", output("ldd", shutil.which("giac")))[1]
        image = Path(installed).read_bytes()
        self.assertIn(old, image)
        (self.scratch / Path(installed).name).write_bytes(image.replace(old, new))
        env = {"LD_LIBRARY_PATH": str(self.scratch)}
        results, stderr = run(PROBE, env=env)
        self.assertRegex(stderr, f"rootbound: .*{message}.*Nothing is changed")
        self.assertEqual(results, run(PROBE, STOCK, env)[0])

    # Each new symbol has the hash of the old one, so giac still finds it.
    def test_a_giac_with_another_lower_bound(self):
        self.assert_refused(
            b"4giac9poslbdLMQ", b"4giac9poslbdLN0", "poslbdLMQ are not the functions"
        )

    def test_a_giac_that_lacks_a_function(self):
        self.assert_refused(b"4giac7ggb_var", b"4giac7ggb_vbQ", "does not fit this giac")

    def test_a_giac_of_another_version(self):
        version = re.search(r"giac ([\d.]+)", run(["version()"], STOCK)[0][0])[1].encode()
        self.assert_refused(version + b"\0", b"0" + version[1:] + b"\0", "but this is giac 0")

    def test_a_giac_that_does_not_reach_our_bounds(self):
        results, stderr = run([f'insmod("{LIBRARY}")', *PROBE], STOCK)
        self.assertRegex(stderr, "rootbound: .*Nothing is changed")
        self.assertEqual(results[1:], run(PROBE, STOCK)[0])

    def test_launcher_errors(self):
        done = subprocess.run([*GIAC, "--bound"], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn("--bound needs a method", done.stderr)
        self.assertIn("usage: rootbound-giac", output(*GIAC, "--help"))

    def test_install_and_uninstall(self):
        stage, prefix = self.scratch / "stage", self.scratch / "moved"
        make = ("make", "-C", ROOT, f"DESTDIR={stage}", "PREFIX=/opt/rb")
        output(*make, "install")
        shutil.copytree(stage / "opt/rb", prefix, symlinks=True)
        output(*make, "uninstall")
        self.assertEqual([p for p in stage.rglob("*") if not p.is_dir()], [])

        self.assertIn(str(prefix), output("ldd", prefix / "lib" / LIBRARY.name))
        page = (ROOT / "docs/xcas.md").read_text()
        line, printed = re.search(
            r"^(rootbound-giac .*?) +# prints (.*)$", page, re.MULTILINE
        ).groups()
        env = environment(str(self.scratch), {"PATH": f"{prefix}/bin:{os.environ['PATH']}"})
        self.assertEqual(output("sh", "-c", line, env=env, cwd=self.scratch).strip(), printed)
