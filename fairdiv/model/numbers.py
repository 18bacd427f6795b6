"""Exact numbers: reading them, and writing them for files and for people."""

import numbers
import re
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction

from fairdiv.model.errors import InputError, quoted
from fairdiv.model.limits import MAX_DIGITS

Number = int | Fraction
# The only float that a ratio may be is math.inf.
Ratio = Fraction | float

TOO_LARGE: int = 10**MAX_DIGITS
_DECIMAL = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")
_TOO_LONG = f"a number has more than {MAX_DIGITS:,} digits, which is the limit"


def exact(value: object) -> Number:
    """The exact number that `value` spells. A float stands for its shortest decimal.

    The error's message is a clause, for the caller to say where the number stood.

    >>> exact(0.1), exact("1/3"), exact("2e3")
    (Fraction(1, 10), Fraction(1, 3), 2000)
    """
    if isinstance(value, bool):
        raise InputError(f"{quoted(value)} is not a number")
    if isinstance(value, numbers.Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, str | Decimal | numbers.Real):
        number = _parse(str(value))
    else:
        raise InputError(f"{quoted(value)} is not a number")
    if abs(number.numerator) >= TOO_LARGE or number.denominator >= TOO_LARGE:
        raise InputError(_TOO_LONG)
    return number.numerator if number.denominator == 1 else number


def not_negative(value: object, place: str, plural: str) -> Number:
    """`exact`, where `plural` cannot be below 0. An error begins with `place`."""
    try:
        number = exact(value)
    except InputError as error:
        raise InputError(f"{place}: {error}.") from None
    if number < 0:
        raise InputError(f"{place} is {quoted(value)}, but {plural} cannot be negative.")
    return number


def _parse(text: str) -> Fraction:
    parts = [part.strip() for part in text.replace("−", "-").split("/", 2)]
    if len(parts) > 2 or not all(_DECIMAL.fullmatch(part) for part in parts):
        raise InputError(f"{quoted(text)} is not a number")
    top, *bottom = (_decimal(part) for part in parts)
    if bottom == [0]:
        raise InputError(f"{quoted(text)} divides by zero")
    return top / bottom[0] if bottom else top


def _decimal(text: str) -> Fraction:
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise InputError(_TOO_LONG) from None
    # Checked first, because the Fraction of 1e999999999 would fill the memory.
    if len(text) > 2 * MAX_DIGITS + 10 or abs(number.adjusted()) > MAX_DIGITS:
        raise InputError(_TOO_LONG)
    return Fraction(number)


def exact_text(number: Number | Ratio) -> str:
    """A whole number, a fraction in lowest terms, or "inf".

    >>> exact_text(Fraction(6, 4)), exact_text(float("inf"))
    ('3/2', 'inf')
    """
    if isinstance(number, float):
        return "inf"
    # Decimal, because str() refuses integers past 4,300 digits, and a product can have more.
    top = str(Decimal(number.numerator))
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator)}"


def typed_text(number: Number) -> str:
    """The number as a person would type it, exactly: a short decimal, or else a fraction.

    >>> typed_text(Fraction(1, 10)), typed_text(Fraction(1, 3))
    ('0.1', '1/3')
    """
    if number.denominator == 1 or 10**30 % number.denominator:
        return exact_text(number)
    whole, rest = divmod(abs(number.numerator) * 10**30 // number.denominator, 10**30)
    return f"{'-' if number.numerator < 0 else ''}{whole}.{rest:030d}".rstrip("0")


def short_text(number: Number | Ratio, digits: int = 4) -> str:
    """The number for a sentence: exact while that is short, and otherwise marked with ≈.

    >>> short_text(1234567), short_text(10**30), short_text(Fraction(1000, 7001))
    ('1,234,567', '1e30', '≈0.1428')
    """
    if isinstance(number, float):
        return "∞"
    if number.denominator == 1 and abs(number.numerator) < 10**12:
        return f"{number.numerator:,}"
    # 1/3 is clearer than its decimal, but 280/3 is not.
    if len(typed := typed_text(number)) <= 8 and ("/" not in typed or -2 < number < 2):
        return typed
    return decimal_text(number, digits)


def decimal_text(number: Number | Ratio, digits: int = 4) -> str:
    """The number rounded, for a column in which fractions would be hard to compare.

    >>> decimal_text(Fraction(143, 126)), decimal_text(Fraction(5, 4))
    ('≈1.135', '1.25')
    """
    if isinstance(number, float):
        return "∞"
    context = Context(prec=digits)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    text = f"{rounded:,f}" if -5 < rounded.adjusted() < 12 else f"{rounded:e}".replace("+", "")
    return text if Fraction(rounded) == number else f"≈{text}"


def distinct_texts(first: Number, second: Number) -> tuple[str, str]:
    """Two numbers for one sentence, with enough digits that unequal ones look unequal.

    >>> distinct_texts(10**15, 10**15 + 1)
    ('1000000000000000', '1000000000000001')
    """
    texts = short_text(first), short_text(second)
    if first != second and texts[0].lstrip("≈") == texts[1].lstrip("≈"):
        return typed_text(first), typed_text(second)
    return texts
