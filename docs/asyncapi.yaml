asyncapi: 3.0.0
info:
  title: Vestnik
  version: 0.1.0
  description: The Kafka topics. docs/events.md explains the events, and docs/kafka.md the topics' settings.
defaultContentType: application/json
servers:
  kafka: {host: '127.0.0.1:9092', protocol: kafka, description: 'KAFKA_BOOTSTRAP_SERVERS, or the embedded broker.'}
channels:
  source:
    address: '{topic}'
    description: Each source has a topic of its own, to which any producer may write.
    parameters:
      topic: {description: The setting vestnik.sources.NAME.topic.}
    messages:
      nativeEvent:
        summary: An article, a withdrawal or a live entry. A record may also hold an array of them, or JSON Lines.
        headers: {$ref: '#/components/schemas/sourceHeaders'}
        payload:
          schemaFormat: application/schema+json;version=draft-2020-12
          schema: {$ref: event.schema.json}
        bindings:
          kafka:
            key: {type: string, description: 'The article''s id, for its live entries too.'}
      otherFormat:
        summary: A payload in the source's own format, as docs/sources.md describes it.
        contentType: application/octet-stream
        headers: {$ref: '#/components/schemas/sourceHeaders'}
      tombstone:
        summary: A record with a key and no value withdraws the article of that id, in any format.
        headers: {$ref: '#/components/schemas/sourceHeaders'}
        payload: {type: 'null'}
  rejected:
    address: vestnik.rejected
    description: One record for each rejected event. vestnik.topics.rejected sets the name.
    messages:
      rejectedEvent:
        summary: The original key and bytes. Where a record held many events, the value is the rejected one alone.
        contentType: application/octet-stream
        headers: {$ref: '#/components/schemas/rejectedHeaders'}
  journal:
    address: vestnik.journal
    description: Vestnik's own store, to which nothing else may write. vestnik.topics.journal sets the name.
    messages:
      change:
        summary: One cleaned event, or an editor's takedown. The key is SOURCE/ID.
        payload:
          type: object
          required: [format, change]
          properties:
            format: {const: 1}
            change: {type: object, description: 'The record Change, with times in epoch milliseconds.'}
            takedown: {type: object, description: 'If present, this is what the record says.'}
            rules: {type: string, description: A hash of the settings and the build that the change was cleaned under.}
operations:
  takeEvents:
    action: receive
    channel: {$ref: '#/channels/source'}
  publishEvents:
    action: send
    summary: Pollers, webhooks and the command send publish to the source's topic.
    channel: {$ref: '#/channels/source'}
  reject:
    action: send
    channel: {$ref: '#/channels/rejected'}
  writeJournal:
    action: send
    channel: {$ref: '#/channels/journal'}
  readJournal:
    action: receive
    channel: {$ref: '#/channels/journal'}
components:
  schemas:
    sourceHeaders:
      type: object
      properties:
        vestnik-seen:
          type: string
          description: >-
            Marks a poller's record. It is a time in epoch milliseconds, and the record is a version of at least that
            time. With no value, the story is only missing, and any later version brings it back.
        vestnik-note:
          type: string
          description: >-
            Why a poller withdrew a story or set it aside. It has a rule's id, a message, a link, a title, and the
            message's key and arguments, a line each.
    rejectedHeaders:
      type: object
      required: [vestnik-source, vestnik-rule, vestnik-message, vestnik-origin]
      properties:
        vestnik-source: {type: string, description: The source's name.}
        vestnik-rule: {type: string, description: 'The rule''s id, as in docs/rules.md.'}
        vestnik-message: {type: string, description: 'The cause, in English.'}
        vestnik-origin: {type: string, description: topic/partition/offset of the source record.}
        vestnik-id: {type: string, description: 'The article''s id, when known.'}
        vestnik-entry-id: {type: string, description: 'The live entry''s id, when known.'}
        vestnik-link: {type: string, description: 'The story''s address, when known.'}
        vestnik-truncated: {type: string, description: 'Only on a copy that was cut to fit the topic: the length of the whole.'}
