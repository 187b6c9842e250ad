<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Dials 933 and answers a challenge">
  <send retrans="500"><![CDATA[
INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
From: <sip:+12025550100@example.com>;tag=[call_number]
To: <sip:933@example.com>
Call-ID: [call_id]
CSeq: 1 INVITE
Contact: <sip:+12025550100@[local_ip]:[local_port]>
Max-Forwards: 70
Geolocation: <cid:desk@example.com>
Geolocation-Routing: yes
Content-Type: application/pidf+xml
Content-ID: <desk@example.com>
Content-Length: [len]

[file name="location.xml"]
  ]]></send>
  <recv response="407" auth="true"/>
  <send><![CDATA[
ACK sip:933@example.com SIP/2.0
[last_Via:]
[last_From:]
[last_To:]
Call-ID: [call_id]
CSeq: 1 ACK
Max-Forwards: 70
Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
INVITE sip:933@example.com SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
From: <sip:+12025550100@example.com>;tag=[call_number]
To: <sip:933@example.com>
Call-ID: [call_id]
CSeq: 2 INVITE
Contact: <sip:+12025550100@[local_ip]:[local_port]>
Max-Forwards: 70
[authentication username=desk password=secret]
Geolocation: <cid:desk@example.com>
Geolocation-Routing: yes
Content-Type: application/pidf+xml
Content-ID: <desk@example.com>
Content-Length: [len]

[file name="location.xml"]
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="STATUS"/>
  <send><![CDATA[
ACK sip:933@example.com SIP/2.0
[last_Via:]
[last_From:]
[last_To:]
Call-ID: [call_id]
CSeq: 2 ACK
Max-Forwards: 70
Content-Length: 0
  ]]></send>
</scenario>
