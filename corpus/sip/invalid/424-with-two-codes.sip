SIP/2.0 424 Bad Location Information
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK1
From: <sip:+12025550100@example.com>;tag=1
To: <sip:933@example.com>
Call-ID: c1@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10>
Geolocation-Error: 100, 300
Content-Length: 0

