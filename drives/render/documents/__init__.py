"""Documents to hand in or hand out."""

from drives.render.documents.handouts import Handout, answer_key_pdf, task_sheets_pdf
from drives.render.documents.pdf import solution_pdf
from drives.render.documents.printout import Byline

__all__ = ["Byline", "Handout", "answer_key_pdf", "solution_pdf", "task_sheets_pdf"]
