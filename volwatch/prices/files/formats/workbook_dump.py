"""Turn the workbook or Parquet file on standard input into CSV sheets on standard output.

This runs as a process of its own under a cap on memory. The workbook library builds each sheet
as a full rectangle and aborts when it cannot, so two cells far apart would take the daemon down.
"""

import csv
import io
import pickle
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from volwatch.prices.files import limits
from volwatch.prices.files.formats.grid import PARQUET, typed_number


class _OverLimit(Exception):
    pass


def main(memory_bytes: int) -> None:
    """Write a pickled list of (name, visible, CSV) for the sheets, or the text of a refusal."""
    _cap_memory(memory_bytes)
    result: object
    data = sys.stdin.buffer.read()
    try:
        result = _parquet(data) if data.startswith(PARQUET) else _sheets(data)
    except _OverLimit as error:
        result = str(error)
    except MemoryError:
        result = limits.EXPANDS_TOO_FAR
    except BaseException as error:  # a panic in the library is not an Exception
        kind = "Parquet" if data.startswith(PARQUET) else "a workbook"
        unopened = f"cannot be opened as {kind} ({error}). Save it again, with no password."
        result = limits.TOO_SPARSE if "Cell limit" in str(error) else unopened
    pickle.dump(result, sys.stdout.buffer)


def _cap_memory(memory_bytes: int) -> None:
    with suppress(ImportError, ValueError):  # Windows has no caps; a lower one may be in force
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory_bytes, memory_bytes))


def _parquet(data: bytes) -> list[tuple[str, bool, bytes]] | str:
    try:
        from volwatch.prices.files.formats.parquet import excess, parquet_rows
    except ModuleNotFoundError:
        return (
            "is Parquet, which needs an extra: `pip install '.[parquet]'` or, under pipx, "
            "`pipx inject volwatch arro3-io`. Or export it as CSV."
        )
    return excess(data) or [("", True, _as_csv(parquet_rows(data), limits.MAX_BYTES))]


def _sheets(data: bytes) -> list[tuple[str, bool, bytes]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    room_bytes = limits.MAX_BYTES
    for sheet in book.sheets_metadata:
        if sheet.typ == SheetTypeEnum.WorkSheet:
            text = _as_csv(_rows(book.get_sheet_by_name(sheet.name)), room_bytes)
            room_bytes -= len(text)
            sheets.append((sheet.name, sheet.visible == SheetVisibleEnum.Visible, text))
    return sheets


def _rows(sheet: CalamineSheet) -> Iterator[Sequence[str]]:
    if sheet.start is None:
        return
    if sheet.width > limits.MAX_DATES_ACROSS:
        raise _OverLimit(limits.TOO_WIDE)
    if sheet.height > limits.MAX_ROWS + 1:
        raise _OverLimit(limits.TOO_LONG)
    margin = [""] * sheet.start[1]
    for row in sheet.iter_rows():
        yield [*margin, *map(_text, row)] if row.count("") < len(row) else []


def _as_csv(rows: Iterator[Sequence[str]], room_bytes: int) -> bytes:
    output = io.BytesIO()
    stream = io.TextIOWrapper(output, encoding="utf-8", newline="", write_through=True)
    writer = csv.writer(stream)
    for row in rows:
        writer.writerow(row)
        if output.tell() > room_bytes:
            raise _OverLimit(limits.EXPANDS_TOO_FAR)
    return output.getvalue()


def _text(value: object) -> str:
    return typed_number(value) if isinstance(value, float) else str(value)[:32_767]


if __name__ == "__main__":
    main(int(sys.argv[1]))
