"""A program that turns a workbook, a Word file or HTML into rows of cells, without Django.

A small file can declare a huge table, and the workbook library ends the whole process when it
cannot lay a sheet out in memory. So `spreadsheets.packed` runs this apart from the server.
"""
