<E911Order>
  <EndpointsToEdit>
    <AlternateEndUserIdentifier>
      <Identifier>Desk0000117</Identifier>
      <PreferredLanguage>fr</PreferredLanguage>
    </AlternateEndUserIdentifier>
  </EndpointsToEdit>
</E911Order>
