"""Reading a number in the spellings that people type, or paste from Word, Excel and PDFs."""

import math
import re
import unicodedata

from calcpack.errors import InputError, quoted

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("’‘′´`ʹ", "'")
    | dict.fromkeys("”“″„ʺ", '"')
    | dict.fromkeys("º˚⁰ᵒ", "°")
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad\u200e\u200f", "")
    | {"∶": ":", "✕": "×", "∗": "*"}
)
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_DIGITS = r"(?:\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|[.,]\d+)"
_POWER = r"(?:(?:\^|\*\*) ?[({]? ?[-+]? ?\d+(?: ?[)}])?)"
NUMBER = (
    r"[-+]? ?(?:(?:\d+[ -])?\d+/\d+(?![\d.,])"
    rf"|10 ?{_POWER}"
    rf"|{_DIGITS}(?: ?[eE][-+]?\d+| ?[xX×*·] ?10 ?(?:{_POWER}|[-+] ?\d+))?)"
)


def tidy(text: str) -> str:
    """The same text with plain spaces, dashes, quotes, exponents and fractions."""
    # A raised zero is often typed for the degree sign.
    text = re.sub(r"(?<=\d)⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])(?<![x×]10⁰)(?<![x×] 10⁰)", "°", text)
    text = _RAISED.sub(lambda raised: "^" + unicodedata.normalize("NFKC", raised[0]), text)
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text).translate(_LOOKALIKES)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).replace("''", '"')
    return " ".join(re.sub(r"(?<=\d)- (?=\d+/)", "-", text).split())


def read_number(text: str, comma_groups: bool = False) -> float:
    """The value of text that matches NUMBER. With `comma_groups`, 1,200 is twelve hundred."""
    sign, text = (-1 if text.startswith("-") else 1), text.lstrip("+- ")
    if fraction := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        whole, above, below = (float(part or 0) for part in fraction.groups())
        if not below or (fraction[1] and above >= below):
            raise InputError(f"{quoted(text)} is not a proper fraction. Write it as a decimal.")
        digits, exponent = repr(whole + above / below), ""
        value = float(digits)
    else:
        digits, exponent = _split_exponent(text)
        digits = _plain_digits(digits.replace(" ", ""), comma_groups)
        value = float(f"{digits}e{exponent}")
    if not math.isfinite(value) or value > 1e100 or (float(digits) and value < 1e-100):
        raise InputError(f"{quoted(text)} is too large or too small to calculate with. Check its exponent.")
    return sign * value


def last_place(text: str) -> float:
    """The size of the last digit of the number that starts the text: 0.01 for 1.03 kPa."""
    number = re.search(NUMBER, text)
    if number and "/" in number[0]:
        return 1 / float(number[0].rpartition("/")[2])
    digits, exponent = _split_exponent(number[0].lstrip("+- ") if number else "1")
    decimals = _plain_digits(re.sub(r"[^\d.,]", "", digits), comma_groups=True).partition(".")[2]
    return float(f"1e{int(exponent) - len(decimals)}")


def _split_exponent(text: str) -> tuple[str, str]:
    if re.fullmatch(rf"10 ?{_POWER}", text):
        digits, power = "1", text[2:]
    else:
        digits, *rest = re.split(r"[eE]|[xX×*·] ?10", text, maxsplit=1)
        power = "".join(rest)
    return digits, re.sub(r"[^-\d]", "", power) or "0"


def _plain_digits(digits: str, comma_groups: bool) -> str:
    if re.fullmatch(r"[1-9]\d*,\d{3}", digits):
        grouped, decimal = digits.replace(",", ""), digits.replace(",", ".")
        if comma_groups and len(grouped) <= 6:
            return grouped
        raise InputError(f"the comma in {digits} could mean two things. Write {grouped} or {decimal}.")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise InputError(f"{quoted(digits)} is not a number. Use one decimal point and no thousands marks.")
