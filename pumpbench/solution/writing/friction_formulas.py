"""The friction formulas as textbooks print them, for the worked solution and for homework."""

import re

INVERSE_ROOTS = {  # 1/√f
    "colebrook": "-2 * log10(e / (3.7 * D) + 2.51 / (Re * sqrt(f)))",
    "haaland": "-1.8 * log10((e / (3.7 * D))**1.11 + 6.9 / Re)",
    "swamee_jain": "-2 * log10(e / (3.7 * D) + 5.74 / Re**0.9)",
    "sousa": "-2 * log10(e / (3.7 * D) - (5.16 / Re) * log10(e / (3.7 * D) + 5.09 / Re**0.87))",
}
HAZEN_WILLIAMS = "k * Q**1.852 / (C**1.852 * D**4.87)"  # the loss per length
HAZEN_WILLIAMS_SI = 10.67  # k, for Q in m³/s and D in m

_MARKS = {"**": "^", " * ": " ", " / ": "/", "-": "−", "log10": "log₁₀", "sqrt(f)": "√f"}


def as_text(method: str) -> str:
    """Writes a method's equation as one line of plain text.

    >>> as_text("colebrook")
    '1/√f = −2 log₁₀(ε/(3.7 D) + 2.51/(Re √f))'
    """
    if method == "hazen_williams":
        friction = HAZEN_WILLIAMS.replace("k", f"{HAZEN_WILLIAMS_SI} (L + ΣLₑ)")
        text = f"h = {friction} + ΣK v²/(2g)"
    else:
        text = "1/√f = " + re.sub(r"\be\b", "ε", INVERSE_ROOTS[method])
    for python, printed in _MARKS.items():
        text = text.replace(python, printed)
    return text
