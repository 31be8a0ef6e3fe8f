"""Writing the checker's workbook. Text goes only through write_string, so none of it becomes a formula."""

import io
import math
from datetime import datetime
from typing import Any

import xlsxwriter

from calcpack.analysis.results import CalculationResult
from calcpack.formula.linear import SHEET_INFINITY
from calcpack.report.workbook_rows import Layout, Row

LONGEST_FORMULA = 8000
_WIDTHS = (58, 15, 17, 9, 64, 14)
_NUMBER = {"num_format": '[>=1E+98]"no finite value";General', "align": "right"}
_HEADING = {"bold": True, "bg_color": "#1d3f5e", "font_color": "white"}
_STYLES: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "title": ({"bold": True, "font_size": 14}, {}),
    "heading": (_HEADING, _HEADING | {"align": "right"}),
    "input": ({}, _NUMBER | {"bg_color": "#fff4cc", "font_color": "#0000c0"}),
    "plain": ({}, _NUMBER),
    "verdict": ({"bold": True, "top": 1}, {"bold": True, "top": 1, "align": "right"}),
}


def as_workbook(calculations: tuple[CalculationResult, ...], title: str) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        # A fixed date, so that the same inputs give the same bytes.
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})
        styles = {name: tuple(map(book.add_format, pair)) for name, pair in _STYLES.items()}
        alarm = book.add_format({"bg_color": "#a4161a", "font_color": "white"})
        for tab in Layout(calculations).tabs:
            sheet = book.add_worksheet(tab.name)
            for column, width in enumerate(_WIDTHS):
                sheet.set_column(column, column, width)
            for row in tab.rows:
                _write(sheet, row, *styles[row.style])
            trouble = 'OR(C1="FAILS",C1="IMPOSSIBLE",C1="ITERATE AGAIN",C1="NO")'
            sheet.conditional_format(
                0, 2, len(tab.rows), 2, {"type": "formula", "criteria": f"={trouble}", "format": alarm}
            )
            sheet.hide_gridlines(2)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
    return buffer.getvalue()


def _write(sheet: Any, row: Row, text_style: Any, value_style: Any) -> None:
    index, note = row.number - 1, row.note
    value = float(SHEET_INFINITY) if row.value == math.inf else row.value
    formula = row.formula() if row.formula else ""
    if len(formula) > LONGEST_FORMULA:
        formula, note = "", "Fixed: its formula is too long for a spreadsheet"
    if formula:
        sheet.write_formula(index, 2, f"={formula}", value_style, value)
    elif isinstance(value, str):
        sheet.write_string(index, 2, value, value_style)
    elif value is not None:
        sheet.write_number(index, 2, float(f"{value:.15g}"), value_style)
    if row.residual:
        sheet.write_formula(index, 5, f"={row.residual[0]()}", None, row.residual[1])
    unit = f" {row.unit.label.replace('°', 'deg')}" if row.unit else ""
    for column, text in ((0, row.says), (1, row.name), (3, unit), (4, note)):
        if text.strip() or row.style in ("heading", "verdict"):
            sheet.write_string(index, column, text[:2000], text_style)
