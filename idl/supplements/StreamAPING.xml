<?xml version="1.0" encoding="UTF-8"?>
<!-- Betfair publishes no XML for this API. This file is the project's own, in Betfair's format. -->
<interface name="StreamAPING" version="1.0.0">
  <description>
    Prices and orders, pushed as they change over one TLS connection. Each message is a line of JSON
    whose op names it. A request also carries an id, which its status and its changes repeat. Market
    sizes are always in GBP, and order sizes in the currency of the account.
  </description>

  <operation name="authentication" connected="true">
    <description>Opens the conversation. It may be sent only once on a connection.</description>
    <parameters>
      <request>
        <parameter name="appKey" type="string" mandatory="true">
          <description>The application key.</description>
        </parameter>
        <parameter name="session" type="string" mandatory="true">
          <description>A session token from any login.</description>
        </parameter>
      </request>
      <simpleResponse type="StatusMessage" />
    </parameters>
  </operation>

  <operation name="marketSubscription" connected="true">
    <description>
      Asks for an image of some markets and then their changes, in place of any earlier such
      request.
    </description>
    <parameters>
      <request>
        <parameter name="marketFilter" type="MarketFilter">
          <description>Which markets, including those that come to match later.</description>
        </parameter>
        <parameter name="marketDataFilter" type="MarketDataFilter">
          <description>Which parts of each market.</description>
        </parameter>
        <parameter name="segmentationEnabled" type="bool">
          <description>Lets the server split a large message over several lines.</description>
        </parameter>
        <parameter name="conflateMs" type="i64">
          <description>Merges the changes of this many milliseconds into one message.</description>
        </parameter>
        <parameter name="heartbeatMs" type="i64">
          <description>
            After this many quiet milliseconds, the server sends an empty message.
          </description>
        </parameter>
        <parameter name="initialClk" type="string">
          <description>To resume: the latest one received.</description>
        </parameter>
        <parameter name="clk" type="string">
          <description>To resume: the latest one received.</description>
        </parameter>
      </request>
      <simpleResponse type="StatusMessage" />
    </parameters>
  </operation>

  <operation name="orderSubscription" connected="true">
    <description>
      Asks for an image of the account's orders and then their changes, in place of any earlier such
      request.
    </description>
    <parameters>
      <request>
        <parameter name="orderFilter" type="OrderFilter">
          <description>Which orders and positions.</description>
        </parameter>
        <parameter name="segmentationEnabled" type="bool">
          <description>Lets the server split a large message over several lines.</description>
        </parameter>
        <parameter name="conflateMs" type="i64">
          <description>Merges the changes of this many milliseconds into one message.</description>
        </parameter>
        <parameter name="heartbeatMs" type="i64">
          <description>
            After this many quiet milliseconds, the server sends an empty message.
          </description>
        </parameter>
        <parameter name="initialClk" type="string">
          <description>To resume: the latest one received.</description>
        </parameter>
        <parameter name="clk" type="string">
          <description>To resume: the latest one received.</description>
        </parameter>
      </request>
      <simpleResponse type="StatusMessage" />
    </parameters>
  </operation>

  <operation name="heartbeat" connected="true">
    <description>
      Draws a status and nothing more, which keeps a firewall from closing the connection.
    </description>
    <parameters>
      <simpleResponse type="StatusMessage" />
    </parameters>
  </operation>

  <dataType name="MarketFilter">
    <description>
      A market must pass every criterion given. The names differ from those of the betting API's
      filter.
    </description>
    <parameter name="marketIds" type="set(string)">
      <description>Only these markets. An unknown id is no error.</description>
    </parameter>
    <parameter name="eventTypeIds" type="set(string)">
      <description>Only these sports.</description>
    </parameter>
    <parameter name="eventIds" type="set(string)">
      <description>Only these events.</description>
    </parameter>
    <parameter name="marketTypes" type="set(string)">
      <description>Only these type codes, such as WIN or MATCH_ODDS.</description>
    </parameter>
    <parameter name="countryCodes" type="set(string)">
      <description>Only these countries. A market with none counts as GB.</description>
    </parameter>
    <parameter name="venues" type="set(string)">
      <description>Only these racecourses.</description>
    </parameter>
    <parameter name="raceTypes" type="set(string)">
      <description>Only these kinds of race, such as Flat, Hurdle or Harness.</description>
    </parameter>
    <parameter name="bettingTypes" type="set(BettingType)">
      <description>Only these forms of betting.</description>
    </parameter>
    <parameter name="bspMarket" type="bool">
      <description>Only markets with, or only those without, a starting price.</description>
    </parameter>
    <parameter name="turnInPlayEnabled" type="bool">
      <description>Only markets that will, or only those that will not, go in play.</description>
    </parameter>
  </dataType>

  <dataType name="MarketDataFilter">
    <description>The parts of a market to be sent.</description>
    <parameter name="fields" type="set(MarketDataField)">
      <description>What to send.</description>
    </parameter>
    <parameter name="ladderLevels" type="i32">
      <description>How many prices each ladder of best offers holds.</description>
    </parameter>
  </dataType>

  <dataType name="OrderFilter">
    <description>
      The parts of the order stream to be sent. It cannot be narrowed by market.
    </description>
    <parameter name="includeOverallPosition" type="bool">
      <description>Sends mb and ml. On unless set to false.</description>
    </parameter>
    <parameter name="partitionMatchedByStrategyRef" type="bool">
      <description>Sends smc.</description>
    </parameter>
    <parameter name="customerStrategyRefs" type="set(string)">
      <description>Narrows uo and smc to these strategies, but not mb or ml.</description>
    </parameter>
  </dataType>

  <dataType name="ConnectionMessage">
    <description>The first thing that the server says.</description>
    <parameter name="op" type="string" mandatory="true">
      <description>Always connection.</description>
    </parameter>
    <parameter name="id" type="i32">
      <description>Not seen in recordings.</description>
    </parameter>
    <parameter name="connectionId" type="string">
      <description>What Betfair's support will ask for.</description>
    </parameter>
  </dataType>

  <dataType name="StatusMessage">
    <description>The answer to one request, or a failure of the connection as a whole.</description>
    <parameter name="op" type="string" mandatory="true">
      <description>Always status.</description>
    </parameter>
    <parameter name="id" type="i32">
      <description>The request that it answers. A failure may match none.</description>
    </parameter>
    <parameter name="statusCode" type="StatusCode" mandatory="true">
      <description>Whether the request was taken.</description>
    </parameter>
    <parameter name="errorCode" type="StreamErrorCode">
      <description>Why not.</description>
    </parameter>
    <parameter name="errorMessage" type="string">
      <description>
        More on why. It can repeat the key and the token, so never log it raw.
      </description>
    </parameter>
    <parameter name="connectionClosed" type="bool">
      <description>The server is hanging up.</description>
    </parameter>
    <parameter name="connectionId" type="string">
      <description>As in the connection message.</description>
    </parameter>
    <parameter name="connectionsAvailable" type="i32">
      <description>After authentication: how many more the account may open.</description>
    </parameter>
  </dataType>

  <dataType name="MarketChangeMessage">
    <description>News of markets.</description>
    <parameter name="op" type="string" mandatory="true">
      <description>Always mcm.</description>
    </parameter>
    <parameter name="id" type="i32">
      <description>The subscription behind it. Files often lack it.</description>
    </parameter>
    <parameter name="pt" type="i64" mandatory="true">
      <description>When it was published, in epoch milliseconds.</description>
    </parameter>
    <parameter name="ct" type="ChangeType">
      <description>Absent on an ordinary update.</description>
    </parameter>
    <parameter name="segmentType" type="SegmentType">
      <description>Absent unless the message was split.</description>
    </parameter>
    <parameter name="initialClk" type="string">
      <description>An opaque token to keep for resuming.</description>
    </parameter>
    <parameter name="clk" type="string">
      <description>The other token to keep for resuming.</description>
    </parameter>
    <parameter name="status" type="i32">
      <description>503 while the data is running behind, and otherwise absent.</description>
    </parameter>
    <parameter name="conflateMs" type="i64">
      <description>The conflation in force.</description>
    </parameter>
    <parameter name="heartbeatMs" type="i64">
      <description>The heartbeat interval in force.</description>
    </parameter>
    <parameter name="mc" type="list(MarketChange)">
      <description>To be applied in order. A market may come twice.</description>
    </parameter>
  </dataType>

  <dataType name="MarketChange">
    <description>News of one market. What is absent has not changed.</description>
    <parameter name="id" type="string" mandatory="true">
      <description>The market.</description>
    </parameter>
    <parameter name="img" type="bool">
      <description>Forget all that is held of the market before applying this.</description>
    </parameter>
    <parameter name="con" type="bool">
      <description>Several changes were merged into this one.</description>
    </parameter>
    <parameter name="tv" type="double">
      <description>
        The running total matched. Bought files may lack it or have it wrong.
      </description>
    </parameter>
    <parameter name="marketDefinition" type="MarketDefinition">
      <description>Sent whole whenever any of it changes.</description>
    </parameter>
    <parameter name="rc" type="list(RunnerChange)">
      <description>To be applied in order. A runner may come twice.</description>
    </parameter>
  </dataType>

  <dataType name="RunnerChange">
    <description>News of one runner. What is absent has not changed.</description>
    <parameter name="id" type="i64" mandatory="true">
      <description>The selection.</description>
    </parameter>
    <parameter name="hc" type="double">
      <description>The handicap; absent for 0.</description>
    </parameter>
    <parameter name="ltp" type="double">
      <description>The price of the latest match.</description>
    </parameter>
    <parameter name="tv" type="double">
      <description>
        The running total matched. In a bought file, only the sum of this entry's trd.
      </description>
    </parameter>
    <parameter name="spn" type="double">
      <description>The near projection of the starting price.</description>
    </parameter>
    <parameter name="spf" type="double">
      <description>The far projection of the starting price.</description>
    </parameter>
    <parameter name="atb" type="PricePoints">
      <description>Available to back, at full depth and without virtual bets.</description>
    </parameter>
    <parameter name="atl" type="PricePoints">
      <description>Available to lay, at full depth and without virtual bets.</description>
    </parameter>
    <parameter name="batb" type="LevelPoints">
      <description>The best prices to back, without virtual bets.</description>
    </parameter>
    <parameter name="batl" type="LevelPoints">
      <description>The best prices to lay, without virtual bets.</description>
    </parameter>
    <parameter name="bdatb" type="LevelPoints">
      <description>The best prices to back, with virtual bets.</description>
    </parameter>
    <parameter name="bdatl" type="LevelPoints">
      <description>The best prices to lay, with virtual bets.</description>
    </parameter>
    <parameter name="trd" type="PricePoints">
      <description>The running total matched at each price.</description>
    </parameter>
    <parameter name="spb" type="PricePoints">
      <description>
        Layers' liability at the starting price, which is what a backer can take.
      </description>
    </parameter>
    <parameter name="spl" type="PricePoints">
      <description>
        Backers' stakes at the starting price, which are what a layer can take.
      </description>
    </parameter>
  </dataType>

  <dataType name="MarketDefinition">
    <description>What a market is, and the state that it is in.</description>
    <parameter name="status" type="MarketStatus">
      <description>Whether it takes bets.</description>
    </parameter>
    <parameter name="inPlay" type="bool">
      <description>The event is under way.</description>
    </parameter>
    <parameter name="betDelay" type="i32">
      <description>The seconds for which a new order is held.</description>
    </parameter>
    <parameter name="betDelayModels" type="list(BetDelayModel)">
      <description>The ways in which an order can escape the full delay.</description>
    </parameter>
    <parameter name="suspendReason" type="string">
      <description>Why it is suspended, in some sports.</description>
    </parameter>
    <parameter name="version" type="i64">
      <description>Changes with the market, though not always upwards.</description>
    </parameter>
    <parameter name="complete" type="bool">
      <description>No more runners can be added.</description>
    </parameter>
    <parameter name="crossMatching" type="bool">
      <description>Bets on different runners can match each other.</description>
    </parameter>
    <parameter name="runnersVoidable" type="bool">
      <description>Its runners can be voided.</description>
    </parameter>
    <parameter name="bspMarket" type="bool">
      <description>It has a starting price.</description>
    </parameter>
    <parameter name="bspReconciled" type="bool">
      <description>The starting price has been struck.</description>
    </parameter>
    <parameter name="turnInPlayEnabled" type="bool">
      <description>It will go in play.</description>
    </parameter>
    <parameter name="persistenceEnabled" type="bool">
      <description>Unmatched orders can be kept in play.</description>
    </parameter>
    <parameter name="discountAllowed" type="bool">
      <description>An account's discount applies to its commission.</description>
    </parameter>
    <parameter name="marketBaseRate" type="double">
      <description>The commission, in per cent.</description>
    </parameter>
    <parameter name="numberOfWinners" type="i32">
      <description>How many runners win.</description>
    </parameter>
    <parameter name="numberOfActiveRunners" type="i32">
      <description>How many runners are still in it.</description>
    </parameter>
    <parameter name="eventId" type="string">
      <description>Its event.</description>
    </parameter>
    <parameter name="eventTypeId" type="string">
      <description>Its sport.</description>
    </parameter>
    <parameter name="bettingType" type="BettingType">
      <description>Its form of betting.</description>
    </parameter>
    <parameter name="marketType" type="string">
      <description>Its type code, such as WIN.</description>
    </parameter>
    <parameter name="marketTime" type="dateTime">
      <description>When it is due to start.</description>
    </parameter>
    <parameter name="suspendTime" type="dateTime">
      <description>When it is due to be suspended.</description>
    </parameter>
    <parameter name="openDate" type="dateTime">
      <description>When its event is due to start.</description>
    </parameter>
    <parameter name="settledTime" type="dateTime">
      <description>When it was settled.</description>
    </parameter>
    <parameter name="timezone" type="string">
      <description>Where its event takes place.</description>
    </parameter>
    <parameter name="regulators" type="list(string)">
      <description>The codes of those who regulate it.</description>
    </parameter>
    <parameter name="countryCode" type="string">
      <description>The country of its event.</description>
    </parameter>
    <parameter name="venue" type="string">
      <description>The racecourse.</description>
    </parameter>
    <parameter name="raceType" type="string">
      <description>The kind of race.</description>
    </parameter>
    <parameter name="eachWayDivisor" type="double">
      <description>What the win odds are divided by for a place.</description>
    </parameter>
    <parameter name="lineMinUnit" type="double">
      <description>The lowest line.</description>
    </parameter>
    <parameter name="lineMaxUnit" type="double">
      <description>The highest line.</description>
    </parameter>
    <parameter name="lineInterval" type="double">
      <description>The step between lines.</description>
    </parameter>
    <parameter name="priceLadderDefinition" type="PriceLadderDefinition">
      <description>The prices that it takes.</description>
    </parameter>
    <parameter name="keyLineDefinition" type="KeyLineDefinition">
      <description>The handicap that is nearest to an even contest.</description>
    </parameter>
    <parameter name="name" type="string">
      <description>The market's name. Only in bought files.</description>
    </parameter>
    <parameter name="eventName" type="string">
      <description>The event's name. Only in bought files.</description>
    </parameter>
    <parameter name="runners" type="list(RunnerDefinition)">
      <description>In an order that can change during the market's life.</description>
    </parameter>
  </dataType>

  <dataType name="RunnerDefinition">
    <description>The state of one runner.</description>
    <parameter name="id" type="i64" mandatory="true">
      <description>The selection.</description>
    </parameter>
    <parameter name="hc" type="double">
      <description>The handicap; absent for 0.</description>
    </parameter>
    <parameter name="status" type="RunnerStatus">
      <description>Whether it is running, or how it did.</description>
    </parameter>
    <parameter name="sortPriority" type="i32">
      <description>Its place in the list.</description>
    </parameter>
    <parameter name="adjustmentFactor" type="double">
      <description>The per cent by which its removal cuts the others' matched prices.</description>
    </parameter>
    <parameter name="removalDate" type="dateTime">
      <description>When it was taken out.</description>
    </parameter>
    <parameter name="bsp" type="double">
      <description>Its starting price, once struck.</description>
    </parameter>
    <parameter name="name" type="string">
      <description>Only in bought files.</description>
    </parameter>
  </dataType>

  <dataType name="PriceLadderDefinition">
    <description>The prices that a market takes.</description>
    <parameter name="type" type="PriceLadderType">
      <description>Which ladder.</description>
    </parameter>
  </dataType>

  <dataType name="KeyLineDefinition">
    <description>The most even handicap, judged without virtual bets.</description>
    <parameter name="kl" type="list(KeyLineSelection)">
      <description>Each side of it.</description>
    </parameter>
  </dataType>

  <dataType name="KeyLineSelection">
    <description>One side of the key line.</description>
    <parameter name="id" type="i64" mandatory="true">
      <description>The selection.</description>
    </parameter>
    <parameter name="hc" type="double">
      <description>Its handicap.</description>
    </parameter>
  </dataType>

  <dataType name="OrderChangeMessage">
    <description>News of the account's orders.</description>
    <parameter name="op" type="string" mandatory="true">
      <description>Always ocm.</description>
    </parameter>
    <parameter name="id" type="i32">
      <description>The subscription behind it. Files often lack it.</description>
    </parameter>
    <parameter name="pt" type="i64" mandatory="true">
      <description>When it was published, in epoch milliseconds.</description>
    </parameter>
    <parameter name="ct" type="ChangeType">
      <description>Absent on an ordinary update.</description>
    </parameter>
    <parameter name="segmentType" type="SegmentType">
      <description>Absent unless the message was split.</description>
    </parameter>
    <parameter name="initialClk" type="string">
      <description>An opaque token to keep for resuming.</description>
    </parameter>
    <parameter name="clk" type="string">
      <description>The other token to keep for resuming.</description>
    </parameter>
    <parameter name="status" type="i32">
      <description>503 while the data is running behind, and otherwise absent.</description>
    </parameter>
    <parameter name="conflateMs" type="i64">
      <description>The conflation in force.</description>
    </parameter>
    <parameter name="heartbeatMs" type="i64">
      <description>The heartbeat interval in force.</description>
    </parameter>
    <parameter name="oc" type="list(OrderMarketChange)">
      <description>To be applied in order.</description>
    </parameter>
  </dataType>

  <dataType name="OrderMarketChange">
    <description>News of the orders on one market.</description>
    <parameter name="id" type="string" mandatory="true">
      <description>The market.</description>
    </parameter>
    <parameter name="accountId" type="i64">
      <description>Whose orders they are.</description>
    </parameter>
    <parameter name="fullImage" type="bool">
      <description>Forget all that is held of the market before applying this.</description>
    </parameter>
    <parameter name="closed" type="bool">
      <description>The market has closed. Last changes can come with this.</description>
    </parameter>
    <parameter name="orc" type="list(OrderRunnerChange)">
      <description>To be applied in order.</description>
    </parameter>
  </dataType>

  <dataType name="OrderRunnerChange">
    <description>News of the orders on one runner.</description>
    <parameter name="id" type="i64" mandatory="true">
      <description>The selection.</description>
    </parameter>
    <parameter name="hc" type="double">
      <description>The handicap; absent for 0.</description>
    </parameter>
    <parameter name="fullImage" type="bool">
      <description>Forget all that is held of the runner before applying this.</description>
    </parameter>
    <parameter name="uo" type="list(Order)">
      <description>
        The orders that changed, each one whole. An image has only the executable ones.
      </description>
    </parameter>
    <parameter name="mb" type="PricePoints">
      <description>
        The total backed and matched at each price. An empty list clears them all.
      </description>
    </parameter>
    <parameter name="ml" type="PricePoints">
      <description>
        The total laid and matched at each price. An empty list clears them all.
      </description>
    </parameter>
    <parameter name="smc" type="map(string,StrategyMatchChange)">
      <description>The same by strategy. Orders with none are under the empty key.</description>
    </parameter>
  </dataType>

  <dataType name="StrategyMatchChange">
    <description>News of one strategy's matches on a runner.</description>
    <parameter name="mb" type="PricePoints">
      <description>The total backed and matched at each price.</description>
    </parameter>
    <parameter name="ml" type="PricePoints">
      <description>The total laid and matched at each price.</description>
    </parameter>
  </dataType>

  <dataType name="Order">
    <description>One order, whole. Its sizes can carry floating-point noise.</description>
    <parameter name="id" type="string" mandatory="true">
      <description>The bet id.</description>
    </parameter>
    <parameter name="side" type="OrderSide" mandatory="true">
      <description>Back or lay.</description>
    </parameter>
    <parameter name="status" type="OrderStatus" mandatory="true">
      <description>Whether any of it can still match.</description>
    </parameter>
    <parameter name="ot" type="OrderType" mandatory="true">
      <description>Its kind.</description>
    </parameter>
    <parameter name="pt" type="PersistenceType">
      <description>What becomes of it at the off. A starting price bet may have none.</description>
    </parameter>
    <parameter name="p" type="double">
      <description>The price asked for; on a line market, the line.</description>
    </parameter>
    <parameter name="s" type="double">
      <description>The size asked for.</description>
    </parameter>
    <parameter name="bsp" type="double">
      <description>The liability of a starting price bet.</description>
    </parameter>
    <parameter name="pd" type="i64" mandatory="true">
      <description>When it was placed, in epoch milliseconds.</description>
    </parameter>
    <parameter name="md" type="i64">
      <description>When it last matched, in epoch milliseconds.</description>
    </parameter>
    <parameter name="cd" type="i64">
      <description>When it was cancelled, in epoch milliseconds.</description>
    </parameter>
    <parameter name="ld" type="i64">
      <description>When it lapsed, in epoch milliseconds.</description>
    </parameter>
    <parameter name="lsrc" type="string">
      <description>A code for why it lapsed, such as MKT_SUSPENDED or MKT_VERSION.</description>
    </parameter>
    <parameter name="avp" type="double">
      <description>The average price of what has matched.</description>
    </parameter>
    <parameter name="sm" type="double">
      <description>The size matched. A void lowers it.</description>
    </parameter>
    <parameter name="sr" type="double">
      <description>The size remaining.</description>
    </parameter>
    <parameter name="sl" type="double">
      <description>The size lapsed.</description>
    </parameter>
    <parameter name="sc" type="double">
      <description>The size cancelled.</description>
    </parameter>
    <parameter name="sv" type="double">
      <description>The size voided.</description>
    </parameter>
    <parameter name="rac" type="string">
      <description>The regulator's authorisation code.</description>
    </parameter>
    <parameter name="rc" type="string">
      <description>The regulator.</description>
    </parameter>
    <parameter name="rfo" type="string">
      <description>Your reference for the order.</description>
    </parameter>
    <parameter name="rfs" type="string">
      <description>Your reference for its strategy.</description>
    </parameter>
  </dataType>

  <simpleType name="PricePoints" type="list(list(double))">
    <description>
      Pairs of price and size, in no order. A size replaces the one held, and 0 deletes the price.
    </description>
  </simpleType>

  <simpleType name="LevelPoints" type="list(list(double))">
    <description>
      Triples of level, price and size, with level 0 the best. A size of 0 deletes the level.
    </description>
  </simpleType>

  <simpleType name="MarketDataField" type="string">
    <description>A part of a market that can be asked for.</description>
    <validValues>
      <value name="EX_BEST_OFFERS_DISP">
        <description>bdatb and bdatl, which run about 150 ms behind the rest.</description>
      </value>
      <value name="EX_BEST_OFFERS">
        <description>batb and batl.</description>
      </value>
      <value name="EX_ALL_OFFERS">
        <description>atb and atl.</description>
      </value>
      <value name="EX_TRADED">
        <description>trd.</description>
      </value>
      <value name="EX_TRADED_VOL">
        <description>tv, of the market and of each runner.</description>
      </value>
      <value name="EX_LTP">
        <description>ltp.</description>
      </value>
      <value name="EX_MARKET_DEF">
        <description>marketDefinition.</description>
      </value>
      <value name="SP_TRADED">
        <description>spb and spl.</description>
      </value>
      <value name="SP_PROJECTED">
        <description>spn and spf.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="BettingType" type="string">
    <description>A form of betting.</description>
    <validValues>
      <value name="ODDS">
        <description>At a price.</description>
      </value>
      <value name="LINE">
        <description>Above or below a line, at even money.</description>
      </value>
      <value name="RANGE">
        <description>An obsolete form.</description>
      </value>
      <value name="ASIAN_HANDICAP_DOUBLE_LINE">
        <description>Each selection at many handicaps.</description>
      </value>
      <value name="ASIAN_HANDICAP_SINGLE_LINE">
        <description>One winner at each handicap.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="StatusCode" type="string">
    <description>How a request fared.</description>
    <validValues>
      <value name="SUCCESS">
        <description>It was taken.</description>
      </value>
      <value name="FAILURE">
        <description>It was not; errorCode says why.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="StreamErrorCode" type="string">
    <description>
      Why a request or a connection failed. All but one of these close the connection.
    </description>
    <validValues>
      <value name="NO_APP_KEY">
        <description>No application key was given.</description>
      </value>
      <value name="INVALID_APP_KEY">
        <description>The application key is not known.</description>
      </value>
      <value name="NO_SESSION">
        <description>No session token was given.</description>
      </value>
      <value name="INVALID_SESSION_INFORMATION">
        <description>The session token is wrong or has expired.</description>
      </value>
      <value name="NOT_AUTHORIZED">
        <description>The key or the account may not do this.</description>
      </value>
      <value name="MAX_CONNECTION_LIMIT_EXCEEDED">
        <description>The account has all the connections that it may.</description>
      </value>
      <value name="TOO_MANY_REQUESTS">
        <description>Requests or connections came too quickly.</description>
      </value>
      <value name="SUBSCRIPTION_LIMIT_EXCEEDED">
        <description>
          The filter matches too many markets; 200 is usual. The connection stays open.
        </description>
      </value>
      <value name="INVALID_CLOCK">
        <description>The tokens for resuming were not accepted.</description>
      </value>
      <value name="INVALID_INPUT">
        <description>The server could not read the request.</description>
      </value>
      <value name="INVALID_REQUEST">
        <description>The request was out of turn.</description>
      </value>
      <value name="TIMEOUT">
        <description>The client was idle, or read too slowly.</description>
      </value>
      <value name="UNEXPECTED_ERROR">
        <description>The server failed, often because the link is poor.</description>
      </value>
      <value name="CONNECTION_FAILED">
        <description>The connection broke.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="ChangeType" type="string">
    <description>What a message is, when it is no ordinary update.</description>
    <validValues>
      <value name="SUB_IMAGE">
        <description>Everything subscribed to. A market that it leaves out is gone.</description>
      </value>
      <value name="RESUB_DELTA">
        <description>What was missed while disconnected.</description>
      </value>
      <value name="HEARTBEAT">
        <description>Nothing has changed.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="SegmentType" type="string">
    <description>Which part of a split message a line is.</description>
    <validValues>
      <value name="SEG_START">
        <description>The first.</description>
      </value>
      <value name="SEG">
        <description>Neither the first nor the last.</description>
      </value>
      <value name="SEG_END">
        <description>The last.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketStatus" type="string">
    <description>Whether a market takes bets.</description>
    <validValues>
      <value name="INACTIVE">
        <description>Not yet.</description>
      </value>
      <value name="OPEN">
        <description>It does.</description>
      </value>
      <value name="SUSPENDED">
        <description>Not for now.</description>
      </value>
      <value name="CLOSED">
        <description>It has been settled.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="RunnerStatus" type="string">
    <description>Whether a runner is running, or how it did.</description>
    <validValues>
      <value name="ACTIVE">
        <description>It takes bets.</description>
      </value>
      <value name="WINNER">
        <description>It won.</description>
      </value>
      <value name="LOSER">
        <description>It lost.</description>
      </value>
      <value name="PLACED">
        <description>It was placed, in an each-way market.</description>
      </value>
      <value name="REMOVED">
        <description>It was taken out.</description>
      </value>
      <value name="REMOVED_VACANT">
        <description>Its greyhound trap is empty.</description>
      </value>
      <value name="HIDDEN">
        <description>It is not on show.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="PriceLadderType" type="string">
    <description>A set of valid prices.</description>
    <validValues>
      <value name="CLASSIC">
        <description>Steps that widen as prices rise.</description>
      </value>
      <value name="FINEST">
        <description>Steps of 0.01.</description>
      </value>
      <value name="LINE_RANGE">
        <description>The lines of a line market.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="BetDelayModel" type="string">
    <description>A way in which an order can escape the full bet delay.</description>
    <validValues>
      <value name="PASSIVE">
        <description>An order that would not match at once is not held.</description>
      </value>
      <value name="DYNAMIC">
        <description>The delay changes during play.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderSide" type="string">
    <description>The side of an order.</description>
    <validValues>
      <value name="B">
        <description>Back; on a line market, sell.</description>
      </value>
      <value name="L">
        <description>Lay; on a line market, buy.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderStatus" type="string">
    <description>Whether any of an order can still match.</description>
    <validValues>
      <value name="E">
        <description>It can.</description>
      </value>
      <value name="EC">
        <description>
          Nothing is left to match, though a removal or a void can still change it.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderType" type="string">
    <description>The kind of an order.</description>
    <validValues>
      <value name="L">
        <description>At a price or better.</description>
      </value>
      <value name="LOC">
        <description>At the starting price, within a limit.</description>
      </value>
      <value name="MOC">
        <description>At any starting price.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="PersistenceType" type="string">
    <description>What becomes of an unmatched order at the off.</description>
    <validValues>
      <value name="L">
        <description>It lapses.</description>
      </value>
      <value name="P">
        <description>It stays.</description>
      </value>
      <value name="MOC">
        <description>It goes to the starting price.</description>
      </value>
    </validValues>
  </simpleType>
</interface>
