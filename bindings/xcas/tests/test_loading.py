"""The launcher, the installed copy, and giacs that cannot take the swap."""

import json
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from session import FAST, GIAC, ROOT, STOCK, environment, run

LIBRARY = ROOT / "build/librootbound-xcas.so"
REPLACED = ["posubLMQ", "poslbdLMQ", "_VAS", "_VAS_positive", "_realroot", "vas", "sturmab"]
REPLACED += ["_solve", "solve", "_floor", "_ceil", "_round", "sign"]
PROBE = ["VAS(x^2-2*10^620)", "VAS(x^3-7*x+7)", "posubLMQ(x^3-7*x+7)", "posubLQ(x-3)"]


def output(*command, **keywords):
    return subprocess.run(command, capture_output=True, text=True, check=True, **keywords).stdout


def libgiac():
    return Path(re.search(r"libgiac\S* => (\S+)", output("ldd", shutil.which("giac")))[1])


class Loading(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_only_the_replacements_are_exported(self):
        symbols = output("nm", "-DC", "--defined-only", LIBRARY).splitlines()
        self.assertCountEqual([re.search(r"giac::(\w+)", s)[1] for s in symbols], REPLACED)

    def test_plain_preloading(self):
        self.assertEqual(run(PROBE, STOCK, {"LD_PRELOAD": str(LIBRARY)})[0], run(PROBE)[0])

    def test_children_do_not_inherit_it(self):
        for saved, left in (("", []), ("libm.so.6", ["libm.so.6"])):
            printed = output(
                "env", env={"LD_PRELOAD": str(LIBRARY), "ROOTBOUND_SAVED_PRELOAD": saved}
            )
            self.assertEqual(re.findall("PRELOAD=(.*)", printed), left)

    def another_giac(self, image):
        """Debian's libgiac with some bytes changed is a giac of another make."""
        self.assertNotEqual(image, libgiac().read_bytes())
        (self.scratch / libgiac().name).write_bytes(image)
        return {"LD_LIBRARY_PATH": str(self.scratch)}

    def assert_refused(self, old, new, message):
        env = self.another_giac(libgiac().read_bytes().replace(old, new))
        results, stderr = run(PROBE, env=env)
        self.assertRegex(stderr, f"rootbound: .*{message}.*Nothing is changed")
        self.assertEqual(results, run(PROBE, STOCK, env)[0])

    def assert_only_commands(self, command, env=None, first=()):
        stock = PROBE[:3]
        ours = [
            "posubLQ(x-2.5)",
            "rootbound_count(x^2=pi)",
            "rootbound_swap()",
            'rootbound_swap("lq")',
        ]
        # giac parses a whole file before it runs any of it, and must know the names by then.
        ours = [f"expr({json.dumps(s)})" for s in (*ours, "rootbound_accelerate(true)")]
        results, stderr = run([*first, *stock, *ours], command, env)
        self.assertRegex(stderr, "rootbound: .*the swap is off. The rootbound_ commands work")
        self.assertEqual(results[-8:-2], [*run(stock, STOCK, env)[0], "3", "2", '"off"'])
        self.assertRegex(results[-2], "^ERROR.*does not call the replaced")
        return results[-1], stderr

    # Each new symbol has the hash of the old one, so giac still finds it.
    def test_a_giac_with_another_lower_bound(self):
        image = libgiac().read_bytes().replace(b"4giac9poslbdLMQ", b"4giac9poslbdLN0")
        accelerated_before, _ = self.assert_only_commands(GIAC, self.another_giac(image))
        self.assertEqual(accelerated_before, "false")

    def test_a_giac_that_lacks_a_function(self):
        self.assert_refused(b"4giac5_pmin", b"4giac5_pmjM", "does not fit this giac")

    def test_a_giac_of_another_version(self):
        version = re.search(r"giac ([\d.]+)", run(["version()"], STOCK)[0][0])[1].encode()
        self.assert_refused(version + b"\0", b"0" + version[1:] + b"\0", "but this is giac 0")

    def binding(self, names):
        """As -Bsymbolic-functions would: the loader binds symbols that are marked as protected."""
        image = bytearray(libgiac().read_bytes())
        sections = output("readelf", "-SW", libgiac())
        table = int(re.search(r"\.dynsym +DYNSYM +\w+ (\w+)", sections)[1], 16)
        symbols = output("readelf", "-CW", "--dyn-syms", libgiac())
        for index in re.findall(rf"(\d+): .* giac::(?:{'|'.join(names)})\(", symbols):
            struct.pack_into("B", image, table + 24 * int(index) + 5, 3)
        return self.another_giac(image)

    def test_each_replacement_stands_alone(self):
        p = "x^3-7*x+7"
        users = {
            "_VAS": f"size(VAS({p}))",
            "_VAS_positive": f"size(VAS_positive({p}))",
            "vas": f"size(realroot({p}))",
            "sturmab": f"sturmab({p},x,0,2)",
        }
        count = f"sturmab({p},x,left((J:=realroot({p},1e-3)[1][0])),right(J))"
        statements = [s for use in users.values() for s in (use, 'rootbound_calls("accelerated")')]
        for lost in (*users, "_realroot", "solve"):
            with self.subTest(lost):
                *results, counted = run([*statements, count], FAST, self.binding([lost]))[0]
                calls = [0, *map(int, results[1::2])]
                reached = [name for name, a, b in zip(users, calls, calls[1:]) if b > a]
                self.assertEqual((reached, counted), ([name for name in users if name != lost], "1"))

    def test_a_giac_that_binds_its_own_functions(self):
        refusal, stderr = self.assert_only_commands(FAST, self.binding(REPLACED))
        self.assertRegex(refusal, "^ERROR.*not accelerated")
        self.assertIn("not accelerated", stderr)

    def test_loading_into_a_running_giac(self):
        refusal, _ = self.assert_only_commands(STOCK, first=[f'insmod("{LIBRARY}")'])
        self.assertRegex(refusal, "^ERROR.*not accelerated")

    def test_the_launcher_and_the_build_on_a_mock_of_macos(self):
        mocks = {
            "uname": "echo Darwin",
            "otool": "echo /opt/lib/libgiac.0.dylib",
            "giac": 'echo "$DYLD_INSERT_LIBRARIES ${LD_PRELOAD-none} $ROOTBOUND_ACCELERATE $*"',
            "librootbound-xcas.dylib": "",
        }
        for name, script in mocks.items():
            (self.scratch / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.scratch / name).chmod(0o755)
        env = {"PATH": f"{self.scratch}:{os.environ['PATH']}"}
        printed = output(shutil.copy(GIAC[0], self.scratch), "--accelerate", "1+1", env=env)
        self.assertEqual(printed, f"{self.scratch.resolve()}/librootbound-xcas.dylib none 1 1+1\n")

        plan = output("make", "-nC", ROOT, "xcas", env=env)
        link = re.search(r"(?s)-dynamiclib .*?-o build/librootbound-xcas.dylib.*?-pthread", plan)[0]
        self.assertIn("@loader_path", link)
        self.assertEqual(re.findall(r"exported_symbol,__ZN4giac\d+(\w+)E", link), REPLACED)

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
