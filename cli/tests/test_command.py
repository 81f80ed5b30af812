"""The command, as a shell runs it. `make test-command` builds it first."""

import csv
import json
import os
import pty
import re
import select
import signal
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parents[2]
COMMAND = str(CHECKOUT / "build/rootbound")
# Takes far longer than any test waits.
SLOW = ["--complex", "--digits", "1000000", "x^200 - x - 1"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def run(*arguments, text=b""):
    data = text.encode() if isinstance(text, str) else text
    done = subprocess.run([COMMAND, *arguments], input=data, capture_output=True, timeout=60, check=False)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def output(self, *arguments, text=b""):
        status, out, err = run(*arguments, text=text)
        self.assertEqual((status, err), (0, ""), (arguments, text))
        return out

    def fails(self, expected, words, *arguments, text=b"", out=""):
        status, written, err = run(*arguments, text=text)
        self.assertEqual((status, written), (expected, out), (arguments, text, err))
        self.assertIn(words, err)

    def start(self, *arguments, **streams):
        # A shell ignores SIGINT for a job in the background.
        def listen():
            signal.signal(signal.SIGINT, signal.SIG_DFL)

        process = subprocess.Popen([COMMAND, *arguments], **{**PIPES, **streams}, preexec_fn=listen)  # noqa: PLW1509
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process


class One(Case):
    def test_the_manual_and_the_readme(self):
        path = f"{Path(COMMAND).parent}:{os.environ['PATH']}"
        for page in ("docs/command.md", "README.md"):
            blocks = re.findall(r"```console\n(.*?)```", (CHECKOUT / page).read_text(), re.DOTALL)
            examples = "".join(blocks).split("$ ")[1:]
            self.assertTrue(examples)
            for line, expected in (example.split("\n", 1) for example in examples):
                self.assertEqual(subprocess.check_output(line, shell=True, env={"PATH": path}, text=True), expected)

    def test_the_examples_of_the_help(self):
        (self.folder / "p.pol").write_text("dri 0 2 -2 0 1")
        for name in ("list.txt", "rows.csv"):
            (self.folder / name).write_text("1,0,-2\n")
        examples = re.findall(r"^  rootbound( .*?)(?:  |$)", self.output("--help"), re.MULTILINE)
        self.assertGreater(len(examples), 5)
        for example in examples:
            self.assertTrue(subprocess.check_output(COMMAND + example, shell=True, cwd=self.folder))

    def test_a_text_a_file_or_standard_input(self):
        file = self.folder / "p"
        file.write_bytes("coefficient\r\n-4\r\n0\r\n1\r\n".encode("utf-16"))
        for arguments in (["-x^2 + 4"], ["-4 0 1"], [str(file)], ["-"], [], ["1,0,-4", "--descending"], ["x^2-0.4e1"]):
            self.assertEqual(self.output(*arguments, text="x² = 4"), "-2.0\n2.0\n")
        self.assertEqual(self.output("x^2 + 1"), "")

    def test_digits_and_roots_beyond_doubles(self):
        roots = self.output("--digits", "3", "x(x - 1/3000)(x - 1e-9)(x - 12.5)^2(x + 125)(x - 1e3)")
        self.assertEqual(roots.split(), ["-125", "0", "1.00e-9", "0.000333", "12.5", "12.5", "1.00e+3"])
        far = ["1.0000000000000000e-400", "2.0", "1.0000000000000000e+400"]
        self.assertEqual(self.output("(x - 1e400)(x - 1e-400)(x - 2)").split(), far)
        self.assertEqual(self.output("--complex", "x - 2 - 1e400i").split(), far[1:])
        self.assertEqual(self.output("--complex", "x - 1e-400 - 2i").split(), far[:2])

    def test_intervals_and_boxes(self):
        [root] = json.loads(self.output("--json", "--intervals", "--digits=30", "--range", "-inf", "0", "(x^2-2)^3"))["intervals"]
        lo, hi = Fraction(root["lo"]), Fraction(root["hi"])
        self.assertTrue(hi**2 < 2 < lo**2 and 0 < hi - lo < 1e-30 and root["multiplicity"] == 3)
        box = json.loads(self.output("--json", "--intervals", "--complex", "x^2 + 2"))["boxes"][1]
        self.assertTrue(box["re_lo"] == box["re_hi"] == "0" and Fraction(box["im_lo"]) ** 2 < 2 < Fraction(box["im_hi"]) ** 2)
        self.assertEqual(self.output("--count", "--complex", "(x^2 + 2)^2"), "2\n")

    def test_bounds_by_every_method(self):
        methods = re.search(r"possible values: (.*)\]", run("--bounds", "--method=x")[2])[1].split(", ")
        self.assertTrue(all(method in self.output("--help") for method in methods))
        self.assertEqual(len(methods), 14)
        p = "(x - 1)(x - 2)(x + 3)"
        for method in methods:
            found = json.loads(self.output("--json", "--bounds", "--method", method, p), parse_float=Fraction)
            self.assertTrue(0 < found["lower"] < 1 and 2 < found["upper"] == found["real_hi"])
            self.assertTrue(found["real_lo"] < -3 and 3 < found["modulus"] < 3.04)
        for method in methods[:12]:
            self.assertEqual(self.output("--vas-cf", "--method", method, p), "-3.0\n1.0\n2.0\n")
        self.assertIn("upper 2.000000001\n", self.output("--bounds", "--method=rolle", "x - 1"))
        self.assertIn("lower inf\nupper 0\n", self.output("--bounds", "x + 1"))

    def test_failures_have_a_status_and_a_cause(self):
        self.fails(1, "line 1, column 7: a second name", "x^2 + y")
        self.fails(1, "standard input: line 2, column 1", text="x +\n)")
        self.fails(1, "use --complex", "x - i")
        for missing in ("p.pol", "data/p", "poly", "p.e", "my-roots.txt"):
            self.fails(1, f"{missing}: No such file", missing)
        self.fails(1, "Is a directory", str(self.folder))
        self.fails(1, "No such file", "--plot", str(self.folder / "no/p.svg"), "x")
        self.fails(2, "--digits", "--digts", "5", "x")
        self.fails(2, "'-q'", "-q")
        self.fails(2, "cannot be used", "--complex", "--positive", "x")
        self.fails(2, "before it starts", "--range", "1", "-1", "x")
        self.fails(2, "rational number", "--range", "0", "pi", "x")
        self.fails(3, "time limit", "--time-limit", "0.05", *SLOW)
        self.fails(3, "memory limit", "--memory-limit", "1M", "(x + 1)^9000")
        with open("/dev/full", "w") as full:
            self.assertEqual(self.start("x", stdout=full).wait(60), 1)

    def test_a_plot_keeps_text_as_text(self):
        svg, space = self.folder / "p.svg", {"": "http://www.w3.org/2000/svg"}
        cases = [("(x^4 - 1)(x - 1) # <script>&\x01", 4), ("5", 0), ("x", 1), ("x^2 - 3e616", 2), ("(x-1e400)(x-1e-310)", 1)]
        for text, dots in cases:
            self.output("--complex", "--plot", str(svg), text)
            picture = ElementTree.parse(svg)
            self.assertEqual(picture.find("title", space).text, "Roots of " + text.replace("\x01", " "))
            places = [float(dot.get(axis)) for dot in picture.findall("circle", space) for axis in ("cx", "cy")]
            self.assertTrue(len(places) == 2 * dots and all(0 < place < 720 for place in places), text)
        self.fails(1, "replace the input", "--plot", str(svg), str(svg))

    def test_a_terminal_shows_progress_and_ctrl_c_ends_it(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start(*SLOW, stderr=terminal, env={"TERM": "xterm"})
        os.close(terminal)
        shown = b""
        while b"%" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 1000)
        self.assertIn(b"solving", shown)
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.wait(60), process.stdout.read()), (-signal.SIGINT, b""))

    def test_a_closed_pipe_ends_it_in_silence(self):
        process = self.start("-")
        process.stdout.close()
        process.stdin.write(b"x - 1")
        process.stdin.close()
        self.assertEqual((process.wait(60), process.stderr.read()), (-signal.SIGPIPE, b""))


class Many(Case):
    def test_files_as_they_are_saved(self):
        clean = "-2.25,0,1\n3,-1,0\n"
        for text in (
            clean,
            clean.strip(),
            "\ufeffc0,c1,c2\r\n\r\n-2.25,0,1\r\n,,\r\n# a remark\r\n3,-1,0\r\n\x1a",
            clean.replace("\n", "\r").encode("utf-16"),
            clean.encode("utf-16-be"),
            "Größe; Test 1\nc0,c1,c2\n".encode("latin-1") + clean.encode(),
            "1;x;x^2\n-2,25;0;1\n3,000;-1;0\n",
            "sep=|\n-2.25|0|1\n3|-1|0\n",
            "-2,25\t0\t1\n3\t-1\t0\n",
            '"-2,25", 0, 1,\n3,"-1",0,\n',
        ):
            self.assertEqual(self.output("--csv", text=text), "-1.5,1.5\n3.0,\n")
        self.assertEqual(self.output("--csv", text="polynomial\nx^2 - 4\nx^2 + 1\n"), '-2.0,2.0\n""\n')
        self.assertEqual(self.output("--csv", "--header", "--count", text="0,1,2\n" + clean), "2\n1\n")
        self.assertEqual(self.output("--csv", "--complex", text="4,0,1\n"), "0.0,-2.0,0.0,2.0\n")
        self.assertEqual(self.output("--csv", "--decimal-comma", text="-1,500;1\n"), "1.5\n")

    def test_what_is_ambiguous_or_bad_is_named(self):
        self.fails(1, "line 3: cell 2: ", "--csv", text="1,1\r\n\r\n1,?,1\r\n", out="-1.0\n")
        self.fails(1, "line 1: cell 1: `1,500` is ambiguous", "--csv", text="1,500;1\n")
        self.fails(1, "cell 2: a coefficient is missing", "--csv", text="1,,1\n")
        self.fails(1, "cell 1 is no number", "--csv", text="#N/A,1,1\n")
        self.fails(1, "finite", "--csv", text="NaN,NaN\n1,1\n")
        self.fails(1, "line 1", "--csv", text="x^2 + + )\nx\n")
        self.fails(1, "use --descending", "--csv", text="a2,a1,a0\n1,0,-2\n")
        self.fails(1, "use --labels", "--csv", text="id,a,b\n1,0,-2\n")
        self.fails(1, "more cells", "--csv", text="a,b\n1,500,2\n")
        self.fails(1, "last coefficient", "--csv", "--descending", text="a,b,c\n1,2,\n")
        self.fails(1, "UTF-8", "--csv", "--labels", text=b"caf\xe9,1,1\n")
        self.fails(1, "no row", "--csv")
        self.fails(1, "line 2: ", "--csv", "--keep-going", text="1,1\n0,0\n2,1\n", out='-1.0\n""\n-2.0\n')

    def test_labels_stay_text(self):
        self.assertEqual(self.output("--csv", "--labels", text="a;\tb,1,1\n"), '"a;\tb",-1.0\n')
        text = 'name,a,b\n"=1+1,""x""\\",1,1\n'
        self.assertEqual(next(csv.reader([self.output("--csv", "--labels", text=text)])), ["'=1+1,\"x\"\\", "-1.0"])
        found = json.loads(self.output("--csv", "--labels", "--json", text=text))
        self.assertEqual(found, {"line": 2, "label": '=1+1,"x"\\', "roots": [-1.0]})

    def test_rows_stream_in_constant_memory(self):
        process, peaks = self.start("--csv"), []
        for rounds in (10, 100):
            for _ in range(rounds):
                process.stdin.write(b"-2.25,0,1\n" * 1000)
                process.stdin.flush()
                self.assertEqual(process.stdout.read(9000), b"-1.5,1.5\n" * 1000)
            peaks.append(int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]))
        self.assertLess(peaks[1] - peaks[0], 500)


if __name__ == "__main__":
    unittest.main()
