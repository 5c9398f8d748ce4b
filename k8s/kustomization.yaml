# Copy this file as your own overlay, and add the components that your cluster supports.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - base
# components:
#   - components/autoscaling
#   - components/strimzi
#   - components/monitoring
images:
  - name: vestnik
    newTag: 0.1.0
