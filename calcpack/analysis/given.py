"""A case's inputs as the sheet lists them: as typed, as used, and where each comes from."""

import re
from collections.abc import Callable, Iterator
from typing import Literal

from calcpack.analysis.model import Known
from calcpack.analysis.prose import as_markdown
from calcpack.analysis.resolve import Worked
from calcpack.analysis.results import UsedInput
from calcpack.formula.tree import Symbol
from calcpack.methods.worksheet import Reading
from calcpack.project.model import Entry, Material, Project
from calcpack.quantities.numbers import tidy
from calcpack.quantities.printing import input_in, quote
from calcpack.quantities.reading import Quantity, read_quantity
from calcpack.quantities.units import System, usual_unit

Annotate = Callable[[Entry | Material], str]


def as_given(typed: str, quantity: Quantity | None) -> str:
    if quantity and quantity.unit:
        return str(input_in(quantity.si, quantity.unit, 12))
    return re.sub(r" ?%", "\u00a0%", tidy(typed)) if quantity else typed


def entry_as_given(entry: Entry, known: Known | None, system: System) -> str:
    if known and not entry.quantity:
        return str(quote(known.si, known.dimension, system))
    return as_given(entry.typed, entry.quantity)


def used_inputs(project: Project, worked: Worked, annotate: Annotate) -> Iterator[UsedInput]:
    for key, reading in worked.run.sheet.readings.items():
        yield _used(project, worked, key, reading, annotate)


def _used(project: Project, worked: Worked, key: str, reading: Reading, annotate: Annotate) -> UsedInput:
    sheet, model, declared = worked.run.sheet, worked.model, reading.declared
    entry, known = model.entries.get(key), model.knowns.get(key)
    level: Literal["case", "shared", "material", "default"]
    notes, origin_note = [], ""
    if entry:
        typed, given = entry.typed, entry.word or as_given(entry.typed, entry.quantity)
        level = "material" if entry.owner.material else "case" if entry.owner.case else "shared"
        holder = (
            "This case" if entry.owner.case else "This calculation" if entry.owner.calculation else "Project"
        )
        material = project.materials.get(entry.owner.material)
        origin, origin_note = (material.name, annotate(material)) if material else (holder, "")
        if known and known.formula is not None and not entry.parts:
            given = ""
            notes += _reference(entry, known, sheet.system, annotate)
        whole = model.entries.get(key.partition(".")[0], entry)
        notes += [annotate(one) for one in dict.fromkeys((entry, whole))]
    elif known:
        typed, given, level, origin = key, "", "case", "From elsewhere in the project"
    else:
        typed = declared.default_in(sheet.system) or ""
        given = typed if declared.form == "choice" else as_given(typed, read_quantity(typed, declared.kind))
        level, origin = "default", "Constant" if key.startswith("(") else "Default"
    si = None if declared.form == "choice" else float(sheet.lookup(reading.symbol))
    used = None if si is None else input_in(si, usual_unit(sheet.system, reading.symbol.dimension))
    row = sheet.supplied.get(f"{key.rpartition('.')[0]}.name", "") if key.count(".") == 2 else ""
    note = " ".join(filter(None, notes))
    return UsedInput(
        key,
        reading.symbol.name,
        declared.says,
        typed,
        given or str(used),
        si,
        used,
        origin,
        origin_note,
        level,
        known,
        note,
        row,
    )


def _reference(entry: Entry, known: Known, system: System, annotate: Annotate) -> list[str]:
    """Where a value comes from: one name and its own note, or a formula and what goes into it."""
    formula = entry.typed[1:].strip()
    if isinstance(known.formula, Symbol) and known.operands:
        target = next(iter(known.operands.values())).entry
        return [as_markdown(f"From {formula}."), annotate(target) if target else ""]
    values = (f"{name} = {quote(one.si, one.dimension, system, 7)}" for name, one in known.operands.items())
    return [as_markdown(f"From {'; '.join((formula, *values))}.")]


def input_warnings(worked: Worked) -> Iterator[str]:
    sheet, case = worked.run.sheet, worked.model.case
    for key, reading in sheet.readings.items():
        declared = reading.declared
        if declared.usual and not declared.usual_range.holds(value := sheet.lookup(reading.symbol)):
            dimension = reading.symbol.dimension
            low, high = (quote(end, dimension, sheet.system, 2) for end in declared.usual_range.ends)
            yield (
                f"`{declared.symbol}` = {quote(value, dimension, sheet.system)} ({key}) is outside the usual "
                f"range of {low} to {high}. It is used as given."
            )
    read = {key.partition(".")[0] for key in sheet.readings}
    for entry in (*case.set_aside, *(entry for key, entry in case.inputs.items() if key not in read)):
        if entry.key not in read and not (entry.quantity and entry.quantity.si == 0):
            value = f" ({as_given(entry.typed, entry.quantity)})" if entry.typed else ""
            yield f"The project gives {entry.key}{value}, which this case neglects."
