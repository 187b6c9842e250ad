<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <basic>open</basic>
    </status>
    <contact priority="0.8">sip:caller@example.com</contact>
  </tuple>
</presence>
