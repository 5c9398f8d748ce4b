# Apply this folder by itself, and keep it out of the application's overlay.
# Deleting or pruning one of these resources deletes its topic, with the stories and takedowns in it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - topics.yaml
