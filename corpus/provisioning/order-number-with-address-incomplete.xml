<E911Order>
  <TelephoneNumbers>
    <TelephoneNumber>2025550100</TelephoneNumber>
  </TelephoneNumbers>
</E911Order>
