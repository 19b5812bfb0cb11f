"""Plants slips in a copy of a translation, so that a variable can switch on one at a time.

usage: plant.py SOURCE COPY
"""
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

OPERAND = r"\w+(?:\((?:[^()]|\([^()]*\))*\))?"
DECLARATION = re.compile(
    r"\b(?:int|bool|Real|Integer|(?:Checked)?(?:Array|Matrix)<\w+>) \w+[({][^;]*;")
NOT_PRINTED = re.compile(r"require\([^;]*;|template <[^{]*\{|const auto \w+ = [^{]*\{|case \d+:|"
                         r'erratum\(edition, "[^"]*"\)')

Edit = tuple[int, int, str]  # Where, how many characters go, and the text, with @ for the switch.


@dataclass
class Slip:
    what: str
    edits: list[Edit]


def closing(text: str, at: int) -> int:
    """The place of the bracket that closes the first one from here."""
    depth = 0
    for i in range(at, len(text)):
        depth += (text[i] in "({") - (text[i] in ")}")
        if depth == 0 and text[i] in ")}":
            return i
    raise ValueError("a bracket is not closed")


def end_of_statement(text: str, at: int) -> int:
    return closing(text, at) if text[at:].lstrip().startswith("{") else text.index(";", at)


def only_corrected(text: str) -> Iterator[range]:
    """The parts that the printed edition never runs."""
    for found in re.finditer(r'if \((!?)erratum\(edition, "[^"]+"\)\)', text):
        end = end_of_statement(text, found.end()) + 1
        if not found[1]:
            yield range(found.end(), end)
        elif rest := re.match(r"\s*else", text[end:]):
            yield range(end, end_of_statement(text, end + rest.end()) + 1)
    for found in re.finditer(r'erratum\(edition, "[^"]+"\)\s*\?[^:]*:', text):
        yield range(*found.span())


def all_slips(body: str) -> Iterator[Slip]:
    for found in re.finditer(rf"(?:(?<=[;{{}}:)])|(?<=else))\s*({OPERAND} =\s[^;{{}}]+);", body):
        start, end = found.span(1)
        if body[:start].count("(") == body[:start].count(")"):
            yield Slip("omit", [(start, 0, "slip::is_on(@) ? void() : void("), (end, 0, ")")])
    for found in re.finditer(r"\babs\(", body):
        yield Slip("drop abs", [(found.start(), 4, "SLIP_ABS(@, ")])
    for found in re.finditer(r"(?<![-+])(?<!\de)[-+](?![-+])(?!\s*Ratio)", body):
        yield Slip(f"reverse {found[0]}", [(found.end(), 0, " (slip::is_on(@) ? -1 : 1) * ")])
    for found in re.finditer(r"(?<=\s)[<>]=?(?=\s)(?!\s*Ratio)", body):
        other = found[0][0] if found[0].endswith("=") else found[0] + "="
        yield Slip(f"{other} for {found[0]}", [(found.start(), 0, "< slip::Relation{@} ")])
    for found in re.finditer(r"(?<=<= )Ratio", body):  # A loop's limit that is a fraction.
        yield Slip("one pass fewer", [(found.start() - 3, 0, "+ slip::is_on(@) ")])
    for found in re.finditer(r"(?<![\w.])\d+(?![\w.])", body):
        yield Slip(f"{int(found[0]) + 1} for {found[0]}",
                   [(found.start(), 0, "("), (found.end(), 0, " + slip::is_on(@))")])
    for found in re.finditer(r"Real\(([\d.e-]+)_d\)", body):
        yield Slip(f"double {found[1]}",
                   [(found.start(), 0, "("), (found.end(), 0, " * (slip::is_on(@) ? 2 : 1))")])


def has_corrected_runs(source: Path) -> bool:
    """Errata are surveyed only where a Remark's listing gives reference runs of them."""
    folder = source.resolve().parents[1] / "expected_output" / "reference"
    return any(f'"driver": "{source.stem}"' in line and '"corrected": true' in line
               for path in folder.glob("*.jsonl") for line in path.read_text().splitlines())


def planted(source: Path) -> tuple[str, list[str]]:
    """The text with its slips, and their names. Slip n has the nth name."""
    head, rest = source.read_text().split("// begin translation", 1)
    body, tail = rest.rsplit("// end translation", 1)
    body = re.sub(r"//.*", "", body)
    skipped = [range(*found.span()) for pattern in (DECLARATION, NOT_PRINTED)
               for found in pattern.finditer(body)]
    if not has_corrected_runs(source):
        skipped += only_corrected(body)
    slips = sorted((slip for slip in all_slips(body)
                    if not any(slip.edits[0][0] in part for part in skipped)),
                   key=lambda slip: slip.edits[0][0])

    names: list[str] = []
    seen: Counter[str] = Counter()
    for slip in slips:
        at = slip.edits[0][0]
        line = body[body.rfind("\n", 0, at) + 1:body.index("\n", at)]
        name = f"{slip.what}: {' '.join(line.split())}"
        seen[name] += 1
        names.append(name + (f" ({seen[name]})" if seen[name] > 1 else ""))

    # From the end backwards, so that the places stay right. At one place, a bracket that closes an
    # inner slip must come before one that closes an outer, and an outer slip opens first.
    edits = [(at, -slip.edits[0][0] if index else len(body) + number, length,
              text.replace("@", str(number)))
             for number, slip in enumerate(slips, 1)
             for index, (at, length, text) in enumerate(slip.edits)]
    for at, _, length, text in sorted(edits, reverse=True):
        body = body[:at] + text + body[at + length:]
    # A slip that leaves an array must stop the run, and not read whatever lies beyond.
    body = re.sub(r"^    (?=(Array|Matrix)<\w+> \w+\()", "    Checked", body, flags=re.MULTILINE)
    prelude = ('#include "slip.hpp"\n#define SLIP_ABS(n, ...) (slip::is_on(n) ? '
               "decltype(abs(__VA_ARGS__))(__VA_ARGS__) : abs(__VA_ARGS__))\n")
    return prelude + head + body + tail, names


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(planted(Path(sys.argv[1]))[0])
