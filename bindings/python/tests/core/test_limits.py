import contextlib
import gc
import math
import multiprocessing
import resource
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

import mpmath
import pytest
from cases import families
from terminal import assert_interruptible

import rootbound

pytestmark = pytest.mark.filterwarnings("error")

LAGUERRE = families.laguerre(1500)
DENSE = families.dense(300, 20, 0)
SLOW = {"algorithm": "vas-cf"}

# Each takes far longer than the limits that are put on it.
LONG_CALLS = {
    "isolate": lambda **limits: rootbound.isolate(LAGUERRE, **SLOW, **limits),
    "count": lambda **limits: rootbound.count(LAGUERRE, **SLOW, **limits),
    "doubles": lambda **limits: rootbound.real_roots(LAGUERRE, **SLOW, **limits),
    "modulus": lambda **limits: rootbound.modulus_bound(LAGUERRE * 8, steps=30, **limits),
    "variations": lambda **limits: rootbound.variations(
        LAGUERRE * 8, interval=(0.1, 0.3), **limits
    ),
    "refine": lambda **limits: rootbound.largest_root(DENSE).refine(2**22, **limits),
    "decimal": lambda **limits: rootbound.largest_root(DENSE).decimal(10**6, **limits),
    "complex": lambda **limits: rootbound.complex_roots([*LAGUERRE[:-1], 1j], **limits),
    "complex doubles": lambda **limits: rootbound.complex_roots([1.0, -3.0, 2.5] * 30000, **limits),
    "boxes": lambda **limits: rootbound.isolate_complex(DENSE, bits=10**6, **limits),
    "terms": lambda **limits: rootbound.continued_fraction(DENSE, 0, 10**6, **limits),
    "convergents": lambda **limits: rootbound.convergents([-2, 0, 1], 0, 20000, **limits),
}


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


@contextlib.contextmanager
def alarm(seconds):
    previous = signal.signal(signal.SIGALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize("name", LONG_CALLS)
def test_time_limit_and_signals(name):
    with pytest.raises(TimeoutError):
        LONG_CALLS[name](time_limit=0.05)
    gc.collect()  # Python discards what a signal raises in a callback of the collector.
    with pytest.raises(Stop), alarm(0.1):
        LONG_CALLS[name]()
    assert rootbound.count([-2, 0, 1]) == 2


def test_memory_limit():
    with pytest.raises(MemoryError):
        LONG_CALLS["isolate"](memory_limit=100_000)
    assert rootbound.count([-2, 0, 1], memory_limit=10**7) == 2


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_is_told_on_this_thread_and_may_call_back_and_cancel(threads):
    shares = []

    def progress(share):
        assert threading.current_thread() is threading.main_thread()
        assert rootbound.count([-2, 0, 1]) == 2
        shares.append(share)
        if len(shares) == 5:
            raise Stop

    with pytest.raises(Stop):
        LONG_CALLS["isolate"](progress=progress, threads=threads)
    assert len(shares) == 5
    assert shares == sorted(shares) and 0 <= shares[0] and shares[-1] <= 1


def test_no_signal_is_lost_between_short_calls():
    for trial in range(300):
        with pytest.raises(Stop), alarm(0.0005 + trial * 1e-6):
            for _ in range(10**5):
                rootbound.isolate([-0.5, 0, 1], bits=10)


def test_other_threads_run_during_a_call():
    # With this switch interval, only releasing the GIL lets the other thread in.
    previous, called, seen = sys.getswitchinterval(), threading.Event(), []
    other = threading.Thread(target=lambda: seen.append(called.wait()))

    def progress(_):
        if seen:
            raise Stop
        called.set()

    sys.setswitchinterval(1000)
    try:
        other.start()
        with pytest.raises(Stop):
            LONG_CALLS["isolate"](progress=progress, time_limit=10)
    finally:
        sys.setswitchinterval(previous)
        called.set()
        other.join()


def test_threads_and_processes_give_the_same_roots():
    polys = [families.dense(60, 30, seed) for seed in range(40)] + [families.laguerre(120)]
    expected = [rootbound.isolate(p) for p in polys]
    assert [rootbound.isolate(p, threads=2) for p in polys] == expected
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(rootbound.isolate, polys)) == expected
        shared = rootbound.largest_root([-2, 0, 1])
        assert set(pool.map(float, [shared] * 100)) == {math.sqrt(2)}
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(rootbound.isolate, polys) == expected


DAEMON = """
import sys, threading, time, rootbound
from cases import families

class SlowShutdown:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)

sys.modules["slow"] = SlowShutdown()
options = dict(coeffs=families.laguerre(1500), algorithm="vas-cf", progress={})
threading.Thread(target=rootbound.isolate, kwargs=options, daemon=True).start()
time.sleep(0.2)
"""


@pytest.mark.parametrize("progress", ["None", "float", "lambda _: time.sleep(0.1)"])
def test_python_exits_cleanly_during_a_call_on_a_daemon_thread(progress):
    command = [sys.executable, "-c", DAEMON.format(progress)]
    assert subprocess.check_output(command, stderr=subprocess.STDOUT, timeout=60) == b""


ENCLOSED = """
import sys, threading, time, rootbound
from fractions import Fraction

def solve():
    return rootbound.isolate_approximate(lambda bits: [-2, 0, (1, 1 + Fraction(1, 2**bits))])

def forever():
    while True:
        solve()

sys.kept = rootbound._abi.library.kept = solve()
threading.Thread(target=forever, daemon=True).start()
time.sleep(0.05)
"""


def test_python_exits_cleanly_while_the_library_holds_a_function():
    command = [sys.executable, "-X", "dev", "-c", ENCLOSED]
    assert subprocess.check_output(command, stderr=subprocess.STDOUT, timeout=60) == b""


def test_limits_and_progress_off_the_main_thread():
    with ThreadPoolExecutor(2) as pool:
        timed = pool.submit(LONG_CALLS["isolate"], time_limit=0.05)
        cancelled = pool.submit(LONG_CALLS["isolate"], progress=stop)
    assert isinstance(timed.exception(), TimeoutError)
    assert isinstance(cancelled.exception(), Stop)


def test_results_are_freed():
    def resident():
        with open("/proc/self/statm") as statm:
            return int(statm.read().split()[1]) * resource.getpagesize()

    big = 2**160_000  # 20 kB, held by each kind of handle
    before = resident()
    for _ in range(300):
        root = rootbound.smallest_root([-big, 1.0], interval=(big, big))
        assert root.refine(1).continued_fraction(1) == [big]
    assert resident() - before < 4 * 2**20


def test_ctrl_c_gives_the_prompt_back(tmp_path):
    calls = [
        "rootbound.isolate(c, algorithm='vas-cf')",
        "rootbound.count(c, algorithm='vas-cf', threads=2, progress=float)",
        "rootbound.isolate(c, bits=10**6)",
    ]
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)  # as `&` in a script leaves it
    try:
        assert_interruptible([sys.executable, "-q", "-i"], ">>> ", [], calls, tmp_path)
    finally:
        signal.signal(signal.SIGINT, previous)


def test_no_number_is_printed_on_the_way(monkeypatch):
    """A repr is a computation, which no limit of the caller's covers."""
    end = rootbound.largest_root([-(3**190_000), 0, 2**300_000 + 1]).value
    for kind in (rootbound.Algebraic, rootbound.Root):
        monkeypatch.setattr(kind, "__repr__", stop)
    assert rootbound.count([-2, 0, 1], interval=(None, end)) == 2
    with pytest.raises(TypeError, match="not Algebraic: sympy"):
        rootbound.count([end, 1])


@pytest.mark.parametrize("exponent", [10**15, -(10**15)])
def test_a_vast_exponent_is_refused_before_it_is_written_out(exponent):
    for number in (
        Decimal(1).scaleb(exponent, Context(Emin=MIN_EMIN, Emax=MAX_EMAX)),
        mpmath.ldexp(1, exponent),
    ):
        for call in (
            lambda c: rootbound.count([c, 1]),
            lambda c: rootbound.count([1, 1], interval=(c, None)),
        ):
            with pytest.raises(ValueError, match="limit"):
                call(number)


def test_a_decimal_of_too_many_digits_is_refused_before_it_is_converted():
    with pytest.raises(ValueError, match="limit"):
        rootbound.count([Decimal("0." + "7" * 10**7), 1])
    assert rootbound.real_roots([Decimal("-2.5" + "0" * 10**7), 1]) == [2.5]
    assert rootbound.real_roots([Decimal("0e999999999"), 1]) == [0]
    assert rootbound.real_roots([Decimal("-0." + "7" * 10**6), 1]) == [7 / 9]
    for text in "-3e2000", "1.25e-2000", "0." + "12" * 1000 + "5", "-" + "8" * 1500:
        assert rootbound.Algebraic(Decimal(text))._rational() == Fraction(text)


def test_no_python_code_runs_when_a_function_of_bits_is_let_go():
    """A KeyboardInterrupt there would be discarded."""
    roots, _ = rootbound.isolate_approximate(lambda bits: [(-2, -2 + Fraction(1, 2**bits)), 0, 1])
    gc.collect()
    entered = []
    sys.setprofile(lambda frame, event, _: event == "call" and entered.append(frame.f_code.co_name))
    try:
        del roots
    finally:
        sys.setprofile(None)
    assert entered == []
