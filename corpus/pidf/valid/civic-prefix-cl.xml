<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:cl="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:ad="urn:ietf:params:xml:ns:EmergencyCallData"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <cl:civicAddress>
            <cl:country>US</cl:country>
            <cl:A1>IL</cl:A1>
            <cl:A2>Cook County</cl:A2>
            <cl:A3>Chicago</cl:A3>
            <cl:RD>Madison</cl:RD>
            <cl:STS>Street</cl:STS>
            <cl:HNO>1901</cl:HNO>
            <cl:PC>60612</cl:PC>
          </cl:civicAddress>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>LIS</gp:method>
        <gp:provided-by>
          <ad:EmergencyCallDataReference purpose="EmergencyCallData.ProviderInfo" ref="https://example.com/p"/>
        </gp:provided-by>
      </gp:geopriv>
    </status>
    <timestamp>2026-01-15T10:30:00Z</timestamp>
  </tuple>
</presence>
