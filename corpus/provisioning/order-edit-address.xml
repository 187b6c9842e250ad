<E911Order>
  <AddressesToEdit>
    <Address>
      <LocationId>Hq1</LocationId>
      <HouseNumber>235</HouseNumber>
    </Address>
  </AddressesToEdit>
</E911Order>
