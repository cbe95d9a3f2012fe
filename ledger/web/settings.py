"""Where the application listens, the names that it answers to, whom it believes, and who timestamps."""

import re
from dataclasses import dataclass, field
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from ledger.errors import LedgerError

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_SITE = re.compile(r"https?://([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?/?")


def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def host_name(authority: str) -> str:
    """The name in a Host header, without its port. It is empty where the header is malformed."""
    try:
        return (urlsplit(f"//{authority}").hostname or "") if _SITE.fullmatch(f"http://{authority}") else ""
    except ValueError:
        return ""


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = 8000
    public_url: str | None = None
    user_header: str | None = None
    proxies: tuple[str, ...] = ()
    timestamp_url: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.public_url is not None and not (_SITE.fullmatch(self.public_url) and self._public_name):
            raise LedgerError("--public-url is a site with no path, such as https://ledger.example.org.")
        if self.user_header is not None and not re.fullmatch("[A-Za-z0-9-]+", self.user_header):
            raise LedgerError("--user-header is a name of letters, digits and dashes, such as X-Forwarded-User.")
        if self.proxies and not self.user_header:
            raise LedgerError("--trusted-proxy says who may set the --user-header. Give that too.")
        for proxy in self.proxies:
            try:
                ip_network(proxy)
            except ValueError:
                raise LedgerError(f"--trusted-proxy is an IP address or network, not {proxy}.") from None

    @property
    def _public_name(self) -> str:
        return host_name((self.public_url or "").partition("//")[2].rstrip("/"))

    @property
    def is_local(self) -> bool:
        """Whether only people at this machine are meant to reach it."""
        return is_loopback(self.host) and not (self.public_url or self.user_header)

    @property
    def is_https(self) -> bool:
        return (self.public_url or "").startswith("https:")

    @property
    def on_every_address(self) -> bool:
        address = _address(self.host)
        return address.is_unspecified if address else self.host in ("", "*")

    def answers_to(self, authority: str) -> bool:
        own = "" if self.on_every_address else self.host.lower()
        name = host_name(authority)
        return bool(name) and name in (*_LOOPBACK_NAMES, own, self._public_name)

    def trusts(self, peer: str) -> bool:
        """Whether the user's header is believed from that address."""
        if not self.proxies:
            return is_loopback(peer)
        address = _address(peer)
        return address is not None and any(address in ip_network(proxy) for proxy in self.proxies)
