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
        - port: 9092
          endPort: 9096
        # A site within the cluster needs its own port here.
        - port: 80
        - port: 443
