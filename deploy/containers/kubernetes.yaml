# Never applied: no cluster was at hand. It is valid against the API schemas in kubernetes-models 4.5.
# Push the image to your registry and name it below.
# Bring your own PostgreSQL and Kafka, put the SHELFWIRE_ settings in a Secret called shelfwire, and then:
#   kubectl create configmap shelfwire-gateway --from-file=nginx.conf --from-file=upstreams.conf
#   kubectl apply -f kubernetes.yaml
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: command }
spec:
  replicas: 2
  selector: { matchLabels: { app: shelfwire, role: command } }
  template:
    metadata: { labels: { app: shelfwire, role: command } }
    spec:
      enableServiceLinks: false
      containers:
        - name: shelfwire
          image: shelfwire:0.1.0
          args: [serve, --roles, "command,query"] # both, for the operator: kubectl port-forward service/command 8080
          envFrom: [{ secretRef: { name: shelfwire } }]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 1Gi } }
          securityContext: { runAsNonRoot: true, allowPrivilegeEscalation: false }
          startupProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: v1
kind: Service
metadata: { name: command }
spec: { selector: { app: shelfwire, role: command }, ports: [{ port: 8080 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: query }
spec:
  replicas: 2
  selector: { matchLabels: { app: shelfwire, role: query } }
  template:
    metadata: { labels: { app: shelfwire, role: query } }
    spec:
      enableServiceLinks: false
      containers:
        - name: shelfwire
          image: shelfwire:0.1.0
          args: [serve, --roles, "query"]
          envFrom: [{ secretRef: { name: shelfwire } }]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 1Gi } }
          securityContext: { runAsNonRoot: true, allowPrivilegeEscalation: false }
          startupProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: v1
kind: Service
metadata: { name: query }
spec: { selector: { app: shelfwire, role: query }, ports: [{ port: 8080 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mcp }
spec:
  replicas: 1 # an MCP session lives on one node
  selector: { matchLabels: { app: shelfwire, role: mcp } }
  template:
    metadata: { labels: { app: shelfwire, role: mcp } }
    spec:
      enableServiceLinks: false
      containers:
        - name: shelfwire
          image: shelfwire:0.1.0
          args: [serve, --roles, "query"]
          envFrom: [{ secretRef: { name: shelfwire } }]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 1Gi } }
          securityContext: { runAsNonRoot: true, allowPrivilegeEscalation: false }
          startupProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: v1
kind: Service
metadata: { name: mcp }
spec: { selector: { app: shelfwire, role: mcp }, ports: [{ port: 8080 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: projections }
spec:
  replicas: 2
  selector: { matchLabels: { app: shelfwire, role: projections } }
  template:
    metadata: { labels: { app: shelfwire, role: projections } }
    spec:
      enableServiceLinks: false
      containers:
        - name: shelfwire
          image: shelfwire:0.1.0
          args: [serve, --roles, "projections"]
          envFrom: [{ secretRef: { name: shelfwire } }]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 1Gi } }
          securityContext: { runAsNonRoot: true, allowPrivilegeEscalation: false }
          startupProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: delivery }
spec:
  replicas: 2
  selector: { matchLabels: { app: shelfwire, role: delivery } }
  template:
    metadata: { labels: { app: shelfwire, role: delivery } }
    spec:
      enableServiceLinks: false
      containers:
        - name: shelfwire
          image: shelfwire:0.1.0
          args: [serve, --roles, "webhooks,queues"]
          envFrom: [{ secretRef: { name: shelfwire } }]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 1Gi } }
          securityContext: { runAsNonRoot: true, allowPrivilegeEscalation: false }
          startupProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: gateway }
spec:
  replicas: 2
  selector: { matchLabels: { app: shelfwire, role: gateway } }
  template:
    metadata: { labels: { app: shelfwire, role: gateway } }
    spec:
      initContainers:
        - name: routes
          image: shelfwire:0.1.0
          command: [sh, -c, "cp /given/*.conf /conf && shelfwire admin routes > /conf/routes.conf"]
          volumeMounts: [{ name: given, mountPath: /given }, { name: conf, mountPath: /conf }]
      containers:
        - name: nginx
          image: nginx:1.28
          volumeMounts: [{ name: conf, mountPath: /etc/nginx/conf.d }]
          readinessProbe: { tcpSocket: { port: 8080 } }
      volumes: [{ name: given, configMap: { name: shelfwire-gateway } }, { name: conf, emptyDir: {} }]
---
apiVersion: v1
kind: Service
metadata: { name: gateway }
spec: { selector: { app: shelfwire, role: gateway }, ports: [{ port: 8080 }] }
