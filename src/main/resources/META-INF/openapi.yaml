# The one list of routes. OpenApiTest holds it to the code, and the request metrics take their labels from it.
openapi: 3.1.0
info:
  title: Vestnik
  description: The routes of both ports. A path without servers of its own is on the management port.
servers: [{url: 'http://127.0.0.1:9000', description: The management port}]
tags:
  - {name: feeds, description: What the outlets poll.}
  - {name: webhooks, description: What editorial systems push.}
  - {name: desk, description: The editors' API.}
  - {name: pages, description: The editors' pages.}
  - {name: operations, description: 'Probes and metrics, which need no login.'}
paths:
  /feeds/{name}.xml:
    servers: [{url: 'http://127.0.0.1:8080', description: The public port}]
    get:
      operationId: feed
      tags: [feeds]
      summary: A feed. HEAD gives its headers.
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}, description: 'The feed''s name.'}
        - {name: If-None-Match, in: header, schema: {type: string}, description: 'An ETag from an earlier answer.'}
        - {name: Accept-Encoding, in: header, schema: {type: string}, description: 'gzip is sent on request.'}
      responses:
        '200': {$ref: '#/components/responses/Feed'}
        '304': {description: 'The feed has the ETag in If-None-Match.'}
        '404': {description: 'There is no such feed.'}
        '503': {$ref: '#/components/responses/FeedLoading'}
  /feeds/{name}/online/{file}:
    servers: [{url: 'http://127.0.0.1:8080', description: The public port}]
    get:
      operationId: subFeed
      tags: [feeds]
      summary: A broadcast's sub-feed, at the address in its item's yandex:online.
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}, description: 'The feed''s name.'}
        - {name: file, in: path, required: true, schema: {type: string}, description: 'Stands for the story.'}
        - {name: If-None-Match, in: header, schema: {type: string}, description: 'An ETag from an earlier answer.'}
        - {name: Accept-Encoding, in: header, schema: {type: string}, description: 'gzip is sent on request.'}
      responses:
        '200': {$ref: '#/components/responses/Feed'}
        '304': {description: 'The feed has the ETag in If-None-Match.'}
        '404': {description: 'There is no such feed.'}
        '503': {$ref: '#/components/responses/FeedLoading'}
  /robots.txt:
    servers: [{url: 'http://127.0.0.1:8080', description: The public port}]
    get:
      operationId: robots
      tags: [feeds]
      summary: Allows Yandex every feed and sub-feed.
      responses:
        '200': {description: The rules., content: {text/plain: {}}}
  /hooks/{name}:
    servers: [{url: 'http://127.0.0.1:8080', description: The public port}]
    post:
      operationId: webhook
      tags: [webhooks]
      summary: Takes one record of a source.
      security: [{secret: []}, {ghostSignature: []}, {superdeskSignature: []}]
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}, description: 'The source''s name.'}
      requestBody: {required: true, description: 'Up to 10 MiB, in the source''s format.', content: {'*/*': {}}}
      responses:
        '202': {description: 'Kafka has it. It may still be rejected.'}
        '401': {description: There is no valid secret or signature., headers: {WWW-Authenticate: {schema: {type: string}}}}
        '404': {description: 'There is no such source, or it has no webhook.secret.'}
        '413': {description: 'The body is past a limit.'}
        '503': {description: It was not stored. Send it again., headers: {Retry-After: {schema: {type: integer}}}}
  /api/feeds:
    get:
      operationId: feeds
      tags: [desk]
      summary: Each feed at a glance.
      security: [{}, {login: []}]
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/FeedStatus'}}}}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /api/sources:
    get:
      operationId: sources
      tags: [desk]
      summary: Each source's events of the last 16 days, and how its polls go.
      security: [{}, {login: []}]
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/SourceStatus'}}}}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /api/rejections:
    get:
      operationId: rejections
      tags: [desk]
      summary: The latest 500 rejected events, newest first.
      security: [{}, {login: []}]
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Rejection'}}}}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /api/articles:
    get:
      operationId: articles
      tags: [desk]
      summary: Where up to 20 stories are, and why. Give link, id or q.
      security: [{}, {login: []}]
      parameters:
        - {name: link, in: query, schema: {type: string}, description: 'An address that the story has had.'}
        - {name: source, in: query, schema: {type: string}, description: 'With id, the source to look in.'}
        - {name: id, in: query, schema: {type: string}, description: 'The story''s id.'}
        - {name: q, in: query, schema: {type: string}, description: 'A link, an id, or words of a title.'}
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/StoryStatus'}}}}}
        '400': {$ref: '#/components/responses/Error'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /api/clutter:
    get:
      operationId: clutter
      tags: [desk]
      summary: The lines and pictures that repeat across a source's stories.
      security: [{}, {login: []}]
      parameters:
        - {name: source, in: query, required: true, schema: {type: string}, description: 'The source''s name.'}
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {$ref: '#/components/schemas/RepeatedParts'}}}}
        '400': {$ref: '#/components/responses/Error'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /api/takedowns:
    get:
      operationId: takedowns
      tags: [desk]
      summary: Every takedown and restoration, newest first.
      security: [{}, {login: []}]
      responses:
        '200': {description: 'The answer.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TakedownView'}}}}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
    post:
      operationId: takeDown
      tags: [desk]
      summary: Takes down every story that has had a link.
      security: [{login: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [link, reason], properties: {link: {type: string}, reason: {type: string, maxLength: 1000}}}
      responses:
        '200': {description: 'The feeds of this replica obey it.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TakedownView'}}}}}
        '400': {$ref: '#/components/responses/Error'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/Error'}
        '409': {$ref: '#/components/responses/Error'}
        '413': {description: 'The body is over 64 KiB.'}
        '503': {$ref: '#/components/responses/Error'}
    delete:
      operationId: restore
      tags: [desk]
      summary: Lifts the takedowns of a link.
      security: [{login: []}]
      parameters:
        - {name: link, in: query, required: true, schema: {type: string}, description: 'The address.'}
        - {name: reason, in: query, schema: {type: string}, description: 'Why.'}
      responses:
        '200': {description: 'The feeds of this replica obey it.', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/TakedownView'}}}}}
        '400': {$ref: '#/components/responses/Error'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/Error'}
        '409': {$ref: '#/components/responses/Error'}
        '503': {$ref: '#/components/responses/Error'}
  /:
    servers:
      - {url: 'http://127.0.0.1:9000', description: The management port}
      - {url: 'http://127.0.0.1:8080', description: The public port}
    get:
      operationId: overviewPage
      tags: [pages, feeds]
      summary: The feeds and the sources; on the public port, only the feeds' addresses.
      description: The public port takes no parameter and no login, and always answers with 200.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      responses:
        '200':
          description: On the management port a page. On the public port plain text, with one feed's address a line.
          content: {text/html: {}, text/plain: {}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /story:
    get:
      operationId: storyPage
      tags: [pages]
      summary: Finds a story, and shows it as each outlet gets it.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
        - {name: q, in: query, schema: {type: string}, description: 'A link, an id, or words of a title.'}
        - {name: source, in: query, schema: {type: string}, description: 'A source''s name.'}
        - {name: page, in: query, schema: {type: string}, description: 'From 1.'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /stories:
    get:
      operationId: storiesPage
      tags: [pages]
      summary: A feed's stories, 50 a page.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
        - {name: feed, in: query, schema: {type: string}, description: 'A feed''s name.'}
        - {name: state, in: query, schema: {type: string}, description: 'Only the stories in this state.'}
        - {name: source, in: query, schema: {type: string}, description: 'A source''s name.'}
        - {name: page, in: query, schema: {type: string}, description: 'From 1.'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /clutter:
    get:
      operationId: clutterPage
      tags: [pages]
      summary: What repeats across a source's stories.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
        - {name: source, in: query, schema: {type: string}, description: 'A source''s name.'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /rejections:
    get:
      operationId: rejectionsPage
      tags: [pages]
      summary: The latest 100 rejected events.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
  /takedowns:
    get:
      operationId: takedownsPage
      tags: [pages]
      summary: The takedowns.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '503': {$ref: '#/components/responses/Loading'}
    post:
      operationId: takedownForm
      tags: [pages]
      summary: Takes a story down, or with the action restore lifts that.
      security: [{login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {link: {type: string}, reason: {type: string}, action: {type: string}}}
      responses:
        '303': {description: 'Done. It leads to the story''s page.'}
        '401': {$ref: '#/components/responses/NoLogin'}
        'default': {$ref: '#/components/responses/Page'}
  /preview:
    get:
      operationId: previewPage
      tags: [pages]
      summary: The form for pasting events.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
    post:
      operationId: previewForm
      tags: [pages]
      summary: What pasted events would give. Nothing is published.
      security: [{}, {login: []}]
      parameters:
        - {$ref: '#/components/parameters/lang'}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {feed: {type: string}, source: {type: string}, payload: {type: string}}}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
  /style.css:
    get:
      operationId: style
      tags: [pages]
      summary: The pages' style sheet.
      security: [{}, {login: []}]
      responses:
        '200': {description: The style sheet., content: {text/css: {}}}
        '401': {$ref: '#/components/responses/NoLogin'}
        '403': {$ref: '#/components/responses/Forbidden'}
  /q/health/started:
    get:
      operationId: started
      tags: [operations]
      summary: Up once the process runs.
      responses:
        '200': {description: 'Up.'}
        '503': {description: 'Down.'}
  /q/health/ready:
    get:
      operationId: ready
      tags: [operations]
      summary: Up once the window is loaded. Until then it says what it waits for.
      responses:
        '200': {description: 'Up.'}
        '503': {description: 'Down.'}
  /q/health/live:
    get:
      operationId: live
      tags: [operations]
      summary: Down only if a background task has died.
      responses:
        '200': {description: 'Up.'}
        '503': {description: 'Down.'}
  /q/metrics:
    get:
      operationId: metrics
      tags: [operations]
      summary: The metrics, for Prometheus.
      responses:
        '200': {description: 'The metrics.'}
  /q/openapi:
    get:
      operationId: openapi
      tags: [operations]
      summary: This document.
      parameters:
        - {name: format, in: query, schema: {type: string}, description: 'yaml or json.'}
      responses:
        '200': {description: 'The document.'}
components:
  securitySchemes:
    login: {type: http, scheme: basic, description: admin.username and admin.password.}
    secret: {type: http, scheme: bearer, description: The source's webhook.secret.}
    ghostSignature: {type: apiKey, in: header, name: X-Ghost-Signature, description: At most 5 minutes old.}
    superdeskSignature: {type: apiKey, in: header, name: x-superdesk-signature}
  parameters:
    lang: {name: lang, in: query, schema: {type: string, enum: [ru, en]}, description: 'Without it, the browser''s preference.'}
  responses:
    Feed:
      description: The document, in the feed's encoding.
      headers:
        ETag: {description: Weak. It is the same on every replica., schema: {type: string}}
        Vestnik-Deployment: {description: The id of the journal. A poller knows its own feeds by it., schema: {type: string}}
        Vary: {schema: {const: Accept-Encoding}}
        Cache-Control: {schema: {const: no-cache}}
        Content-Encoding: {schema: {const: gzip}}
      content: {application/rss+xml: {}, application/xml: {}}
    FeedLoading:
      description: The window is not loaded yet.
      headers: {Retry-After: {schema: {type: integer}}}
    Page: {description: A page without scripts., content: {text/html: {}}}
    Loading: {description: The window is not loaded yet.}
    NoLogin:
      description: The login is missing or wrong.
      headers: {WWW-Authenticate: {schema: {type: string}}}
    Forbidden: {description: 'The Host is not among admin.hosts. For a change: no login is configured, or another site''s page sent it.'}
    Error:
      description: It was not done. The answer says why.
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
  schemas:
    FeedStatus:
      type: object
      properties:
        name: {type: string}
        outlet: {type: string}
        isRss: {type: boolean}
        title: {type: string}
        url: {type: string}
        items: {type: integer}
        bytes: {type: integer}
        maxSize: {type: integer}
        cut: {type: integer}
        cutBySize: {type: integer}
        scheduled: {type: integer}
        days: {type: array, items: {$ref: '#/components/schemas/Day'}}
        broadcasts: {type: array, items: {$ref: '#/components/schemas/Live'}}
        thisReplica: {$ref: '#/components/schemas/ThisReplica'}
    Day:
      type: object
      properties:
        date: {type: string, format: date}
        stories: {type: integer}
    Live:
      type: object
      properties:
        source: {type: string}
        id: {type: string}
        title: {type: string}
        url: {type: string}
        entries: {type: integer}
        lastEntry: {type: [string, 'null'], format: date-time}
    ThisReplica:
      type: object
      properties:
        lastYandexPoll: {type: [string, 'null'], format: date-time}
    SourceStatus:
      type: object
      properties:
        name: {type: string}
        format: {type: string}
        topic: {type: string}
        lastEvent: {type: [string, 'null'], format: date-time}
        accepted: {type: integer}
        fixed: {type: integer}
        rejected: {type: integer}
        withdrawn: {type: integer}
        isPolled: {type: boolean}
        lastGoodPoll: {type: [string, 'null'], format: date-time}
        isSelectorBroken: {type: boolean, description: 'poll.text-selector finds no text on most of the pages that were read last.'}
        pollError: {oneOf: [{$ref: '#/components/schemas/PollError'}, {type: 'null'}]}
        recleaning: {oneOf: [{$ref: '#/components/schemas/RecleaningStatus'}, {type: 'null'}]}
    RecleaningStatus:
      description: How far the source's events are cleaned again, after a change of its settings or an upgrade.
      type: object
      properties:
        phase: {type: string, enum: [running, waiting, done], description: It waits while a replica with other settings has a partition.}
        read: {type: integer, description: How many of the records are read. A change that brings stories out reads them more than once.}
        records: {type: integer}
        changed: {type: integer, description: The events that had another outcome.}
        tooOld: {type: integer, description: 'The stories that stay as they are, because the topic no longer has their event.'}
        at: {type: string, format: date-time}
    PollError:
      type: object
      properties:
        cause: {type: string}
        message: {type: string}
    Rejection:
      type: object
      properties:
        time: {type: string, format: date-time}
        source: {type: string}
        id: {type: [string, 'null']}
        entryId: {type: [string, 'null']}
        title: {type: [string, 'null']}
        link: {type: [string, 'null']}
        rule: {type: string}
        message: {type: string}
        origin: {type: string}
    StoryStatus:
      type: object
      properties:
        source: {type: string}
        id: {type: string}
        title: {type: [string, 'null']}
        link: {type: [string, 'null']}
        publishedAt: {type: [string, 'null'], format: date-time}
        findings: {type: array, items: {$ref: '#/components/schemas/FindingView'}}
        rejectedEdit: {type: array, items: {$ref: '#/components/schemas/FindingView'}}
        feeds: {type: array, items: {$ref: '#/components/schemas/InFeed'}}
        takedowns: {type: array, items: {$ref: '#/components/schemas/TakedownView'}}
    FindingView:
      type: object
      properties:
        rule: {type: string}
        level: {type: string}
        message: {type: string}
    InFeed:
      type: object
      properties:
        feed: {type: string}
        outlet: {type: string}
        state: {type: string}
        remark: {oneOf: [{$ref: '#/components/schemas/FindingView'}, {type: 'null'}]}
        duplicateOf: {oneOf: [{$ref: '#/components/schemas/ArticleKey'}, {type: 'null'}]}
        xml: {type: [string, 'null']}
        view: {oneOf: [{$ref: '#/components/schemas/OutletView'}, {type: 'null'}]}
    ArticleKey:
      type: object
      properties:
        source: {type: string}
        id: {type: string}
    OutletView:
      type: object
      properties:
        title: {type: string}
        description: {type: [string, 'null']}
        paragraphs: {type: array, items: {type: string}}
        pictures: {type: array, items: {type: string}}
        otherMedia: {type: array, items: {type: string}}
    TakedownView:
      type: object
      properties:
        action: {type: string}
        inForce: {type: boolean}
        link: {type: string}
        source: {type: string}
        id: {type: string}
        title: {type: [string, 'null']}
        by: {type: string}
        reason: {type: string}
        at: {type: string, format: date-time}
    RepeatedParts:
      type: object
      properties:
        source: {type: string}
        stories: {type: integer}
        lines: {type: array, items: {$ref: '#/components/schemas/Repeat'}}
        images: {type: array, items: {$ref: '#/components/schemas/Repeat'}}
    Repeat:
      type: object
      properties:
        text: {type: string}
        count: {type: integer}
        example: {$ref: '#/components/schemas/Example'}
        setting: {type: string}
    Example:
      type: object
      properties:
        id: {type: string}
        title: {type: string}
        link: {type: string}
