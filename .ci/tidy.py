"""Runs clang-tidy on every C++ file of the project.

usage: tidy.py BUILD_FOLDER

Most of its time goes to the system's headers, so it takes the files in the units in which they are
built. A unit hides a missing #include, so each file of the source is also compiled alone. The mains
are built singly, and are joined here.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MAIN = re.compile(r".*/drivers/\w+\.cpp")


def joined(files: list[str], unit: Path) -> str:
    """Each file gets a namespace, so that their private names may be the same."""
    lines = [line for file in files for line in Path(file).read_text().splitlines()
             if line.startswith("#include")]
    lines += [f'namespace file_{i} {{\n#include "{file}"\n}}' for i, file in enumerate(files)]
    unit.write_text("\n".join(lines) + "\n")
    return str(unit)


def commands(build: Path) -> list[list[str]]:
    listed = subprocess.run(["git", "ls-files", "*.cpp"], check=True,
                            capture_output=True, text=True)
    left = {str(Path(name).resolve()) for name in listed.stdout.split()}
    tidy = ["clang-tidy", "--quiet", "--config-file=.clang-tidy",
            "--checks=-bugprone-suspicious-include"]
    slow, quick = [], []
    mains: dict[tuple[str, ...], list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = entry["file"]
        is_unity = "/Unity/" in unit
        members = re.findall(r'#include "(.*)"', Path(unit).read_text()) if is_unity else [unit]
        ours = left.intersection(members)
        if not ours:
            continue
        left -= ours
        words = shlex.split(entry["command"])
        compiler, *flags = words[:words.index("-o")]
        if MAIN.fullmatch(unit):
            mains.setdefault(tuple(flags), []).append(unit)
            continue
        is_whole = ours == set(members)
        is_test = Path(min(ours)).is_relative_to(Path("tests").resolve())
        slow += [[*tidy, file, "--", *flags] for file in ([unit] if is_whole else sorted(ours))]
        if is_whole and len(ours) > 1 and not is_test:
            quick += [[compiler, *flags, "-fsyntax-only", file] for file in sorted(ours)]
    if left:
        sys.exit(f"no target builds {', '.join(sorted(left))}")
    slowest = [[*tidy, joined(files, build / f"joined_{i}.cpp"), "--", *shared]
               for i, (shared, files) in enumerate(mains.items())]
    return slowest + slow + quick


def passes(command: list[str]) -> bool:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout, done.stderr, flush=True)
    return done.returncode == 0


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, commands(Path(sys.argv[1]))))
    sys.exit(0 if all(results) else 1)
