"""Prints grobx's basis of a file's system, and stores the time from reading to printing.

The arguments are the file, the order, the threads, and where the time goes.
"""

import json
import sys
import time

import grobx  # type: ignore[import-not-found]

CHUNK = 1 << 20

source, order, threads, timing = sys.argv[1:]
start, cpu_start = time.perf_counter(), time.process_time()
with open(source, encoding="ascii") as file:
    try:
        basis: str = grobx.groebner(file.read(), order=order, threads=int(threads), seed=1).basis
    except grobx.Error as error:
        basis = str(error)
# At once, a second copy of the text would add to its memory.
for offset in range(0, len(basis), CHUNK):
    sys.stdout.write(basis[offset : offset + CHUNK])
sys.stdout.flush()
times = {"seconds": time.perf_counter() - start, "cpu_seconds": time.process_time() - cpu_start}
with open(timing, "w", encoding="ascii") as file:
    json.dump(times, file)
