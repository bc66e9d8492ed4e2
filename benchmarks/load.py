"""A class on one machine, on loopback: python -m benchmarks.load --help"""

import argparse
import asyncio
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks.student import BenchStudent, ComponentStudent, Student
from tests.browser.proxy import replicas_behind_nginx
from tests.browser.rig import STREAMLIT, serving

PERIOD = 2.0  # seconds from one drag to a student's next
SECONDS = 30
PATIENCE = 60  # seconds after which a class that is still waiting is given up
MOST_STUDENTS, MOST_MINUTES = 400, 30


def processor_seconds() -> float:
    return sum(sum(server.cpu_times()[:2]) for server in psutil.Process().children())


def megabytes() -> float:
    return sum(server.memory_info().rss for server in psutil.Process().children()) / 1e6


async def keep_dragging(student: Student, seconds: float) -> None:
    due = time.monotonic() + student.chance.uniform(0, PERIOD)
    for _ in range(round(seconds / PERIOD)):
        await asyncio.sleep(due - time.monotonic())
        await student.drag()
        due += PERIOD


async def lecture(name: str, address: str, kind: type[Student], count: int) -> None:
    for seed in range(-6, 0):  # early arrivals, enough of them to warm every replica
        early = kind(seed)
        await early.join(address)
        await early.drag()
        await early.leave()
    students = [kind(seed) for seed in range(count)]
    start = time.perf_counter()
    await asyncio.wait_for(
        asyncio.gather(*(student.join(address) for student in students)), PATIENCE
    )
    joined, busy = time.perf_counter() - start, processor_seconds()
    received = sum(student.bytes_received for student in students)
    drags = (
        asyncio.wait_for(keep_dragging(student, SECONDS), SECONDS + PATIENCE)
        for student in students
    )
    faults = [fault for fault in await asyncio.gather(*drags, return_exceptions=True) if fault]
    median, slow = np.percentile(
        1000 * np.concatenate([student.waits for student in students]), (50, 95)
    )
    done = count * round(SECONDS / PERIOD)
    cost = 1000 * (processor_seconds() - busy) / done
    size = (sum(student.bytes_received for student in students) - received) / done / 1000
    print(
        f"{name:14}{count:9}{joined:9.1f}{median:12.0f}{slow:10.0f}{len(faults):8}"
        f"{megabytes():6.0f}{cost:16.1f}{size:9.0f}",
        *{repr(fault) for fault in faults},
        flush=True,
    )
    await asyncio.gather(*(student.leave() for student in students))


async def churn(address: str, count: int, minutes: int) -> None:
    """Each seat gets a new student every half minute or so."""
    visits = 0

    async def seat(number: int) -> None:
        nonlocal visits
        for visit in range(10 * minutes):
            student = BenchStudent(1000 * visit + number)
            await student.join(address)
            await keep_dragging(student, student.chance.uniform(20, 40))
            await student.leave()
            visits += 1

    seats = asyncio.gather(*map(seat, range(count)))
    for minute in range(1, minutes + 1):
        await asyncio.wait([seats], timeout=60)
        if seats.done():
            seats.result()  # raises what went wrong
        print(f"minute {minute}: {megabytes():.0f} MB, {visits} students gone", flush=True)
    seats.cancel()
    with suppress(asyncio.CancelledError):
        await seats


@contextmanager
def two_replicas() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder, replicas_behind_nginx(Path(folder)) as replicas:
        yield replicas.address.replace("pumps.test", "127.0.0.1")


_SETUPS = {
    "pumpbench": (serving, BenchStudent),
    "no-routes": (serving, ComponentStudent),
    "replicas": (two_replicas, BenchStudent),
    "plain": (lambda: serving((*STREAMLIT, "benchmarks/plain_page.py", "--server.port")), Student),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    sizes = range(1, MOST_STUDENTS + 1)
    parser.add_argument("--students", type=int, nargs="+", default=[60], choices=sizes, metavar="N")
    parser.add_argument("--setups", nargs="+", default=["pumpbench", "plain"], choices=_SETUPS)
    parser.add_argument("--churn", type=int, choices=range(1, MOST_MINUTES + 1), metavar="MINUTES")
    options = parser.parse_args()
    if options.churn:
        with serving() as address:
            asyncio.run(churn(address, options.students[0], options.churn))
        return
    print("setup          students  join, s  median, ms  95 %, ms  errors    MB", end="")
    print("  a drag: CPU, ms       kB")
    for count in options.students:
        for name in options.setups:
            server, kind = _SETUPS[name]
            with server() as address:
                asyncio.run(lecture(name, address, kind, count))


if __name__ == "__main__":
    main()
