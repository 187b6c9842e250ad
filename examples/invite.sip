INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK9263ddec28452538
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=9263ddec
To: <sip:933@example.com>
Call-ID: 9263ddec28452538@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10:5060;transport=tcp>
Geolocation: <cid:location@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=pidflo-3faf4677f03f
Content-Length: 1806

--pidflo-3faf4677f03f
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.10
s=-
c=IN IP4 192.0.2.10
t=0 0
m=audio 40000 RTP/AVP 0
a=rtpmap:0 PCMU/8000

--pidflo-3faf4677f03f
Content-Type: application/pidf+xml
Content-ID: <location@example.com>

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:gs="http://www.opengis.net/pidflo/1.0"
    xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"
    entity="pres:caller@example.com">
  <dm:device id="location">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>41.880691 -87.674176</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">25</gs:radius>
        </gs:Circle>
        <ca:civicAddress>
          <ca:country>US</ca:country>
          <ca:A1>IL</ca:A1>
          <ca:A3>CHICAGO</ca:A3>
          <ca:PRD>W</ca:PRD>
          <ca:RD>MADISON</ca:RD>
          <ca:STS>ST</ca:STS>
          <ca:HNO>1901</ca:HNO>
          <ca:PC>60612</ca:PC>
        </ca:civicAddress>
        <con:confidence>95</con:confidence>
      </gp:location-info>
      <gp:usage-rules>
        <gbp:retransmission-allowed>false</gbp:retransmission-allowed>
      </gp:usage-rules>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>urn:uuid:3f1d2c9e-8b7a-4c55-9e21-0a6b5d4c3e2f</dm:deviceID>
    <dm:timestamp>2026-01-15T10:30:00Z</dm:timestamp>
  </dm:device>
</presence>

--pidflo-3faf4677f03f--
