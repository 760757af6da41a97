# Push the image to your registry and name it below. Then:
#   kubectl create secret generic cloakroom --from-literal=master-keys="k1:$(openssl rand -base64 32)" \
#     --from-literal=api-keys="$(openssl rand -hex 32)" --from-literal=redis-url=rediss://USER:PASSWORD@HOST:6379
#   kubectl apply -f deploy/kubernetes
apiVersion: apps/v1
kind: Deployment
metadata:
  name: cloakroom
spec:
  replicas: 3
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app: cloakroom }
  template:
    metadata:
      labels: { app: cloakroom }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: cloakroom }
      containers:
        - name: cloakroom
          image: registry.example/cloakroom:0.1.0 # Build deploy/Dockerfile, and push it to your own registry
          ports: [{ name: http, containerPort: 8484 }]
          env:
            # The service admits work by the size of its heap. The rest of the limit is for its threads and for bodies.
            - { name: NODE_OPTIONS, value: --max-old-space-size=768 }
            - { name: CLOAKROOM_MASTER_KEYS_FILE, value: /secrets/master-keys }
            - { name: CLOAKROOM_API_KEYS_FILE, value: /secrets/api-keys }
            - { name: CLOAKROOM_REDIS_URL_FILE, value: /secrets/redis-url }
          volumeMounts: [{ name: secrets, mountPath: /secrets, readOnly: true }]
          resources:
            requests: { cpu: "1", memory: 512Mi }
            limits: { cpu: "2", memory: 1536Mi }
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            initialDelaySeconds: 5
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # Traffic still arrives for a moment after the pod is told to stop.
            preStop:
              exec: { command: [sleep, "5"] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: secrets
          secret: { secretName: cloakroom, defaultMode: 288 } # 0440
---
apiVersion: v1
kind: Service
metadata:
  name: cloakroom
spec:
  selector: { app: cloakroom }
  ports: [{ name: http, port: 8484, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cloakroom
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: cloakroom }
