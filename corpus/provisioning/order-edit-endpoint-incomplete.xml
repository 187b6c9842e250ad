<E911Order>
  <EndpointsToEdit>
    <AlternateEndUserIdentifier>
      <PreferredLanguage>fr</PreferredLanguage>
    </AlternateEndUserIdentifier>
  </EndpointsToEdit>
</E911Order>
