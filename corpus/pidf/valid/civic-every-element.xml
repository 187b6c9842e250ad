<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:cae="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext"
    xmlns:ad="urn:ietf:params:xml:ns:EmergencyCallData"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <ca:civicAddress>
            <ca:country>AU</ca:country>
            <ca:A1>NSW</ca:A1>
            <ca:A2>a2 text</ca:A2>
            <ca:A3>a3 text</ca:A3>
            <ca:A4>a4 text</ca:A4>
            <ca:A5>a5 text</ca:A5>
            <ca:A6>a6 text</ca:A6>
            <ca:PRM>prm text</ca:PRM>
            <ca:PRD>prd text</ca:PRD>
            <ca:RD>rd text</ca:RD>
            <ca:STS>sts text</ca:STS>
            <ca:POD>pod text</ca:POD>
            <ca:POM>pom text</ca:POM>
            <ca:RDSEC>rdsec text</ca:RDSEC>
            <ca:RDBR>rdbr text</ca:RDBR>
            <ca:RDSUBBR>rdsubbr text</ca:RDSUBBR>
            <ca:HNO>12</ca:HNO>
            <ca:HNS>hns text</ca:HNS>
            <ca:LMK>lmk text</ca:LMK>
            <ca:LOC>loc text</ca:LOC>
            <ca:FLR>flr text</ca:FLR>
            <ca:NAM>nam text</ca:NAM>
            <ca:PC>pc text</ca:PC>
            <ca:BLD>bld text</ca:BLD>
            <ca:UNIT>unit text</ca:UNIT>
            <ca:ROOM>room text</ca:ROOM>
            <ca:SEAT>seat text</ca:SEAT>
            <ca:PLC>office</ca:PLC>
            <ca:PCN>pcn text</ca:PCN>
            <ca:POBOX>pobox text</ca:POBOX>
            <ca:ADDCODE>addcode text</ca:ADDCODE>
            <cae:PN>pn text</cae:PN>
            <cae:MP>mp text</cae:MP>
            <cae:STP>stp text</cae:STP>
            <cae:HNP>hnp text</cae:HNP>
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
