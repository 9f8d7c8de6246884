"""Whatever ends a run, the interpreter stays sound. Cyclic-11 stands for a computation that would never end."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import sigbasis

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def assert_sound():
    assert len(sigbasis.basis("cyclic-5")) == 20


def test_the_time_limit():
    with pytest.raises(TimeoutError, match="0.1 s"):
        sigbasis.basis("cyclic-11", timeout=0.1)
    assert_sound()


def test_an_exception_from_a_listener_stops_the_run():
    with pytest.raises(ZeroDivisionError):
        sigbasis.basis("cyclic-11", on_progress=lambda _: 1 / 0)
    assert_sound()


def test_a_listener_may_compute():
    sizes = set()
    sigbasis.basis("cyclic-5", threads=1, on_progress=lambda _: sizes.add(len(sigbasis.basis("cyclic-4", threads=1))))
    assert sizes == {7}


def test_other_threads_run_and_compute_meanwhile():
    started, finish = threading.Event(), threading.Event()

    def listen(_):
        started.set()
        if finish.is_set():
            raise InterruptedError

    with ThreadPoolExecutor(5) as pool:
        endless = pool.submit(sigbasis.basis, "cyclic-11", on_progress=listen, timeout=200)
        started.wait()
        sizes = list(pool.map(lambda n: len(sigbasis.basis(f"cyclic-{n}")), [4, 5, 6] * 3))
        finish.set()
        pytest.raises(InterruptedError, endless.result)
    assert sizes == [7, 20, 45] * 3


@pytest.mark.parametrize(
    "endless",
    [
        'sigbasis.basis("cyclic-11")',
        'sigbasis.roots("katsura-16", characteristic=0)',
        'sigbasis.polynomial("x + y + 1", characteristic=32003) ** 2000',
        "sigbasis.System(itertools.repeat({(1,): 1}, 10**10))",
    ],
)
def test_ctrl_c_comes_from_a_thread_that_needs_the_gil(in_new_interpreter, endless):
    script = f"""
        import itertools, os, signal, threading, sigbasis
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {endless}
        except KeyboardInterrupt:
            print(len(sigbasis.basis("cyclic-5")))
    """
    assert in_new_interpreter(script) == "20\n"


@pytest.mark.parametrize(
    "arithmetic", ["f ** 2000", "g * g", "sigbasis.polynomial((x + 1) ** 30000, characteristic=32003)"]
)
def test_arithmetic_that_is_interrupted_does_not_go_on(in_new_interpreter, arithmetic):
    script = f"""
        import os, signal, threading, time, sigbasis
        from sympy.abc import x
        signal.signal(signal.SIGINT, signal.default_int_handler)
        f = sigbasis.polynomial("x + y + 1", characteristic=32003)
        g = sigbasis.polynomial("(x + 1)^200 * (y + 1)^200", characteristic=32003)
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {arithmetic}
        except KeyboardInterrupt:
            before = time.process_time()
            time.sleep(0.3)
            print(time.process_time() - before < 0.1)
    """
    assert in_new_interpreter(script) == "True\n"


def test_the_interpreter_ends_while_a_daemon_thread_computes(in_new_interpreter):
    script = """
        import threading, sigbasis
        started = threading.Event()
        compute = lambda: sigbasis.basis("cyclic-11", on_progress=lambda _: started.set())
        threading.Thread(target=compute, daemon=True).start()
        print(started.wait())
    """
    assert in_new_interpreter(script) == "True\n"


@on_linux
def test_the_memory_limit():
    with pytest.raises(MemoryError, match="max_memory"):
        sigbasis.basis("cyclic-11", max_memory=10 << 20)
    assert_sound()


@on_linux
@pytest.mark.parametrize(
    "greedy",
    [
        'sigbasis.basis("cyclic-11")',
        'sigbasis.basis("x^1000, y^1000, z^1000").standard_monomials(10**9)',
        "sigbasis.System([{(1,) * 1000: 1}] * 10**5)",
    ],
)
def test_a_failed_allocation_is_a_memory_error(in_new_interpreter, monkeypatch, greedy):
    # Under so tight a limit, whether glibc takes 64 MiB of it for a thread's own heap depends on where a mapping falls.
    monkeypatch.setenv("MALLOC_ARENA_MAX", "1")
    script = f"""
        import os, pathlib, resource, sigbasis
        os.environ["RAYON_NUM_THREADS"] = "2"
        taken = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (taken + (100 << 20),) * 2)
        try:
            {greedy}
        except MemoryError:
            print(len(sigbasis.basis("cyclic-5")))
    """
    assert in_new_interpreter(script) == "20\n"


def test_a_fork_after_threads_computes_and_gets_no_warning(in_new_interpreter):
    script = """
        import multiprocessing, sigbasis
        own = sigbasis.basis("katsura-9")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(sigbasis.basis, ["katsura-9"] * 2) == [own, sigbasis.basis("katsura-9")])
    """
    assert in_new_interpreter(script) == "True\n"


def test_a_fork_during_another_thread_s_run_computes(in_new_interpreter):
    script = """
        import os, threading, warnings, sigbasis
        warnings.simplefilter("ignore", DeprecationWarning)
        def compute():
            while True:
                sigbasis.basis("katsura-7")
        threading.Thread(target=compute, daemon=True).start()
        for _ in range(10):
            if (child := os.fork()) == 0:
                os._exit(sigbasis.basis("katsura-7").degree())
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    """
    assert in_new_interpreter(script) == "64\n" * 10
