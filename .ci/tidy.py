#!/usr/bin/env python3
"""Runs clang-tidy on the files named on standard input: tidy.py BUILD_DIR

Most of clang-tidy's time goes to the standard headers, so the files of one target are checked together, through a file
that includes them. The static analyser follows such includes only from a file whose name has "UnifiedSource" in it.
"""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

BATCH_SIZE = 16
# How far the analyser explores from each function. Its default of 225,000 would double the run's time.
ANALYSER_BUDGET = ("-Xclang", "-analyzer-config", "-Xclang", "max-nodes=25000")
# This check counts the expansion of every Boost.Test macro.
FOR_TESTS = ("--checks=-readability-function-cognitive-complexity",)


class Job(NamedTuple):
    files: list[Path]
    flags: tuple[str, ...]


def plan(build: Path, sources: set[Path]) -> list[Job]:
    groups: dict[tuple[str, tuple[str, ...]], list[Path]] = defaultdict(list)
    left = set(sources)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        path = Path(entry["file"])
        if path not in left:
            continue
        left.remove(path)
        words = shlex.split(entry["command"])
        output = words.index("-o")
        # The rival SIP stacks declare the same names, so the benchmarks' files stay apart. So do those in C.
        stays_apart = path.parent.name == "bench" or path.suffix == ".c"
        group = str(path) if stays_apart else words[output + 1].split(".dir/")[0]
        groups[group, tuple(words[1:output])].append(path)
    jobs = [
        Job(files[start : start + BATCH_SIZE], flags)
        for (_, flags), files in groups.items()
        for start in range(0, len(files), BATCH_SIZE)
    ]
    # Files of no target, such as the vendoring tests' host project, see the public headers.
    public = tuple(f"-I{Path(library, 'include').resolve()}" for library in ("codec", "conformance"))
    jobs += [Job([path], (*public, "-std=c99" if path.suffix == ".c" else "-std=c++17")) for path in sorted(left)]
    return sorted(jobs, key=lambda job: -sum(path.stat().st_size for path in job.files))


def passes(job: Job, unified: Path) -> bool:
    unified.write_text("".join(f'#include "{path}"\n' for path in job.files))
    source = unified if len(job.files) > 1 else job.files[0]
    exemptions = FOR_TESTS if all(path.name.endswith("_test.cpp") for path in job.files) else ()
    command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", *exemptions, str(source)]
    command += ["--", *job.flags, *ANALYSER_BUDGET]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1])
    sources = {Path(line).resolve() for line in sys.stdin.read().splitlines() if line.endswith((".c", ".cpp"))}
    jobs = plan(build, sources)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(passes, jobs, (build / f"UnifiedSource{n}.cpp" for n in range(len(jobs)))))
    print(f"clang-tidy: {len(sources)} files in {len(jobs)} runs, {results.count(False)} with findings")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
