# The public port only. The management port shows embargoed stories.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: vestnik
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
