<E911Order>
  <AddressesToEdit>
    <Address>
      <HouseNumber>235</HouseNumber>
    </Address>
  </AddressesToEdit>
</E911Order>
