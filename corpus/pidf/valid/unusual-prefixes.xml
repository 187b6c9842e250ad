<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gml="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:a="http://www.opengis.net/gml"
    xmlns:ad="urn:ietf:params:xml:ns:EmergencyCallData"
    entity="pres:caller@example.com">
  <tuple id="t1">
    <status>
      <gml:geopriv>
        <gml:location-info>
          <a:Point srsName="urn:ogc:def:crs:EPSG::4326">
            <a:pos>41.880691 -87.674176</a:pos>
          </a:Point>
        </gml:location-info>
        <gml:usage-rules/>
        <gml:method>LIS</gml:method>
        <gml:provided-by>
          <ad:EmergencyCallDataReference purpose="EmergencyCallData.ProviderInfo" ref="https://example.com/p"/>
        </gml:provided-by>
      </gml:geopriv>
    </status>
    <timestamp>2026-01-15T10:30:00Z</timestamp>
  </tuple>
</presence>
