"""examples/kamailio-proxy in Debian's Kamailio, between a caller and a carrier on loopback."""

import email
import os
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

import pidflo

CHECKOUT = Path(__file__).resolve().parents[3]
EXAMPLE = CHECKOUT / "examples/kamailio-proxy"
DOCUMENT = (CHECKOUT / "examples/location.xml").read_bytes()
ISUP = b"\x01\x00\x60\x01\x0a\x00\x02\x00\x04\x81\x10\x39\x03\xff\xfe"
SDP = b"v=0\r\no=- 1 1 IN IP4 192.0.2.10\r\ns=-\r\nc=IN IP4 192.0.2.10\r\nt=0 0\r\nm=audio 40000 RTP/AVP 0\r\n"


def loopback_socket():
    bound = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    bound.bind(("127.0.0.1", 0))
    bound.settimeout(20)
    return bound


def parts_of(message):
    """As Python's own MIME parser finds them."""
    parsed = email.message_from_bytes(message.split(b"\r\n", 1)[1])
    return parsed, {part.get_content_type(): part for part in parsed.get_payload()}


class Proxy(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.caller, cls.carrier = loopback_socket(), loopback_socket()
        with loopback_socket() as free:
            cls.proxy = free.getsockname()
        folder = tempfile.TemporaryDirectory()
        cls.log = Path(folder.name, "log")
        next_hop = f'NEXT_HOP="sip:127.0.0.1:{cls.carrier.getsockname()[1]}"'
        command = ["/usr/sbin/kamailio", "-f", EXAMPLE / "kamailio.cfg", "-w", EXAMPLE, "-Y", folder.name, "-DD", "-E"]
        command += ["-A", f"SIP_PORT={cls.proxy[1]}", "-A", next_hop]
        environment = {"PYTHONPATH": str(Path(pidflo.__file__).parent.parent), "PYTHONDONTWRITEBYTECODE": "1"}
        with cls.log.open("wb") as log:
            server = subprocess.Popen(
                command, stdout=log, stderr=log, cwd=EXAMPLE, env=environment | {"PATH": os.defpath}
            )
        for cleanup in (folder.cleanup, cls.caller.close, cls.carrier.close, server.wait, server.terminate):
            cls.addClassCleanup(cleanup)
        while f"0100007F:{cls.proxy[1]:04X}" not in Path("/proc/net/udp").read_text():
            if server.poll() is not None:
                raise RuntimeError(cls.log.read_text())
            time.sleep(0.05)

    def forwarded(self, number, document=None):
        call = self.id().rsplit(".", 1)[1]
        parts = [b"Content-Type: application/sdp\r\n\r\n" + SDP, b"Content-Type: application/ISUP\r\n\r\n" + ISUP]
        if document:
            parts.append(b"Content-Type: application/pidf+xml\r\nContent-ID: <a@example.com>\r\n\r\n" + document)
        body = b"".join(b"--b1\r\n" + part + b"\r\n" for part in parts) + b"--b1--\r\n"
        lines = [
            f"INVITE sip:{number}@example.com SIP/2.0",
            f"Via: SIP/2.0/UDP 127.0.0.1:{self.caller.getsockname()[1]};branch=z9hG4bK{call}",
            "Max-Forwards: 70",
            "From: <sip:+12025550100@example.com>;tag=1",
            f"To: <sip:{number}@example.com>",
            f"Call-ID: {call}",
            "CSeq: 1 INVITE",
            "Contact: <sip:+12025550100@192.0.2.10>",
            *(["Geolocation: <cid:a@example.com>", "Geolocation-Routing: yes"] if document else []),
            "Content-Type: multipart/mixed;boundary=b1",
            f"Content-Length: {len(body)}",
        ]
        self.caller.sendto("\r\n".join([*lines, "", ""]).encode() + body, self.proxy)
        while f"Call-ID: {call}\r\n".encode() not in (message := self.carrier.recv(65536)):
            pass  # an earlier test's INVITE, sent again
        headers, parts = parts_of(message)
        self.assertEqual(parts["application/isup"].get_payload(decode=True), ISUP, self.log.read_text())
        self.assertEqual(parts["application/sdp"].get_payload(decode=True), SDP)
        self.assertEqual(int(headers["Content-Length"]), len(message.split(b"\r\n\r\n", 1)[1]))
        return message, body

    def test_a_missing_location_is_added(self):
        message, _ = self.forwarded("933")
        headers, parts = parts_of(message)
        document = parts["application/pidf+xml"]
        self.assertEqual(headers["Geolocation"], f"<cid:{document['Content-ID'][1:]};loc-src=edge.example.com")
        self.assertEqual(ElementTree.fromstring(document.get_payload()).findtext(".//{*}pos"), "41.880691 -87.674176")
        report = pidflo.check(message)
        self.assertEqual((report.verdict, report.ok, report.routing_allowed), ("located", True, True))

    def test_a_flawed_location_is_repaired(self):
        message, _ = self.forwarded("933", DOCUMENT.replace(b">false<", b">no<").replace(b"41.880691 ", b"41.880691,"))
        self.assertEqual(pidflo.decode(pidflo.check(message).parts[2].content), pidflo.decode(DOCUMENT))

    def test_a_swapped_position_goes_on_as_it_came(self):
        message, body = self.forwarded("933", DOCUMENT.replace(b"41.880691 -87.674176", b"-87.674176 41.880691"))
        self.assertTrue(message.endswith(body))
        self.assertIn("position-swapped", self.log.read_text())

    def test_an_ordinary_call_gets_no_location(self):
        message, body = self.forwarded("5550123")
        self.assertTrue(message.endswith(body))
