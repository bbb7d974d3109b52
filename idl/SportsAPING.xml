<?xml version="1.0" encoding="UTF-8"?>
<!-- An unofficial edition. The structure is Betfair's; the descriptions are this project's. -->
<interface name="SportsAPING" owner="BDP" version="1.0.0" date="now()" namespace="com.betfair.sports.api">
  <description>
    Betting on the Betfair Exchange: find markets, read prices, and place and manage orders.
  </description>

  <operation name="listEventTypes" since="1.0.0">
    <description>Lists the sports that have markets matching the filter.</description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(EventTypeResult)">
        <description>Each sport, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listCompetitions" since="1.0.0">
    <description>
      Lists the competitions, such as a league or cup, that have markets matching the filter. Mainly
      football markets have one.
    </description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(CompetitionResult)">
        <description>Each competition, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listTimeRanges" since="1.0.0">
    <description>
      Counts the matching markets by start time, in periods of a day, an hour or a minute.
    </description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="granularity" type="TimeGranularity" mandatory="true">
          <description>Length of each period.</description>
        </parameter>
      </request>
      <simpleResponse type="list(TimeRangeResult)">
        <description>Each period, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listEvents" since="1.0.0">
    <description>
      Lists the events, such as a match or a race meeting, that have markets matching the filter.
    </description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(EventResult)">
        <description>Each event, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listMarketTypes" since="1.0.0">
    <description>
      Lists the market type codes, such as MATCH_ODDS, among the matching markets. The codes do not
      vary with locale.
    </description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(MarketTypeResult)">
        <description>Each code, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listCountries" since="1.0.0">
    <description>Lists the countries in which the matching markets take place.</description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(CountryCodeResult)">
        <description>Each country, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listVenues" since="1.0.0">
    <description>Lists the venues of the matching markets. Only horse racing markets have one.</description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(VenueResult)">
        <description>Each venue, with its number of matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listMarketCatalogue" since="1.0.0">
    <description>
      Reads the parts of markets that seldom change: names, runners, rules and start times. For
      prices use listMarketBook.
    </description>
    <parameters>
      <request>
        <parameter name="filter" type="MarketFilter" mandatory="true">
          <description>Chooses the markets. A market has to meet every criterion given.</description>
        </parameter>
        <parameter name="marketProjection" type="set(MarketProjection)">
          <description>Which optional details to include.</description>
        </parameter>
        <parameter name="sort" type="MarketSort">
          <description>Order of the markets. Default: Betfair's own ranking (RANK).</description>
        </parameter>
        <parameter name="maxResults" type="i32" mandatory="true">
          <description>Most markets to return, from 1 to 1000.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
      </request>
      <simpleResponse type="list(MarketCatalogue)">
        <description>The matching markets.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listMarketBook" since="1.0.0">
    <description>
      Reads the live state of markets: status, prices, traded volume and your own orders. Poll a
      market at most 5 times a second. A request that mixes open and closed markets returns only the
      open ones.
    </description>
    <parameters>
      <request>
        <parameter name="marketIds" type="list(MarketId)" mandatory="true">
          <description>
            The markets to read; at least one. The heavier the price projection, the fewer fit in a
            call.
          </description>
        </parameter>
        <parameter name="priceProjection" type="PriceProjection">
          <description>Which prices to include, and how deep.</description>
        </parameter>
        <parameter name="orderProjection" type="OrderProjection">
          <description>Which of your own orders to include.</description>
        </parameter>
        <parameter name="matchProjection" type="MatchProjection">
          <description>How to group your matched amounts, when orders are requested.</description>
        </parameter>
        <parameter name="includeOverallPosition" type="bool" mandatory="false">
          <description>With orders requested, adds each runner's matches. Default: true.</description>
        </parameter>
        <parameter name="partitionMatchedByStrategyRef" type="bool" mandatory="false">
          <description>
            With orders requested, also groups each runner's matches by strategy; those without one
            fall under "". Default: false.
          </description>
        </parameter>
        <parameter name="customerStrategyRefs" type="set(string)" mandatory="false">
          <description>
            With orders requested, keeps only these strategies, in the matches by strategy too. An
            empty set filters nothing.
          </description>
        </parameter>
        <parameter name="currencyCode" type="string">
          <description>Currency for the amounts. Defaults to the account's currency.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
        <parameter name="matchedSince" type="dateTime" mandatory="false">
          <description>
            With orders requested, keeps those with any part matched since this time, each with all
            of its matches. EXECUTABLE orders are always kept.
          </description>
        </parameter>
        <parameter name="betIds" type="set(BetId)" mandatory="false">
          <description>With orders requested, keeps only these bets; at most 250.</description>
        </parameter>
      </request>
      <simpleResponse type="list(MarketBook)">
        <description>One book for each market found.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listRunnerBook" since="1.0.0">
    <description>
      Reads the live state of one runner in one market: status, prices, traded volume and your own
      orders.
    </description>
    <parameters>
      <request>
        <parameter name="marketId" type="MarketId" mandatory="true">
          <description>Id of the market, such as "1.234567890".</description>
        </parameter>
        <parameter name="selectionId" type="SelectionId" mandatory="true">
          <description>
            Id of the selection. With the handicap, it identifies a runner in a market.
          </description>
        </parameter>
        <parameter name="handicap" type="double" mandatory="false">
          <description>Picks the line, where a selection appears with several handicaps.</description>
        </parameter>
        <parameter name="priceProjection" type="PriceProjection">
          <description>Which prices to include, and how deep.</description>
        </parameter>
        <parameter name="orderProjection" type="OrderProjection">
          <description>Which of your own orders to include.</description>
        </parameter>
        <parameter name="matchProjection" type="MatchProjection">
          <description>How to group your matched amounts, when orders are requested.</description>
        </parameter>
        <parameter name="includeOverallPosition" type="bool" mandatory="false">
          <description>With orders requested, adds each runner's matches. Default: true.</description>
        </parameter>
        <parameter name="partitionMatchedByStrategyRef" type="bool" mandatory="false">
          <description>
            With orders requested, also groups each runner's matches by strategy; those without one
            fall under "". Default: false.
          </description>
        </parameter>
        <parameter name="customerStrategyRefs" type="set(string)" mandatory="false">
          <description>
            With orders requested, keeps only these strategies, in the matches by strategy too. An
            empty set filters nothing.
          </description>
        </parameter>
        <parameter name="currencyCode" type="string">
          <description>Currency for the amounts. Defaults to the account's currency.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for names and text. Defaults to the account's language.</description>
        </parameter>
        <parameter name="matchedSince" type="dateTime" mandatory="false">
          <description>
            With orders requested, keeps those with any part matched since this time, each with all
            of its matches. EXECUTABLE orders are always kept.
          </description>
        </parameter>
        <parameter name="betIds" type="set(BetId)" mandatory="false">
          <description>With orders requested, keeps only these bets; at most 250.</description>
        </parameter>
      </request>
      <simpleResponse type="list(MarketBook)">
        <description>The market's book, holding just that runner.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listCurrentOrders" since="1.0.0">
    <description>
      Lists your current orders, up to 1000 a page. With no parameters you get the first 1000,
      sorted BY_BET from EARLIEST_TO_LATEST; use fromRecord and recordCount for more.
    </description>
    <parameters>
      <request>
        <parameter name="betIds" type="set(BetId)">
          <description>Only these bets. Bet ids and market ids may total 250.</description>
        </parameter>
        <parameter name="marketIds" type="set(MarketId)">
          <description>Only these markets. Bet ids and market ids may total 250.</description>
        </parameter>
        <parameter name="orderProjection" type="OrderProjection">
          <description>Only orders in this state.</description>
        </parameter>
        <parameter name="customerOrderRefs" type="set(CustomerOrderRef)">
          <description>Only orders that carry one of these order references.</description>
        </parameter>
        <parameter name="customerStrategyRefs" type="set(CustomerStrategyRef)">
          <description>Only orders that carry one of these strategy references.</description>
        </parameter>
        <parameter name="placedDateRange" type="TimeRange">
          <description>
            Superseded by dateRange. Only orders placed in this range, both ends included to the
            millisecond. A reversed range matches nothing.
          </description>
        </parameter>
        <parameter name="dateRange" type="TimeRange">
          <description>
            Only orders dated in this range, both ends included to the millisecond. orderBy decides
            which date counts: placed, matched, voided or settled. A reversed range matches nothing.
          </description>
        </parameter>
        <parameter name="orderBy" type="OrderBy">
          <description>
            Sort key. Orders that lack the key are left out, so BY_MATCH_TIME omits unmatched ones.
            Default: BY_BET.
          </description>
        </parameter>
        <parameter name="sortDir" type="SortDir">
          <description>Sort direction. Default: EARLIEST_TO_LATEST.</description>
        </parameter>
        <parameter name="fromRecord" type="i32">
          <description>Index of the first record wanted, counting from 0.</description>
        </parameter>
        <parameter name="recordCount" type="i32">
          <description>Page size, at most 1000. 0 asks for the largest page.</description>
        </parameter>
      </request>
      <simpleResponse type="CurrentOrderSummaryReport">
        <description>One page of orders.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listClearedOrders" since="1.0.0">
    <description>
      Lists your settled, voided, lapsed or cancelled bets by settlement date. Covers the last 90
      days unless a range is given.
    </description>
    <parameters>
      <request>
        <parameter name="betStatus" type="BetStatus" mandatory="true">
          <description>How the bets ended.</description>
        </parameter>
        <parameter name="eventTypeIds" type="set(EventTypeId)">
          <description>Only bets on these sports.</description>
        </parameter>
        <parameter name="eventIds" type="set(EventId)">
          <description>Only bets on these events.</description>
        </parameter>
        <parameter name="marketIds" type="set(MarketId)">
          <description>Only bets on these markets.</description>
        </parameter>
        <parameter name="runnerIds" type="set(RunnerId)">
          <description>Only bets on these runners.</description>
        </parameter>
        <parameter name="betIds" type="set(BetId)">
          <description>Only these bets; at most 1000.</description>
        </parameter>
        <parameter name="customerOrderRefs" type="set(CustomerOrderRef)">
          <description>Only orders that carry one of these order references.</description>
        </parameter>
        <parameter name="customerStrategyRefs" type="set(CustomerStrategyRef)">
          <description>Only orders that carry one of these strategy references.</description>
        </parameter>
        <parameter name="side" type="Side">
          <description>Only backs, or only lays.</description>
        </parameter>
        <parameter name="settledDateRange" type="TimeRange">
          <description>
            Only bets settled in this range, both ends included to the millisecond. A reversed range
            matches nothing.
          </description>
        </parameter>
        <parameter name="groupBy" type="GroupBy">
          <description>
            Level at which to total the bets, for SETTLED only. Default: one line a bet.
          </description>
        </parameter>
        <parameter name="includeItemDescription" type="bool">
          <description>Adds readable names to each line, in itemDescription.</description>
        </parameter>
        <parameter name="locale" type="string">
          <description>Language for itemDescription. Defaults to the account's language.</description>
        </parameter>
        <parameter name="fromRecord" type="i32">
          <description>Index of the first record wanted, counting from 0.</description>
        </parameter>
        <parameter name="recordCount" type="i32">
          <description>Page size, at most 1000. 0 asks for the largest page.</description>
        </parameter>
      </request>
      <simpleResponse type="ClearedOrderSummaryReport">
        <description>One page of cleared orders.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="placeOrders" since="1.0.0">
    <description>
      Places orders on one market. They normally stand or fall together, but with Best Execution off
      some can be placed while others fail. Read each instruction's report: sending the whole
      request again because it is not SUCCESS can double bets. A fill-or-kill order that is killed
      reports SUCCESS with nothing matched. A LIMIT order under the minimum stake is accepted when
      size times price reaches the currency's minimum payout, except in Italy, Spain, Denmark and
      Sweden.
    </description>
    <parameters>
      <request>
        <parameter name="marketId" type="MarketId" mandatory="true">
          <description>Id of the market, such as "1.234567890".</description>
        </parameter>
        <parameter name="instructions" type="list(PlaceInstruction)" mandatory="true">
          <description>The orders to place; at most 200, or 50 on the Italian exchange.</description>
        </parameter>
        <parameter name="customerRef" type="string">
          <description>
            Your own unique reference, up to 32 characters, by which a repeated submission within 60
            seconds is recognised and refused.
          </description>
        </parameter>
        <parameter name="marketVersion" type="MarketVersion">
          <description>
            The market version you priced against. The bets lapse if a material change has come
            since: a runner added or removed, the market turning in-play, or bets lapsed or voided
            under suspension. Other changes raise the version without refusing them.
          </description>
        </parameter>
        <parameter name="customerStrategyRef" type="string" mandatory="false">
          <description>
            Names the strategy behind these orders, in up to 15 characters; order changes on the
            stream repeat it. "" counts as absent.
          </description>
        </parameter>
        <parameter name="async" type="bool" mandatory="false">
          <description>
            Returns at once, with status PENDING and no bet ids; follow the orders by
            customerOrderRef or on the stream. Works for every order type. Default: false.
          </description>
        </parameter>
      </request>
      <simpleResponse type="PlaceExecutionReport">
        <description>The outcome, overall and for each order.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="cancelOrders" since="1.0.0">
    <description>
      Cancels particular orders in whole or part, every order on a market, or every order on the
      account. Only LIMIT orders can be cancelled. Each instruction succeeds or fails by itself.
      Cancelling on every market gives no instruction reports, and only one such request can run at
      a time.
    </description>
    <parameters>
      <request>
        <parameter name="marketId" type="MarketId">
          <description>
            The market to cancel on. Without it, the exchange cancels on every market.
          </description>
        </parameter>
        <parameter name="instructions" type="list(CancelInstruction)">
          <description>
            The orders to cancel, all on that market; at most 60. Without it, the whole market's
            orders are cancelled.
          </description>
        </parameter>
        <parameter name="customerRef" type="string">
          <description>
            Your own unique reference, up to 32 characters, by which a repeated submission within 60
            seconds is recognised and refused.
          </description>
        </parameter>
      </request>
      <simpleResponse type="CancelExecutionReport">
        <description>The outcome, overall and for each order.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="replaceOrders" since="1.0.0">
    <description>
      Moves orders to new prices: cancels them all, then places what was unmatched under new bet
      ids, all or none. Cancels are never undone, so a replace that fails may still have cancelled
      the old orders; see each cancelInstructionReport.
    </description>
    <parameters>
      <request>
        <parameter name="marketId" type="MarketId" mandatory="true">
          <description>Id of the market, such as "1.234567890".</description>
        </parameter>
        <parameter name="instructions" type="list(ReplaceInstruction)" mandatory="true">
          <description>The orders to move; at most 60.</description>
        </parameter>
        <parameter name="customerRef" type="string">
          <description>
            Your own unique reference, up to 32 characters, by which a repeated submission within 60
            seconds is recognised and refused.
          </description>
        </parameter>
        <parameter name="marketVersion" type="MarketVersion">
          <description>
            The market version you priced against, which guards against the market turning in-play
            first.
          </description>
        </parameter>
        <parameter name="async" type="bool" mandatory="false">
          <description>
            Returns before the orders are processed; follow them by customerOrderRef or on the
            stream. Not for MARKET_ON_CLOSE or LIMIT_ON_CLOSE orders. Default: false.
          </description>
        </parameter>
      </request>
      <simpleResponse type="ReplaceExecutionReport">
        <description>The outcome, overall and for each order.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="updateOrders" since="1.0.0">
    <description>
      Changes what happens to orders at the off. Exposure is unaffected. Each instruction succeeds
      or fails by itself.
    </description>
    <parameters>
      <request>
        <parameter name="marketId" type="MarketId" mandatory="true">
          <description>Id of the market, such as "1.234567890".</description>
        </parameter>
        <parameter name="instructions" type="list(UpdateInstruction)" mandatory="true">
          <description>The orders to change; at most 60.</description>
        </parameter>
        <parameter name="customerRef" type="string">
          <description>
            Your own unique reference, up to 32 characters, by which a repeated submission within 60
            seconds is recognised and refused.
          </description>
        </parameter>
      </request>
      <simpleResponse type="UpdateExecutionReport">
        <description>The outcome, overall and for each order.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listMarketProfitAndLoss" since="1.0.0">
    <description>
      Works out what you stand to win or lose on each runner, from your matched bets. Markets other
      than odds markets are skipped without notice.
    </description>
    <parameters>
      <request>
        <parameter name="marketIds" type="set(MarketId)" mandatory="true">
          <description>The markets to work out.</description>
        </parameter>
        <parameter name="includeSettledBets" type="bool" mandatory="false">
          <description>Also counts settled bets, in partly settled markets. Default: false.</description>
        </parameter>
        <parameter name="includeBspBets" type="bool" mandatory="false">
          <description>Also counts starting price bets. Default: false.</description>
        </parameter>
        <parameter name="netOfCommission" type="bool" mandatory="false">
          <description>
            Deducts commission at your present rate for the market, special tariffs included.
            Default: false.
          </description>
        </parameter>
      </request>
      <simpleResponse type="list(MarketProfitAndLoss)">
        <description>Your position in each market.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="setDefaultExposureLimitForMarketGroups" since="1.0.0">
    <description>
      Sets the exposure limit for every market group of one kind, effective at once. Groups with a
      limit of their own keep it. The limit must not be empty: clear it with
      removeDefaultExposureLimitForMarketGroups.
    </description>
    <parameters>
      <request>
        <parameter name="marketGroupType" type="MarketGroupType" mandatory="true">
          <description>The kind of market group.</description>
        </parameter>
        <parameter name="limit" type="ExposureLimit" mandatory="true">
          <description>The default limit, and what a breach does.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once set.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="setExposureLimitForMarketGroup" since="1.0.0">
    <description>
      Gives one market group its own exposure limit, effective at once and inheriting nothing from
      the default. An empty limit exempts the group. It lasts until removed, or until the group has
      no active market.
    </description>
    <parameters>
      <request>
        <parameter name="marketGroup" type="MarketGroup" mandatory="true">
          <description>The market group to act on.</description>
        </parameter>
        <parameter name="limit" type="ExposureLimit" mandatory="true">
          <description>The group's limit, and what a breach does.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once set.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="removeDefaultExposureLimitForMarketGroups" since="1.0.0">
    <description>
      Clears the default exposure limit for one kind of market group. Limits on individual groups
      stay.
    </description>
    <parameters>
      <request>
        <parameter name="marketGroupType" type="MarketGroupType" mandatory="true">
          <description>The kind of market group.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once cleared.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="removeExposureLimitForMarketGroup" since="1.0.0">
    <description>Clears one market group's own exposure limit. Any default then applies at once.</description>
    <parameters>
      <request>
        <parameter name="marketGroup" type="MarketGroup" mandatory="true">
          <description>The market group to act on.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once cleared.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listExposureLimitsForMarketGroups" since="1.0.0">
    <description>Lists your default and per-group exposure limits. Defaults are always included.</description>
    <parameters>
      <request>
        <parameter name="marketGroupTypeFilter" type="MarketGroupType" mandatory="false">
          <description>Only this kind of group. Default: every kind.</description>
        </parameter>
        <parameter name="marketGroupFilter" type="list(MarketGroup)" mandatory="false">
          <description>
            Only these groups, which must be of the kind in marketGroupTypeFilter if that is set. An
            empty list returns just the defaults. Default: every group.
          </description>
        </parameter>
      </request>
      <simpleResponse type="list(ExposureLimitsForMarketGroups)">
        <description>The limits, by kind of group.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="unblockMarketGroup" since="1.0.0">
    <description>Lets you bet again on a market group that a breached exposure limit blocked.</description>
    <parameters>
      <request>
        <parameter name="marketGroup" type="MarketGroup" mandatory="true">
          <description>The market group to act on.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once unblocked.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getExposureReuseEnabledEvents" since="1.0.0">
    <description>Lists the events on which exposure reuse is switched on.</description>
    <parameters>
      <request/>
      <simpleResponse type="list(i64)">
        <description>Their event ids.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="addExposureReuseEnabledEvents" since="1.0.0">
    <description>Switches exposure reuse on for more events.</description>
    <parameters>
      <request>
        <parameter name="eventIds" type="list(i64)" mandatory="true">
          <description>The events to add.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once added.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="removeExposureReuseEnabledEvents" since="1.0.0">
    <description>Switches exposure reuse off for some events.</description>
    <parameters>
      <request>
        <parameter name="eventIds" type="list(i64)" mandatory="true">
          <description>The events to take off the list.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>"SUCCESS" once removed.</description>
      </simpleResponse>
      <exceptions>
        <exception type="APINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <dataType name="MarketFilter">
    <description>Criteria for choosing markets. An empty filter matches them all.</description>
    <parameter name="textQuery" type="string">
      <description>
        Text to look for in the market's name, event, competition and so on. * is a wildcard
        anywhere but at the start.
      </description>
    </parameter>
    <parameter name="exchangeIds" type="set(ExchangeId)">
      <description>Has no effect: results always come from the exchange called.</description>
    </parameter>
    <parameter name="eventTypeIds" type="set(EventTypeId)">
      <description>Only these sports.</description>
    </parameter>
    <parameter name="eventIds" type="set(EventId)">
      <description>Only these events.</description>
    </parameter>
    <parameter name="competitionIds" type="set(CompetitionId)">
      <description>Only these competitions.</description>
    </parameter>
    <parameter name="marketIds" type="set(MarketId)">
      <description>Only these markets.</description>
    </parameter>
    <parameter name="venues" type="set(Venue)">
      <description>Only these venues. Only horse racing markets have one.</description>
    </parameter>
    <parameter name="bspOnly" type="bool">
      <description>
        True for starting price markets only, false for the others only. Default: both.
      </description>
    </parameter>
    <parameter name="turnInPlayEnabled" type="bool">
      <description>
        True for markets that will go in-play, false for those that will not. Default: both.
      </description>
    </parameter>
    <parameter name="inPlayOnly" type="bool">
      <description>True for markets in-play now, false for those that are not. Default: both.</description>
    </parameter>
    <parameter name="marketBettingTypes" type="set(MarketBettingType)">
      <description>Only these styles of betting, such as odds, line or Asian handicap.</description>
    </parameter>
    <parameter name="marketCountries" type="set(CountryCode)">
      <description>Only markets held in these countries.</description>
    </parameter>
    <parameter name="marketTypeCodes" type="set(MarketType)">
      <description>
        Only these market types, such as MATCH_ODDS. Unlike names, the codes are the same in every
        language.
      </description>
    </parameter>
    <parameter name="marketStartTime" type="TimeRange">
      <description>Only markets that start in this range.</description>
    </parameter>
    <parameter name="withOrders" type="set(OrderStatus)">
      <description>Only markets where you have an order in one of these states.</description>
    </parameter>
    <parameter name="raceTypes" type="set(string)">
      <description>Only these kinds of race, such as Flat, Hurdle, Chase or Harness.</description>
    </parameter>
  </dataType>

  <dataType name="MarketCatalogue">
    <description>
      The slow-changing details of a market. The market projection decides which optional fields
      come back.
    </description>
    <parameter name="marketId" type="string" mandatory="true">
      <description>Id of the market, such as "1.234567890".</description>
    </parameter>
    <parameter name="marketName" type="string" mandatory="true">
      <description>The market's display name.</description>
    </parameter>
    <parameter name="marketStartTime" type="dateTime">
      <description>Scheduled start. Needs the MARKET_START_TIME projection.</description>
    </parameter>
    <parameter name="description" type="MarketDescription">
      <description>Rules and settings. Needs the MARKET_DESCRIPTION projection.</description>
    </parameter>
    <parameter name="totalMatched" type="double">
      <description>Money matched on the market, cut to 2 decimal places.</description>
    </parameter>
    <parameter name="runners" type="list(RunnerCatalog)">
      <description>The runners. Needs the RUNNER_DESCRIPTION or RUNNER_METADATA projection.</description>
    </parameter>
    <parameter name="eventType" type="EventType">
      <description>The sport. Needs the EVENT_TYPE projection.</description>
    </parameter>
    <parameter name="competition" type="Competition">
      <description>The competition, mostly in football. Needs the COMPETITION projection.</description>
    </parameter>
    <parameter name="event" type="Event">
      <description>The event. Needs the EVENT projection.</description>
    </parameter>
  </dataType>

  <dataType name="MarketBook">
    <description>A snapshot of a market's live state.</description>
    <parameter name="marketId" type="string" mandatory="true">
      <description>Id of the market, such as "1.234567890".</description>
    </parameter>
    <parameter name="isMarketDataDelayed" type="bool" mandatory="true">
      <description>
        True when the snapshot lags the market, as it does with a delayed application key or an
        unfunded account.
      </description>
    </parameter>
    <parameter name="status" type="string">
      <description>Whether the market is open, suspended, closed or not yet active.</description>
    </parameter>
    <parameter name="betDelay" type="i32">
      <description>
        Seconds an order waits before it enters the market; usually above 0 only in-play.
      </description>
    </parameter>
    <parameter name="bspReconciled" type="bool">
      <description>Whether the starting price has been worked out.</description>
    </parameter>
    <parameter name="complete" type="bool">
      <description>False while runners can still be added.</description>
    </parameter>
    <parameter name="inplay" type="bool">
      <description>Whether the market is in-play now.</description>
    </parameter>
    <parameter name="numberOfWinners" type="i32">
      <description>How many runners can be settled as winners.</description>
    </parameter>
    <parameter name="numberOfRunners" type="i32">
      <description>How many runners the market has.</description>
    </parameter>
    <parameter name="numberOfActiveRunners" type="i32">
      <description>How many runners can still be bet on.</description>
    </parameter>
    <parameter name="lastMatchTime" type="dateTime">
      <description>When a bet was last matched.</description>
    </parameter>
    <parameter name="totalMatched" type="double">
      <description>Money matched on the market, cut to 2 decimal places.</description>
    </parameter>
    <parameter name="totalAvailable" type="double">
      <description>Money waiting to be matched, cut to 2 decimal places.</description>
    </parameter>
    <parameter name="crossMatching" type="bool">
      <description>Whether bets can be matched against offers on other runners.</description>
    </parameter>
    <parameter name="runnersVoidable" type="bool">
      <description>Whether a runner can be voided.</description>
    </parameter>
    <parameter name="version" type="i64">
      <description>Rises at each change of state, such as a suspension or turning in-play.</description>
    </parameter>
    <parameter name="runners" type="list(Runner)">
      <description>The live state of each runner.</description>
    </parameter>
    <parameter name="keyLineDescription" type="KeyLineDescription" mandatory="false">
      <description>The market's key line, for market types that have one.</description>
    </parameter>
  </dataType>

  <dataType name="RunnerCatalog">
    <description>The slow-changing details of a runner.</description>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="runnerName" type="string" mandatory="true">
      <description>The runner's display name.</description>
    </parameter>
    <parameter name="handicap" type="double" mandatory="true">
      <description>The runner's handicap; 0 outside handicap markets.</description>
    </parameter>
    <parameter name="sortPriority" type="i32" mandatory="true">
      <description>The runner's place in the display order.</description>
    </parameter>
    <parameter name="metadata" type="map(string,string)">
      <description>Form, jockey, draw and similar facts. Needs the RUNNER_METADATA projection.</description>
    </parameter>
  </dataType>

  <dataType name="Runner">
    <description>A snapshot of a runner's live state.</description>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="handicap" type="double" mandatory="true">
      <description>The runner's handicap; 0 outside handicap markets.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>Whether the runner is active, removed or settled.</description>
    </parameter>
    <parameter name="adjustmentFactor" type="double" mandatory="true">
      <description>
        Percentage by which other runners' matched prices shrink if this one is withdrawn.
      </description>
    </parameter>
    <parameter name="lastPriceTraded" type="double">
      <description>Price of the latest match.</description>
    </parameter>
    <parameter name="totalMatched" type="double">
      <description>Money matched on the runner, cut to 2 decimal places.</description>
    </parameter>
    <parameter name="removalDate" type="dateTime">
      <description>When the runner was withdrawn.</description>
    </parameter>
    <parameter name="sp" type="StartingPrices">
      <description>Starting price data.</description>
    </parameter>
    <parameter name="ex" type="ExchangePrices">
      <description>Exchange offers and traded volume.</description>
    </parameter>
    <parameter name="orders" type="list(Order)">
      <description>Your orders on the runner.</description>
    </parameter>
    <parameter name="matches" type="list(Match)">
      <description>Your matched amounts on the runner.</description>
    </parameter>
    <parameter name="matchesByStrategy" type="map(string, Matches)">
      <description>Your matched amounts, keyed by strategy reference and in order of matching.</description>
    </parameter>
  </dataType>

  <dataType name="StartingPrices">
    <description>Betfair Starting Price (BSP) data, on markets that offer it.</description>
    <parameter name="nearPrice" type="double">
      <description>
        Projected starting price, counting both starting price bets and unmatched exchange bets.
      </description>
    </parameter>
    <parameter name="farPrice" type="double">
      <description>A rougher projection that counts starting price bets alone.</description>
    </parameter>
    <parameter name="backStakeTaken" type="list(PriceSize)">
      <description>Backers' starting price stakes, by price.</description>
    </parameter>
    <parameter name="layLiabilityTaken" type="list(PriceSize)">
      <description>Layers' starting price liabilities, by price.</description>
    </parameter>
    <parameter name="actualSP" type="double">
      <description>The starting price itself, once the market is reconciled.</description>
    </parameter>
  </dataType>

  <dataType name="ExchangePrices">
    <description>The offers and trades on a runner.</description>
    <parameter name="availableToBack" type="list(PriceSize)">
      <description>Offers you can back, best first.</description>
    </parameter>
    <parameter name="availableToLay" type="list(PriceSize)">
      <description>Offers you can lay, best first.</description>
    </parameter>
    <parameter name="tradedVolume" type="list(PriceSize)">
      <description>Money matched at each price.</description>
    </parameter>
  </dataType>

  <dataType name="Event">
    <description>A match, race meeting or other occasion that has markets.</description>
    <parameter name="id" type="EventId">
      <description>Id of the event.</description>
    </parameter>
    <parameter name="name" type="string">
      <description>The event's display name.</description>
    </parameter>
    <parameter name="countryCode" type="CountryCode">
      <description>Country where it takes place.</description>
    </parameter>
    <parameter name="timezone" type="string">
      <description>Time zone where it takes place.</description>
    </parameter>
    <parameter name="venue" type="string">
      <description>Where it takes place.</description>
    </parameter>
    <parameter name="openDate" type="dateTime">
      <description>Its scheduled start.</description>
    </parameter>
  </dataType>

  <dataType name="EventResult">
    <description>An event and how many markets it has.</description>
    <parameter name="event" type="Event">
      <description>The event.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="Competition">
    <description>A league, cup or tournament.</description>
    <parameter name="id" type="CompetitionId">
      <description>Id of the competition.</description>
    </parameter>
    <parameter name="name" type="string">
      <description>The competition's display name.</description>
    </parameter>
  </dataType>

  <dataType name="CompetitionResult">
    <description>A competition and how many markets it has.</description>
    <parameter name="competition" type="Competition">
      <description>The competition.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
    <parameter name="competitionRegion" type="string">
      <description>Where it is played.</description>
    </parameter>
  </dataType>

  <dataType name="EventType">
    <description>A sport, or another top-level category such as politics.</description>
    <parameter name="id" type="EventTypeId">
      <description>Id of the sport.</description>
    </parameter>
    <parameter name="name" type="string">
      <description>The sport's display name.</description>
    </parameter>
  </dataType>

  <dataType name="EventTypeResult">
    <description>A sport and how many markets it has.</description>
    <parameter name="eventType" type="EventType">
      <description>The sport.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="MarketTypeResult">
    <description>A market type and how many markets have it.</description>
    <parameter name="marketType" type="MarketType">
      <description>The market type code.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="CountryCodeResult">
    <description>A country and how many markets it has.</description>
    <parameter name="countryCode" type="CountryCode">
      <description>The country.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="VenueResult">
    <description>A venue and how many markets it has.</description>
    <parameter name="venue" type="Venue">
      <description>The venue's name.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="TimeRange">
    <description>A span of time. Either end may be left open.</description>
    <parameter name="from" type="dateTime">
      <description>Start of the span, in ISO 8601.</description>
    </parameter>
    <parameter name="to" type="dateTime">
      <description>End of the span, in ISO 8601.</description>
    </parameter>
  </dataType>

  <dataType name="TimeRangeResult">
    <description>A period and how many markets start in it.</description>
    <parameter name="timeRange" type="TimeRange">
      <description>The period.</description>
    </parameter>
    <parameter name="marketCount" type="i32">
      <description>How many of the chosen markets belong to it.</description>
    </parameter>
  </dataType>

  <dataType name="Order">
    <description>One of your orders, as a market book shows it.</description>
    <parameter name="betId" type="BetId" mandatory="true">
      <description>Id of the bet.</description>
    </parameter>
    <parameter name="orderType" type="string" mandatory="true">
      <description>Whether this is an exchange order or one of the starting price orders.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>EXECUTABLE while part of it is unmatched, then EXECUTION_COMPLETE.</description>
    </parameter>
    <parameter name="persistenceType" type="string" mandatory="true">
      <description>What becomes of the unmatched part when the market turns in-play.</description>
    </parameter>
    <parameter name="side" type="string" mandatory="true">
      <description>Whether the bet backs or lays.</description>
    </parameter>
    <parameter name="price" type="Price" mandatory="true">
      <description>The price asked for.</description>
    </parameter>
    <parameter name="size" type="Size" mandatory="true">
      <description>The stake asked for.</description>
    </parameter>
    <parameter name="bspLiability" type="Size" mandatory="true">
      <description>Liability of a starting price bet, which is separate from its size.</description>
    </parameter>
    <parameter name="placedDate" type="dateTime" mandatory="true">
      <description>When the bet was placed, to the second.</description>
    </parameter>
    <parameter name="avgPriceMatched" type="Price">
      <description>
        Average price of the matches, voided ones aside. On LINE markets it means nothing and may be
        absent.
      </description>
    </parameter>
    <parameter name="sizeMatched" type="Size">
      <description>Stake matched so far.</description>
    </parameter>
    <parameter name="sizeRemaining" type="Size">
      <description>Stake still waiting for a match.</description>
    </parameter>
    <parameter name="sizeLapsed" type="Size">
      <description>Stake that has lapsed.</description>
    </parameter>
    <parameter name="sizeCancelled" type="Size">
      <description>Stake that has been cancelled.</description>
    </parameter>
    <parameter name="sizeVoided" type="Size">
      <description>Stake that has been voided.</description>
    </parameter>
    <parameter name="customerOrderRef" type="CustomerOrderRef">
      <description>The order reference you gave when placing the bet.</description>
    </parameter>
    <parameter name="customerStrategyRef" type="CustomerStrategyRef">
      <description>The strategy reference you gave when placing the bet.</description>
    </parameter>
  </dataType>

  <dataType name="Matches">
    <description>One strategy's matched amounts.</description>
    <parameter name="matches" type="list(Match)" mandatory="false">
      <description>The matches.</description>
    </parameter>
  </dataType>

  <dataType name="Match">
    <description>One match of your bet, or several combined as the match projection asks.</description>
    <parameter name="betId" type="BetId">
      <description>Id of the bet. Only with NO_ROLLUP.</description>
    </parameter>
    <parameter name="matchId" type="MatchId">
      <description>Id of the match. Only with NO_ROLLUP.</description>
    </parameter>
    <parameter name="side" type="string" mandatory="true">
      <description>Whether the bet backs or lays.</description>
    </parameter>
    <parameter name="price" type="Price" mandatory="true">
      <description>
        The matched price, or the average when rolled up that way. On LINE markets it means nothing
        and may be absent.
      </description>
    </parameter>
    <parameter name="Size" type="Size" mandatory="true">
      <description>Stake matched, totalled when rolled up.</description>
    </parameter>
    <parameter name="matchDate" type="dateTime">
      <description>When it was matched. Only with NO_ROLLUP.</description>
    </parameter>
  </dataType>

  <dataType name="MarketState">
    <description>The changing part of a market's definition.</description>
    <parameter name="status" type="string" mandatory="true">
      <description>The market's status.</description>
    </parameter>
    <parameter name="betDelay" type="i32" mandatory="true">
      <description>
        Seconds an order waits before it enters the market; usually above 0 only in-play.
      </description>
    </parameter>
    <parameter name="bspReconciled" type="bool" mandatory="true">
      <description>Whether the starting price has been worked out.</description>
    </parameter>
    <parameter name="complete" type="bool" mandatory="true">
      <description>False while runners can still be added.</description>
    </parameter>
    <parameter name="inplay" type="bool" mandatory="true">
      <description>Whether the market is in-play now.</description>
    </parameter>
    <parameter name="numberOfActiveRunners" type="i32" mandatory="true">
      <description>How many runners can still be bet on.</description>
    </parameter>
    <parameter name="lastMatchTime" type="dateTime" mandatory="true">
      <description>When a bet was last matched.</description>
    </parameter>
    <parameter name="totalMatched" type="Size" mandatory="true">
      <description>Money matched on the market.</description>
    </parameter>
    <parameter name="totalAvailable" type="Size" mandatory="true">
      <description>Money waiting to be matched; 0 once the market is closed.</description>
    </parameter>
    <parameter name="keyLineDescription" type="KeyLineDescription" mandatory="false">
      <description>The market's key line, for market types that have one.</description>
    </parameter>
  </dataType>

  <dataType name="MarketVersion">
    <description>A version of a market, as MarketBook.version gives it.</description>
    <parameter name="version" type="i64">
      <description>Changes with the market's state, though not in even steps.</description>
    </parameter>
  </dataType>

  <dataType name="MarketDescription">
    <description>A market's rules and settings.</description>
    <parameter name="persistenceEnabled" type="bool" mandatory="true">
      <description>Whether unmatched bets can be kept when the market turns in-play.</description>
    </parameter>
    <parameter name="bspMarket" type="bool" mandatory="true">
      <description>Whether the market offers a starting price.</description>
    </parameter>
    <parameter name="marketTime" type="dateTime" mandatory="true">
      <description>Scheduled start.</description>
    </parameter>
    <parameter name="suspendTime" type="dateTime" mandatory="true">
      <description>When the market is due to suspend.</description>
    </parameter>
    <parameter name="settleTime" type="dateTime">
      <description>When the market was settled.</description>
    </parameter>
    <parameter name="bettingType" type="string" mandatory="true">
      <description>The style of betting, such as odds or line.</description>
    </parameter>
    <parameter name="turnInPlayEnabled" type="bool" mandatory="true">
      <description>Whether the market will go in-play.</description>
    </parameter>
    <parameter name="marketType" type="string" mandatory="true">
      <description>The market type code, such as MATCH_ODDS.</description>
    </parameter>
    <parameter name="regulator" type="string" mandatory="true">
      <description>The authority that regulates the market.</description>
    </parameter>
    <parameter name="marketBaseRate" type="double" mandatory="true">
      <description>The market's commission rate, in percent.</description>
    </parameter>
    <parameter name="discountAllowed" type="bool" mandatory="true">
      <description>Whether your discount rate reduces commission on this market.</description>
    </parameter>
    <parameter name="wallet" type="string">
      <description>The wallet that pays for bets on this market.</description>
    </parameter>
    <parameter name="rules" type="string">
      <description>The market's rules, as HTML.</description>
    </parameter>
    <parameter name="rulesHasDate" type="bool">
      <description>Whether the rules depend on the market's start time.</description>
    </parameter>
    <parameter name="clarifications" type="string">
      <description>Later additions to the rules.</description>
    </parameter>
    <parameter name="eachWayDivisor" type="double">
      <description>
        On each-way markets, the number the win odds are divided by for the place part.
      </description>
    </parameter>
    <parameter name="lineRangeInfo" type="MarketLineRangeInfo">
      <description>The range of lines, on line markets and some handicap markets.</description>
    </parameter>
    <parameter name="raceType" type="string" mandatory="false">
      <description>The kind of race, as named by an outside source.</description>
    </parameter>
    <parameter name="priceLadderDescription" type="PriceLadderDescription" mandatory="false">
      <description>Which prices the market accepts.</description>
    </parameter>
  </dataType>

  <dataType name="MarketRates">
    <description>A market's commission settings.</description>
    <parameter name="marketBaseRate" type="double" mandatory="true">
      <description>The market's commission rate, in percent.</description>
    </parameter>
    <parameter name="discountAllowed" type="bool" mandatory="true">
      <description>Whether your discount rate reduces commission on this market.</description>
    </parameter>
  </dataType>

  <dataType name="MarketLicence">
    <description>A market's wallet and rules.</description>
    <parameter name="wallet" type="string" mandatory="true">
      <description>The wallet that pays for bets on this market.</description>
    </parameter>
    <parameter name="rules" type="string">
      <description>The market's rules, as HTML.</description>
    </parameter>
    <parameter name="rulesHasDate" type="bool">
      <description>Whether the rules depend on the market's start time.</description>
    </parameter>
    <parameter name="clarifications" type="string">
      <description>Later additions to the rules.</description>
    </parameter>
  </dataType>

  <dataType name="MarketLineRangeInfo">
    <description>The lines on offer in a line or handicap market.</description>
    <parameter name="maxUnitValue" type="double" mandatory="true">
      <description>The highest line, in the market's unit.</description>
    </parameter>
    <parameter name="minUnitValue" type="double" mandatory="true">
      <description>The lowest line, in the market's unit.</description>
    </parameter>
    <parameter name="interval" type="double" mandatory="true">
      <description>
        The step between lines: 0.5 from a lowest line of 10 gives 10, 10.5, 11 and so on up to the
        highest.
      </description>
    </parameter>
    <parameter name="marketUnit" type="string" mandatory="true">
      <description>What the lines count, such as runs, goals or seconds.</description>
    </parameter>
  </dataType>

  <dataType name="PriceSize">
    <description>An amount of money at a price.</description>
    <parameter name="price" type="Price" mandatory="true">
      <description>Decimal odds.</description>
    </parameter>
    <parameter name="size" type="Size" mandatory="true">
      <description>The amount.</description>
    </parameter>
  </dataType>

  <dataType name="CurrentOrderSummaryReport">
    <description>One page of current orders.</description>
    <parameter name="currentOrders" type="list(CurrentOrderSummary)" mandatory="true">
      <description>The orders on this page; empty when there are none.</description>
    </parameter>
    <parameter name="moreAvailable" type="bool" mandatory="true">
      <description>
        Whether records remain after this page. They change quickly, so the next page can still be
        empty.
      </description>
    </parameter>
  </dataType>

  <dataType name="CurrentOrderSummary">
    <description>One of your current orders.</description>
    <parameter name="betId" type="BetId" mandatory="true">
      <description>Id the bet got when first placed.</description>
    </parameter>
    <parameter name="marketId" type="MarketId" mandatory="true">
      <description>Id of the market, such as "1.234567890".</description>
    </parameter>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="handicap" type="Handicap" mandatory="true">
      <description>The runner's handicap; 0 outside handicap markets.</description>
    </parameter>
    <parameter name="priceSize" type="PriceSize" mandatory="true">
      <description>The price and stake asked for.</description>
    </parameter>
    <parameter name="bspLiability" type="Size" mandatory="true">
      <description>Liability of a starting price bet, which is separate from its size.</description>
    </parameter>
    <parameter name="side" type="string" mandatory="true">
      <description>Whether the bet backs or lays.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>EXECUTABLE while part of it is unmatched, then EXECUTION_COMPLETE.</description>
    </parameter>
    <parameter name="persistenceType" type="string" mandatory="true">
      <description>What becomes of the unmatched part when the market turns in-play.</description>
    </parameter>
    <parameter name="orderType" type="string" mandatory="true">
      <description>Whether this is an exchange order or one of the starting price orders.</description>
    </parameter>
    <parameter name="placedDate" type="dateTime" mandatory="true">
      <description>When the bet was placed, to the second.</description>
    </parameter>
    <parameter name="matchedDate" type="dateTime" mandatory="true">
      <description>When part of the bet was last matched, to the second.</description>
    </parameter>
    <parameter name="averagePriceMatched" type="Price">
      <description>
        Average price of the matches, voided ones aside. On LINE markets it means nothing and may be
        absent.
      </description>
    </parameter>
    <parameter name="sizeMatched" type="Size">
      <description>Stake matched so far.</description>
    </parameter>
    <parameter name="sizeRemaining" type="Size">
      <description>Stake still waiting for a match.</description>
    </parameter>
    <parameter name="sizeLapsed" type="Size">
      <description>Stake that has lapsed.</description>
    </parameter>
    <parameter name="sizeCancelled" type="Size">
      <description>Stake that has been cancelled.</description>
    </parameter>
    <parameter name="sizeVoided" type="Size">
      <description>Stake that has been voided.</description>
    </parameter>
    <parameter name="regulatorAuthCode" type="string">
      <description>The regulator's authorisation for the bet.</description>
    </parameter>
    <parameter name="regulatorCode" type="string">
      <description>The regulator the bet falls under.</description>
    </parameter>
    <parameter name="customerOrderRef" type="string">
      <description>The order reference you gave when placing the bet.</description>
    </parameter>
    <parameter name="customerStrategyRef" type="string">
      <description>The strategy reference you gave when placing the bet.</description>
    </parameter>
  </dataType>

  <dataType name="ClearedOrderSummary">
    <description>
      A finished bet, or a total of several. The groupBy level decides which fields come back.
    </description>
    <parameter name="eventTypeId" type="EventTypeId">
      <description>Id of the sport. At EVENT_TYPE level and finer.</description>
    </parameter>
    <parameter name="eventId" type="EventId">
      <description>Id of the event. At EVENT level and finer.</description>
    </parameter>
    <parameter name="marketId" type="MarketId">
      <description>Id of the market. At MARKET level and finer.</description>
    </parameter>
    <parameter name="selectionId" type="SelectionId">
      <description>Id of the selection. At RUNNER level and finer.</description>
    </parameter>
    <parameter name="handicap" type="Handicap">
      <description>The runner's handicap. At MARKET level and finer.</description>
    </parameter>
    <parameter name="betId" type="BetId">
      <description>Id of the bet. At BET level.</description>
    </parameter>
    <parameter name="placedDate" type="dateTime">
      <description>When the bet was placed. At BET level.</description>
    </parameter>
    <parameter name="persistenceType" type="string">
      <description>
        The persistence chosen when the bet was placed; empty or absent on pure starting price bets.
        At BET level.
      </description>
    </parameter>
    <parameter name="orderType" type="string">
      <description>
        The kind of order. MARKET_ON_CLOSE both here and as persistenceType marks a LIMIT order that
        was converted at the off. At BET level.
      </description>
    </parameter>
    <parameter name="side" type="string">
      <description>Whether the bet backed or laid. At SIDE level and finer.</description>
    </parameter>
    <parameter name="itemDescription" type="ItemDescription">
      <description>Readable names for this line, when includeItemDescription is set.</description>
    </parameter>
    <parameter name="betOutcome" type="string">
      <description>
        How the bet settled. Documented as WIN, LOSE or PLACE, but seen as WON and LOST. PLACE is an
        each-way bet that placed without winning, which may be a profit or a loss. At BET level.
      </description>
    </parameter>
    <parameter name="priceRequested" type="Price">
      <description>
        Average price asked for, or the line on LINE markets. At SIDE level and finer.
      </description>
    </parameter>
    <parameter name="settledDate" type="dateTime">
      <description>When the bet was settled. At SIDE level and finer.</description>
    </parameter>
    <parameter name="lastMatchedDate" type="dateTime">
      <description>When the last part was matched. Settled bets only.</description>
    </parameter>
    <parameter name="betCount" type="i32">
      <description>How many bets this line totals; 1 at BET level.</description>
    </parameter>
    <parameter name="commission" type="Size">
      <description>
        Commission paid, in the account's currency. At EXCHANGE, EVENT_TYPE, EVENT and MARKET level
        only.
      </description>
    </parameter>
    <parameter name="priceMatched" type="Price">
      <description>
        Average matched price. At SIDE level and finer. On LINE markets it means nothing and may be
        absent.
      </description>
    </parameter>
    <parameter name="priceReduced" type="bool">
      <description>Whether a withdrawn horse's reduction factor lowered the matched price.</description>
    </parameter>
    <parameter name="sizeSettled" type="Size">
      <description>
        Stake settled as matched or voided, in the account's currency. At SIDE level and finer.
      </description>
    </parameter>
    <parameter name="profit" type="Size">
      <description>Profit in the account's currency; negative for a loss.</description>
    </parameter>
    <parameter name="sizeCancelled" type="Size">
      <description>
        Stake still unmatched when the bet was cancelled or lapsed, in the account's currency.
      </description>
    </parameter>
    <parameter name="customerOrderRef" type="string">
      <description>The order reference you gave when placing the bet.</description>
    </parameter>
    <parameter name="customerStrategyRef" type="string">
      <description>The strategy reference you gave when placing the bet.</description>
    </parameter>
  </dataType>

  <dataType name="ClearedOrderSummaryReport">
    <description>One page of cleared orders.</description>
    <parameter name="clearedOrders" type="list(ClearedOrderSummary)" mandatory="true">
      <description>The lines on this page; empty when there are none.</description>
    </parameter>
    <parameter name="moreAvailable" type="bool" mandatory="true">
      <description>
        Whether records remain after this page. They change quickly, so the next page can still be
        empty.
      </description>
    </parameter>
  </dataType>

  <dataType name="ItemDescription">
    <description>
      Display text for a line of betting history. Its wording can change, so do not parse it.
    </description>
    <parameter name="eventTypeDesc" type="string">
      <description>The sport's name in the requested language. At EVENT_TYPE level and finer.</description>
    </parameter>
    <parameter name="eventDesc" type="string">
      <description>
        The event's name, or its date and venue, in the requested language. At EVENT level and
        finer.
      </description>
    </parameter>
    <parameter name="marketDesc" type="string">
      <description>
        The market's name, or its kind in racing, in the requested language. At MARKET level and
        finer.
      </description>
    </parameter>
    <parameter name="marketType" type="string">
      <description>The market type code.</description>
    </parameter>
    <parameter name="marketStartTime" type="dateTime">
      <description>The market's start, in ISO 8601. At MARKET level and finer.</description>
    </parameter>
    <parameter name="runnerDesc" type="string">
      <description>
        The runner's name, perhaps with its handicap, in the requested language. At BET level.
      </description>
    </parameter>
    <parameter name="numberOfWinners" type="i32">
      <description>How many winners the market has. At BET level.</description>
    </parameter>
    <parameter name="eachWayDivisor" type="double">
      <description>
        On each-way markets, the number the win odds are divided by for the place part.
      </description>
    </parameter>
  </dataType>

  <dataType name="RunnerId">
    <description>Identifies one runner in one market.</description>
    <parameter name="marketId" type="MarketId" mandatory="true">
      <description>Id of the market, such as "1.234567890".</description>
    </parameter>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="handicap" type="Handicap">
      <description>The runner's handicap, on Asian handicap markets only.</description>
    </parameter>
  </dataType>

  <dataType name="PlaceInstruction">
    <description>One order to place. Give the details object that goes with its orderType.</description>
    <parameter name="orderType" type="OrderType" mandatory="true">
      <description>Whether this is an exchange order or one of the starting price orders.</description>
    </parameter>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="handicap" type="Handicap">
      <description>The runner's handicap, on Asian handicap markets.</description>
    </parameter>
    <parameter name="side" type="Side" mandatory="true">
      <description>Whether the bet backs or lays.</description>
    </parameter>
    <parameter name="limitOrder" type="LimitOrder">
      <description>Details of a LIMIT order.</description>
    </parameter>
    <parameter name="limitOnCloseOrder" type="LimitOnCloseOrder">
      <description>Details of a LIMIT_ON_CLOSE order.</description>
    </parameter>
    <parameter name="marketOnCloseOrder" type="MarketOnCloseOrder">
      <description>Details of a MARKET_ON_CLOSE order.</description>
    </parameter>
    <parameter name="customerOrderRef" type="string" mandatory="false">
      <description>
        Your label for this order, up to 32 characters; order changes on the stream repeat it. It is
        not checked for uniqueness, and "" counts as absent.
      </description>
    </parameter>
  </dataType>

  <dataType name="PlaceExecutionReport">
    <description>The outcome of placeOrders.</description>
    <parameter name="customerRef" type="string">
      <description>The customerRef of the request, if it had one.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of the request as a whole.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the request did not fully succeed.</description>
    </parameter>
    <parameter name="marketId" type="MarketId">
      <description>The market named in the request.</description>
    </parameter>
    <parameter name="instructionReports" type="list(PlaceInstructionReport)">
      <description>One report for each instruction.</description>
    </parameter>
  </dataType>

  <dataType name="LimitOrder">
    <description>An ordinary exchange bet, offered for matching at once.</description>
    <parameter name="size" type="Size" mandatory="false">
      <description>The backer's stake. Leave it out when using betTargetType.</description>
    </parameter>
    <parameter name="price" type="Price" mandatory="true">
      <description>
        The worst price you will take; with FILL_OR_KILL, the worst average. On LINE markets this is
        the line, and the odds are always 2.0.
      </description>
    </parameter>
    <parameter name="persistenceType" type="PersistenceType" mandatory="false">
      <description>
        What becomes of the unmatched part when the market turns in-play. Default: LAPSE, unless
        timeInForce is set.
      </description>
    </parameter>
    <parameter name="timeInForce" type="TimeInForce" mandatory="false">
      <description>
        Makes the order fill-or-kill, overriding persistenceType. On LINE markets it works without
        volume-weighted average pricing.
      </description>
    </parameter>
    <parameter name="minFillSize" type="Size" mandatory="false">
      <description>
        With timeInForce, the least that must match for the order to stand; no more than size.
        Default: the whole size. Ignored without timeInForce, and with betTargetType.
      </description>
    </parameter>
    <parameter name="betTargetType" type="BetTargetType" mandatory="false">
      <description>
        Sizes the bet by payout or profit, in place of size. It matches at your price or better up
        to the target, and any rest stays on offer. Not for LINE markets, nor in Italy, Spain,
        Denmark or Sweden.
      </description>
    </parameter>
    <parameter name="betTargetSize" type="Size" mandatory="false">
      <description>
        The payout or profit wanted; required with betTargetType. It is seen from the backer's side,
        so a lay's profit is your liability.
      </description>
    </parameter>
  </dataType>

  <dataType name="LimitOnCloseOrder">
    <description>A starting price bet with a limit on the price.</description>
    <parameter name="liability" type="Size" mandatory="true">
      <description>The most you can lose: a back's stake, or a lay's liability.</description>
    </parameter>
    <parameter name="price" type="Price" mandatory="true">
      <description>The worst starting price you will take.</description>
    </parameter>
  </dataType>

  <dataType name="MarketOnCloseOrder">
    <description>A bet at the starting price, whatever that proves to be.</description>
    <parameter name="liability" type="Size" mandatory="true">
      <description>The most you can lose: a back's stake, or a lay's liability.</description>
    </parameter>
  </dataType>

  <dataType name="PlaceInstructionReport">
    <description>The outcome of placing one order.</description>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of this instruction.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the instruction failed; absent on success.</description>
    </parameter>
    <parameter name="orderStatus" type="OrderStatus" mandatory="false">
      <description>
        The new order's state. Absent for starting price orders, and on most failures.
      </description>
    </parameter>
    <parameter name="instruction" type="PlaceInstruction" mandatory="true">
      <description>The instruction this report answers.</description>
    </parameter>
    <parameter name="betId" type="string">
      <description>
        Id of the new bet. Absent for async orders and on most failures, though a bet that lapsed on
        its market version has one.
      </description>
    </parameter>
    <parameter name="placedDate" type="dateTime">
      <description>When the bet was placed; absent for async orders.</description>
    </parameter>
    <parameter name="averagePriceMatched" type="Price">
      <description>
        Average price matched so far; absent for async orders. On LINE markets it means nothing and
        may be absent.
      </description>
    </parameter>
    <parameter name="sizeMatched" type="Size">
      <description>Stake matched so far; absent for async orders.</description>
    </parameter>
  </dataType>

  <dataType name="CancelInstruction">
    <description>One LIMIT order to cancel, in whole or part.</description>
    <parameter name="betId" type="string" mandatory="true">
      <description>Id of the bet.</description>
    </parameter>
    <parameter name="sizeReduction" type="Size">
      <description>How much stake to cancel. Default: all that is unmatched.</description>
    </parameter>
  </dataType>

  <dataType name="CancelExecutionReport">
    <description>The outcome of cancelOrders.</description>
    <parameter name="customerRef" type="string">
      <description>The customerRef of the request, if it had one.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of the request as a whole.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the request did not fully succeed.</description>
    </parameter>
    <parameter name="marketId" type="MarketId">
      <description>The market named in the request.</description>
    </parameter>
    <parameter name="instructionReports" type="list(CancelInstructionReport)">
      <description>One report for each instruction.</description>
    </parameter>
  </dataType>

  <dataType name="ReplaceInstruction">
    <description>
      One LIMIT or LIMIT_ON_CLOSE order to cancel, its remaining stake then being placed at a new
      price.
    </description>
    <parameter name="betId" type="string" mandatory="true">
      <description>Id of the bet.</description>
    </parameter>
    <parameter name="newPrice" type="Price" mandatory="true">
      <description>Price of the new order.</description>
    </parameter>
  </dataType>

  <dataType name="ReplaceExecutionReport">
    <description>The outcome of replaceOrders.</description>
    <parameter name="customerRef" type="string">
      <description>The customerRef of the request, if it had one.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of the request as a whole.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the request did not fully succeed.</description>
    </parameter>
    <parameter name="marketId" type="MarketId">
      <description>The market named in the request.</description>
    </parameter>
    <parameter name="instructionReports" type="list(ReplaceInstructionReport)">
      <description>One report for each instruction.</description>
    </parameter>
  </dataType>

  <dataType name="ReplaceInstructionReport">
    <description>The outcome of replacing one order.</description>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of this instruction.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the instruction failed; absent on success.</description>
    </parameter>
    <parameter name="cancelInstructionReport" type="CancelInstructionReport">
      <description>How cancelling the old order went.</description>
    </parameter>
    <parameter name="placeInstructionReport" type="PlaceInstructionReport">
      <description>How placing the new order went.</description>
    </parameter>
  </dataType>

  <dataType name="CancelInstructionReport">
    <description>The outcome of cancelling one order.</description>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of this instruction.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the instruction failed; absent on success.</description>
    </parameter>
    <parameter name="instruction" type="CancelInstruction">
      <description>The instruction this report answers.</description>
    </parameter>
    <parameter name="sizeCancelled" type="Size" mandatory="true">
      <description>Stake that this instruction cancelled.</description>
    </parameter>
    <parameter name="cancelledDate" type="dateTime" mandatory="true">
      <description>When it was cancelled.</description>
    </parameter>
  </dataType>

  <dataType name="UpdateInstruction">
    <description>A change of persistence for one LIMIT order.</description>
    <parameter name="betId" type="string" mandatory="true">
      <description>Id of the bet.</description>
    </parameter>
    <parameter name="newPersistenceType" type="PersistenceType" mandatory="true">
      <description>What should now happen to it when the market turns in-play.</description>
    </parameter>
  </dataType>

  <dataType name="UpdateExecutionReport">
    <description>The outcome of updateOrders.</description>
    <parameter name="customerRef" type="string">
      <description>The customerRef of the request, if it had one.</description>
    </parameter>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of the request as a whole.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the request did not fully succeed.</description>
    </parameter>
    <parameter name="marketId" type="MarketId">
      <description>The market named in the request.</description>
    </parameter>
    <parameter name="instructionReports" type="list(UpdateInstructionReport)">
      <description>One report for each instruction.</description>
    </parameter>
  </dataType>

  <dataType name="UpdateInstructionReport">
    <description>The outcome of updating one order.</description>
    <parameter name="status" type="string" mandatory="true">
      <description>The outcome of this instruction.</description>
    </parameter>
    <parameter name="errorCode" type="string">
      <description>Why the instruction failed; absent on success.</description>
    </parameter>
    <parameter name="instruction" type="UpdateInstruction" mandatory="true">
      <description>The instruction this report answers.</description>
    </parameter>
  </dataType>

  <dataType name="PriceProjection">
    <description>Which prices a market book should hold.</description>
    <parameter name="priceData" type="set(PriceData)">
      <description>The kinds of price wanted.</description>
    </parameter>
    <parameter name="exBestOffersOverrides" type="ExBestOffersOverrides">
      <description>Depth and roll-up for EX_BEST_OFFERS.</description>
    </parameter>
    <parameter name="virtualise" type="bool">
      <description>
        Merges in prices implied by offers on other runners, as the website does. For EX_BEST_OFFERS
        and EX_ALL_OFFERS. Default: false.
      </description>
    </parameter>
    <parameter name="rolloverStakes" type="bool">
      <description>
        Makes each size a running total of that price and better ones. For EX_BEST_OFFERS and
        EX_ALL_OFFERS; not yet supported. Default: false.
      </description>
    </parameter>
  </dataType>

  <dataType name="ExBestOffersOverrides">
    <description>Depth and roll-up for the best offers.</description>
    <parameter name="bestPricesDepth" type="i32">
      <description>Prices per side for each runner, at most 10. Default: 3.</description>
    </parameter>
    <parameter name="rollupModel" type="RollupModel">
      <description>
        How small offers are merged. Default: STAKE, with the currency's minimum stake as the limit.
      </description>
    </parameter>
    <parameter name="rollupLimit" type="i32">
      <description>
        Threshold for merging, in the sense the rollupModel gives it; ignored without one. Default:
        the minimum stake.
      </description>
    </parameter>
    <parameter name="rollupLiabilityThreshold" type="double">
      <description>
        For MANAGED_LIABILITY, the lay price from which merging goes by liability instead of stake.
        Not yet supported.
      </description>
    </parameter>
    <parameter name="rollupLiabilityFactor" type="i32">
      <description>
        For MANAGED_LIABILITY, multiplies rollupLimit to give the least liability shown past the
        threshold. Not yet supported. Default: 5.
      </description>
    </parameter>
  </dataType>

  <dataType name="MarketProfitAndLoss">
    <description>Your position in one market.</description>
    <parameter name="marketId" type="string">
      <description>Id of the market, such as "1.234567890".</description>
    </parameter>
    <parameter name="commissionApplied" type="double">
      <description>The commission rate deducted. Only with netOfCommission.</description>
    </parameter>
    <parameter name="profitAndLosses" type="list(RunnerProfitAndLoss)">
      <description>Your position on each runner.</description>
    </parameter>
  </dataType>

  <dataType name="RunnerProfitAndLoss">
    <description>What you make on the market for each result of one runner.</description>
    <parameter name="selectionId" type="SelectionId">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="ifWin" type="double">
      <description>Profit or loss if it wins.</description>
    </parameter>
    <parameter name="ifLose" type="double">
      <description>Profit or loss if it loses. Only on odds markets with several winners.</description>
    </parameter>
    <parameter name="ifPlace" type="double">
      <description>Profit or loss if it places. Only on EACH_WAY markets.</description>
    </parameter>
  </dataType>

  <dataType name="PriceLadderDescription">
    <description>Which prices a market accepts.</description>
    <parameter name="type" type="PriceLadderType" mandatory="true">
      <description>The ladder in use.</description>
    </parameter>
  </dataType>

  <dataType name="KeyLineSelection">
    <description>One side of a market's key line.</description>
    <parameter name="selectionId" type="SelectionId" mandatory="true">
      <description>Id of the selection. With the handicap, it identifies a runner in a market.</description>
    </parameter>
    <parameter name="handicap" type="Handicap" mandatory="true">
      <description>That side's handicap on the key line.</description>
    </parameter>
  </dataType>

  <dataType name="KeyLineDescription">
    <description>A handicap market's key line.</description>
    <parameter name="keyLine" type="list(KeyLineSelection)" mandatory="true">
      <description>Its selections, each with its handicap.</description>
    </parameter>
  </dataType>

  <dataType name="ExposureLimitsForMarketGroups">
    <description>Your exposure limits for one kind of market group.</description>
    <parameter name="marketGroupType" type="MarketGroupType" mandatory="true">
      <description>The kind of market group.</description>
    </parameter>
    <parameter name="defaultLimit" type="ExposureLimit" mandatory="false">
      <description>The default limit, if one is set.</description>
    </parameter>
    <parameter name="groupLimits" type="list(MarketGroupExposureLimit)" mandatory="false">
      <description>Limits on individual groups, as far as marketGroupFilter lets through.</description>
    </parameter>
    <parameter name="blockedMarketGroups" type="list(MarketGroupId)" mandatory="false">
      <description>Groups now blocked by a breach.</description>
    </parameter>
  </dataType>

  <dataType name="MarketGroup">
    <description>A set of markets that share an exposure limit.</description>
    <parameter name="type" type="MarketGroupType" mandatory="true">
      <description>The kind of group.</description>
    </parameter>
    <parameter name="id" type="MarketGroupId" mandatory="true">
      <description>Which group of that kind.</description>
    </parameter>
  </dataType>

  <dataType name="MarketGroupId">
    <description>Identifies a market group within its kind.</description>
    <parameter name="eventId" type="i64" mandatory="false">
      <description>Id of the event, for an EVENT group.</description>
    </parameter>
  </dataType>

  <dataType name="LimitBreachAction">
    <description>What a breach of an exposure limit does.</description>
    <parameter name="actionType" type="LimitBreachActionType" mandatory="true">
      <description>The action taken.</description>
    </parameter>
  </dataType>

  <dataType name="MarketGroupExposureLimit">
    <description>One market group's own exposure limit.</description>
    <parameter name="groupId" type="MarketGroupId" mandatory="true">
      <description>The group.</description>
    </parameter>
    <parameter name="limit" type="ExposureLimit" mandatory="true">
      <description>Its limit.</description>
    </parameter>
  </dataType>

  <dataType name="ExposureLimit">
    <description>
      Caps on exposure. A cap left out does not apply, so an empty limit exempts a group from the
      default.
    </description>
    <parameter name="matched" type="double" mandatory="false">
      <description>Cap on exposure from matched bets.</description>
    </parameter>
    <parameter name="total" type="double" mandatory="false">
      <description>Cap on exposure from matched and unmatched bets together.</description>
    </parameter>
    <parameter name="limitBreachAction" type="LimitBreachAction" mandatory="false">
      <description>What a breach does.</description>
    </parameter>
  </dataType>

  <exceptionType name="APINGException" prefix="ANGX">
    <description>A betting call was refused or failed.</description>
    <parameter name="errorCode" type="string">
      <description>What went wrong.</description>
      <validValues>
        <value name="TOO_MUCH_DATA" id="1">
          <description>The request is over the 200-point weight limit.</description>
        </value>
        <value name="INVALID_INPUT_DATA" id="2">
          <description>A parameter is wrong, or over a limit.</description>
        </value>
        <value name="INVALID_SESSION_INFORMATION" id="3">
          <description>The session token is unknown or has expired.</description>
        </value>
        <value name="NO_APP_KEY" id="4">
          <description>No application key was sent.</description>
        </value>
        <value name="NO_SESSION" id="5">
          <description>No session token was sent.</description>
        </value>
        <value name="UNEXPECTED_ERROR" id="6">
          <description>The server failed internally.</description>
        </value>
        <value name="INVALID_APP_KEY" id="7">
          <description>The application key is not recognised.</description>
        </value>
        <value name="TOO_MANY_REQUESTS" id="8">
          <description>Too many of your requests are in progress.</description>
        </value>
        <value name="SERVICE_BUSY" id="9">
          <description>The server is overloaded just now.</description>
        </value>
        <value name="TIMEOUT_ERROR" id="10">
          <description>A system behind the API did not answer in time.</description>
        </value>
        <value name="APP_KEY_CREATION_FAILED" id="11">
          <description>An application key could not be made.</description>
        </value>
        <value name="DUPLICATE_APP_NAME" id="12">
          <description>That application name is taken.</description>
        </value>
        <value name="APP_CREATION_FAILED" id="13">
          <description>The application could not be made, as its name is too long.</description>
        </value>
        <value name="REQUEST_SIZE_EXCEEDS_LIMIT" id="14">
          <description>The request is too large.</description>
        </value>
        <value name="ACCESS_DENIED" id="15">
          <description>This account or key may not use the operation.</description>
        </value>
        <value name="INVALID_MARKET_GROUP" id="16">
          <description>No such market group exists.</description>
        </value>
        <value name="EXPOSURE_LIMIT_NOT_EXIST" id="17">
          <description>There is no such limit to change or remove.</description>
        </value>
        <value name="MARKET_GROUP_NOT_BLOCKED" id="18">
          <description>The market group is not blocked.</description>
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

  <simpleType name="MarketProjection" type="string">
    <description>Optional details of a market catalogue.</description>
    <validValues>
      <value name="COMPETITION">
        <description>Adds the competition.</description>
      </value>
      <value name="EVENT">
        <description>Adds the event.</description>
      </value>
      <value name="EVENT_TYPE">
        <description>Adds the sport.</description>
      </value>
      <value name="MARKET_START_TIME">
        <description>Adds the start time.</description>
      </value>
      <value name="MARKET_DESCRIPTION">
        <description>Adds rules and settings. Weighs 1 point a market.</description>
      </value>
      <value name="RUNNER_DESCRIPTION">
        <description>Adds the runners.</description>
      </value>
      <value name="RUNNER_METADATA">
        <description>
          Adds the runners with their metadata, so it implies RUNNER_DESCRIPTION. Weighs 1 point a
          market.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="PriceData" type="string">
    <description>Kinds of price in a market book.</description>
    <validValues>
      <value name="SP_AVAILABLE">
        <description>Projected starting prices.</description>
      </value>
      <value name="SP_TRADED">
        <description>Money staked at the starting price.</description>
      </value>
      <value name="EX_BEST_OFFERS">
        <description>The best few offers on each side.</description>
      </value>
      <value name="EX_ALL_OFFERS">
        <description>Every offer on each side. Overrides EX_BEST_OFFERS.</description>
      </value>
      <value name="EX_TRADED">
        <description>Money matched at each price.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MatchProjection" type="string">
    <description>How your matches are grouped.</description>
    <validValues>
      <value name="NO_ROLLUP">
        <description>Each match by itself.</description>
      </value>
      <value name="ROLLED_UP_BY_PRICE">
        <description>One total for each side and price.</description>
      </value>
      <value name="ROLLED_UP_BY_AVG_PRICE">
        <description>One total for each side, at its average price.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderProjection" type="string">
    <description>Which of your orders to include.</description>
    <validValues>
      <value name="ALL">
        <description>Orders in either state.</description>
      </value>
      <value name="EXECUTABLE">
        <description>Orders with an unmatched part.</description>
      </value>
      <value name="EXECUTION_COMPLETE">
        <description>Orders with nothing left to match.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketStatus" type="string">
    <description>The stages of a market's life.</description>
    <validValues>
      <value name="INACTIVE">
        <description>Not yet open for bets.</description>
      </value>
      <value name="OPEN">
        <description>Taking bets.</description>
      </value>
      <value name="SUSPENDED">
        <description>Betting is paused.</description>
      </value>
      <value name="CLOSED">
        <description>Betting is over.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="RunnerStatus" type="string">
    <description>A runner's standing in its market.</description>
    <validValues>
      <value name="ACTIVE">
        <description>Can be bet on.</description>
      </value>
      <value name="WINNER">
        <description>Settled as a winner.</description>
      </value>
      <value name="LOSER">
        <description>Settled as a loser.</description>
      </value>
      <value name="REMOVED_VACANT">
        <description>An empty trap in a greyhound race.</description>
      </value>
      <value name="REMOVED">
        <description>Withdrawn.</description>
      </value>
      <value name="PLACED">
        <description>Settled as placed, in an each-way market.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="TimeGranularity" type="string">
    <description>Length of the periods in listTimeRanges.</description>
    <validValues>
      <value name="DAYS">
        <description>A day each.</description>
      </value>
      <value name="HOURS">
        <description>An hour each.</description>
      </value>
      <value name="MINUTES">
        <description>A minute each.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketType" type="string">
    <description>A market type code, such as MATCH_ODDS.</description>
  </simpleType>

  <simpleType name="Venue" type="string">
    <description>A venue's name.</description>
  </simpleType>

  <simpleType name="MarketId" type="string">
    <description>
      Id of a market, such as "1.234567890". Keep it a string: as a number it loses trailing zeros.
    </description>
  </simpleType>

  <simpleType name="SelectionId" type="i64">
    <description>Id of a selection.</description>
  </simpleType>

  <simpleType name="Handicap" type="double">
    <description>A runner's handicap.</description>
  </simpleType>

  <simpleType name="EventId" type="string">
    <description>Id of an event.</description>
  </simpleType>

  <simpleType name="EventTypeId" type="string">
    <description>Id of a sport.</description>
  </simpleType>

  <simpleType name="CountryCode" type="string">
    <description>A two-letter ISO 3166 country code.</description>
  </simpleType>

  <simpleType name="ExchangeId" type="string">
    <description>Id of an exchange.</description>
  </simpleType>

  <simpleType name="CompetitionId" type="string">
    <description>Id of a competition.</description>
  </simpleType>

  <simpleType name="Price" type="double">
    <description>Decimal odds, or the line on a LINE market.</description>
  </simpleType>

  <simpleType name="Size" type="double">
    <description>An amount of money.</description>
  </simpleType>

  <simpleType name="BetId" type="string">
    <description>Id of a bet.</description>
  </simpleType>

  <simpleType name="MatchId" type="string">
    <description>Id of one match of a bet.</description>
  </simpleType>

  <simpleType name="CustomerOrderRef" type="string">
    <description>Your label for an order.</description>
  </simpleType>

  <simpleType name="CustomerStrategyRef" type="string">
    <description>Your label for a strategy.</description>
  </simpleType>

  <simpleType name="Side" type="string">
    <description>The two sides of a bet.</description>
    <validValues>
      <value name="BACK">
        <description>
          Bets that the selection wins. On a LINE market it sells the line, winning when the result
          is below it.
        </description>
      </value>
      <value name="LAY">
        <description>
          Bets that the selection loses. On a LINE market it buys the line, winning when the result
          is above it.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderStatus" type="string">
    <description>The stages of an order's life.</description>
    <validValues>
      <value name="PENDING">
        <description>
          An async order not yet processed, perhaps waiting out the in-play delay. Not usable in a
          MarketFilter.
        </description>
      </value>
      <value name="EXECUTION_COMPLETE">
        <description>Nothing is left to match.</description>
      </value>
      <value name="EXECUTABLE">
        <description>Part of it is still unmatched.</description>
      </value>
      <value name="EXPIRED">
        <description>
          Ended by its time in force, as when a FILL_OR_KILL order cannot fill. Not usable in a
          MarketFilter.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderBy" type="string">
    <description>Sort keys for current orders.</description>
    <validValues>
      <value name="BY_BET">
        <description>The older name for BY_PLACE_TIME.</description>
      </value>
      <value name="BY_MARKET">
        <description>Market id, then time placed, then bet id.</description>
      </value>
      <value name="BY_PLACE_TIME">
        <description>Time placed, then bet id.</description>
      </value>
      <value name="BY_MATCH_TIME">
        <description>Latest match, then time placed, then bet id. Leaves out unmatched orders.</description>
      </value>
      <value name="BY_VOID_TIME">
        <description>
          Latest voiding, then latest match, time placed and bet id. Leaves out orders never voided.
        </description>
      </value>
      <value name="BY_SETTLED_TIME">
        <description>
          Latest settlement, then latest match, time placed and bet id. Leaves out unsettled orders.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="SortDir" type="string">
    <description>Sort directions.</description>
    <validValues>
      <value name="EARLIEST_TO_LATEST">
        <description>Oldest or lowest first.</description>
      </value>
      <value name="LATEST_TO_EARLIEST">
        <description>Newest or highest first.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="OrderType" type="string">
    <description>Kinds of order.</description>
    <validValues>
      <value name="LIMIT">
        <description>An exchange bet at your price or better.</description>
      </value>
      <value name="LIMIT_ON_CLOSE">
        <description>A starting price bet with a limit on the price.</description>
      </value>
      <value name="MARKET_ON_CLOSE">
        <description>A starting price bet at any price.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketSort" type="string">
    <description>Sort orders for a market catalogue.</description>
    <validValues>
      <value name="MINIMUM_TRADED">
        <description>Least money matched first.</description>
      </value>
      <value name="MAXIMUM_TRADED">
        <description>Most money matched first.</description>
      </value>
      <value name="MINIMUM_AVAILABLE">
        <description>Least money on offer first.</description>
      </value>
      <value name="MAXIMUM_AVAILABLE">
        <description>Most money on offer first.</description>
      </value>
      <value name="FIRST_TO_START">
        <description>Soonest start first.</description>
      </value>
      <value name="LAST_TO_START">
        <description>Latest start first.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketBettingType" type="string">
    <description>Styles of betting.</description>
    <validValues>
      <value name="ODDS">
        <description>Ordinary betting at decimal odds.</description>
      </value>
      <value name="LINE">
        <description>
          Bets at odds of 2.0 on a line, which the price field holds. LAY buys and wins above the
          line, BACK sells and wins below it, and a result on the line returns the stake.
        </description>
      </value>
      <value name="RANGE">
        <description>Betting on a range.</description>
      </value>
      <value name="ASIAN_HANDICAP_DOUBLE_LINE">
        <description>An Asian handicap with several lines.</description>
      </value>
      <value name="ASIAN_HANDICAP_SINGLE_LINE">
        <description>An Asian handicap with one line.</description>
      </value>
      <value name="FIXED_ODDS">
        <description>A sportsbook market. Due to be replaced by ODDS.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="ExecutionReportStatus" type="string">
    <description>Outcomes of an order request as a whole.</description>
    <validValues>
      <value name="SUCCESS">
        <description>
          The request was carried out. That does not mean matched, and a cancel can still hold a
          failed instruction.
        </description>
      </value>
      <value name="FAILURE">
        <description>
          The request was refused. A replace may have cancelled the old orders all the same.
        </description>
      </value>
      <value name="PROCESSED_WITH_ERRORS">
        <description>The request was taken, but some or all instructions failed.</description>
      </value>
      <value name="TIMEOUT">
        <description>
          The outcome is unknown. A bet can appear up to 15 seconds later, so look in
          listCurrentOrders before sending it again.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="ExecutionReportErrorCode" type="string">
    <description>Why an order request failed as a whole.</description>
    <validValues>
      <value name="ERROR_IN_MATCHER">
        <description>
          The matching engine is in trouble, or another cancel on every market is still running.
        </description>
      </value>
      <value name="PROCESSED_WITH_ERRORS">
        <description>The request was taken, but some or all instructions failed.</description>
      </value>
      <value name="BET_ACTION_ERROR">
        <description>One bad instruction sank the whole request; see its report.</description>
      </value>
      <value name="INVALID_ACCOUNT_STATE">
        <description>The account is suspended, inactive or flagged for duplicate cards.</description>
      </value>
      <value name="INVALID_WALLET_STATUS">
        <description>The wallet's state does not allow betting.</description>
      </value>
      <value name="INSUFFICIENT_FUNDS">
        <description>It would go past the available balance or the exposure limit.</description>
      </value>
      <value name="LOSS_LIMIT_EXCEEDED">
        <description>It would go past the loss limit you set.</description>
      </value>
      <value name="MARKET_SUSPENDED">
        <description>Betting on the market is paused.</description>
      </value>
      <value name="MARKET_NOT_OPEN_FOR_BETTING">
        <description>The market is inactive, suspended or closed.</description>
      </value>
      <value name="DUPLICATE_TRANSACTION">
        <description>The same customerRef was used in the last 60 seconds.</description>
      </value>
      <value name="INVALID_ORDER">
        <description>
          The instructions cannot go together, as when they span markets or mix edits with new bets.
        </description>
      </value>
      <value name="INVALID_MARKET_ID">
        <description>No such market exists.</description>
      </value>
      <value name="PERMISSION_DENIED">
        <description>Betfair's rules bar this order.</description>
      </value>
      <value name="DUPLICATE_BETIDS">
        <description>A bet id appears more than once.</description>
      </value>
      <value name="NO_ACTION_REQUIRED">
        <description>Nothing would change, so nothing was done.</description>
      </value>
      <value name="SERVICE_UNAVAILABLE">
        <description>The service is down.</description>
      </value>
      <value name="REJECTED_BY_REGULATOR">
        <description>The regulator refused the request.</description>
      </value>
      <value name="NO_CHASING">
        <description>The bet breaks Spain's rules against chasing losses.</description>
      </value>
      <value name="REGULATOR_IS_NOT_AVAILABLE">
        <description>The regulator's system cannot be reached.</description>
      </value>
      <value name="TOO_MANY_INSTRUCTIONS">
        <description>The request holds more instructions than allowed.</description>
      </value>
      <value name="INVALID_MARKET_VERSION">
        <description>The market version is not valid; it may have 12 digits at most.</description>
      </value>
      <value name="EVENT_EXPOSURE_LIMIT_EXCEEDED">
        <description>It would go past your total exposure limit for the event.</description>
      </value>
      <value name="EVENT_MATCHED_EXPOSURE_LIMIT_EXCEEDED">
        <description>It would go past your matched exposure limit for the event.</description>
      </value>
      <value name="EVENT_BLOCKED">
        <description>A breached limit has blocked the event until you call unblockMarketGroup.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="PersistenceType" type="string">
    <description>What becomes of an unmatched bet when its market turns in-play.</description>
    <validValues>
      <value name="LAPSE">
        <description>It is cancelled.</description>
      </value>
      <value name="PERSIST">
        <description>It stays on offer.</description>
      </value>
      <value name="MARKET_ON_CLOSE">
        <description>It becomes a starting price bet.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="InstructionReportStatus" type="string">
    <description>Outcomes of one instruction.</description>
    <validValues>
      <value name="SUCCESS">
        <description>It was carried out.</description>
      </value>
      <value name="FAILURE">
        <description>It was refused.</description>
      </value>
      <value name="TIMEOUT">
        <description>The outcome is unknown; look in listCurrentOrders before sending it again.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="InstructionReportErrorCode" type="string">
    <description>Why one instruction failed.</description>
    <validValues>
      <value name="INVALID_BET_SIZE">
        <description>The currency or regulator does not allow this stake.</description>
      </value>
      <value name="INVALID_RUNNER">
        <description>No such runner exists, or it is an empty greyhound trap.</description>
      </value>
      <value name="BET_TAKEN_OR_LAPSED">
        <description>
          The bet is already matched, cancelled or lapsed, is a starting price bet that cannot be
          changed this way, or lapsed on its market version.
        </description>
      </value>
      <value name="BET_IN_PROGRESS">
        <description>The matching engine did not answer in time.</description>
      </value>
      <value name="RUNNER_REMOVED">
        <description>The runner has been withdrawn.</description>
      </value>
      <value name="MARKET_NOT_OPEN_FOR_BETTING">
        <description>The bet's market has closed.</description>
      </value>
      <value name="LOSS_LIMIT_EXCEEDED">
        <description>It would go past the loss limit you set.</description>
      </value>
      <value name="MARKET_NOT_OPEN_FOR_BSP_BETTING">
        <description>Starting price bets are over, as the market is in-play or reconciled.</description>
      </value>
      <value name="INVALID_PRICE_EDIT">
        <description>A LIMIT_ON_CLOSE lay's price cannot go down, nor a back's up.</description>
      </value>
      <value name="INVALID_ODDS">
        <description>The price is not on the market's ladder.</description>
      </value>
      <value name="INSUFFICIENT_FUNDS">
        <description>It would go past the available balance or the exposure limit.</description>
      </value>
      <value name="INVALID_PERSISTENCE_TYPE">
        <description>
          The market does not offer this persistence, as with PERSIST where it will not turn
          in-play.
        </description>
      </value>
      <value name="ERROR_IN_MATCHER">
        <description>The matching engine could not finish it.</description>
      </value>
      <value name="INVALID_BACK_LAY_COMBINATION">
        <description>
          A back and a lay on one runner overlap in price and would match each other; LIMIT_ON_CLOSE
          bets count too.
        </description>
      </value>
      <value name="ERROR_IN_ORDER">
        <description>It failed with the request as a whole.</description>
      </value>
      <value name="INVALID_BID_TYPE">
        <description>The bid type is missing.</description>
      </value>
      <value name="INVALID_BET_ID">
        <description>No such bet exists.</description>
      </value>
      <value name="CANCELLED_NOT_PLACED">
        <description>The old bet was cancelled, and the new one could not be placed.</description>
      </value>
      <value name="RELATED_ACTION_FAILED">
        <description>An instruction it depends on failed.</description>
      </value>
      <value name="NO_ACTION_REQUIRED">
        <description>It would change nothing.</description>
      </value>
      <value name="INVALID_MIN_FILL_SIZE">
        <description>
          minFillSize has to be above 0, at least the currency's minimum stake, and no more than
          size.
        </description>
      </value>
      <value name="INVALID_CUSTOMER_ORDER_REF">
        <description>customerOrderRef is too long.</description>
      </value>
      <value name="TIME_IN_FORCE_CONFLICT">
        <description>A time in force is set on both the request and an instruction.</description>
      </value>
      <value name="UNEXPECTED_PERSISTENCE_TYPE">
        <description>A FILL_OR_KILL order leaves nothing unmatched, so it takes no persistence.</description>
      </value>
      <value name="INVALID_ORDER_TYPE">
        <description>FILL_OR_KILL works only with LIMIT orders.</description>
      </value>
      <value name="UNEXPECTED_MIN_FILL_SIZE">
        <description>minFillSize needs FILL_OR_KILL on the same limit order, not on the request.</description>
      </value>
      <value name="INVALID_CUSTOMER_STRATEGY_REF">
        <description>customerStrategyRef is too long.</description>
      </value>
      <value name="BET_LAPSED_PRICE_IMPROVEMENT_TOO_LARGE">
        <description>
          A better price was on offer, and your account's preferences refuse better prices, so the
          bet lapsed.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="RollupModel" type="string">
    <description>Ways to merge small offers into the next price.</description>
    <validValues>
      <value name="STAKE">
        <description>Merges until the stake reaches rollupLimit.</description>
      </value>
      <value name="PAYOUT">
        <description>
          Merges until price times stake reaches rollupLimit. LINE markets use 2.0 as the price.
        </description>
      </value>
      <value name="MANAGED_LIABILITY">
        <description>
          Merges by stake up to a lay price threshold, and by liability beyond it. Not yet
          supported.
        </description>
      </value>
      <value name="NONE">
        <description>
          Merges nothing, though offers under the currency's minimum stake are normally hidden.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="GroupBy" type="string">
    <description>Levels at which cleared orders are totalled.</description>
    <validValues>
      <value name="EVENT_TYPE">
        <description>Profit, commission and bet count for each sport.</description>
      </value>
      <value name="EVENT">
        <description>Profit, commission and bet count for each event.</description>
      </value>
      <value name="MARKET">
        <description>Profit, commission and bet count for each market.</description>
      </value>
      <value name="RUNNER">
        <description>Profit and bet count for each runner.</description>
      </value>
      <value name="SIDE">
        <description>
          Averaged profit and bet count for each side of a runner, over settled and voided bets.
        </description>
      </value>
      <value name="BET">
        <description>One line for each bet.</description>
      </value>
      <value name="STRATEGY">
        <description>Profit and bet count for each strategy.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="BetStatus" type="string">
    <description>Ways a bet can end.</description>
    <validValues>
      <value name="SETTLED">
        <description>Matched, and settled in the usual way.</description>
      </value>
      <value name="VOIDED">
        <description>Matched, then voided by Betfair at any stage.</description>
      </value>
      <value name="LAPSED">
        <description>Unmatched and ended by Betfair, as at the off.</description>
      </value>
      <value name="CANCELLED">
        <description>Unmatched and cancelled by you.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="TimeInForce" type="string">
    <description>How long an order may wait for a match.</description>
    <validValues>
      <value name="FILL_OR_KILL">
        <description>
          Matches at once, in full or to at least minFillSize, and the rest is cancelled. The price
          bounds the volume-weighted average, not each part, except on LINE markets. A kill reports
          SUCCESS with nothing matched.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="BetTargetType" type="string">
    <description>Ways to size a bet by its result. Not for LINE markets.</description>
    <validValues>
      <value name="PAYOUT">
        <description>The target is the whole return, stake included.</description>
      </value>
      <value name="BACKERS_PROFIT">
        <description>The target is the return less the stake.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="PriceLadderType" type="string">
    <description>Sets of valid prices.</description>
    <validValues>
      <value name="CLASSIC">
        <description>1.01 to 1000 in widening steps, as on most odds markets.</description>
      </value>
      <value name="FINEST">
        <description>1.01 to 1000 in steps of 0.01, as on Asian handicap markets.</description>
      </value>
      <value name="LINE_RANGE">
        <description>The lines that the market's lineRangeInfo gives.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="MarketGroupType" type="string">
    <description>Kinds of market group.</description>
    <validValues>
      <value name="EVENT">
        <description>All markets of one event, identified by its event id.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="LimitBreachActionType" type="string">
    <description>What a breach of an exposure limit can do.</description>
    <validValues>
      <value name="REJECT_BETS">
        <description>Refuses each bet that would go past the limit.</description>
      </value>
      <value name="STOP_BETTING">
        <description>
          Refuses all bets on the group until unblockMarketGroup is called. For matched limits only.
        </description>
      </value>
      <value name="TEAR_DOWN_MARKET_GROUP">
        <description>
          As STOP_BETTING, and also tries to cancel the group's unmatched bets. For matched limits
          only.
        </description>
      </value>
    </validValues>
  </simpleType>
</interface>
