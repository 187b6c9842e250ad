<E911OrderResponse>
  <ErrorList>
    <Error>
      <Code>8038</Code>
      <Description>The location id is repeated</Description>
    </Error>
  </ErrorList>
</E911OrderResponse>
