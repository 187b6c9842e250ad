<E911Order>
  <AlternateEndUserIdentifiers>
    <AlternateEndUserIdentifier>
      <Identifier>Desk0000117</Identifier>
      <CallerName>Front Desk</CallerName>
      <CallbackNumber>2025550100</CallbackNumber>
      <PIDFLOEnabled>true</PIDFLOEnabled>
      <Address>
        <HouseNumber>233</HouseNumber>
        <PreDirectional>S</PreDirectional>
        <StreetName>WACKER</StreetName>
        <StreetSuffix>DR</StreetSuffix>
        <City>CHICAGO</City>
        <StateCode>IL</StateCode>
        <Zip>60606</Zip>
        <Country>United States</Country>
      </Address>
    </AlternateEndUserIdentifier>
  </AlternateEndUserIdentifiers>
</E911Order>
