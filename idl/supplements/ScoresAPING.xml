<?xml version="1.0" encoding="UTF-8"?>
<!-- Betfair publishes no XML for this API. This file is the project's own, in Betfair's format. -->
<interface name="ScoresAPING" version="1.0.0">
  <description>
    The progress of horse and greyhound races in the UK, Ireland and South Africa. Betfair does not
    promise that it is timely.
  </description>

  <operation name="listRaceDetails">
    <description>Reads the status of races, by meeting or one by one.</description>
    <parameters>
      <request>
        <parameter name="meetingIds" type="set(string)">
          <description>Only these meetings, each by its event id.</description>
        </parameter>
        <parameter name="raceIds" type="set(string)">
          <description>Only these races; see RaceDetails.raceId.</description>
        </parameter>
      </request>
      <simpleResponse type="list(RaceDetails)">
        <description>One row for each race.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <dataType name="RaceDetails">
    <description>Where one race stands.</description>
    <parameter name="meetingId" type="string">
      <description>The event id of its meeting.</description>
    </parameter>
    <parameter name="raceId" type="string">
      <description>Meeting id, a dot, and the start as hhmm in GMT, as in the menu.</description>
    </parameter>
    <parameter name="raceStatus" type="RaceStatus">
      <description>The stage that it has reached.</description>
    </parameter>
    <parameter name="lastUpdated" type="dateTime">
      <description>When this row last changed.</description>
    </parameter>
    <parameter name="sequence" type="i64">
      <description>Numbers the updates. Documented, but not seen in recordings.</description>
    </parameter>
    <parameter name="responseCode" type="ResponseCode">
      <description>How far the row can be trusted.</description>
    </parameter>
  </dataType>

  <exceptionType name="APINGException">
    <description>A call for race status was refused or failed.</description>
    <parameter name="errorCode" type="string">
      <description>What went wrong.</description>
      <validValues>
        <value name="UNEXPECTED_ERROR">
          <description>The server failed.</description>
        </value>
        <value name="INVALID_INPUT_DATA">
          <description>A parameter is wrong.</description>
        </value>
        <value name="INVALID_SESSION_INFORMATION">
          <description>The session token is unknown or has expired.</description>
        </value>
        <value name="INVALID_APP_KEY">
          <description>The application key is not valid.</description>
        </value>
        <value name="SERVICE_BUSY">
          <description>The server is too busy; try again.</description>
        </value>
        <value name="TIMEOUT_ERROR">
          <description>A system behind the API did not answer in time.</description>
        </value>
        <value name="NO_SESSION">
          <description>No session token was sent.</description>
        </value>
        <value name="NO_APP_KEY">
          <description>No application key was sent.</description>
        </value>
        <value name="TOO_MANY_REQUESTS">
          <description>Too many calls are under way.</description>
        </value>
        <value name="SERVICE_UNAVAILABLE">
          <description>The service is down.</description>
        </value>
      </validValues>
    </parameter>
    <parameter name="errorDetails" type="string">
      <description>More about the error, if the server has it.</description>
    </parameter>
    <parameter name="requestUUID" type="string">
      <description>Identifies the request to Betfair's support.</description>
    </parameter>
  </exceptionType>

  <simpleType name="RaceStatus" type="string">
    <description>The stages of a race.</description>
    <validValues>
      <value name="DORMANT">
        <description>Nothing is known of the race.</description>
      </value>
      <value name="DELAYED">
        <description>The start has been put back.</description>
      </value>
      <value name="PARADING">
        <description>The runners are being shown to the crowd.</description>
      </value>
      <value name="GOINGDOWN">
        <description>The horses are on their way to the start.</description>
      </value>
      <value name="GOINGBEHIND">
        <description>The horses are moving behind the stalls.</description>
      </value>
      <value name="APPROACHING">
        <description>Greyhounds only: the dogs are nearing the traps.</description>
      </value>
      <value name="GOINGINTRAPS">
        <description>Greyhounds only: the dogs are being loaded.</description>
      </value>
      <value name="HARERUNNING">
        <description>Greyhounds only: the lure is moving.</description>
      </value>
      <value name="ATTHEPOST">
        <description>The runners have reached the start.</description>
      </value>
      <value name="OFF">
        <description>The race is being run.</description>
      </value>
      <value name="FINISHED">
        <description>The race is over.</description>
      </value>
      <value name="FINALRESULT">
        <description>Greyhounds only: the result stands.</description>
      </value>
      <value name="FALSESTART">
        <description>The start did not count.</description>
      </value>
      <value name="PHOTOGRAPH">
        <description>The finish is being judged from a picture.</description>
      </value>
      <value name="RESULT">
        <description>A result has been given.</description>
      </value>
      <value name="WEIGHEDIN">
        <description>The jockeys' weights have been checked.</description>
      </value>
      <value name="RACEVOID">
        <description>The race does not count.</description>
      </value>
      <value name="NORACE">
        <description>It has been declared no race.</description>
      </value>
      <value name="MEETINGABANDONED">
        <description>The whole meeting is called off.</description>
      </value>
      <value name="RERUN">
        <description>The race is to be run again.</description>
      </value>
      <value name="ABANDONED">
        <description>The race is called off.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="ResponseCode" type="string">
    <description>The state of the feed behind a row.</description>
    <validValues>
      <value name="OK">
        <description>The row is current.</description>
      </value>
      <value name="NO_NEW_UPDATES">
        <description>Nothing has changed.</description>
      </value>
      <value name="NO_LIVE_DATA_AVAILABLE">
        <description>The feed does not cover this race now.</description>
      </value>
      <value name="SERVICE_UNAVAILABLE">
        <description>The feed is down.</description>
      </value>
      <value name="UNEXPECTED_ERROR">
        <description>The lookup failed.</description>
      </value>
      <value name="LIVE_DATA_TEMPORARILY_UNAVAILABLE">
        <description>The feed is interrupted, so the row may be stale.</description>
      </value>
    </validValues>
  </simpleType>
</interface>
