<E911Order>
  <AlternateEndUserIdentifiers/>
  <DeleteTNSpecificE911Address>true</DeleteTNSpecificE911Address>
</E911Order>
