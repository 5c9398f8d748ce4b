apiVersion: apps/v1
kind: Deployment
metadata:
  name: vestnik
spec:
  replicas: 2
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: vestnik
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vestnik
    spec:
      # The Service would inject VESTNIK_PORT and others, which are unknown settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: vestnik
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: vestnik
          image: vestnik
          ports:
            - name: http
              containerPort: 8080
            - name: management
              containerPort: 9000
          env:
            # Enough for 20,000 stories in the window, and for the largest event: see docs/performance.md.
            # Threads and malloc's arenas would otherwise follow the node's cores, and memory with them.
            - name: JAVA_OPTS
              value: -XX:+UseSerialGC -Xmx256m -XX:MaxDirectMemorySize=192m -XX:ActiveProcessorCount=2
            - name: MALLOC_ARENA_MAX
              value: "2"
            # The pod keeps serving this long after SIGTERM, while the Ingress learns that it is going.
            - name: QUARKUS_SHUTDOWN_DELAY
              value: 10s
            - name: QUARKUS_LOG_CONSOLE_JSON_ENABLED
              value: "true"
          envFrom:
            # For VESTNIK_ADMIN_PASSWORD, VESTNIK_SOURCES_DESK_WEBHOOK_SECRET, KAFKA_SASL_JAAS_CONFIG and the like.
            - secretRef:
                name: vestnik-env
                optional: true
          resources:
            requests:
              cpu: 250m
              memory: 640Mi
            # No limit on the CPU, which would throttle a replica that loads the journal.
            limits:
              memory: 640Mi
          startupProbe:
            httpGet:
              path: /q/health/started
              port: management
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet:
              path: /q/health/ready
              port: management
            periodSeconds: 3
            timeoutSeconds: 3
          livenessProbe:
            httpGet:
              path: /q/health/live
              port: management
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: config
              mountPath: /etc/vestnik
              readOnly: true
            # Vert.x keeps a cache here, and Kafka's codecs unpack their native libraries.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: config
          configMap:
            name: vestnik
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
