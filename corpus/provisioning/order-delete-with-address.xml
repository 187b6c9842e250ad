<E911Order>
  <TelephoneNumbers>
    <TelephoneNumber>2025550100</TelephoneNumber>
  </TelephoneNumbers>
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
  <DeleteTNSpecificE911Address>true</DeleteTNSpecificE911Address>
</E911Order>
