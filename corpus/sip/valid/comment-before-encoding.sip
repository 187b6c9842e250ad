INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bKcomment-before-encoding
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=comment-before-encoding
To: <sip:933@example.com>
Call-ID: comment-before-encoding@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10:5060;transport=tcp>
Geolocation: <cid:location@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=part
Content-Length: 1104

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
Content-Transfer-Encoding: (for a relay) base64

PD94bWwgdmVyc2lvbj0iMS4wIiBlbmNvZGluZz0iVVRGLTgiPz4NCjxwcmVzZW5jZSB4bWxucz0i
dXJuOmlldGY6cGFyYW1zOnhtbDpuczpwaWRmIiBlbnRpdHk9InByZXM6Y2FsbGVyQGV4YW1wbGUu
Y29tIg0KIHhtbG5zOmRtPSJ1cm46aWV0ZjpwYXJhbXM6eG1sOm5zOnBpZGY6ZGF0YS1tb2RlbCIg
eG1sbnM6Z3A9InVybjppZXRmOnBhcmFtczp4bWw6bnM6cGlkZjpnZW9wcml2MTAiPg0KPGRtOmRl
dmljZSBpZD0icGhvbmUiPjxncDpnZW9wcml2PjxncDpsb2NhdGlvbi1pbmZvPg0KPFBvaW50IHht
bG5zPSJodHRwOi8vd3d3Lm9wZW5naXMubmV0L2dtbCIgc3JzTmFtZT0idXJuOm9nYzpkZWY6Y3Jz
OkVQU0c6OjQzMjYiPjxwb3M+NDEuODg3Nzc0IC04Ny42ODExNDk8L3Bvcz48L1BvaW50Pg0KPC9n
cDpsb2NhdGlvbi1pbmZvPjxncDp1c2FnZS1ydWxlcy8+PGdwOm1ldGhvZD5XaXJlbWFwPC9ncDpt
ZXRob2Q+PC9ncDpnZW9wcml2Pg0KPGRtOmRldmljZUlEPm1hYzowMDAwNWUwMDUzMDE8L2RtOmRl
dmljZUlEPjxkbTp0aW1lc3RhbXA+MjAyNi0wMS0xNVQxMDozMDowMFo8L2RtOnRpbWVzdGFtcD48
L2RtOmRldmljZT4NCjwvcHJlc2VuY2U+DQo=
--part--
