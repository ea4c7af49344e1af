"""The number that the text of a dimension states."""

import re

_LENGTH = re.compile(
    r"""
    [(\[]? \s* (?:%%c|[Ø⌀ø∅□]|S?R|t\s*=)? \s*
    (?P<whole>\d{0,12}) (?:[.,](?P<decimals>\d{1,12}))? (?:[ -](?P<above>\d{1,3})/(?P<below>[1-9]\d{0,2}))?
    \s* (?:mm|cm|m|in|"|″)?
    \s* (?:(?:±|%%p|\+)[-+/\s\d.,^]{1,40} | [a-hjk]s?\d\d? | typ\.? | ref\.? | thk\.? | thru)?
    \s* [)\]]?
    """,
    re.IGNORECASE | re.VERBOSE,
)
DIAMETER = re.compile("%%c|[Ø⌀∅]", re.IGNORECASE)
_LONGEST = 60  # characters; more is a sentence


def stated_length(words: str) -> tuple[float, float] | None:
    """The length in a text such as "Ø25.4 ±0.1" or "1 1/2", and half its last digit. None for any other text."""
    match = _LENGTH.fullmatch(" ".join(words.split())) if len(words) <= _LONGEST else None
    if not match or not (match["whole"] or match["decimals"]):
        return None
    decimals = match["decimals"] or ""
    length, step = float(f"{match['whole'] or 0}.{decimals}"), 10.0 ** -len(decimals)
    if match["below"]:
        step = 1 / int(match["below"])
        length += int(match["above"]) * step
    return (length, step / 2) if length else None
