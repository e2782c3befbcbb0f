"""Any table or labelled block: its headers, rows and columns, and how each was read."""
