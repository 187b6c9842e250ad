<E911Order>
  <AddressesToEdit>
    <Address>
      <LocationId>Hq1</LocationId>
      <Country>Canada</Country>
    </Address>
  </AddressesToEdit>
</E911Order>
