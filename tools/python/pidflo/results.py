"""What goes in besides locations, and what comes out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from .model import Circle, Location


@dataclass(frozen=True)
class Request:
    """A request that a stack has already split. It is best to give all its headers."""

    headers: Sequence[tuple[str, str]] | Mapping[str, str]
    body: bytes
    uri: str = ""
    method: str = "INVITE"


class Verdict(str, Enum):
    """Would help reach the caller? Each is equal to its word."""

    LOCATED = "located"
    REFERENCED = "referenced"
    DOUBTFUL = "doubtful"
    UNLOCATED = "unlocated"
    UNCHECKED = "unchecked"

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True)
class Finding:
    """`offset` and `length` are bytes of the input. The texts are safe to log."""

    rule: str
    severity: Literal["note", "warning", "error"]
    impact: Literal["form", "location"]
    message: str
    help: str
    citation: str
    offset: int
    length: int

    def __str__(self) -> str:
        return f"{self.severity}[{self.rule}]: {self.message}"


@dataclass(frozen=True)
class Part:
    """`content` is still in any transfer encoding."""

    type: str
    content_id: str
    content: bytes


@dataclass(frozen=True)
class Report:
    verdict: Verdict
    findings: tuple[Finding, ...]
    #: The one that a receiver takes.
    location: Location | None
    #: Its shape as a centre and a radius (RFC 7459).
    estimate: Circle | None
    locations: tuple[Location, ...]
    #: Location URIs. They are never fetched.
    references: tuple[str, ...]
    parts: tuple[Part, ...]
    is_emergency_call: bool
    routing_allowed: bool
    #: The code for Geolocation-Error on the answer. Never refuse an emergency call for it.
    geolocation_error: int | None

    @property
    def ok(self) -> bool:
        """Whether no finding is an error. `verdict` says whether there is a location."""
        return all(finding.severity != "error" for finding in self.findings)


@dataclass(frozen=True)
class Repair:
    rule: str
    fault: str
    remedy: str
    offset: int
    length: int

    def __str__(self) -> str:
        return f"repaired [{self.rule}]: {self.fault}: {self.remedy}"


@dataclass(frozen=True)
class Rewrite:
    """A stack drops every header that `drop` names, adds those of `add`, and sets the body and its Content-Length."""

    drop: tuple[str, ...]
    add: tuple[tuple[str, str], ...]
    body: bytes
    #: The whole new message. It is empty if a Request was given.
    message: bytes
    repairs: tuple[Repair, ...]


@dataclass(frozen=True)
class RepairedDocument:
    xml: bytes
    repairs: tuple[Repair, ...]


class Refused(ValueError):
    """The input cannot be decoded, encoded, rewritten or repaired. `findings` say why."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        super().__init__(findings)
        self.findings = tuple(findings)

    def __str__(self) -> str:
        return "; ".join(str(finding) for finding in self.findings if finding.severity == "error")
