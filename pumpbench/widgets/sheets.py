"""Offers a table as a spreadsheet."""

from pumpbench.notation.reader import Reader
from pumpbench.tables.spreadsheet import CSV_TYPE, XLSX_TYPE, Sheet, write_csv, write_xlsx
from pumpbench.widgets.downloads import download_button


def offer_sheet(reader: Reader, sheet: Sheet, file_stem: str) -> None:
    """Adds a CSV and an XLSX download button to the container that is open."""
    files = (
        ("CSV", CSV_TYPE, lambda: write_csv(sheet, reader.language)),
        ("XLSX", XLSX_TYPE, lambda: write_xlsx([sheet])),
    )
    for kind, media_type, make in files:
        name = f"{file_stem}.{kind.lower()}"
        download_button(kind, f"{file_stem}-{kind}", name, media_type, make)
