"""Results that one calculation carries over from another."""


def quoted(symbol: str, number: float) -> str:
    """As `calculator.known`, but rounded as the sheet that derives it prints it. The step's words name that sheet."""
    if abs(number) >= 1e5:
        return f"{quoted(symbol + '/1000', number / 1e3)} × 1000"
    return f"[{symbol}={number:.5g}]"
