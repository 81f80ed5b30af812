"""Presses Ctrl-C at a real interactive prompt."""

import os
import signal
import time

import pexpect

# Hours of work for VAS-CF, and quick to write down.
ENDLESS = "c = [int(-1) ** k * math.comb(3000, k) * math.perm(3000, 3000 - k) for k in range(3001)]"


def assert_interruptible(command, prompt, setup, calls, home):
    """Each call is stopped while inside the library, and the session then goes on working."""
    environment = {**os.environ, "TERM": "dumb", "HOME": str(home), "NO_COLOR": "1"}
    session = pexpect.spawn(
        command[0],
        command[1:],
        env=environment,
        encoding="utf-8",
        timeout=120,
        # A script's `&` leaves the signal ignored, and Python then sets no handler.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )

    def enter(line):
        session.sendline(line)
        session.expect_exact(prompt)
        assert "Error" not in session.before
        return session.before

    try:
        session.expect_exact(prompt)
        for line in ["import math, rootbound", ENDLESS, *setup]:
            enter(line)
        for call in calls:
            # On a busy machine the key may come before the library is reached: then wait longer.
            for pause in (0.3, 1.5, 8):
                session.sendline(f"print('under' + 'way', flush=True); {call}")
                session.expect_exact("underway")
                time.sleep(pause)
                session.sendintr()
                session.expect_exact(prompt, timeout=20)
                assert "KeyboardInterrupt" in session.before
                assert "Exception ignored" not in session.before
                if "_watch" in session.before:
                    break
            else:
                raise AssertionError(f"never interrupted inside the library: {call}")
            assert "roots=2" in enter("print(f'roots={rootbound.count([-2, 0, 1])}')")
    finally:
        session.kill(signal.SIGKILL)
        session.wait()
        session.close()
