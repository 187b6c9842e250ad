<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:ad="urn:ietf:params:xml:ns:EmergencyCallData"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <ca:civicAddress xml:lang="fr">
            <ca:country>CA</ca:country>
            <ca:A1>QC</ca:A1>
            <ca:A3>Montréal</ca:A3>
            <ca:RD>Rue Notre-Dame</ca:RD>
            <ca:HNO>275</ca:HNO>
            <ca:PC>H2Y 1C6</ca:PC>
          </ca:civicAddress>
          <ca:civicAddress xml:lang="en">
            <ca:country>CA</ca:country>
            <ca:A1>QC</ca:A1>
            <ca:A3>Montreal</ca:A3>
            <ca:RD>Notre-Dame Street</ca:RD>
            <ca:HNO>275</ca:HNO>
            <ca:PC>H2Y 1C6</ca:PC>
          </ca:civicAddress>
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
