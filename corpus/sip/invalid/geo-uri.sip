INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK1
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=1
To: <sip:933@example.com>
Call-ID: c1@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10>
Geolocation: <geo:41.880691,-87.674176>
Geolocation-Routing: yes
Content-Type: application/sdp
Content-Length: 90

v=0
o=- 1 1 IN IP4 192.0.2.10
s=-
c=IN IP4 192.0.2.10
t=0 0
m=audio 40000 RTP/AVP 0
