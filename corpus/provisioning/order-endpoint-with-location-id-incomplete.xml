<E911Order>
  <AlternateEndUserIdentifiers>
    <AlternateEndUserIdentifier>
      <Identifier>Desk0000117</Identifier>
      <CallerName>Front Desk</CallerName>
      <CallbackNumber>2025550100</CallbackNumber>
      <PIDFLOEnabled>true</PIDFLOEnabled>
    </AlternateEndUserIdentifier>
  </AlternateEndUserIdentifiers>
</E911Order>
