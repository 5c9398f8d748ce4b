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
        - port: 9091
          endPort: 9098
        # MSK's public listeners.
        - port: 9194
          endPort: 9198
        # A site within the cluster needs its own port here.
        - port: 80
        - port: 443
