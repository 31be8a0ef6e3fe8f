"""Values from a hand calculation or another package, set beside ours. They inform, and fail nothing."""

import math
from collections.abc import Callable, Iterator

from calcpack.analysis.given import as_given
from calcpack.analysis.resolve import Worked
from calcpack.analysis.results import Compared
from calcpack.errors import InputError
from calcpack.methods import known_inputs
from calcpack.project.findings import Findings
from calcpack.project.model import Entry
from calcpack.project.values import input_key
from calcpack.quantities.numbers import last_place, tidy
from calcpack.quantities.printing import MOST_DIGITS, RESULT_DIGITS, result_in
from calcpack.quantities.reading import Kind, read_quantity


def compare(worked: Worked, annotate: Callable[[Entry], str], findings: Findings) -> Iterator[Compared]:
    for entry in worked.model.case.compare:
        with findings.at(entry.place, f"compare {entry.key}"):
            yield _compared(worked, entry, annotate(entry))


def _compared(worked: Worked, entry: Entry, note: str) -> Compared:
    sheet = worked.run.sheet
    symbol = worked.model.symbol(sheet, entry.key)
    ours = float(sheet.lookup(symbol))
    if math.isnan(ours):
        raise InputError("this case does not work it out for these inputs. Remove it.")
    declared = known_inputs().get(input_key(entry.key))
    theirs = read_quantity(entry.typed, declared.kind if declared else Kind(symbol.dimension))
    unit = theirs.unit or sheet.system.unit_for(symbol.dimension)
    # A ratio or feet and inches has no last digit in one unit, so four significant digits stand in.
    place = (
        last_place(tidy(entry.typed)) * unit.factor if theirs.unit or not theirs.si else abs(theirs.si) / 1000
    )
    agrees = abs(ours - theirs.si) <= place / 2 * (1 + 1e-9)
    typed_digits = math.floor(math.log10(max(abs(theirs.si) / place, 1) + 1e-6)) + 1
    digits = min(max(RESULT_DIGITS, typed_digits + 1), MOST_DIGITS)
    difference = ""
    if math.isfinite(ours):
        difference = str(result_in(ours - theirs.si, unit, 2))
        difference += (
            f" ({100 * (ours - theirs.si) / abs(theirs.si):+.2f}\u00a0%)".replace("-", "−")
            if theirs.si
            else ""
        )
    shown = as_given(entry.typed, theirs)
    if theirs.unit and theirs.si:
        shown = str(result_in(theirs.si, unit, min(typed_digits, MOST_DIGITS)))
    return Compared(
        symbol.name, entry.typed, theirs.si, shown, result_in(ours, unit, digits), difference, agrees, note
    )
