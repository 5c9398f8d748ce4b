apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vestnik
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: vestnik
  policyTypes: [Ingress, Egress]
  ingress:
    - ports:
        - port: http
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: management
  # Vestnik talks to DNS, Kafka and the sites that it polls.
  egress:
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
        # Kafka's usual ports, with Yandex Cloud's 9091 and Amazon MSK's 9098.
        # They are listed one by one, because some network plug-ins ignore endPort.
        - port: 9091
        - port: 9092
        - port: 9093
        - port: 9094
        - port: 9095
        - port: 9096
        - port: 9097
        - port: 9098
        # MSK's public listeners.
        - port: 9194
        - port: 9195
        - port: 9196
        - port: 9197
        - port: 9198
        # A site within the cluster needs its own port here.
        - port: 80
        - port: 443
