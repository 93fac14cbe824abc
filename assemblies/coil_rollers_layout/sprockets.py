"""The sprockets that take the first roller's turning to the pusher's rollers."""

from loadpath import Assembly, Mounted, Part, place, stock

CHAIN = "08B-1"
CHAIN_X = {"near": 28.0, "far": 50.0, "drive": 84.0}  # from the end of the barrels


def small_sprocket(name: str, bore: float) -> Part:
    return stock.sprocket(name, CHAIN, teeth=15, bore=bore, hub=42, length=19)


def add_sprocket(own: Assembly, shaft: str, name: str, part: Part, at: tuple[float, ...]) -> None:
    own.add(name, part, place(at))
    own.join(Mounted(f"{part.name}_clamp", (shaft, name), at))
