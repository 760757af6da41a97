# In: pods labelled cloakroom-client=true, and the monitoring namespace. Out: DNS, Redis, and HTTPS to public addresses
# for the gateway. Remove the last rule if you use no gateway or judge, and narrow Redis to its address.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cloakroom
spec:
  podSelector:
    matchLabels: { app: cloakroom }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { cloakroom-client: "true" }
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
      ports: [{ port: 8484 }]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: kube-system }
      ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - ports: [{ port: 6379 }, { port: 26379 }]
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 169.254.0.0/16]
      ports: [{ port: 443 }]
