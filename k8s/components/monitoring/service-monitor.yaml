apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: vestnik
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: vestnik
  endpoints:
    - port: management
      path: /q/metrics
      interval: 30s
