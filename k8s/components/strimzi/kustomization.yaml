# For a Strimzi cluster named kafka in the same namespace, with a TLS listener on 9093 that takes SCRAM-SHA-512.
# It needs Strimzi 0.49 or later, simple authorization, and the User and Topic Operators. Apply k8s/strimzi-topics first.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - topics.yaml
  - user.yaml
patches:
  - path: login.yaml
