INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bKe9d5696fd67c7b95
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=e9d5696f
To: <sip:933@example.com>
Call-ID: e9d5696fd67c7b95@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10:5060;transport=tcp>
Geolocation: <cid:location@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=pidflo-44fe9606cefc
Content-Length: 1111

--pidflo-44fe9606cefc
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.10
s=-
c=IN IP4 192.0.2.10
t=0 0
m=audio 40000 RTP/AVP 0
a=rtpmap:0 PCMU/8000

--pidflo-44fe9606cefc
Content-Type: application/pidf+xml
Content-ID: <location@example.com>

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"
    xmlns:gml="http://www.opengis.net/gml"
    entity="pres:caller@example.com">
  <tuple id="location">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>-87.674176 41.880691</gml:pos>
          </gml:Point>
        </gp:location-info>
        <gp:usage-rules>
          <gbp:retransmission-allowed>false</gbp:retransmission-allowed>
        </gp:usage-rules>
        <gp:method>GPS</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-01-15T10:30:00Z</timestamp>
  </tuple>
</presence>

--pidflo-44fe9606cefc--
