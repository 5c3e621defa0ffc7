"""Reads a student's shaft table, as it stands in their workbook or report, into answers.

``finding`` lists the blocks of cells that look like a shaft table, ``matching`` decides which shaft
each row of a block is, and ``choosing`` takes the best block. The result is a ``TableReading``,
which says how every row and column was understood.
"""

from drives.answer_sheet.table_reader.choosing import read_shaft_table
from drives.answer_sheet.table_reader.reading import TableReading

__all__ = ["TableReading", "read_shaft_table"]
