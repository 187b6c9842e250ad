<E911Order>
  <TelephoneNumbers/>
  <DeleteTNSpecificE911Address>true</DeleteTNSpecificE911Address>
</E911Order>
