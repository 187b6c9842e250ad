<E911Order>
  <AddressesToDelete>
    <E911LocationId>Hq1</E911LocationId>
  </AddressesToDelete>
</E911Order>
