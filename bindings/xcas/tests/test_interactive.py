"""Ctrl-C at the real prompt, and the real window."""

import os
import pty
import select
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from session import GIAC, ROOT, environment, texts

# Each of these would take many seconds.
SLOW = (
    'rootbound_VAS(makelist(k->(-1)^k*comb(2000,k)^2*k!,0,2000),"lq")',
    "rootbound_digits(makelist(k->k^3-4000*k-1,0,1001),1000000)",
    "rootbound_dfc(makelist(k->k^3-4000*k-1,0,101),0,10^6)",
    "rootbound_digits(makelist(k->k^3-4000*k-pi,0,1001),1000000)",
    "rootbound_accelerate(true); realroot(makelist(k->(-1)^k*comb(4000,k)^2*k!,0,4000),1e-300)",
)


class Live(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, command, env=None, **keywords):
        process = subprocess.Popen(
            command, cwd=self.home, env=environment(str(self.home), env), **keywords
        )
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def wait_for(self, what, condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertIsNone(self.host.poll(), f"the host died before {what}")
            self.assertLess(time.monotonic(), deadline, f"gave up waiting for {what}")
            time.sleep(0.02)

    def threads(self):
        return set(os.listdir(f"/proc/{self.host.pid}/task"))

    def cpu_seconds(self):
        fields = Path(f"/proc/{self.host.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def interrupt(self, enter, statement, stop):
        """Starts the statement, stops it once it is busy, and sees its thread end."""
        threads, start = self.threads(), self.cpu_seconds()
        enter(statement)
        self.wait_for(
            "the computation", lambda: self.cpu_seconds() > start + 1 and self.threads() - threads
        )
        stop()
        self.wait_for("the computation's end", lambda: self.threads() <= threads, seconds=10)


class CommandLine(Live):
    def expect(self, text):
        def arrived():
            while select.select([self.terminal], [], [], 0)[0] and (
                chunk := os.read(self.terminal, 1 << 16)
            ):
                self.screen += chunk.decode(errors="replace")
            return text in self.screen

        self.wait_for(repr(text), arrived)
        self.screen = self.screen.partition(text)[2]

    def enter(self, statement):
        os.write(self.terminal, f"{statement}\n".encode())

    def test_ctrl_c_gives_the_prompt_back(self):
        self.terminal, slave = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(os.close, slave)
        self.screen = ""
        self.host = self.start(
            ["setsid", "--ctty", *GIAC], {"TERM": "dumb"}, stdin=slave, stdout=slave, stderr=slave
        )
        self.expect(">> ")
        for statement in SLOW:
            self.interrupt(self.enter, statement, lambda: os.write(self.terminal, b"\x03"))
            self.expect(">> ")
            self.enter("rootbound_digits(x^2-2,6,0..2)")
            self.expect("1.41421e+0")
            self.expect(">> ")


class Window(Live):
    STOP_BUTTON = ("768", "66")

    def xdotool(self, *arguments):
        return subprocess.run(
            ["xdotool", *arguments], env=os.environ | self.display, capture_output=True, check=False
        )

    def enter(self, statement):
        """A busy window drops and reorders keys, so type little, and again if nothing comes of it."""
        started = self.home / "started"
        started.unlink(missing_ok=True)
        (self.home / "q").write_text(f'f:=fopen("started");fclose(f);\n{statement};\n')
        retry = 0

        def accepted():
            nonlocal retry
            if not started.exists() and time.monotonic() > retry:
                self.xdotool("type", "--delay", "50", 'read("q")')
                self.xdotool("key", "Return")
                retry = time.monotonic() + 10
            return started.exists()

        self.wait_for("the window to take a line", accepted)

    def ask(self, expression):
        """The expression's value, by way of a file."""
        answer = self.home / "answer"
        answer.unlink(missing_ok=True)
        self.enter(f'f:=fopen("answer");fprint(f,Unquoted,string({expression}),"@");fclose(f)')
        self.wait_for(expression, lambda: answer.exists() and answer.read_text().endswith("@"))
        return answer.read_text()[:-1]

    def test_the_swap_the_commands_and_stop(self):
        server = self.start(
            [
                "Xvfb",
                "-displayfd",
                "1",
                "-noreset",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                "900x600x24",
            ],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.display = {"DISPLAY": f":{int(self.enterContext(server.stdout).readline())}"}
        # With a configuration, Xcas asks no first-run questions.
        (self.home / ".xcasrc").write_text(
            'widget_size(14,0,0,900,550,0,0,0,7,"builtin",0,0);xcas_mode(0);\n'
        )
        launcher = [ROOT / "build/rootbound-xcas", "--bound", "lq"]
        self.host = self.start(
            launcher, self.display, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        self.wait_for(
            "the window", lambda: self.xdotool("search", "--onlyvisible", "--name", "^Xcas").stdout
        )
        self.xdotool("mousemove", "400", "88", "click", "1")

        job = "[VAS(x^3-7*x+7),VAS_positive(x^2-99*x+2000),size(realroot(x^3-7*x+7)),rootbound_calls(),posubLQ(x-9)]"
        self.assertEqual([self.ask(job)], texts(job, command=(*GIAC, "--bound", "lq")))

        self.interrupt(
            self.enter, SLOW[0], lambda: self.xdotool("mousemove", *self.STOP_BUTTON, "click", "1")
        )
        self.assertEqual(self.ask("rootbound_count(x^3-7*x+7)"), "3")
