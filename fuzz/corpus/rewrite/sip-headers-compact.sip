INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bKsample
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=sample
To: <sip:933@example.com>
Call-ID: sample@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10:5060;transport=tcp>
Geolocation: <cid:location@example.com>
Geolocation-Routing: yes
c: multipart/mixed;boundary=part
l: 835

--part
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.10
s=-
c=IN IP4 192.0.2.10
t=0 0
m=audio 40000 RTP/AVP 0
a=inactive

--part
Content-Type: application/pidf+xml
Content-ID: <location@example.com>

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:caller@example.com"
 xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10">
<dm:device id="phone"><gp:geopriv><gp:location-info>
<Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><pos>41.883626 -87.686984</pos></Point>
</gp:location-info><gp:usage-rules/><gp:method>Wiremap</gp:method></gp:geopriv>
<dm:deviceID>mac:00005e005301</dm:deviceID><dm:timestamp>2026-01-15T10:30:00Z</dm:timestamp></dm:device>
</presence>

--part--
