apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs:
      app.kubernetes.io/name: vestnik
resources:
  - deployment.yaml
  - service.yaml
  - ingress.yaml
  - disruption-budget.yaml
  - network-policy.yaml
# The name gets a hash of the content, so a change of configuration rolls the pods.
configMapGenerator:
  - name: vestnik
    files:
      - vestnik.yaml
