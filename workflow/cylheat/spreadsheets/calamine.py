"""A program that prints an ods or xls workbook as lines of JSON: `calamine.py FILE MOST_BYTES`.

`workbooks.OdsOrXls` runs it. Each sheet is an object, followed by a list for each filled row: its
number and its cells. It imports nothing of cylheat, so that its memory is the workbook's alone.
"""

import json
import sys
from contextlib import suppress
from pathlib import Path
from xml.parsers import expat
from zipfile import ZipFile

#: The exit status for a file that is no sound workbook. Any other failure is for lack of memory.
DAMAGED = 3
#: A sheet of more cells than this, empty ones included, is what stopped calamine.
_FAR = 10_000_000


def _limit_memory(most: int) -> None:
    """Windows and macOS have no such limit. There, only a failure is kept from the command."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most, most))


def _print_sheets(path: Path) -> None:
    import python_calamine as calamine

    try:
        with path.open("rb") as file:
            book = calamine.CalamineWorkbook.from_filelike(file)
    except calamine.CalamineError:
        book = calamine.CalamineWorkbook.from_path(path)  # whose error tells the cause
    for sheet in book.sheets_metadata:
        if sheet.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        visible = sheet.visible == calamine.SheetVisibleEnum.Visible
        print(json.dumps({"title": sheet.name, "visible": visible}))
        rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        for number, row in enumerate(rows, start=1):
            if row.count("") < len(row):
                while row[-1] == "":
                    row.pop()
                print(json.dumps([number, *row], default=str))


def _cells_spanned(path: Path) -> int:
    """How far the largest sheet of an ods file reaches. calamine's refusal of one has no type."""
    row = column = widest = most = 0

    def start(tag: str, given: dict[str, str]) -> None:
        nonlocal row, column, widest, most
        if tag == "table:table":
            row = widest = 0
        elif tag == "table:table-row":
            row, column = row + int(given.get("table:number-rows-repeated", 1)), 0
        elif tag.endswith("table-cell"):
            column += int(given.get("table:number-columns-repeated", 1))
            if "office:value-type" in given:
                widest = max(widest, column)
                most = max(most, row * widest)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with suppress(Exception), ZipFile(path) as book:  # it may be damaged, or no ods file
        parser.ParseFile(book.open("content.xml"))
    return most


if __name__ == "__main__":
    _limit_memory(int(sys.argv[2]))
    try:
        _print_sheets(Path(sys.argv[1]))
    except MemoryError:
        raise
    except BaseException:  # a panic of Rust's is no Exception
        sys.exit(1 if _cells_spanned(Path(sys.argv[1])) > _FAR else DAMAGED)
