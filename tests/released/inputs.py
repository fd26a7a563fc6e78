"""Seeded layouts and content. The corrections name what these give, so their order of draws must stay."""

from collections.abc import Iterator
from random import Random
from typing import Any

SHAPES = ["a b c d e f g"] * 4 + [
    "b c",
    "a+d b c e f g",
    "a b c d e f g uv+lv",
    "a b c d e f g1 g2 ul+lr ur+ll",
]
ALPHABETS = ["0123456789", "0123456789.:- ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdehlnort° "]


def made_up_layout(random: Random) -> str:
    cells = list(range(1, 121))
    if random.random() < 0.6:
        random.shuffle(cells)
    text = "chip LC75853\n"
    for field in "xy":
        text += f"text {field} {{ align = {random.choice(['left', 'right'])}\n"
        for position in range(random.randint(1, 4)):
            for mark in ".:-" if position == 0 else ".:":
                if random.random() < 0.3:
                    text += f"  mark '{mark}' = D{cells.pop()}\n"
            ties = ", ".join(f"{segment} = D{cells.pop()}" for segment in random.choice(SHAPES).split())
            text += f"  digit {{ {ties} }}\n"
        text += "}\n"
    return text


def number_or_text(random: Random, name: str, positions: int) -> str:
    sign = random.choice(["", "-"])
    digits = random.randrange(10 ** random.randint(1, min(positions, 7)))
    decimals = random.randint(0, 2)
    text = "".join(random.choices(random.choice(ALPHABETS), k=random.randint(0, positions + 1)))
    return random.choice([f"{name}:={sign}{digits / 10 ** decimals:.{decimals}f}", f"{name}={text}"])


def content(random: Random, elements: list[dict[str, Any]]) -> Iterator[str]:
    """An argument of `render` for each element, as the JSON format describes them."""
    for element in elements:
        name, kind = element["name"], element["kind"]
        if kind == "text":
            yield number_or_text(random, name, len(element["positions"]))
        elif kind == "icon":
            yield f"{name}={random.choice(['on', 'off'])}"
        elif kind == "bar":
            yield f"{name}={random.randint(0, len(element['steps']))}"
        elif kind == "choice":
            yield f"{name}={random.choice(element['states'])['name']}"
        elif kind == "region" and element["shape"] == "text":
            yield f"{name}=Track {random.randrange(99)}"
