"""The one error that bad input raises, and the one warning."""

from decimal import Decimal


class InputError(ValueError):
    """Input that fairdiv cannot use. The message names the cause, and is fit to show a user."""


class OmissionWarning(UserWarning):
    """`load` left some of a file's data out of the instance. The message says what."""


def quoted(name: object) -> str:
    """A user's text as it stands in a message: in quotes, on one line, and never very long."""
    # Decimal, because str() refuses integers past 4,300 digits.
    text = " ".join(str(Decimal(name) if type(name) is int else name).splitlines())
    return f"“{text if len(text) <= 60 else text[:57] + '…'}”"
