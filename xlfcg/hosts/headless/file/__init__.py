"""The workbook as a file: its parts, its cells and their addresses."""
