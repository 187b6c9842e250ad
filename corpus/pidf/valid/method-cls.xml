<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:ad="urn:ietf:params:xml:ns:EmergencyCallData"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>41.880691 -87.674176</gml:pos>
          </gml:Point>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>CLS</gp:method>
        <gp:provided-by>
          <ad:EmergencyCallDataReference purpose="EmergencyCallData.ProviderInfo" ref="https://example.com/p"/>
        </gp:provided-by>
      </gp:geopriv>
    </status>
    <timestamp>2026-01-15T10:30:00Z</timestamp>
  </tuple>
</presence>
