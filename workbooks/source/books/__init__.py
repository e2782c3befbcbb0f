"""A module for each workbook, and the data of their examples."""
