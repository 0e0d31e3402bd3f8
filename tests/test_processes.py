"""What a worker guarantees: limits, cancelling, a death noticed, and an end with its parent."""

import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from functools import partial
from hashlib import sha256

import pytest
from filelock import FileLock
from places import STORED

from tnareport import processes
from tnareport.errors import TnareportError
from tnareport.processes import Died, Worker, each_done
from tnareport.web.slow_jobs import SlowJobs
from tnareport.web.term.runner import Runner


def done(worker, job, *arguments):
    worker.send(job, *arguments)
    return worker.result(60)


def hold(path):
    """Holds a lock until it is stopped."""
    with FileLock(f"{path}.lock"):
        path.touch()
        while True:
            time.sleep(0.02)


def endless(path, report):
    report("Работа", 0, 1)
    list(each_done(hold, [path]))


def echo(data):
    print("noise", flush=True)
    os.write(1, b"\nmessage 1\nx")
    return data


def test_any_bytes_cross_whole_whatever_the_job_prints():
    noise = b"".join(sha256(b"%d" % i).digest() for i in range(100_000))
    with closing(Worker()) as worker:
        for data in b"", b"\r\n\x1a\0", b"\nmessage 3\nabc", noise:
            assert done(worker, echo, data) == data


def test_what_python_prints_as_it_starts_is_passed_over(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('hello', end='', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with closing(Worker()) as worker:
        assert done(worker, abs, -1) == 1


def test_a_job_that_raises_ends_its_worker_and_is_shown(capfd):
    with closing(Worker()) as worker:
        for job in int, abs:
            with pytest.raises(Died):
                done(worker, job, "x")
    assert "ValueError" in capfd.readouterr().err


def test_the_result_is_the_last_jobs():
    with closing(Worker()) as worker:
        worker.send(abs, -1)
        assert (done(worker, abs, -2), done(worker, abs, -3)) == (2, 3)


def test_a_silent_worker_is_not_awaited_beyond_the_limit():
    with closing(Worker()) as worker, pytest.raises(TimeoutError):
        worker.send(time.sleep, 3600)
        worker.result(0.1)
    assert not worker.is_alive()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems may set no limit")
def test_a_limited_worker_cannot_take_more_memory(capfd):
    with closing(Worker(memory=500_000_000)) as worker:
        assert done(worker, bytearray, 1000) == bytes(1000)
        with pytest.raises(Died):
            done(worker, bytearray, 600_000_000)
    assert capfd.readouterr().err == ""


def test_a_dead_process_costs_only_its_own_task():
    tasks = ["1", "__import__('os').abort()", "3", "__import__('os')._exit(1)", "5"]
    assert dict(each_done(eval, tasks)) == {0: 1, 1: None, 2: 3, 3: None, 4: 5}


def test_a_process_that_dies_as_it_starts_is_not_awaited(monkeypatch):
    monkeypatch.setattr(processes, "_START", "raise SystemExit")
    assert dict(each_done(len, [bytes(1_000_000)] * 3)) == {0: None, 1: None, 2: None}


def test_processes_are_replaced_as_they_age(monkeypatch):
    monkeypatch.setattr(processes, "TASKS_PER_PROCESS", 2)
    ids = [id for _, id in each_done(eval, ["__import__('os').getpid()"] * 7)]
    assert len(ids) == 7 and max(map(ids.count, ids)) <= 2


def test_the_pages_worker_outlives_a_job_that_kills_it():
    with closing(SlowJobs()) as slow:
        with pytest.raises(Died):
            slow.run(os._exit, 1)
        pid = slow.run(eval, "{'pid': __import__('os').getpid()}")["pid"]
        os.kill(pid, signal.SIGTERM)  # and a death between the jobs costs none
        while slow._worker.is_alive():
            time.sleep(0.01)
        assert slow.run(dict, [("alive", True)]) == {"alive": True}


def test_a_stopped_job_leaves_no_process_and_no_scratch(tmp_path):
    runner, begun, scratch = Runner(), tmp_path / "begun", tmp_path / "scratch"
    scratch.mkdir()
    runner.start(partial(endless, begun), scratch, {})
    try:
        while runner.state["running"] and not begun.exists():
            time.sleep(0.05)
        with pytest.raises(TnareportError, match="ещё выполняется"):
            runner.start(print, tmp_path / "other", {})
    finally:
        runner.stop()
    with FileLock(f"{begun}.lock", timeout=0):
        assert (runner.state["running"], runner.state["cancelled"], runner.state["doing"]) == (False, True, "Работа")
    assert not scratch.exists()


def dawdle(path):
    class Slow:
        def __del__(self):
            hold(path)

    try:
        Slow()
        hold(path)
    finally:
        path.write_text("cleared up")


def test_a_job_that_is_cancelled_within_a_finalizer_still_clears_up(tmp_path):
    worker, begun = Worker(), tmp_path / "begun"
    worker.send(dawdle, begun)
    while worker.is_alive() and not begun.exists():
        time.sleep(0.05)
    worker.close(grace=60)
    assert begun.read_text() == "cleared up"


def test_workers_end_with_a_parent_that_is_killed(tmp_path):
    begun = tmp_path / "begun"
    with closing(Worker()) as parent:
        pid = done(parent, os.getpid)
        parent.send(endless, begun, print)
        while parent.is_alive() and not begun.exists():
            time.sleep(0.05)
        os.kill(pid, signal.SIGTERM)
        with FileLock(f"{begun}.lock", timeout=60):
            assert begun.exists()


def test_a_script_that_reads_a_note_runs_once(tmp_path):
    """It has no `if __name__ == "__main__"`."""
    script = tmp_path / "script.py"
    script.write_text("import sys, tnareport; print('run'); tnareport.calculate(sys.argv[1])")
    command = [sys.executable, script, STORED / "1.2.0" / "note.pdf"]
    assert subprocess.run(command, capture_output=True, check=True).stdout.split() == [b"run"]
