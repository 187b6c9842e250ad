INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK1
Max-Forwards: 70
From: <sip:+12025550100@example.com>;tag=1
To: <sip:933@example.com>
Call-ID: c1@example.com
CSeq: 1 INVITE
Contact: <sip:+12025550100@192.0.2.10>
Geolocation: <cid:loc@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=b1
Content-Length: 1405

--b1
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.10
s=-
c=IN IP4 192.0.2.10
t=0 0
m=audio 40000 RTP/AVP 0

--b1
Content-Type: application/pidf+xml
Content-ID: <loc@example.com>
Content-Transfer-Encoding: base64

PD94bWwgdmVyc2lvbj0iMS4wIiBlbmNvZGluZz0iVVRGLTgiPz4KPHByZXNlbmNlIHhtbG5zPSJ1
cm46aWV0ZjpwYXJhbXM6eG1sOm5zOnBpZGYiCiAgICB4bWxuczpncD0idXJuOmlldGY6cGFyYW1z
OnhtbDpuczpwaWRmOmdlb3ByaXYxMCIKICAgIHhtbG5zOmdtbD0iaHR0cDovL3d3dy5vcGVuZ2lz
Lm5ldC9nbWwiCiAgICB4bWxuczphZD0idXJuOmlldGY6cGFyYW1zOnhtbDpuczpFbWVyZ2VuY3lD
YWxsRGF0YSIKICAgIGVudGl0eT0icHJlczpjYWxsZXJAZXhhbXBsZS5jb20iPgogIDx0dXBsZSBp
ZD0idDEiPgogICAgPHN0YXR1cz4KICAgICAgPGdwOmdlb3ByaXY+CiAgICAgICAgPGdwOmxvY2F0
aW9uLWluZm8+CiAgICAgICAgICA8Z21sOlBvaW50IHNyc05hbWU9InVybjpvZ2M6ZGVmOmNyczpF
UFNHOjo0MzI2Ij4KICAgICAgICAgICAgPGdtbDpwb3M+NDEuODgwNjkxIC04Ny42NzQxNzY8L2dt
bDpwb3M+CiAgICAgICAgICA8L2dtbDpQb2ludD4KICAgICAgICA8L2dwOmxvY2F0aW9uLWluZm8+
CiAgICAgICAgPGdwOnVzYWdlLXJ1bGVzLz4KICAgICAgICA8Z3A6bWV0aG9kPkxJUzwvZ3A6bWV0
aG9kPgogICAgICAgIDxncDpwcm92aWRlZC1ieT4KICAgICAgICAgIDxhZDpFbWVyZ2VuY3lDYWxs
RGF0YVJlZmVyZW5jZSBwdXJwb3NlPSJFbWVyZ2VuY3lDYWxsRGF0YS5Qcm92aWRlckluZm8iIHJl
Zj0iaHR0cHM6Ly9leGFtcGxlLmNvbS9wIi8+CiAgICAgICAgPC9ncDpwcm92aWRlZC1ieT4KICAg
ICAgPC9ncDpnZW9wcml2PgogICAgPC9zdGF0dXM+CiAgICA8dGltZXN0YW1wPjIwMjYtMDEtMTVU
MTA6MzA6MDBaPC90aW1lc3RhbXA+CiAgPC90dXBsZT4KPC9wcmVzZW5jZT4K

--b1--
