"""What a bench is handed in as: a printable page, and its tables for a spreadsheet."""
