<E911Order>
  <Address>
    <LocationId>Hq1</LocationId>
    <HouseNumber>233</HouseNumber>
    <PreDirectional>S</PreDirectional>
    <StreetName>WACKER</StreetName>
    <StreetSuffix>DR</StreetSuffix>
    <City>CHICAGO</City>
    <StateCode>IL</StateCode>
    <Zip>60606</Zip>
    <Country>United States</Country>
  </Address>
  <AlternateEndUserIdentifiers>
    <AlternateEndUserIdentifier>
      <Identifier>Desk0000117</Identifier>
      <CallerName>Front Desk</CallerName>
      <CallbackNumber>2025550100</CallbackNumber>
      <PIDFLOEnabled>true</PIDFLOEnabled>
      <LocationId>Hq1</LocationId>
    </AlternateEndUserIdentifier>
    <AlternateEndUserIdentifier>
      <Identifier>Lobby000001</Identifier>
      <CallbackNumber>2025550101</CallbackNumber>
      <PIDFLOEnabled>false</PIDFLOEnabled>
    </AlternateEndUserIdentifier>
  </AlternateEndUserIdentifiers>
</E911Order>
