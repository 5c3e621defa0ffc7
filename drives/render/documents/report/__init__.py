"""The solution as the first chapter of a course project, laid out after GOST 2.105.

``chapter.report`` writes it as a list of paragraphs, formulas, tables and figures, and ``pdf`` and
``word`` print that list.
"""
