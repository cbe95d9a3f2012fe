"""The events that both stores append: invented returns, each about 400 bytes as the ledger stores it."""

from typing import Any


def a_return(number: int, licence: str = "co") -> dict[str, Any]:
    return {
        "type": "return",
        "ref": f"{licence}-return-{number}",
        "dated": "2024-07-31",
        "licence": licence,
        "reason": "Restated after the audit",
        "values": {"2023": {"CAPEX": f"24.{number % 997:03}", "OPEX": f"7.{number % 991:03}", "BILLED": "36.152"}},
    }
