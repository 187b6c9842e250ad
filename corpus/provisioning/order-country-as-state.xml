<E911Order>
  <AdditionalAddresses>
    <Address>
      <LocationId>Hq1</LocationId>
      <HouseNumber>233</HouseNumber>
      <PreDirectional>S</PreDirectional>
      <StreetName>WACKER</StreetName>
      <StreetSuffix>DR</StreetSuffix>
      <City>CHICAGO</City>
      <StateCode>United States</StateCode>
      <Zip>60606</Zip>
      <Country>United States</Country>
    </Address>
  </AdditionalAddresses>
</E911Order>
