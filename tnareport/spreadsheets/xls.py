"""A book of Excel 97–2003."""

import io
from collections.abc import Iterator

from tnareport.spreadsheets.table import MOST_ROWS, Merged, NoValue, Table, is_percent, too_large


def read(data: bytes) -> Iterator[Table]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    percents = {key for key, form in book.format_map.items() if is_percent(form.format_str or "")}
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        table = Table(sheet.name, bool(sheet.visibility))
        table.merged = [Merged(range(*span[:2]), range(*span[2:])) for span in sheet.merged_cells]
        table.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        table.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        for row in range(sheet.nrows):
            if not any(value != "" for value in sheet.row_values(row)):
                continue
            if row >= MOST_ROWS:
                raise too_large()
            for column, cell in enumerate(sheet.row(row)):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = NoValue(xlrd.error_text_from_code.get(value, "#N/A"))
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(min(abs(value), 2e6), book.datemode)
                percent = cell.ctype == xlrd.XL_CELL_NUMBER and book.xf_list[cell.xf_index].format_key in percents
                table.put(row, column, value, percent)
        book.unload_sheet(index)
        yield table
