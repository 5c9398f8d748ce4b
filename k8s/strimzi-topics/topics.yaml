# Replica counts are left to the cluster's defaults.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: vestnik-journal
  labels:
    strimzi.io/cluster: kafka
spec:
  topicName: vestnik.journal
  partitions: 2
  config:
    cleanup.policy: delete
    retention.ms: 1382400000
    retention.bytes: -1
    unclean.leader.election.enable: false
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: vestnik-rejected
  labels:
    strimzi.io/cluster: kafka
spec:
  topicName: vestnik.rejected
  partitions: 1
  config:
    retention.ms: 1382400000
    max.message.bytes: 11534336
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: desk-events
  labels:
    strimzi.io/cluster: kafka
spec:
  topicName: desk.events
  partitions: 4
  config:
    retention.ms: 1382400000
    max.message.bytes: 11534336
    message.timestamp.type: LogAppendTime
