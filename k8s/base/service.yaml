apiVersion: v1
kind: Service
metadata:
  name: vestnik
spec:
  selector:
    app.kubernetes.io/name: vestnik
  ports:
    - name: http
      port: 80
      targetPort: http
    - name: management
      port: 9000
      targetPort: management
