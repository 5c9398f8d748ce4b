# These resources make and change no topic: k8s/strimzi-topics does that.
# They are for an installation that has managed its topics under these names. If they were left out, pruning them would
# delete those topics. With the annotation, it does not. See "Strimzi" in docs/kubernetes.md.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: vestnik.journal
  labels:
    strimzi.io/cluster: kafka
  annotations:
    strimzi.io/managed: "false"
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: vestnik.rejected
  labels:
    strimzi.io/cluster: kafka
  annotations:
    strimzi.io/managed: "false"
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: desk.events
  labels:
    strimzi.io/cluster: kafka
  annotations:
    strimzi.io/managed: "false"
spec: {}
