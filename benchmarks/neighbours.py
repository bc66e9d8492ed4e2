"""A student's drags beside other visitors' long work: python -m benchmarks.neighbours

The long work is a link to the largest assignment that never works. Its peer is a quiet server.
"""

import asyncio
import statistics
import time

import psutil
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.student import BenchStudent, Student
from pumpbench.homework.files.assignment import encode_assignment
from tests.browser.rig import serving
from tests.largest import largest_assignment

TABS = (0, 1, 8)
DRAGGING_SECONDS = 2


async def open_heavy_tab(address: str, number: int, token: str) -> Student:
    tab = Student(number)
    tab.socket = await tab.connect(f"{address}/_stcore/stream")
    request = tab.request()
    request.rerun_script.page_name = "classroom"
    request.rerun_script.query_string = f"assignment={token}&student={number}"
    await tab.socket.send(request.SerializeToString())
    return tab


async def shows_a_bar(tab: Student) -> bool:
    """Reads all that the server sends until the tab closes."""
    messages = [ForwardMsg.FromString(sent) async for sent in tab.socket if isinstance(sent, bytes)]
    return any(message.delta.new_element.HasField("progress") for message in messages)


async def measure(address: str, server: psutil.Process) -> None:
    student, token = BenchStudent(0), encode_assignment(largest_assignment(works=False))
    await student.join(address)
    print("Heavy tabs   With a bar   Median wait, ms   Longest, ms   Work after they close, s")
    for count in TABS:
        tabs = [await open_heavy_tab(address, number, token) for number in range(count)]
        readers = [asyncio.create_task(shows_a_bar(tab)) for tab in tabs]
        student.waits.clear()
        end = time.monotonic() + DRAGGING_SECONDS * max(count / 2, 1)
        while time.monotonic() < end:
            await student.drag()
            await asyncio.sleep(0.1)
        await asyncio.gather(*(tab.leave() for tab in tabs))
        bars = sum(await asyncio.gather(*readers))
        before = sum(server.cpu_times()[:2])
        await asyncio.sleep(3)
        after = sum(server.cpu_times()[:2]) - before
        median, longest = (1000 * pick(student.waits) for pick in (statistics.median, max))
        print(f"{count:10}{bars:13}{median:18.0f}{longest:14.0f}{after:27.2f}")
    await student.leave()


def main() -> None:
    with serving() as address:
        (server,) = psutil.Process().children()
        asyncio.run(measure(address, server))


if __name__ == "__main__":
    main()
