<?xml version="1.0" encoding="UTF-8"?>
<ca:civicAddress xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
  <ca:country>US</ca:country>
  <ca:A1>IL</ca:A1>
  <ca:A2>Cook County</ca:A2>
  <ca:A3>Chicago</ca:A3>
  <ca:RD>Madison</ca:RD>
  <ca:STS>Street</ca:STS>
  <ca:HNO>1901</ca:HNO>
  <ca:PC>60612</ca:PC>
</ca:civicAddress>
