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

DRAWN_LAYOUT = """chip LC75853
artwork = "drawn.svg"
text main { digit { b = D1, c = D2 } mark '.' = D3 }
icon bell = D4
bar level = [D5, D6]
"""
DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 40">
  <style>.ink { fill: #123 }</style>
  <defs><linearGradient id="sheen"><stop stop-color="#bc9"/><stop offset="1" stop-color="#9a7"/></linearGradient></defs>
  <rect width="100" height="40" rx="3" fill="url(#sheen)"/>
  <g transform="skewX(-5)" class="ink"><path id="D1" d="M20 4h3v14h-3z"/><path id="D2" d="M20 20h3v14h-3z"/></g>
  <circle id="D3" cx="28" cy="33" r="2"/>
  <g id="bell"><text x="40" y="14" font-size="10">A &amp; B</text></g>
  <polygon id="D5" points="40,34 50,34 50,28"/><polygon id="D6" points="52,34 62,34 62,22 52,27"/>
</svg>
"""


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
