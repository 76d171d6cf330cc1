"""A repository's address, and whether this site may connect to it."""

import ipaddress
import re
import socket
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from django.conf import settings

from annotator.errors import InvalidError

_PORTS = {"https": 443, "http": 80, "ssh": 22, "git": 9418}
_SHORT_SSH = re.compile(r"(?:([\w.+-]+)@)?([\w.-]{2,}|\[[\da-fA-F:.]+\]):(?!//)([^:@]+)")
_HOST = re.compile(r"\w[\w.-]*|[\da-f:.]+")
# IPv6 addresses that are passed on to the IPv4 address in their last four bytes.
_TRANSLATED = (ipaddress.ip_network("64:ff9b::/96"), ipaddress.ip_network("::/96"))
_ASK = "the administrator can list it in TREEWRIGHT_GIT_HOSTS"


class Address(NamedTuple):
    # One of https, http, ssh, git and file.
    scheme: str
    host: str
    port: int
    path: str
    username: str
    # A password or token that was typed into the address.
    password: str
    # The address as it is stored and shown, without that.
    shown: str

    @property
    def server(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS.get(self.scheme) else f"{host}:{self.port}"


def parse(remote: str) -> Address:
    """Raises `InvalidError`, which never repeats the address: that may hold a token."""
    remote = remote.strip()
    wrong = InvalidError(
        "a repository's address is like https://host/owner/name.git or git@host:owner/name.git"
    )
    if not remote.isprintable():
        raise wrong
    if short := _SHORT_SSH.fullmatch(remote):
        address = Address(
            "ssh", short[2].strip("[]").lower(), 22, short[3], short[1] or "", "", remote
        )
    elif "://" not in remote:
        if not Path(remote).is_absolute():
            raise wrong
        return Address("file", "", 0, remote, "", "", remote)
    else:
        try:
            url = urlsplit(remote)
            host, port = url.hostname or "", url.port or _PORTS.get(url.scheme, 0)
        except ValueError:
            raise wrong from None
        if url.scheme == "file" and url.path and not url.netloc:
            return Address("file", "", 0, unquote(url.path), "", "", remote)
        if url.scheme not in _PORTS or url.query or url.fragment:
            raise wrong
        name, password = unquote(url.username or ""), unquote(url.password or "")
        if url.scheme != "ssh" and url.password is None:
            # A token is often given by itself, in place of the name.
            name, password = "", name
        address = Address(url.scheme, host, port, url.path, name, password, "")
        login = f"{name}@" if name and url.scheme == "ssh" else ""
        address = address._replace(shown=f"{url.scheme}://{login}{address.server}{url.path}")
    if (
        not _HOST.fullmatch(address.host)
        or address.path.startswith("-")
        or address.username[:1] == "-"
    ):
        raise wrong
    return address


def check(address: Address) -> None:
    """Refuse what the browser may not ask for, as far as that shows without looking a name up."""
    if _listed(address):
        return
    if address.scheme == "file":
        raise InvalidError(f"a folder on the server cannot be linked from the browser; {_ASK}")
    if "*" not in settings.GIT_HOSTS:
        raise InvalidError(f"this site does not sync with {address.host}; {_ASK}")
    if address.host.rstrip(".").rpartition(".")[2] == "localhost":
        raise _private(address)
    try:
        literal = socket.getaddrinfo(address.host, None, flags=socket.AI_NUMERICHOST)
    except (OSError, UnicodeError):
        literal = []
    if not all(_is_public(str(found[4][0])) for found in literal):
        raise _private(address)
    if address.scheme in ("http", "git"):
        raise InvalidError(f"{address.scheme}:// is not encrypted, so use https:// or SSH")


def resolve(address: Address, *, trusted: bool) -> list[str]:
    """Return the IP addresses to connect to. The name is not looked up again after this check."""
    if not trusted:
        check(address)
    if address.scheme == "file":
        return []
    try:
        found = socket.getaddrinfo(address.host, address.port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise InvalidError(f"no host named {address.host} was found") from None
    numbers = list(dict.fromkeys(str(one[4][0]) for one in found))
    if not trusted and not _listed(address) and not all(map(_is_public, numbers)):
        raise _private(address)
    return numbers


def _listed(address: Address) -> bool:
    entries = [entry.strip() for entry in settings.GIT_HOSTS]
    if address.scheme != "file":
        names = address.host, f"{address.host}:{address.port}", f"[{address.host}]:{address.port}"
        return any(entry.lower() in names for entry in entries)
    folders = (Path(entry).resolve() for entry in entries if Path(entry).is_absolute())
    return any(Path(address.path).resolve().is_relative_to(folder) for folder in folders)


def _is_public(number: str) -> bool:
    ip = ipaddress.ip_address(number.partition("%")[0])
    if isinstance(ip, ipaddress.IPv6Address):
        if ip.is_site_local:
            return False
        inner = ip.ipv4_mapped or ip.sixtofour
        if any(ip in network for network in _TRANSLATED):
            inner = ipaddress.IPv4Address(ip.packed[-4:])
        ip = inner or ip
    return ip.is_global and not ip.is_multicast


def _private(address: Address) -> InvalidError:
    return InvalidError(f"{address.host} is a private address; {_ASK}")
