"""Name the slips of someone who has never written TOML. No value is quoted: it may be a secret."""

import re

from volwatch.config.pasted import paste_fault

BARE_NUMBER = (
    "Write it as -50000 or 4.5, with no thousands separator, currency or unit, "
    "and a point for decimals."
)

_TEXT_OR_COMMENT = re.compile(r"\"[^\"]*\"|(?<!\d)'[^']*'|#.*")
_DRESSED_NUMBER = re.compile(
    r"""=\s*(
        [−–]\s*\d                       # a word processor's minus
      | -?[$€£]\s*-?\d
      | [-+]?\d{1,3}(\.\d{3}){2}
      | [-+]?\d[\d.]*([,'’\s]\d|\s?[a-zA-Z%$€£])
    )""",
    re.VERBOSE,
)
_HEADING_LEFT_OFF = re.compile(r"^[ \t]*#[ \t]*(\[[\w.-]+\]).*\n[ \t]*[\w-]+[ \t]*=", re.MULTILINE)


def syntax_fault(text: str, parser_said: str) -> str:
    """Why the TOML parser stopped, and the cure."""
    if pasted := paste_fault(text, parser_said):
        return pasted
    lines = text.split("\n")
    place = re.search(r"at line (\d+)", parser_said)
    number = int(place[1]) if place else len(lines)
    if parser_said.startswith(("Cannot declare", "Cannot overwrite", "Duplicate")):
        cure = f"Line {number} repeats a heading, or a key under one. Keep one, or rename it."
    elif _DRESSED_NUMBER.search(_TEXT_OR_COMMENT.sub("", lines[number - 1])):
        return (
            f"not valid TOML: line {number} has a number that cannot be read. {BARE_NUMBER} "
            "If it is text, put it in straight quotes."
        )
    else:
        cure = (
            "Text goes in straight quotes, decimals take a point, "
            "and a path with backslashes goes in 'single quotes'."
        )
    return f"not valid TOML: {parser_said}. {cure}"


def headings_left_off(text: str) -> list[str]:
    """A sentence for each heading that is still a comment, over a key that is not."""
    sentences = []
    for found in _HEADING_LEFT_OFF.finditer(text):
        number = text.count("\n", 0, found.start()) + 1
        sentences.append(
            f"line {number}: {found[1]} starts with #, so the keys under it count under the "
            "heading before. To use it, delete the #."
        )
    return sentences
