"""Numbers and users' text, as they are shown."""


def number(value: float) -> str:
    """Four digits, or a whole number with its thousands marked.

    >>> number(15296.4), number(0.51234)
    ('15,296', '0.5123')
    """
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def span(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys([number(low), number(high)]))


def signed(percent: float) -> str:
    return f"{round(float(percent), 1) + 0.0:+,.1f}"


def one_line(text: str) -> str:
    """Users' text on one line, with nothing in it that could steer a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
