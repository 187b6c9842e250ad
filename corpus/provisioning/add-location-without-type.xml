<addLocation>
  <uri>
    <uri>12025550100</uri>
    <callername>Front Desk</callername>
  </uri>
  <location>
    <address1>233 S WACKER DR</address1>
    <community>CHICAGO</community>
    <postalcode>60606</postalcode>
    <state>IL</state>
  </location>
</addLocation>
