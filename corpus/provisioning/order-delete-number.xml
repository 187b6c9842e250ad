<E911Order>
  <TelephoneNumbers>
    <TelephoneNumber>2025550100</TelephoneNumber>
  </TelephoneNumbers>
  <DeleteTNSpecificE911Address>true</DeleteTNSpecificE911Address>
</E911Order>
