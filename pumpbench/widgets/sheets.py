"""Offers a table as a spreadsheet."""

import streamlit as st

from pumpbench.notation.reader import Reader
from pumpbench.tables.spreadsheet import CSV_TYPE, XLSX_TYPE, Sheet, write_csv, write_xlsx


def offer_sheet(reader: Reader, sheet: Sheet, file_stem: str) -> None:
    """Adds a CSV and an XLSX download button to the container that is open."""
    files = (
        ("CSV", CSV_TYPE, lambda: write_csv(sheet, reader.language)),
        ("XLSX", XLSX_TYPE, lambda: write_xlsx([sheet])),
    )
    for kind, mime, content in files:
        st.download_button(
            kind,
            content,
            f"{file_stem}.{kind.lower()}",
            mime,
            key=f"{file_stem}-{kind}",
            on_click="ignore",
            icon=":material/download:",
        )
