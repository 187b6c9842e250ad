<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Gives the response that trunk.sh fills in">
  <recv request="INVITE"/>
  <send><![CDATA[
SIP/2.0 ANSWER
[last_Via:]
[last_From:]
[last_To:];tag=[pid]
[last_Call-ID:]
[last_CSeq:]
Contact: <sip:[local_ip]:[local_port]>
Content-Length: 0
  ]]></send>
</scenario>
