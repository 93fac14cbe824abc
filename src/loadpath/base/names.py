"""Users' names, as file names and as keys to look up."""

import re


def file_stem(name: str) -> str:
    """`name` reduced to what is safe as a file name on any system."""
    stem = re.sub(r"[^\w.-]+", "_", name)[:60].strip("._-") or "unnamed"
    return f"_{stem}" if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem) else stem


def spelling_key(name: str) -> str:
    """Equal for "RHS 150x100x8" and "rhs150 X 100 X 8"."""
    plain = name.casefold().replace("\N{MULTIPLICATION SIGN}", "x").replace(",", ".")
    return "".join(plain.split())
