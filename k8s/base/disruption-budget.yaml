apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vestnik
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vestnik
