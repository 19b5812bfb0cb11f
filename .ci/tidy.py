"""Runs clang-tidy on every C++ file of the project.

usage: tidy.py BUILD_FOLDER

Each file of the source is taken alone, which also shows a missing #include that its unit in the
build would hide. Most of the time goes to parsing the system's headers, so the tests are taken in
their units, and the mains are joined here. Version 22 is twice as fast as 14, since it runs no
checks on those headers.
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
    tidy = ["clang-tidy-22", "--quiet", "--config-file=.clang-tidy",
            "--checks=-bugprone-suspicious-include"]
    units, files = [], []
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
        flags = words[1:words.index("-o")]
        if MAIN.fullmatch(unit):
            mains.setdefault(tuple(flags), []).append(unit)
        elif all(Path(member).is_relative_to(Path("tests").resolve()) for member in members):
            units.append([*tidy, unit, "--", *flags])
        else:
            files += [[*tidy, file, "--", *flags] for file in sorted(ours)]
    if left:
        sys.exit(f"no target builds {', '.join(sorted(left))}")
    units += [[*tidy, joined(group, build / f"joined_{i}.cpp"), "--", *shared]
              for i, (shared, group) in enumerate(mains.items())]
    return units + files  # The long ones first.


def passes(command: list[str]) -> bool:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout, done.stderr, flush=True)
    return done.returncode == 0


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, commands(Path(sys.argv[1]))))
    sys.exit(0 if all(results) else 1)
