"""What the books are made of: sheets, blocks, tables, charts and drawings."""
