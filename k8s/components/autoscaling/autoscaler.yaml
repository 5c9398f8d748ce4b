# More replicas share the cleaning, up to the sources' partitions. Each holds the whole window, so memory is no signal.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: vestnik
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: vestnik
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: AverageValue
          averageValue: 750m
  behavior:
    # A starting replica is busy with the journal, which is no reason for another.
    scaleUp:
      stabilizationWindowSeconds: 180
