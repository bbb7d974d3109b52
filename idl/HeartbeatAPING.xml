<?xml version="1.0" encoding="UTF-8"?>
<!-- An unofficial edition. The structure is Betfair's; the descriptions are this project's. -->
<interface name="HeartbeatAPING" owner="BDP" version="1.0.0" date="now()" namespace="com.betfair.heartbeat.api">
  <description>
    A dead man's switch that cancels your unmatched bets when your program goes quiet.
  </description>

  <operation name="heartbeat" since="1.0.0">
    <description>
      Arms or renews the switch. If the next heartbeat does not arrive in time, Betfair tries to
      cancel all your LIMIT bets on this exchange. Cancelling can fail, so check your position after
      any lost connection. An outage of the service disarms the switch, and a failed server can lose
      it until your next heartbeat.
    </description>
    <parameters>
      <request>
        <parameter name="preferredTimeoutSeconds" type="i32" mandatory="true">
          <description>
            Seconds of silence after which bets are cancelled. The server clamps it to its range,
            now 10 to 300, so pace by actualTimeoutSeconds. 0 disarms the switch and still reports
            actionPerformed. A negative value gives INVALID_INPUT_DATA, and a failure to arm gives
            UNEXPECTED_ERROR.
          </description>
        </parameter>
      </request>
      <simpleResponse type="HeartbeatReport">
        <description>The timeout in force, and anything done since the last heartbeat.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <dataType name="HeartbeatReport">
    <description>The state of the switch.</description>
    <parameter name="actionPerformed" type="ActionPerformed" mandatory="true">
      <description>What Betfair has done since your previous heartbeat.</description>
    </parameter>
    <parameter name="actualTimeoutSeconds" type="i32" mandatory="true">
      <description>The timeout in force, in seconds, after clamping.</description>
    </parameter>
  </dataType>

  <exceptionType name="APINGException" prefix="HBT">
    <description>A heartbeat was refused or failed.</description>
    <parameter name="errorCode" type="string">
      <description>What went wrong.</description>
      <validValues>
        <value name="INVALID_INPUT_DATA" id="1">
          <description>A parameter is wrong.</description>
        </value>
        <value name="INVALID_SESSION_INFORMATION" id="2">
          <description>The session token is unknown or has expired.</description>
        </value>
        <value name="NO_APP_KEY" id="3">
          <description>No application key was sent.</description>
        </value>
        <value name="NO_SESSION" id="4">
          <description>No session token was sent.</description>
        </value>
        <value name="INVALID_APP_KEY" id="5">
          <description>The application key is not recognised.</description>
        </value>
        <value name="UNEXPECTED_ERROR" id="6">
          <description>The server failed internally.</description>
        </value>
      </validValues>
    </parameter>
    <parameter name="errorDetails" type="string">
      <description>More about the failure, when the server gives it.</description>
    </parameter>
    <parameter name="requestUUID" type="string">
      <description>Identifies the request to Betfair's support.</description>
    </parameter>
  </exceptionType>

  <simpleType name="ActionPerformed" type="string">
    <description>What Betfair did between two heartbeats.</description>
    <validValues>
      <value name="NONE">
        <description>Nothing, or this is the first heartbeat.</description>
      </value>
      <value name="CANCELLATION_REQUEST_SUBMITTED">
        <description>It asked for your unmatched bets to be cancelled.</description>
      </value>
      <value name="ALL_BETS_CANCELLED">
        <description>It cancelled every unmatched bet.</description>
      </value>
      <value name="SOME_BETS_NOT_CANCELLED">
        <description>It cancelled only some unmatched bets.</description>
      </value>
      <value name="CANCELLATION_REQUEST_ERROR">
        <description>Its request to cancel failed, and your bets stand.</description>
      </value>
      <value name="CANCELLATION_STATUS_UNKNOWN">
        <description>Its request to cancel got no answer, so your bets may stand.</description>
      </value>
    </validValues>
  </simpleType>
</interface>
