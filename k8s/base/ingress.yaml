# The public port only: the feeds and the webhooks. The management port shows embargoed stories.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: vestnik
  annotations:
    # A webhook may have 10 MiB, where ingress-nginx takes 1 by default. Other controllers ignore this.
    nginx.ingress.kubernetes.io/proxy-body-size: 10m
spec:
  tls:
    - hosts: [feeds.example.org]
      secretName: vestnik-tls
  rules:
    - host: feeds.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: vestnik
                port:
                  name: http
