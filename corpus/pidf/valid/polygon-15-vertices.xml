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
          <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:exterior>
              <gml:LinearRing>
                <gml:posList>
                  41.880000 -87.669000
                  41.880407 -87.669086
                  41.880743 -87.669331
                  41.880951 -87.669691
                  41.880995 -87.670105
                  41.880866 -87.670500
                  41.880588 -87.670809
                  41.880208 -87.670978
                  41.879792 -87.670978
                  41.879412 -87.670809
                  41.879134 -87.670500
                  41.879005 -87.670105
                  41.879049 -87.669691
                  41.879257 -87.669331
                  41.879593 -87.669086
                  41.880000 -87.669000
                </gml:posList>
              </gml:LinearRing>
            </gml:exterior>
          </gml:Polygon>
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
