"""Why a table is refused, and the limits on its size."""

from django.utils.translation import gettext as _

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_ROWS = 10_000
MAX_COLUMNS = 250
# The header and any title above it are looked for this far down.
HEADER_ROWS = 30


class TableError(Exception):
    """A refusal in the user's language, one message for each fault."""

    def __init__(self, *messages: str) -> None:
        super().__init__("\n".join(messages))
        self.messages = messages


class NoHeaderError(TableError):
    """No row names the columns that are needed."""


def cell_message(row: int, heading: str, reason: str) -> str:
    return _("Row %(row)d, column “%(column)s”: %(reason)s") % {
        "row": row,
        "column": shortened(heading),
        "reason": reason,
    }


def shortened(text: str) -> str:
    return text if len(text) <= 40 else text[:39] + "…"


def too_large() -> TableError:
    return TableError(_("The file is over the limit of 5 MB."))


def too_many_rows() -> TableError:
    return TableError(_("The table is over the limit of 10,000 rows."))


def too_many_columns() -> TableError:
    return TableError(_("The table is over the limit of 250 columns."))


def too_many_cells(row: int) -> TableError:
    return TableError(
        _(
            "Row %(row)d has more cells than the header. If its numbers have decimal commas, "
            "part the cells with semicolons."
        )
        % {"row": row}
    )


def matched_twice() -> str:
    return _("Two columns are matched to the same thing.")


def not_a_table() -> TableError:
    return TableError(
        _("This file is not a table that can be read. Save it as CSV, XLSX, XLS or ODS.")
    )
