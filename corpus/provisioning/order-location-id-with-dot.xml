<E911Order>
  <AdditionalAddresses>
    <Address>
      <LocationId>hq.1</LocationId>
      <HouseNumber>233</HouseNumber>
      <PreDirectional>S</PreDirectional>
      <StreetName>WACKER</StreetName>
      <StreetSuffix>DR</StreetSuffix>
      <City>CHICAGO</City>
      <StateCode>IL</StateCode>
      <Zip>60606</Zip>
      <Country>United States</Country>
    </Address>
  </AdditionalAddresses>
</E911Order>
