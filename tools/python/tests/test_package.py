"""The installed package, as a program uses it."""

import dataclasses
import json
import os
import re
import unittest
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone
from pathlib import Path

import pidflo

CHECKOUT = Path(__file__).resolve().parents[3]
INVITE = (CHECKOUT / "examples/invite.sip").read_bytes()
SWAPPED = (CHECKOUT / "examples/swapped.sip").read_bytes()
DOCUMENT = (CHECKOUT / "examples/location.xml").read_bytes()
CASES = json.loads((CHECKOUT / "corpus/manifest.json").read_text())["cases"]
DENVER = pidflo.Location(pidflo.Point(39.739236, -104.990251), pidflo.Address("US", "CO", a3="Denver"), "Manual")
ISUP = b"\x01\x00\x49\xff\r\n\x00"


def rules(findings):
    return [finding.rule for finding in findings if finding.severity != "note"]


class Checking(unittest.TestCase):
    def test_it_is_not_the_checkout_that_is_tested(self):
        self.assertNotIn(CHECKOUT / "tools", Path(pidflo.__file__).parents)

    def test_a_good_call(self):
        report = pidflo.check(INVITE)
        self.assertEqual((report.verdict, f"{report.verdict}"), ("located", "located"))
        self.assertEqual(report.location.shape, pidflo.Circle(41.880691, -87.674176, 25))
        self.assertEqual((report.location.address.a3, report.location.confidence), ("CHICAGO", 95))
        self.assertEqual((report.locations, report.estimate), ((report.location,), report.location.shape))
        self.assertEqual([part.type for part in report.parts], ["application/sdp", "application/pidf+xml"])
        self.assertTrue(report.ok and report.is_emergency_call and report.routing_allowed)
        self.assertIsNone(report.geolocation_error)

    def test_a_wrong_place_and_no_message_at_all(self):
        report = pidflo.check(bytearray(SWAPPED))
        self.assertEqual((report.verdict, report.geolocation_error), (pidflo.Verdict.DOUBTFUL, 100))
        self.assertEqual(rules(report.findings), ["position-swapped"])
        finding = report.findings[0]
        self.assertEqual(SWAPPED[finding.offset :][:3], b"-87")
        for junk in (b"", b"\0\xff", b"<"):
            self.assertEqual((pidflo.check(junk).verdict, pidflo.check(junk).ok), ("unlocated", False))

    def test_each_case_of_the_suite_gets_its_verdict(self):
        cases = [case for case in CASES if case["kind"] in ("pidf", "sip") and "verdict" in case]
        self.assertGreater(len(cases), 40)
        for case in cases:
            with self.subTest(case["name"]):
                self.assertEqual(
                    pidflo.check((CHECKOUT / "corpus" / case["file"]).read_bytes()).verdict, case["verdict"]
                )

    def test_options_count_and_bad_ones_raise(self):
        self.assertIn("country-not-served", rules(pidflo.check(INVITE, regions=["DE"]).findings))
        self.assertFalse(pidflo.check(INVITE, profile="ng911").ok)
        self.assertFalse(pidflo.check(INVITE, emergency_numbers=["000"]).is_emergency_call)
        self.assertEqual(pidflo.check(INVITE, limits={"max_parts": 1}).verdict, "unchecked")
        self.assertNotEqual(rules(pidflo.check(INVITE, now=datetime(2030, 1, 1, tzinfo=timezone.utc)).findings), [])
        for bad in ({"regions": ["USA"]}, {"profile": "x"}, {"limits": {"max_parts": -1}}, {"now": datetime.now()}):
            self.assertRaises(ValueError, pidflo.check, INVITE, **bad)
        self.assertRaises(TypeError, pidflo.check, INVITE.decode())
        self.assertRaises(TypeError, pidflo.check, INVITE, emergency_numbers="911")

    def test_threads_and_a_forked_child(self):
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual({report.verdict for report in pool.map(pidflo.check, [INVITE] * 200)}, {"located"})
        child = os.fork()
        if child == 0:
            os._exit(pidflo.check(INVITE).verdict != "located")
        self.assertEqual(os.waitpid(child, 0)[1], 0)


class Encoding(unittest.TestCase):
    def test_each_valid_document_of_the_suite_survives_the_dataclasses(self):
        cases = [case for case in CASES if case["kind"] == "pidf" and case["verdicts"].get("rfc") == "valid"]
        shapes = set()
        for case in cases:
            with self.subTest(case["name"]):
                document = pidflo.decode((CHECKOUT / "corpus" / case["file"]).read_bytes())
                self.assertEqual(pidflo.decode(pidflo.encode(document)), document)
                shapes |= {type(location.shape) for location in document.locations if location.shape}
        self.assertEqual(len(shapes), 8)

    def test_a_changed_location_is_written_and_an_invalid_one_is_refused(self):
        floor = dataclasses.replace(DENVER, address=dataclasses.replace(DENVER.address, flr="<3>"))
        self.assertIn(b"FLR>&lt;3&gt;<", pidflo.encode(floor))
        with self.assertRaises(pidflo.Refused) as refusal:
            pidflo.encode(pidflo.Location(pidflo.Point(91, 0)))
        self.assertEqual(rules(refusal.exception.findings), ["coordinate-out-of-range"])
        self.assertRaises(pidflo.Refused, pidflo.decode, DOCUMENT[:-20])


class Rewriting(unittest.TestCase):
    def test_replacing_adding_and_removing(self):
        replaced = pidflo.replace_location(SWAPPED, DENVER).message
        self.assertEqual([location.shape for location in pidflo.check(replaced).locations], [DENVER.shape])
        added = pidflo.add_reference(replaced, "https://lis.example.com/1", source="edge.example.com").message
        self.assertEqual(pidflo.check(pidflo.remove_location(added).message).verdict, "referenced")
        self.assertEqual(pidflo.remove_location(added, which=1).message, replaced)
        self.assertRaises(ValueError, pidflo.remove_location, added, which=-1)

    def test_an_argument_of_the_wrong_kind_is_named(self):
        self.assertRaisesRegex(TypeError, "routing", pidflo.add_location, INVITE, DENVER, routing="no")
        self.assertRaisesRegex(TypeError, "Location that holds the Point", pidflo.encode, pidflo.Point(1, 2))
        self.assertRaisesRegex(TypeError, "NoneType", pidflo.add_location, INVITE, DENVER, source=None)
        self.assertRaises(pidflo.Refused, pidflo.encode, pidflo.Location(pidflo.Point(float("nan"), 0)))
        self.assertEqual(
            pidflo.check(pidflo.Request({"Geolocation": "<https://example.com/1>"}, b"")).verdict, "referenced"
        )

    def test_a_split_request_keeps_its_binary_body(self):
        request = pidflo.Request([("c", "application/ISUP")], ISUP, "sip:933@example.com")
        rewrite = pidflo.add_location(request, DOCUMENT, routing=True)
        self.assertEqual((rewrite.drop, rewrite.message), (("c",), b""))
        report = pidflo.check(pidflo.Request(rewrite.add, rewrite.body))
        self.assertEqual((report.verdict, report.routing_allowed, report.parts[0].content), ("located", True, ISUP))

    def test_repair_lists_what_it_did_and_refuses_a_guess(self):
        repaired = pidflo.repair(INVITE.replace(b">false<", b">no<"))
        self.assertEqual([each.rule for each in repaired.repairs], ["content-length-mismatch", "boolean-invalid"])
        self.assertEqual(pidflo.check(repaired.message).location, pidflo.check(INVITE).location)
        self.assertEqual(pidflo.decode(pidflo.repair_document(b" " + DOCUMENT).xml), pidflo.decode(DOCUMENT))
        self.assertRaisesRegex(pidflo.Refused, "position-swapped", pidflo.repair, SWAPPED)
        self.assertRaises(pidflo.Refused, pidflo.add_location, INVITE, DOCUMENT[:-20])

    def test_the_program_in_the_readme(self):
        program = re.search(r"```python\n(.*?)```", (CHECKOUT / "tools/python/README.md").read_text(), re.S)[1]
        names = {}
        exec(program.replace("examples/", f"{CHECKOUT}/examples/").replace("print(", "said = ("), names)
        self.assertEqual(names["said"][0], "doubtful")
        self.assertIn(b"loc-src=edge.example.com", names["invite"])
