"""Kamailio's script: adds the site's location to an emergency call that has none, and repairs a flawed one."""

from __future__ import annotations

import base64

import KSR
import pidflo

THIS_PROXY = "edge.example.com"
SITE = pidflo.Location(
    pidflo.Circle(41.880691, -87.674176, radius=150),
    pidflo.Address(country="US", a1="IL", a3="Chicago", prd="W", rd="Madison", sts="St", hno="1901", pc="60612"),
    method="Manual",
)


def with_sound_location(message: bytes) -> bytes:
    report = pidflo.check(message)
    if not report.is_emergency_call:
        return message
    if report.verdict == pidflo.Verdict.UNLOCATED:
        # This proxy is the site's own, so it knows that the site allows routing on its location.
        rewrite = pidflo.replace_location(message, SITE, source=THIS_PROXY, routing=True)
    else:
        rewrite = pidflo.repair(message)
    for repair in rewrite.repairs:
        KSR.warn(f"{repair}\n")
    return rewrite.message


class Router:
    def child_init(self, rank: int) -> int:
        return 0

    def locate(self, _message: object) -> int:
        message = base64.b64decode(KSR.pv.get("$(mb{s.encode.base64})"))
        try:
            KSR.pv.sets("$var(rewritten)", base64.b64encode(with_sound_location(message)).decode())
        except pidflo.Refused as refusal:
            # The next hop then sees the same doubt, and the call still gets through.
            KSR.warn(f"the call goes on as it came: {refusal}\n")
        return 1


def mod_init() -> Router:
    return Router()
