apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: vestnik
  labels:
    strimzi.io/cluster: kafka
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: desk.events}
        # Write is for a poller or a webhook.
        operations: [Read, Write]
      - resource: {type: topic, name: vestnik.journal}
        operations: [Read, Write, DescribeConfigs]
      - resource: {type: topic, name: vestnik.rejected}
        operations: [Write]
      - resource: {type: group, name: vestnik.journal}
        operations: [Read]
