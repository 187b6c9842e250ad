<E911Order>
  <AddressesToDelete/>
</E911Order>
