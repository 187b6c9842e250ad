<E911Order>
  <AlternateEndUserIdentifiers>
    <AlternateEndUserIdentifier>
      <Identifier>Desk0000117</Identifier>
    </AlternateEndUserIdentifier>
  </AlternateEndUserIdentifiers>
  <DeleteTNSpecificE911Address>true</DeleteTNSpecificE911Address>
</E911Order>
