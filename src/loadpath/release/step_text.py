"""Making the text of a STEP file depend on nothing but what it describes."""

import re
from itertools import count

_REFERENCE = re.compile(rb"#(\d+)")
_STYLE_ROOT = b"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION"


def repeatable(text: bytes) -> bytes:
    """Without the time of writing, the counter that runs on through a process, or chance order."""
    text = re.sub(rb"'\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d'", b"'2000-01-01T00:00:00'", text, count=1)
    numbers = count(1)
    text = re.sub(
        rb"(?ms)^(#\d+ = NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'(.*?\);)\r?$",
        lambda match: b"%s'%d'%s" % (match[1], next(numbers), _on_one_line(match[2])),
        text,
    )
    first_style = re.search(rb"(?m)^#\d+ = " + _STYLE_ROOT, text)
    if first_style is None:
        return text
    start, end = first_style.start(), text.rindex(b"ENDSEC;")
    return text[:start] + _sorted_styles(text[start:end]) + text[end:]


def _sorted_styles(text: bytes) -> bytes:
    """The kernel ends the file with the colours, in the order of their addresses in memory."""
    entities = {
        int(number): _on_one_line(body)
        for number, body in re.findall(rb"(?ms)^#(\d+) = (.*?\);)\r?$", text)
    }

    def reach(number: int) -> list[int]:
        inner = map(int, _REFERENCE.findall(entities.get(number, b"")))
        return [number, *(found for other in inner for found in reach(other))]

    roots = [reach(number) for number, body in entities.items() if body.startswith(_STYLE_ROOT)]
    roots.sort(key=lambda found: [number for number in found if number not in entities])
    order = dict.fromkeys([*(n for found in roots for n in found if n in entities), *entities])
    renumbered = dict(zip(order, count(min(entities))))

    def renumber(match: re.Match[bytes]) -> bytes:
        return b"#%d" % renumbered.get(int(match[1]), int(match[1]))

    return b"".join(_REFERENCE.sub(renumber, b"#%d = %s\n" % (n, entities[n])) for n in order)


def _on_one_line(text: bytes) -> bytes:
    return re.sub(rb"\r?\n *", b"", text)
