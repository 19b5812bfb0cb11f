"""Checks that no function of the instrumented copy has a namesake with another body.

usage: one_definition.py RECORDER_OBJECT... -- LIBRARY...

A function that calls the recorder or an instrumented operator differs from the plain one. If a
library beside it defined the same symbol, the order of linking would choose between the two.
"""
import re
import shutil
import subprocess
import sys


def output_of(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def instrumented_functions(objects):
    """Each function has a section of its own, whose relocations name what it calls."""
    sections = output_of("objdump", "--reloc", *objects).split("RELOCATION RECORDS FOR [")
    return {section[len(".text."):section.index("]")] for section in sections
            if section.startswith(".text.") and re.search("4cacm(8recorder|7stepped)", section)}


if __name__ == "__main__":
    if sys.platform != "linux" or not shutil.which("objdump"):
        print("SKIPPED: this needs objdump and ELF objects")
        sys.exit(0)
    split = sys.argv.index("--")
    instrumented = instrumented_functions(sys.argv[1:split])
    plain = set(output_of("nm", "--defined-only", "--extern-only",
                          *sys.argv[split + 1:]).split())
    assert any("HALSYS" in name for name in instrumented)
    assert any("Hessian" in name for name in plain)
    assert not instrumented & plain, sorted(instrumented & plain)
