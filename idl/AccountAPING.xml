<?xml version="1.0" encoding="UTF-8"?>
<!-- An unofficial edition. The structure is Betfair's; the descriptions are this project's. -->
<interface name="AccountAPING" owner="BDP" version="1.0.0" date="now()" namespace="com.betfair.account.api">
  <description>
    Your Betfair account: funds, statement, application keys, and the services for software vendors.
  </description>

  <operation name="createDeveloperAppKeys" since="1.0.0">
    <description>Registers an application and makes its two keys, one live and one delayed.</description>
    <parameters>
      <request>
        <parameter name="appName" type="string" mandatory="true">
          <description>A display name, which must be unique.</description>
        </parameter>
      </request>
      <simpleResponse type="DeveloperApp">
        <description>The application, with both keys.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getDeveloperAppKeys" since="1.0.0">
    <description>Lists the applications you own, with their keys.</description>
    <parameters>
      <request/>
      <simpleResponse type="list(DeveloperApp)">
        <description>Your applications.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getAccountFunds" since="1.0.0">
    <description>Reads your balance and exposure.</description>
    <parameters>
      <request>
        <parameter name="wallet" type="Wallet" mandatory="false">
          <description>The wallet to read.</description>
        </parameter>
      </request>
      <simpleResponse type="AccountFundsResponse">
        <description>The wallet's funds.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="transferFunds" since="1.0.0">
    <description>Moves money from one of your wallets to another.</description>
    <parameters>
      <request>
        <parameter name="from" type="Wallet" mandatory="true">
          <description>The wallet to take it from.</description>
        </parameter>
        <parameter name="to" type="Wallet" mandatory="true">
          <description>The wallet to put it in.</description>
        </parameter>
        <parameter name="amount" type="double" mandatory="true">
          <description>How much to move.</description>
        </parameter>
      </request>
      <simpleResponse type="TransferResponse">
        <description>The transfer's id.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getAccountDetails" since="1.0.0">
    <description>Reads the account holder's name, currency, locale and discount.</description>
    <parameters>
      <request/>
      <simpleResponse type="AccountDetailsResponse">
        <description>The account's details.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getVendorClientId" since="1.0.0">
    <description>Reads the id by which vendors know the logged-in customer.</description>
    <parameters>
      <request/>
      <simpleResponse type="string">
        <description>That id.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getApplicationSubscriptionToken" since="1.0.0">
    <description>
      Creates a new subscription token for your application; every call makes another.
    </description>
    <parameters>
      <request>
        <parameter name="subscriptionLength" type="i32" mandatory="false">
          <description>Length in days, ending at the following midnight. Default: no end.</description>
        </parameter>
        <parameter name="clientReference" type="string" mandatory="false">
          <description>The vendor's own label for the subscription.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>The new token.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="activateApplicationSubscription" since="1.0.0">
    <description>Starts a subscription for the logged-in customer.</description>
    <parameters>
      <request>
        <parameter name="subscriptionToken" type="string" mandatory="true">
          <description>The token that stands for the subscription.</description>
        </parameter>
      </request>
      <simpleResponse type="Status">
        <description>SUCCESS once active.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="cancelApplicationSubscription" since="1.0.0">
    <description>Ends a subscription.</description>
    <parameters>
      <request>
        <parameter name="subscriptionToken" type="string" mandatory="true">
          <description>The token that stands for the subscription.</description>
        </parameter>
      </request>
      <simpleResponse type="Status">
        <description>SUCCESS once cancelled.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="updateApplicationSubscription">
    <description>Gives a customer's subscription a new end date.</description>
    <parameters>
      <request>
        <parameter name="vendorClientId" type="string" mandatory="true">
          <description>The id by which a vendor knows the customer.</description>
        </parameter>
        <parameter name="subscriptionLength" type="i32" mandatory="true">
          <description>Length in days, ending at the following midnight.</description>
        </parameter>
      </request>
      <simpleResponse type="string">
        <description>The subscription's token.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listApplicationSubscriptionTokens" since="1.0.0">
    <description>Lists the subscriptions to your application.</description>
    <parameters>
      <request>
        <parameter name="subscriptionStatus" type="SubscriptionStatus" mandatory="false">
          <description>Only subscriptions in this state.</description>
        </parameter>
      </request>
      <simpleResponse type="list(ApplicationSubscription)">
        <description>The subscriptions.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listAccountSubscriptionTokens" since="1.0.0">
    <description>Lists the logged-in customer's subscriptions.</description>
    <parameters>
      <request/>
      <simpleResponse type="list(AccountSubscription)">
        <description>The subscriptions, by application.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getApplicationSubscriptionHistory">
    <description>
      Lists every subscription, in any state, of one customer to one application. Either of them may
      ask.
    </description>
    <parameters>
      <request>
        <parameter name="vendorClientId" type="string" mandatory="false">
          <description>
            The customer. Required when the application's owner asks, which the X-Application header
            signals; otherwise ignored.
          </description>
        </parameter>
        <parameter name="applicationKey" type="string" mandatory="false">
          <description>
            The application. Required when the customer asks, and then sent in place of the
            X-Application header.
          </description>
        </parameter>
      </request>
      <simpleResponse type="list(SubscriptionHistory)">
        <description>The subscriptions.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getAccountStatement">
    <description>Lists the account's transactions over the last 90 days, up to 100 a page.</description>
    <parameters>
      <request>
        <parameter name="locale" type="string" mandatory="false">
          <description>Language for text. Defaults to the account's language.</description>
        </parameter>
        <parameter name="fromRecord" type="i32" mandatory="false">
          <description>Index of the first record wanted, counting from 0. Default: 0.</description>
        </parameter>
        <parameter name="recordCount" type="i32" mandatory="false">
          <description>Page size, at most 100. Default: 100.</description>
        </parameter>
        <parameter name="itemDateRange" type="TimeRange" mandatory="false">
          <description>
            Only items dated in this range, both ends included; an end left out is open. Applies
            only when includeItem is ALL or absent.
          </description>
        </parameter>
        <parameter name="includeItem" type="IncludeItem" mandatory="false">
          <description>Which kinds of item to list. Default: ALL.</description>
        </parameter>
        <parameter name="wallet" type="Wallet" mandatory="false">
          <description>The wallet to read. Default: UK.</description>
        </parameter>
      </request>
      <simpleResponse type="AccountStatementReport">
        <description>One page of items, in date order.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listCurrencyRates">
    <description>Lists exchange rates from one currency to the others.</description>
    <parameters>
      <request>
        <parameter name="fromCurrency" type="string" mandatory="false">
          <description>The base currency. Default: GBP.</description>
        </parameter>
      </request>
      <simpleResponse type="list(CurrencyRate)">
        <description>One rate for each currency.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getAuthorisationCode" since="1.0.0">
    <description>Creates the OAuth code that a web vendor trades for an access token.</description>
    <parameters>
      <request>
        <parameter name="vendorId" type="string" mandatory="true">
          <description>The vendor's public id.</description>
        </parameter>
      </request>
      <simpleResponse type="AuthorisationResponse">
        <description>The code, and where to send the customer.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="token" since="1.0.0">
    <description>
      Trades an authorisation code or a refresh token for a web vendor's access token.
    </description>
    <parameters>
      <request>
        <parameter name="client_id" type="string" mandatory="true">
          <description>The vendor's public id.</description>
        </parameter>
        <parameter name="grant_type" type="GrantType" mandatory="true">
          <description>Which of code and refresh_token is being traded.</description>
        </parameter>
        <parameter name="code" type="string" mandatory="false">
          <description>The authorisation code, for AUTHORIZATION_CODE.</description>
        </parameter>
        <parameter name="client_secret" type="string" mandatory="true">
          <description>The vendor's secret.</description>
        </parameter>
        <parameter name="refresh_token" type="string" mandatory="false">
          <description>The refresh token, for REFRESH_TOKEN.</description>
        </parameter>
      </request>
      <simpleResponse type="VendorAccessTokenInfo">
        <description>The access token, the refresh token and any subscription.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getVendorDetails" since="1.0.0">
    <description>Looks up a vendor's name and URL.</description>
    <parameters>
      <request>
        <parameter name="vendorId" type="string" mandatory="true">
          <description>The vendor's public id.</description>
        </parameter>
      </request>
      <simpleResponse type="VendorDetails">
        <description>The vendor.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="revokeAccessToWebApp" since="1.0.0">
    <description>Withdraws a web app's access to your account, and voids its refresh token.</description>
    <parameters>
      <request>
        <parameter name="vendorId" type="i64" mandatory="true">
          <description>The vendor's public id.</description>
        </parameter>
      </request>
      <simpleResponse type="Status">
        <description>SUCCESS once withdrawn.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="listAuthorizedWebApps" since="1.0.0">
    <description>Lists the web apps that have access to your account.</description>
    <parameters>
      <request/>
      <simpleResponse type="list(VendorDetails)">
        <description>Their vendors.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="isAccountSubscribedToWebApp" since="1.0.0">
    <description>Tells whether a web app has access to your account.</description>
    <parameters>
      <request>
        <parameter name="vendorId" type="string" mandatory="true">
          <description>The vendor's public id.</description>
        </parameter>
      </request>
      <simpleResponse type="bool">
        <description>True if it has.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <operation name="getAffiliateRelation" since="1.0.0">
    <description>Tells which customers are tied to you as an affiliate.</description>
    <parameters>
      <request>
        <parameter name="vendorClientIds" type="list(string)" mandatory="true">
          <description>The customers to look up.</description>
        </parameter>
      </request>
      <simpleResponse type="list(AffiliateRelation)">
        <description>One answer for each customer.</description>
      </simpleResponse>
      <exceptions>
        <exception type="AccountAPINGException">
          <description>The call was refused or failed; errorCode says why.</description>
        </exception>
      </exceptions>
    </parameters>
  </operation>

  <dataType name="TransferResponse">
    <description>The receipt for a transfer between wallets.</description>
    <parameter name="transactionId" type="string" mandatory="true">
      <description>Id by which the transfer can be traced.</description>
    </parameter>
  </dataType>

  <dataType name="AccountStatementReport">
    <description>One page of the statement.</description>
    <parameter name="accountStatement" type="list(StatementItem)" mandatory="true">
      <description>The items on this page.</description>
    </parameter>
    <parameter name="moreAvailable" type="bool" mandatory="true">
      <description>Whether items remain after this page.</description>
    </parameter>
  </dataType>

  <dataType name="StatementItem">
    <description>One transaction on the statement.</description>
    <parameter name="refId" type="string" mandatory="false">
      <description>Id of what caused it, such as a bet id.</description>
    </parameter>
    <parameter name="itemDate" type="dateTime" mandatory="true">
      <description>When it happened, in ISO 8601; for a bet, when that settled.</description>
    </parameter>
    <parameter name="amount" type="double">
      <description>The change to the balance.</description>
    </parameter>
    <parameter name="balance" type="double">
      <description>The balance afterwards.</description>
    </parameter>
    <parameter name="itemClass" type="ItemClass">
      <description>The kind of item, which decides the keys of itemClassData.</description>
    </parameter>
    <parameter name="itemClassData" type="map(string,string)">
      <description>Details, with keys that depend on itemClass.</description>
    </parameter>
    <parameter name="legacyData" type="StatementLegacyData">
      <description>The same item in the fields of the older API 6.</description>
    </parameter>
  </dataType>

  <dataType name="StatementLegacyData">
    <description>A statement item in the fields of the older API 6.</description>
    <parameter name="avgPrice" type="double" mandatory="false">
      <description>Average matched price.</description>
    </parameter>
    <parameter name="betSize" type="double" mandatory="false">
      <description>The stake.</description>
    </parameter>
    <parameter name="betType" type="string" mandatory="false">
      <description>Whether the bet backed or laid.</description>
    </parameter>
    <parameter name="betCategoryType" type="string" mandatory="false">
      <description>Whether it was an exchange bet or a starting price bet.</description>
    </parameter>
    <parameter name="commissionRate" type="string" mandatory="false">
      <description>The commission rate charged.</description>
    </parameter>
    <parameter name="eventId" type="i64" mandatory="false">
      <description>Id of the market or event.</description>
    </parameter>
    <parameter name="eventTypeId" type="i64" mandatory="false">
      <description>Id of the sport.</description>
    </parameter>
    <parameter name="fullMarketName" type="string" mandatory="false">
      <description>The market's name with its menu path.</description>
    </parameter>
    <parameter name="grossBetAmount" type="double" mandatory="false">
      <description>The amount before commission.</description>
    </parameter>
    <parameter name="marketName" type="string" mandatory="false">
      <description>The market's name.</description>
    </parameter>
    <parameter name="marketType" type="string" mandatory="false">
      <description>A code for the style of market.</description>
    </parameter>
    <parameter name="placedDate" type="dateTime" mandatory="false">
      <description>When the bet was placed.</description>
    </parameter>
    <parameter name="selectionId" type="i64" mandatory="false">
      <description>Id of the selection.</description>
    </parameter>
    <parameter name="selectionName" type="string" mandatory="false">
      <description>The selection's name.</description>
    </parameter>
    <parameter name="startDate" type="dateTime" mandatory="false">
      <description>When the market started.</description>
    </parameter>
    <parameter name="transactionType" type="string" mandatory="false">
      <description>Whether the account was debited or credited.</description>
    </parameter>
    <parameter name="transactionId" type="i64" mandatory="false">
      <description>Id of the transaction.</description>
    </parameter>
    <parameter name="winLose" type="string" mandatory="false">
      <description>How the bet or adjustment came out.</description>
    </parameter>
  </dataType>

  <dataType name="TimeRange">
    <description>A span of time. Either end may be left open.</description>
    <parameter name="from" type="dateTime" mandatory="false">
      <description>Start of the span, in ISO 8601.</description>
    </parameter>
    <parameter name="to" type="dateTime" mandatory="false">
      <description>End of the span, in ISO 8601.</description>
    </parameter>
  </dataType>

  <dataType name="ApplicationSubscription">
    <description>A customer's subscription, as its vendor sees it.</description>
    <parameter name="subscriptionToken" type="string" mandatory="true">
      <description>The token that stands for the subscription.</description>
    </parameter>
    <parameter name="expiryDateTime" type="dateTime" mandatory="false">
      <description>When the subscription is due to end.</description>
    </parameter>
    <parameter name="expiredDateTime" type="dateTime" mandatory="false">
      <description>When the subscription ended.</description>
    </parameter>
    <parameter name="createdDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was created.</description>
    </parameter>
    <parameter name="activationDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was activated.</description>
    </parameter>
    <parameter name="cancellationDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was cancelled.</description>
    </parameter>
    <parameter name="subscriptionStatus" type="string" mandatory="false">
      <description>The subscription's state.</description>
    </parameter>
    <parameter name="clientReference" type="string" mandatory="false">
      <description>The vendor's own label for the subscription.</description>
    </parameter>
    <parameter name="vendorClientId" type="string" mandatory="false">
      <description>The id by which a vendor knows the customer.</description>
    </parameter>
  </dataType>

  <dataType name="SubscriptionHistory">
    <description>A past or present subscription.</description>
    <parameter name="subscriptionToken" type="string" mandatory="true">
      <description>The token that stands for the subscription.</description>
    </parameter>
    <parameter name="expiryDateTime" type="dateTime" mandatory="false">
      <description>When the subscription is due to end.</description>
    </parameter>
    <parameter name="expiredDateTime" type="dateTime" mandatory="false">
      <description>When the subscription ended.</description>
    </parameter>
    <parameter name="createdDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was created.</description>
    </parameter>
    <parameter name="activationDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was activated.</description>
    </parameter>
    <parameter name="cancellationDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was cancelled.</description>
    </parameter>
    <parameter name="subscriptionStatus" type="string" mandatory="false">
      <description>The subscription's state.</description>
    </parameter>
    <parameter name="clientReference" type="string" mandatory="false">
      <description>The vendor's own label for the subscription.</description>
    </parameter>
  </dataType>

  <dataType name="AccountSubscription">
    <description>A customer's subscriptions to one application.</description>
    <parameter name="subscriptionTokens" type="list(SubscriptionTokenInfo)" mandatory="true">
      <description>The subscriptions.</description>
    </parameter>
    <parameter name="applicationName" type="string" mandatory="false">
      <description>The application's name.</description>
    </parameter>
    <parameter name="applicationVersionId" type="string" mandatory="false">
      <description>Id of the application's version.</description>
    </parameter>
  </dataType>

  <dataType name="SubscriptionTokenInfo">
    <description>A subscription, as its customer sees it.</description>
    <parameter name="subscriptionToken" type="string" mandatory="true">
      <description>The token that stands for the subscription.</description>
    </parameter>
    <parameter name="activatedDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was activated.</description>
    </parameter>
    <parameter name="expiryDateTime" type="dateTime" mandatory="false">
      <description>When the subscription is due to end.</description>
    </parameter>
    <parameter name="expiredDateTime" type="dateTime" mandatory="false">
      <description>When the subscription ended.</description>
    </parameter>
    <parameter name="cancellationDateTime" type="dateTime" mandatory="false">
      <description>When the subscription was cancelled.</description>
    </parameter>
    <parameter name="subscriptionStatus" type="string" mandatory="false">
      <description>The subscription's state.</description>
    </parameter>
  </dataType>

  <dataType name="DeveloperApp">
    <description>An application registered with Betfair.</description>
    <parameter name="appName" type="string" mandatory="true">
      <description>Its unique name.</description>
    </parameter>
    <parameter name="appId" type="i64" mandatory="true">
      <description>Its id.</description>
    </parameter>
    <parameter name="appVersions" type="list(DeveloperAppVersion)" mandatory="true">
      <description>Its versions, each with a key.</description>
    </parameter>
  </dataType>

  <dataType name="DeveloperAppVersion">
    <description>One version of an application, with its key.</description>
    <parameter name="owner" type="string" mandatory="true">
      <description>The user it belongs to.</description>
    </parameter>
    <parameter name="versionId" type="i64" mandatory="true">
      <description>Id of the version.</description>
    </parameter>
    <parameter name="version" type="string" mandatory="true">
      <description>A label such as "1.0", unique within the application.</description>
    </parameter>
    <parameter name="applicationKey" type="string" mandatory="true">
      <description>The key to send as X-Application.</description>
    </parameter>
    <parameter name="delayData" type="bool" mandatory="false">
      <description>Whether this key sees delayed market data. Its bets are real either way.</description>
    </parameter>
    <parameter name="subscriptionRequired" type="bool" mandatory="true">
      <description>Whether customers need a subscription to use it.</description>
    </parameter>
    <parameter name="ownerManaged" type="bool" mandatory="true">
      <description>
        Whether its owner has to manage it explicitly; false marks a version for development.
      </description>
    </parameter>
    <parameter name="active" type="bool" mandatory="true">
      <description>Whether the key can be used.</description>
    </parameter>
    <parameter name="vendorId" type="string" mandatory="false">
      <description>The public id that names the vendor in API calls.</description>
    </parameter>
    <parameter name="vendorSecret" type="string" mandatory="false">
      <description>The secret, tied to this key, that proves the vendor's identity.</description>
    </parameter>
  </dataType>

  <dataType name="AccountFundsResponse">
    <description>The money in one wallet.</description>
    <parameter name="availableToBetBalance" type="double" mandatory="false">
      <description>What you can bet now.</description>
    </parameter>
    <parameter name="exposure" type="double" mandatory="false">
      <description>What your open bets could lose, as a negative number.</description>
    </parameter>
    <parameter name="retainedCommission" type="double" mandatory="false">
      <description>Commission being held back.</description>
    </parameter>
    <parameter name="exposureLimit" type="double" mandatory="false">
      <description>The largest exposure allowed, as a negative number.</description>
    </parameter>
    <parameter name="discountRate" type="double" mandatory="false">
      <description>Your discount on commission, in percent.</description>
    </parameter>
    <parameter name="pointsBalance" type="i32" mandatory="false">
      <description>Your Betfair points.</description>
    </parameter>
    <parameter name="wallet" type="string" mandatory="false">
      <description>The wallet's name.</description>
    </parameter>
  </dataType>

  <dataType name="AccountDetailsResponse">
    <description>The account holder's details and settings.</description>
    <parameter name="currencyCode" type="string" mandatory="false">
      <description>The account's currency.</description>
    </parameter>
    <parameter name="firstName" type="string" mandatory="false">
      <description>The holder's given name.</description>
    </parameter>
    <parameter name="lastName" type="string" mandatory="false">
      <description>The holder's family name.</description>
    </parameter>
    <parameter name="localeCode" type="string" mandatory="false">
      <description>The account's language.</description>
    </parameter>
    <parameter name="region" type="string" mandatory="false">
      <description>The region the account belongs to.</description>
    </parameter>
    <parameter name="timezone" type="string" mandatory="false">
      <description>The account's time zone.</description>
    </parameter>
    <parameter name="discountRate" type="double" mandatory="false">
      <description>Your discount on commission, in percent.</description>
    </parameter>
    <parameter name="pointsBalance" type="i32" mandatory="false">
      <description>Your Betfair points.</description>
    </parameter>
    <parameter name="countryCode" type="string" mandatory="false">
      <description>The holder's country.</description>
    </parameter>
  </dataType>

  <dataType name="CurrencyRate">
    <description>An exchange rate.</description>
    <parameter name="currencyCode" type="string" mandatory="false">
      <description>The currency, as its three-letter ISO 4217 code.</description>
    </parameter>
    <parameter name="rate" type="double" mandatory="false">
      <description>Units of it for one unit of the base currency.</description>
    </parameter>
  </dataType>

  <dataType name="AuthorisationResponse">
    <description>An OAuth code for a web vendor.</description>
    <parameter name="authorisationCode" type="string" mandatory="true">
      <description>The code to trade for an access token.</description>
    </parameter>
    <parameter name="redirectUrl" type="string" mandatory="true">
      <description>The vendor's page to send the customer to.</description>
    </parameter>
  </dataType>

  <dataType name="SubscriptionOptions">
    <description>How to set up a subscription.</description>
    <parameter name="subscription_length" type="i32" mandatory="false">
      <description>Length in days of a newly created subscription. Default: no end.</description>
    </parameter>
    <parameter name="subscription_token" type="string" mandatory="false">
      <description>An existing token to activate; ignored when a new subscription is created.</description>
    </parameter>
    <parameter name="client_reference" type="string" mandatory="false">
      <description>The vendor's own label for the subscription.</description>
    </parameter>
  </dataType>

  <dataType name="VendorAccessTokenInfo">
    <description>The OAuth tokens with which a web vendor acts for a customer.</description>
    <parameter name="access_token" type="string" mandatory="true">
      <description>The token to send with calls.</description>
    </parameter>
    <parameter name="token_type" type="TokenType" mandatory="true">
      <description>The scheme to send it under.</description>
    </parameter>
    <parameter name="expires_in" type="i64" mandatory="true">
      <description>Seconds until the access token ends.</description>
    </parameter>
    <parameter name="refresh_token" type="string" mandatory="true">
      <description>
        Trades for a new access token later, and can be used again. Once the customer has revoked
        access, that gives UNEXPECTED_ERROR.
      </description>
    </parameter>
    <parameter name="application_subscription" type="ApplicationSubscription" mandatory="true">
      <description>The customer's vendor client id, and any subscription.</description>
    </parameter>
  </dataType>

  <dataType name="VendorDetails">
    <description>A web vendor.</description>
    <parameter name="appVersionId" type="i64" mandatory="true">
      <description>Betfair's id for the vendor's application.</description>
    </parameter>
    <parameter name="vendorName" type="string" mandatory="true">
      <description>The vendor's name.</description>
    </parameter>
    <parameter name="redirectUrl" type="string" mandatory="false">
      <description>The vendor's page to send the customer to.</description>
    </parameter>
  </dataType>

  <dataType name="AffiliateRelation">
    <description>Whether one customer is tied to an affiliate.</description>
    <parameter name="vendorClientId" type="string" mandatory="true">
      <description>The id by which a vendor knows the customer.</description>
    </parameter>
    <parameter name="status" type="AffiliateRelationStatus" mandatory="true">
      <description>The answer for that customer.</description>
    </parameter>
  </dataType>

  <exceptionType name="AccountAPINGException" prefix="AANGX">
    <description>An account call was refused or failed.</description>
    <parameter name="errorCode" type="string">
      <description>What went wrong.</description>
      <validValues>
        <value name="INVALID_INPUT_DATA" id="1">
          <description>A parameter is wrong, or over a limit.</description>
        </value>
        <value name="INVALID_SESSION_INFORMATION" id="2">
          <description>The session token is unknown or has expired.</description>
        </value>
        <value name="UNEXPECTED_ERROR" id="3">
          <description>The server failed internally.</description>
        </value>
        <value name="INVALID_APP_KEY" id="4">
          <description>The application key is not recognised.</description>
        </value>
        <value name="SERVICE_BUSY" id="5">
          <description>The server is overloaded just now.</description>
        </value>
        <value name="TIMEOUT_ERROR" id="6">
          <description>A system behind the API did not answer in time.</description>
        </value>
        <value name="DUPLICATE_APP_NAME" id="7">
          <description>That application name is taken.</description>
        </value>
        <value name="APP_KEY_CREATION_FAILED" id="8">
          <description>An application key could not be made.</description>
        </value>
        <value name="APP_CREATION_FAILED" id="9">
          <description>The application could not be made.</description>
        </value>
        <value name="NO_SESSION" id="10">
          <description>No session token was sent.</description>
        </value>
        <value name="NO_APP_KEY" id="11">
          <description>No application key was sent.</description>
        </value>
        <value name="SUBSCRIPTION_EXPIRED" id="12">
          <description>The subscription has ended.</description>
        </value>
        <value name="INVALID_SUBSCRIPTION_TOKEN" id="13">
          <description>The subscription token is not recognised.</description>
        </value>
        <value name="TOO_MANY_REQUESTS" id="14">
          <description>Too many of your requests are in progress.</description>
        </value>
        <value name="INVALID_CLIENT_REF" id="15">
          <description>The client reference has the wrong length.</description>
        </value>
        <value name="WALLET_TRANSFER_ERROR" id="16">
          <description>The transfer between wallets failed.</description>
        </value>
        <value name="INVALID_VENDOR_CLIENT_ID" id="17">
          <description>That customer has no subscription to this application.</description>
        </value>
        <value name="USER_NOT_SUBSCRIBED" id="18">
          <description>You have no subscription to the application concerned.</description>
        </value>
        <value name="INVALID_SECRET" id="19">
          <description>The vendor secret is wrong.</description>
        </value>
        <value name="INVALID_AUTH_CODE" id="20">
          <description>The authorisation code is wrong.</description>
        </value>
        <value name="INVALID_GRANT_TYPE" id="21">
          <description>grant_type is wrong, or does not fit the code or token sent.</description>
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

  <simpleType name="SubscriptionStatus" type="string">
    <description>The states of a subscription.</description>
    <validValues>
      <value name="ALL">
        <description>As a filter, every state.</description>
      </value>
      <value name="ACTIVATED">
        <description>In use.</description>
      </value>
      <value name="UNACTIVATED">
        <description>Created, but not yet started.</description>
      </value>
      <value name="CANCELLED">
        <description>Ended early.</description>
      </value>
      <value name="EXPIRED">
        <description>Ran to its end.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="Status" type="string">
    <description>The result of an action that returns no data.</description>
    <validValues>
      <value name="SUCCESS">
        <description>It was carried out.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="ItemClass" type="string">
    <description>Kinds of statement item.</description>
    <validValues>
      <value name="UNKNOWN">
        <description>
          Unclassified. Its details come as one comma-separated string, under the key
          unknownStatementItem.
        </description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="Wallet" type="string">
    <description>The wallets of an account.</description>
    <validValues>
      <value name="UK">
        <description>The main wallet.</description>
      </value>
      <value name="AUSTRALIAN">
        <description>The wallet for the Australian exchange.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="IncludeItem" type="string">
    <description>Which items a statement lists.</description>
    <validValues>
      <value name="ALL">
        <description>Everything.</description>
      </value>
      <value name="EXCHANGE">
        <description>Exchange bets.</description>
      </value>
      <value name="POKER_ROOM">
        <description>Poker transactions.</description>
      </value>
      <value name="DEPOSITS_WITHDRAWALS">
        <description>Money paid in or taken out.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="GrantType" type="string">
    <description>What is traded for an access token.</description>
    <validValues>
      <value name="AUTHORIZATION_CODE">
        <description>The code from the customer's consent.</description>
      </value>
      <value name="REFRESH_TOKEN">
        <description>A refresh token from an earlier trade.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="TokenType" type="string">
    <description>Schemes for sending an access token.</description>
    <validValues>
      <value name="BEARER">
        <description>A bearer token, for the Authorization header.</description>
      </value>
    </validValues>
  </simpleType>

  <simpleType name="AffiliateRelationStatus" type="string">
    <description>Whether a customer is tied to an affiliate.</description>
    <validValues>
      <value name="INVALID_USER">
        <description>No such vendor client id exists.</description>
      </value>
      <value name="AFFILIATED">
        <description>The customer is tied to you.</description>
      </value>
      <value name="NOT_AFFILIATED">
        <description>The customer exists, but is not tied to you.</description>
      </value>
    </validValues>
  </simpleType>
</interface>
